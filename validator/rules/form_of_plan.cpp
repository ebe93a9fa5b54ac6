#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/validator/rules/form.hpp"

namespace gridproof::validator::form {
namespace {

constexpr std::string_view kActionLetters = "FRCWPD";

bool is_action(Action action) { return kActionLetters.find(letter_of(action)) != std::string_view::npos; }
bool is_robot(const Instance& instance, RobotId robot) {
  return within(index_of(robot), 0, instance.robots.count() - 1);
}

/// How many of the letters are one of `kWanted`. Blocks of a fixed size let the compiler take many at once.
template <char... kWanted>
std::int64_t count_of(std::string_view letters) {
  constexpr std::size_t kBlock = 128;
  std::int64_t count = 0;
  for (; letters.size() >= kBlock; letters.remove_prefix(kBlock)) {
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < kBlock; ++i)
      in_block = static_cast<std::uint8_t>((in_block + ... + (letters[i] == kWanted)));
    count += in_block;
  }
  for (const char letter : letters) count += (0 + ... + (letter == kWanted));
  return count;
}

/// The steps of a string that is not all single letters. Only a count after a wait may be among them.
int checked_length(std::string_view letters, std::string_view known, std::size_t robot,
                   std::string_view place) {
  for (std::size_t at = 0; at < letters.size();) {
    const std::size_t end = std::min(letters.find_first_not_of("0123456789", at + 1), letters.size());
    const bool is_count = letters[at] == 'W' && letters.find_first_not_of('0', at + 1) < end;
    if (known.find(letters[at]) == std::string_view::npos || (end > at + 1 && !is_count)) {
      refuse(place,
             fmt::format("robot {} has an unknown action at step {}", robot,
                         length_of(letters.substr(0, at)) + 1),
             "Use F, R, C, W, P or D; a count from 1 may follow W");
    }
    at = end;
  }
  return length_of(letters);
}

bool is_well_formed(const Instance& instance, const LogRow& row) {
  const auto [cell, heading] = row.stance.pose;
  if (!is_robot(instance, row.robot) || !within(row.step.value, row.action ? 1 : 0, kMaxSteps)) return false;
  if (row.stance.load && !is_load(instance, *row.stance.load)) return false;
  if (row.action) return is_action(*row.action);
  return is_heading(heading) && within(cell.row, -kMaxCoordinate, kMaxCoordinate) &&
         within(cell.col, -kMaxCoordinate, kMaxCoordinate);
}

bool is_well_formed(const Instance& instance, Phase phase, const Operation& operation) {
  if (operation.load && !is_load(instance, *operation.load)) return false;
  switch (operation.kind) {
    case Operation::Kind::Robot: return is_robot(instance, operation.robot) && is_action(operation.action);
    case Operation::Kind::Push: return operation.load && phase != Phase::Retrieval;
    case Operation::Kind::Receipt: return operation.load && phase != Phase::Storage;
  }
  return false;
}

}  // namespace

LetterCounts checked_tally(const Submission& submission, std::span<const std::string> strings,
                           std::string_view place) {
  if (strings.size() != submission.instance.robots.size()) {
    refuse(place,
           fmt::format("there are {} action strings for {} robots", strings.size(),
                       submission.instance.robots.size()),
           "Give one string for each robot");
  }
  LetterCounts tally;
  for (std::size_t robot = 0; robot < strings.size(); ++robot) {
    const std::string_view letters = strings[robot];
    const std::int64_t moves =
        submission.headings ? count_of<'F'>(letters) : count_of<'^', '>', 'v', '<'>(letters);
    const std::int64_t turns = submission.headings ? count_of<'R', 'C'>(letters) : 0;
    const std::int64_t handling = submission.headings ? count_of<'P', 'D'>(letters) : 0;
    std::int64_t length = moves + turns + handling + count_of<'W'>(letters);
    if (length != std::ssize(letters))
      length = checked_length(letters, submission.headings ? kActionLetters : "^>v<W", robot, place);
    if (length > kMaxSteps) refuse(place, fmt::format("it is longer than the limit of {} steps", kMaxSteps));
    tally = {std::max(tally.length, Step{static_cast<int>(length)}), tally.moves + moves, tally.turns + turns,
             tally.lifts_and_drops + handling};
  }
  return tally;
}

