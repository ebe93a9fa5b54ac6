#include "gridproof/traces/plans/write_lorr.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/plans/lorr.hpp"

namespace gridproof {
namespace {

std::int64_t steps_in(const PhasePlan& plan) {
  int steps = 0;
  for (const std::string& letters : plan.actions) steps = std::max(steps, length_of(letters));
  for (const auto* events : {&plan.conveyor, &plan.pushes, &plan.receipts}) {
    for (const ConveyorEvent& event : *events) steps = std::max(steps, event.step.value);
  }
  return steps;
}

class LorrWriter {
 public:
  LorrWriter(const LorrExport& plan, const Sink& sink)
      : plan_(plan), robots_(plan.trace.instance.robots), sink_(sink) {
    for (const PhasePlan& phase : plan.trace.phases)
      steps_before_.push_back(steps_before_.back() + steps_in(phase));
    // PlanViz cannot read an empty path.
    makespan_ = std::max<std::int64_t>(steps_before_.back(), 1);
  }

  void write() {
    if (4 * makespan_ * robots_.size() > kMaxFileBytes) {
      throw InputError({.cause = "with every wait spelt out, the file would be past the limit of 2 GiB",
                        .remedy = "Convert it to a log, which leaves waits out"});
    }
    std::vector<std::string> starts;
    for (const auto [cell, heading] : robots_) {
      starts.push_back(fmt::format(R"([{}, {}, "{}"])", cell.row, cell.col,
                                   plan_.headings ? std::string(1, letter_of(heading)) : "N/A"));
    }
    text_ = fmt::format(R"({{
  "actionModel": "{}",{}
  "AllValid": "{}",
  "teamSize": {},
  "start": [{}],
  "numTaskFinished": 0,
  "sumOfCost": {},
  "makespan": {},
)",
                        plan_.headings ? "MAPF_T" : "MAPF",
                        plan_.flipped ? fmt::format("\n  \"{}\": true,", plans::kFlippedKey) : "",
                        plan_.errors.empty() ? "Yes" : "No", robots_.size(), fmt::join(starts, ", "),
                        makespan_ * robots_.size(), makespan_);
    add_paths("actualPaths");
    add_paths("plannerPaths");
    sink_(text_ + fmt::format(R"(  "plannerTimes": [],
  "errors": [{}],
  "events": [{}],
  "tasks": []
}}
)",
                              fmt::join(errors(), ",\n    "),
                              fmt::join(std::vector<std::string_view>(robots_.size(), "[]"), ", ")));
  }

 private:
  static constexpr std::int64_t kPieceBytes = 1 << 16;

  void add_paths(std::string_view key) {
    text_ += fmt::format("  \"{}\": [\n", key);
    for (const RobotId robot : robots_.ids()) {
      text_ += "    \"";
      written_ = 0;
      for (std::size_t phase = 0; phase < plan_.trace.phases.size(); ++phase) {
        for (ActionReader reader(plan_.trace.phases[phase].actions[robot]);
             const auto done = reader.next();) {
          add_until(steps_before_[phase] + done->step.value - 1, 'W');
          add_until(written_ + 1, their_letter(done->action));
        }
      }
      add_until(makespan_, 'W');
      text_ += index_of(robot) + 1 < robots_.count() ? "\",\n" : "\"\n";
    }
    text_ += "  ],\n";
  }

  void add_until(std::int64_t step, char letter) {
    for (; written_ < step; ++written_) {
      if (written_ > 0) text_ += ',';
      text_ += letter;
      if (std::ssize(text_) < kPieceBytes) continue;
      sink_(text_);
      text_.clear();
    }
  }

  char their_letter(Action action) const {
    if (action == Action::Pick || action == Action::Drop) return 'W';
    const std::size_t direction = kCompassLetters.find(letter_of(action));
    return direction == std::string_view::npos ? letter_of(action)
                                               : (plan_.flipped ? "DRUL" : "URDL")[direction];
  }

  /// Each is `[robot or -1, robot or -1, step, message]`.
  std::vector<std::string> errors() const {
    const std::vector<PhasePlan>& phases = plan_.trace.phases;
    std::vector<std::string> lines;
    for (const LorrExport::Error& error : plan_.errors) {
      const auto robot = [&](std::size_t i) {
        return i < error.robots.size() ? index_of(error.robots[i]) : -1;
      };
      const auto earlier =
          std::ranges::count_if(phases, [&](const PhasePlan& phase) { return phase.phase < error.phase; });
      lines.push_back(fmt::format("[{}, {}, {}, {}]", robot(0), robot(1),
                                  steps_before_[earlier] + error.step.value,
                                  json::string_literal(error.message)));
    }
    return lines;
  }

  const LorrExport& plan_;
  const PerRobot<Pose>& robots_;
  const Sink& sink_;
  std::vector<std::int64_t> steps_before_{0};  // each phase, and the end
  std::int64_t makespan_ = 0;
  std::int64_t written_ = 0;  // steps of the path in hand
  std::string text_;
};

}  // namespace

void write_lorr(const LorrExport& plan, const Sink& sink) { LorrWriter(plan, sink).write(); }

}  // namespace gridproof
