#include "gridproof/traces/plans/write.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"

namespace gridproof {
namespace {

std::size_t length_of(const PhasePlan& plan) {
  std::size_t steps = 0;
  for (const std::string& letters : plan.actions) steps = std::max(steps, letters.size());
  for (const ConveyorEvent& event : plan.conveyor) steps = std::max<std::size_t>(steps, event.step.value);
  return steps;
}

char lorr_letter(char letter) {
  if (letter == letter_of(Action::Pick) || letter == letter_of(Action::Drop)) return 'W';
  const std::size_t direction = kCompassLetters.find(letter);
  return direction == std::string_view::npos ? letter : "URDL"[direction];
}

std::string lorr_path(const Trace& trace, RobotId robot, const std::vector<std::size_t>& lengths) {
  std::string path;
  for (std::size_t phase = 0; phase < lengths.size(); ++phase) {
    const std::string& letters = trace.phases[phase].actions[robot];
    for (std::size_t i = 0; i < lengths[phase]; ++i) {
      if (!path.empty()) path += ',';
      path += i < letters.size() ? lorr_letter(letters[i]) : 'W';
    }
  }
  return '"' + path + '"';
}

}  // namespace

std::string to_lorr(const Trace& trace, bool headings, bool valid) {
  const PerRobot<Pose>& robots = trace.instance.robots;
  std::vector<std::size_t> lengths;
  std::size_t makespan = 0;
  for (const PhasePlan& plan : trace.phases) makespan += lengths.emplace_back(length_of(plan));
  if (makespan == 0) makespan = lengths.at(0) = 1;  // PlanViz cannot read an empty path
  if (4 * makespan * robots.size() > kMaxFileBytes) {
    throw InputError({.cause = "with every wait spelt out, the file would be past the limit of 2 GiB",
                      .remedy = "Convert it to a log, which leaves waits out"});
  }

  std::vector<std::string> starts;
  std::vector<std::string> paths;
  for (const RobotId robot : robots.ids()) {
    const auto [cell, heading] = robots[robot];
    starts.push_back(fmt::format(R"([{}, {}, "{}"])", cell.row, cell.col,
                                 headings ? std::string(1, letter_of(heading)) : "N/A"));
    paths.push_back(lorr_path(trace, robot, lengths));
  }
  return fmt::format(R"({{
  "actionModel": "{0}",
  "AllValid": "{1}",
  "teamSize": {2},
  "start": [{3}],
  "numTaskFinished": 0,
  "sumOfCost": {4},
  "makespan": {5},
  "actualPaths": [
    {6}
  ],
  "plannerPaths": [
    {6}
  ],
  "plannerTimes": [],
  "errors": [],
  "events": [{7}],
  "tasks": []
}}
)",
                     headings ? "MAPF_T" : "MAPF", valid ? "Yes" : "No", robots.size(),
                     fmt::join(starts, ", "), makespan * robots.size(), makespan, fmt::join(paths, ",\n    "),
                     fmt::join(std::vector<std::string_view>(robots.size(), "[]"), ", "));
}

Map floor_as_map(const Instance& instance) {
  const int rows = instance.rows + 1;
  return {rows, instance.cols, std::vector<bool>(static_cast<std::size_t>(rows) * instance.cols)};
}

}  // namespace gridproof
