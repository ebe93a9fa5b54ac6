#include "gridproof/cli/planning/summary.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "gridproof/cli/planning/presence.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/optimal/ideal.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

/// Such as "2.5 s", "14 min 5 s" or "13 d 22 h".
std::string duration(double seconds) {
  if (seconds < 59.95) return fmt::format("{:.3g} s", seconds);
  const std::int64_t whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  if (whole < 86'400) return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
  return fmt::format("{} d {} h", whole / 86'400, whole % 86'400 / 3600);
}

/// Writes each figure both ways at once, so that the two cannot differ.
class Summarizer {
 public:
  Summarizer(const Trace& trace, const std::string& method)
      : trace_(trace), instance_(trace.instance), floor_(floor_of(instance_)) {
    text_ = fmt::format(
        "planned and validated: {} x {} {}, {}, {}\nplanner: {}", instance_.rows, instance_.cols,
        floor_.is_grid() ? "grid" : "floor with " + counted(floor_.storage_count(), "storage cell"),
        counted(instance_.loads.count(), "load"), counted(instance_.robots.count(), "robot"), method);
    json_ = {{"format", "gridproof-report/1"},
             {"valid", true},
             {"rows", instance_.rows},
             {"cols", instance_.cols},
             {"storage_cells", floor_.storage_count()},
             {"loads", instance_.loads.count()},
             {"robots", instance_.robots.count()},
             {"planner", method}};
  }

  void add_arrangement() {
    const Arrangement& arrangement = instance_.arrangement.value();
    const std::optional<int> k = core::largest_robustness(floor_, arrangement, instance_.departure);
    const bool satisfies =
        k || core::satisfies_departure(floor_, arrangement, instance_.departure, instance_.trucks);
    json_["robustness"] = satisfies ? Json(k.value_or(0)) : Json();
    if (!satisfies) {
      text_ += "\narrangement: it does not satisfy the planned departure order";
    } else if (k && *k + 1 >= instance_.loads.count()) {
      text_ += "\narrangement: it satisfies every departure order";
    } else {
      text_ += fmt::format("\narrangement: robustness {}", k.value_or(0));
      if (k.value_or(0) < instance_.robustness)
        text_ += fmt::format(", short of the {} that the instance asks for", instance_.robustness);
    }
  }

  void add_phase(const validator::PhaseReport& report) {
    text_ += fmt::format("\n{}: makespan {}, distance {}, relocations {}", name_of(report.phase),
                         report.makespan, report.distance, report.relocations);
    Json phase = {{"phase", name_of(report.phase)},
                  {"makespan", report.makespan},
                  {"distance", report.distance},
                  {"relocations", report.relocations},
                  {"utilisation", report.utilisation}};
    report.phase == Phase::Stream ? add_service(report, phase) : add_bound(report, phase);
    json_["phases"].push_back(std::move(phase));
  }

  /// Only in the text, so that the report is the same for the same input.
  void add_line(const std::string& line) { text_ += "\n" + line; }

  Summary finish() && { return {std::move(text_), json_.dump(2) + "\n"}; }

 private:
  using Json = nlohmann::ordered_json;

  void add_bound(const validator::PhaseReport& report, Json& phase) {
    const std::int64_t bound = core::makespan_lower_bound(trace_, report.phase);
    phase["lower_bound"] = bound;
    text_ += fmt::format(", lower bound {}", bound);
    if (bound > 0)
      text_ += fmt::format(" (gap {:.1f}%)", 100 * (report.makespan / static_cast<double>(bound) - 1));
    if (!instance_.loads.empty()) phase["ideal"] = core::ideal_makespan(instance_, report.phase);
  }

  void add_service(const validator::PhaseReport& report, Json& phase) {
    const Stream& stream = instance_.stream.value();
    const double step = stream.step_seconds.approximate();
    const double per_load = static_cast<double>(report.relocations) / std::max(1, instance_.loads.count());
    text_ += fmt::format(" ({:.3f} a load)\nclock: {} to {}, {}", per_load, clock_at(stream, Step{1}),
                         clock_at(stream, Step{report.makespan + 1}), duration(step * report.makespan));
    phase["relocations_per_load"] = per_load;
    phase["seconds"] = step * report.makespan;
    for (const auto& [name, figures] :
         {std::pair("wait", report.wait), std::pair("lateness", report.lateness)}) {
      const validator::Delays delays = figures.value_or(validator::Delays{});
      text_ += fmt::format("\n{}: mean {}, at most {}", name, duration(step * delays.mean),
                           duration(step * delays.max));
      phase[name] = {{"mean", delays.mean}, {"max", delays.max}};
      phase[name + std::string("_seconds")] = {{"mean", step * delays.mean}, {"max", step * delays.max}};
    }
    const Peak peak = peak_fill(trace_);
    const double share = peak.loads / std::max(1.0, 1.0 * floor_.storage_count());
    text_ += fmt::format(
        "\npeak fill: {}, {:.0f}% of the storage cells, at {}\nrobots: busy {:.1f}% of the time, {} each",
        counted(peak.loads, "load"), 100 * share, clock_at(stream, peak.step), 100 * report.utilisation,
        duration(step * report.makespan * report.utilisation));
    phase["peak_fill"] = {{"loads", peak.loads},
                          {"share", share},
                          {"step", peak.step.value},
                          {"time", to_text(stream.start_of(peak.step))}};
  }

  const Trace& trace_;
  const Instance& instance_;
  Floor floor_;
  std::string text_;
  Json json_;
};

}  // namespace

Summary summarize(const core::Planned& planned, const validator::Verdict& verdict,
                  const std::string& method) {
  Summarizer summary(planned.trace, method);
  const bool is_arranged = planned.trace.instance.arrangement.has_value();
  if (is_arranged) summary.add_arrangement();
  for (const validator::PhaseReport& report : verdict.phases) summary.add_phase(report);
  if (is_arranged) {
    summary.add_line(
        verdict.phases.size() > 1
            ? "lower bounds: for this arrangement, and for retrieval from where storage leaves the robots"
            : "lower bound: for this arrangement");
  }
  double seconds = 0;
  double slowest = 0;
  for (const core::PhaseEffort& effort : planned.effort) {
    seconds += effort.seconds;
    slowest = std::max(slowest, effort.slowest_step_seconds);
  }
  if (!planned.effort.empty())
    summary.add_line(fmt::format("planning time: {:.3f} s, slowest step {:.1f} ms", seconds, 1000 * slowest));
  return std::move(summary).finish();
}

}  // namespace gridproof::cli