void check_events(const Instance& instance, const PhasePlan& plan) {
  const std::string_view place = name_of(plan.phase);
  if (plan.phase == Phase::Stream ? !plan.conveyor.empty() : !plan.pushes.empty() || !plan.receipts.empty())
    refuse(place, "a stream has `pushes` and `receipts`, and any other phase has `conveyor`");
  for (const auto* events : {&plan.conveyor, &plan.pushes, &plan.receipts}) {
    for (const auto [step, load] : *events) {
      if (!within(step.value, 1, kMaxSteps))
        refuse(place,
               fmt::format("conveyor step {} is not from 1 to the limit of {}", step.value, kMaxSteps));
      if (!is_load(instance, load)) refuse(place, "the conveyor has an unknown load");
    }
  }
}

void check_log(const Instance& instance, const Part& part) {
  const std::string_view place = name_of(part.phase);
  if (part.tally.length > Step{0}) refuse(place, "it has both rows and action strings");
  if (!part.conveyor_lines.empty() && part.conveyor_lines.size() != part.pushes.size() + part.receipts.size())
    refuse(place, "the conveyor's lines do not match its events");
  const LogRow* last = nullptr;
  for (const LogRow& row : part.rows) {
    if (!is_well_formed(instance, row))
      refuse(place, fmt::format("the row of line {} is malformed", row.line));
    if (last != nullptr && (std::pair(last->step, last->robot) >= std::pair(row.step, row.robot) ||
                            last->action.has_value() != row.action.has_value())) {
      refuse(place, "the rows are not of one kind, in order of step and robot");
    }
    last = &row;
  }
}

void check_run(const Instance& instance, const TimedRun& run) {
  if (instance.stream && instance.stream->start_time.kind != run.kind) {
    refuse("start_time", "the run's times are of another kind, so the two cannot be compared",
           "Give both as seconds, both as dates and times with a zone, or both without one");
  }
  for (const PhaseRun& phase : run.phases) {
    const std::string_view place = name_of(phase.phase);
    if (phase.rows.size() > kMaxSteps)
      refuse(place, fmt::format("it is past the limit of {} rows", kMaxSteps));
    for (const TimedOperation& row : phase.rows) {
      if (!is_well_formed(instance, phase.phase, row.operation))
        refuse(place, fmt::format("the row of line {} is malformed", row.line));
      if (row.end <= row.start)
        refuse(place, fmt::format("the row of line {} ends no later than it starts", row.line));
    }
  }
}

void check_phases(const Submission& submission) {
  const std::vector<Part>& parts = submission.parts;
  const bool one = parts.size() == 1 && parts[0].phase <= Phase::Stream;
  const bool both =
      parts.size() == 2 && parts[0].phase == Phase::Storage && parts[1].phase == Phase::Retrieval;
  if (!one && !both) {
    refuse("phases", parts.empty() ? "there are none" : "they are repeated or out of order",
           "Give storage, retrieval, both in that order, or the stream alone");
  }
  const Phase first = parts[0].phase;
  if (submission.instance.stream.has_value() != (first == Phase::Stream)) {
    refuse(name_of(first), first == Phase::Stream ? "the instance is no stream" : "the instance is a stream",
           "An instance with `due` has the phase stream, and no other instance does");
  }
  if (first == Phase::Storage && !submission.instance.arrival)
    refuse("storage", "the instance has no arrival order", "Give `arrival`, or leave the storage phase out");
}

}  // namespace gridproof::validator::form
