#include "gridproof/cli/simulating/summary.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <functional>

namespace gridproof::cli {
namespace {

using core::RunFigures;
using core::Simulation;
using Json = nlohmann::ordered_json;

constexpr std::size_t kRobotsNamed = 3;

/// The median over the seeds, and with several their range.
std::string spread(const SimulatedRuns& simulated, const std::function<double(const Simulation&)>& seconds,
                   bool beside_plan = false) {
  std::vector<double> values;
  for (const Simulation& run : simulated.runs) values.push_back(seconds(run));
  std::ranges::sort(values);
  const double median = (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
  std::string text = fmt::format("{:.1f} s", median);
  if (values.size() > 1) text += fmt::format(" ({:.1f} to {:.1f})", values.front(), values.back());
  if (beside_plan && simulated.plan_seconds > 0)
    text += fmt::format(", {:.2f} x the plan", median / simulated.plan_seconds);
  return text;
}

std::string pacing_lines(const SimulatedRuns& simulated, std::string_view name,
                         RunFigures Simulation::* which) {
  const auto length = [&](const Simulation& run) { return (run.*which).length; };
  std::string text = fmt::format("\n{}: {}", name, spread(simulated, length, true));
  if (!simulated.stream) return text;
  for (const auto lag : {&RunFigures::wait, &RunFigures::lateness}) {
    text += fmt::format("\n  {}: mean {}, max {}", lag == &RunFigures::wait ? "wait" : "lateness",
                        spread(simulated, [&](const Simulation& run) { return (run.*which.*lag).mean; }),
                        spread(simulated, [&](const Simulation& run) { return (run.*which.*lag).max; }));
  }
  return text;
}

std::string hold_up_line(const std::vector<Simulation>& runs) {
  std::vector<std::pair<double, int>> robots;
  double total = 0;
  for (const RobotId robot : runs.front().held_up_by.ids()) {
    double seconds = 0;
    for (const Simulation& run : runs) seconds += run.held_up_by[robot] / static_cast<double>(runs.size());
    if (seconds > 0) robots.emplace_back(seconds, index_of(robot));
    total += seconds;
  }
  if (robots.empty()) return "no robot held another up";
  std::ranges::stable_sort(robots, std::greater(), &std::pair<double, int>::first);
  robots.resize(std::min(robots.size(), kRobotsNamed));
  std::vector<std::string> named;
  for (const auto& [seconds, robot] : robots)
    named.push_back(fmt::format("robot {} ({:.1f} s, {:.0f}%)", robot, seconds, 100 * seconds / total));
  return fmt::format("held the others up most: {}", fmt::join(named, ", "));
}

Json json_of(const RunFigures& figures, bool stream) {
  Json json{{"seconds", figures.length}};
  if (!stream) return json;
  json["wait"] = {{"mean", figures.wait.mean}, {"max", figures.wait.max}};
  json["lateness"] = {{"mean", figures.lateness.mean}, {"max", figures.lateness.max}};
  return json;
}

}  // namespace

std::string summary_text(const SimulatedRuns& simulated) {
  std::string text = fmt::format("the plan's steps: {:.1f} s", simulated.plan_seconds);
  if (simulated.runs.size() > 1) {
    text += fmt::format("\n{0} seeds from {1}: the median (least to most); the log is of seed {1}",
                        simulated.runs.size(), simulated.first_seed);
  }
  text += pacing_lines(simulated, "along the graph", &Simulation::along_graph);
  text += pacing_lines(simulated, "in lock-step", &Simulation::in_lock_step);
  if (simulated.lock_step)
    text += pacing_lines(simulated, "in lock-step, with trains one by one as in the log", &Simulation::own);
  return fmt::format("{}\nthe robots' mean work: {}\n{}", text,
                     spread(simulated, &Simulation::mean_work, true), hold_up_line(simulated.runs));
}

std::string summary_json(const SimulatedRuns& simulated) {
  Json runs = Json::array();
  for (const Simulation& run : simulated.runs) {
    runs.push_back({{"seed", simulated.first_seed + runs.size()},
                    {"run", json_of(run.own, simulated.stream)},
                    {"graph", json_of(run.along_graph, simulated.stream)},
                    {"lock_step", json_of(run.in_lock_step, simulated.stream)},
                    {"mean_work", run.mean_work},
                    {"held_up_by", static_cast<const std::vector<double>&>(run.held_up_by)}});
  }
  const Json report{
      {"format", "gridproof-simulation/1"}, {"plan_seconds", simulated.plan_seconds}, {"runs", runs}};
  return report.dump(2) + "\n";
}

}  // namespace gridproof::cli
