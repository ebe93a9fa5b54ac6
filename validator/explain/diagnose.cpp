#include "gridproof/validator/explain/diagnose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "gridproof/traces/errors.hpp"
#include "gridproof/validator/explain/path_mends.hpp"

namespace gridproof::validator {
namespace {

/// Changes a copy of the plan, and returns whether the mistake could be in such a plan.
using Mend = std::function<bool(Plan&)>;

struct Mistake {
  std::string hint;
  std::vector<Mend> mends;  ///< any one will do
};

/// What north, east, south and west become.
using Compass = std::array<Heading, 4>;
constexpr Compass kSame = {Heading::North, Heading::East, Heading::South, Heading::West};
constexpr Compass kTransposed = {Heading::West, Heading::South, Heading::East, Heading::North};
constexpr Compass kUpsideDown = {Heading::South, Heading::East, Heading::North, Heading::West};
constexpr Compass kMirrored = {Heading::North, Heading::West, Heading::South, Heading::East};

template <class Change>
void for_each_operation(Plan& plan, Change change) {
  if (!plan.run) return;
  for (PhaseRun& phase : plan.run->phases) {
    for (TimedOperation& row : phase.rows) change(row.operation);
  }
}

template <class Change>
void for_each_letter(Plan& plan, Change change) {
  const auto change_all = [&](PerRobot<std::string>& strings) {
    for (std::string& letters : strings) std::ranges::transform(letters, letters.begin(), change);
  };
  for (PhasePlan& phase : plan.trace.phases) change_all(phase.actions);
  if (PerRobot<std::string>* requested = requests_to_change(plan)) change_all(*requested);
  for (PhaseLog& log : plan.logs) {
    for (LogRow& row : log.rows) {
      if (row.action) row.action = static_cast<Action>(change(letter_of(*row.action)));
    }
  }
  for_each_operation(
      plan, [&](Operation& done) { done.action = static_cast<Action>(change(letter_of(done.action))); });
}

bool reverse_turns(Plan& plan) {
  for_each_letter(plan, [](char letter) { return letter == 'R' ? 'C' : letter == 'C' ? 'R' : letter; });
  return plan.format == PlanFormat::ActionLog || plan.logs.empty();
}

/// Changes every position that the plan's own file gives. The instance of a log, and a scenario, stay.
Mend remap(const std::function<Cell(Cell)>& to, const Compass& compass = kSame) {
  return [=](Plan& plan) {
    if (plan.format == PlanFormat::ActionLog || plan.run) return false;
    // With no load to reach, almost any other start makes a trace valid, and that shows nothing.
    if (plan.format == PlanFormat::Trace && plan.trace.instance.loads.empty()) return false;
    const bool headings = plan.has_headings();
    const auto change = [&](Pose& pose) {
      pose = {to(pose.cell), headings ? compass.at(static_cast<std::size_t>(pose.heading)) : pose.heading};
    };
    for (PhaseLog& log : plan.logs) {
      for (LogRow& row : log.rows) change(row.stance.pose);
    }
    if (plan.format != PlanFormat::PositionLog) std::ranges::for_each(plan.trace.instance.robots, change);
    move_own_ends(plan, to);
    if (headings) return true;
    for_each_letter(plan, [&](char letter) {
      const std::size_t direction = kCompassLetters.find(letter);
      return direction == std::string_view::npos
                 ? letter
                 : kCompassLetters[static_cast<std::size_t>(compass[direction])];
    });
    return true;
  };
}

/// A mirror image may or may not have its headings mirrored too, and in a mirror, turns are reversed.
std::vector<Mend> mirror_images(const std::function<Cell(Cell)>& to, const Compass& compass) {
  const Mend mirrored = remap(to, compass);
  return {remap(to), mirrored, [mirrored](Plan& plan) { return mirrored(plan) && reverse_turns(plan); }};
}

Mend rearrange(const std::function<Cell(Cell)>& to) {
  return [=](Plan& plan) {
    Instance& instance = plan.trace.instance;
    if (instance.arrangement)
      std::ranges::transform(*instance.arrangement, instance.arrangement->begin(), to);
    if (!instance.stream) return instance.arrangement.has_value();
    for (StockedLoad& stocked : instance.stream->stock) stocked.cell = to(stocked.cell);
    return !instance.stream->stock.empty();
  };
}

Mend shift_conveyor(int steps) {
  return [=](Plan& plan) {
    for (PhasePlan& phase : plan.trace.phases) {
      for (auto* events : {&phase.conveyor, &phase.pushes, &phase.receipts}) {
        for (ConveyorEvent& event : *events) event.step = event.step + steps;
      }
    }
    return plan.handles_loads() && !plan.run;
  };
}

bool renumber_robots(Plan& plan) {
  for (PhaseLog& log : plan.logs) {
    for (LogRow& row : log.rows) row.robot = static_cast<RobotId>(index_of(row.robot) - 1);
  }
  for_each_operation(plan,
                     [](Operation& done) { done.robot = static_cast<RobotId>(index_of(done.robot) - 1); });
  return plan.format == PlanFormat::ActionLog || plan.run;
}

Mend resize(int more_rows, int more_cols) {
  return [=](Plan& plan) {
    plan.trace.instance.rows += more_rows;
    plan.trace.instance.cols += more_cols;
    return plan.floor_kind() == FloorKind::Grid;
  };
}

/// As if the plan took the first row of the drawing for the last.
bool flip_floor(Plan& plan) {
  Instance& instance = plan.trace.instance;
  if (!instance.floor) return false;
  std::vector<std::string> lines;
  for (int row = instance.floor->rows() - 1; row >= 0; --row) lines.emplace_back(instance.floor->line(row));
  instance.floor = Floor::from_lines(lines);
  return true;
}

/// As if the plan took its first step to begin one step after `start_time`, or counted steps from 0.
bool hasten_stream(Plan& plan) {
  std::optional<Stream>& stream = plan.trace.instance.stream;
  if (!stream) return false;
  for (auto* steps : {&stream->release, &stream->due, &stream->actual_due}) {
    for (Step& step : *steps) step = std::max(step - 1, Step{1});
  }
  return true;
}

bool follow_forecast(Plan& plan) {
  Instance& instance = plan.trace.instance;
  if (!instance.actual_departure) return false;
  instance.actual_departure.reset();
  instance.actual_trucks.clear();
  if (instance.stream) instance.stream->actual_due.clear();
  return true;
}

bool is_valid(const Plan& plan, const Options& options) {
  try {
    return validate(plan, options).valid();
  } catch (const InputError&) {
    return false;  // the change made it malformed
  }
}

/// The obstacles of the wrong map say nothing, so the plan is tried with none, on this size and the largest.
Mend enlarge_map(const Options& options) {
  return [&options](Plan& plan) {
    if (!clear_map(plan)) return false;
    try {
      if (!validate(plan, options).breaks(Rule::Bounds)) return false;
    } catch (const InputError& error) {
      if (error.parts().place != "robots") return false;
    }
    return open_largest_map(plan);
  };
}

std::vector<Mistake> usual_mistakes(const Plan& plan, const Options& options) {
  const int rows = plan.trace.instance.rows;
  const int cols = plan.trace.instance.cols;
  const bool is_grid = plan.floor_kind() == FloorKind::Grid;
  const auto same = [](Cell cell) { return cell; };
  const auto swapped = [](Cell cell) { return Cell{cell.col, cell.row}; };
  const auto flipped = [](int last) { return [last](Cell cell) { return Cell{last - cell.row, cell.col}; }; };
  std::vector<Mend> flips = mirror_images(flipped(is_grid ? rows : rows - 1), kUpsideDown);
  if (is_grid) flips.push_back(remap(flipped(rows - 1)));
  return {
      {"The plan is valid with its axes swapped: it may give (x, y) for (row, col), or the reverse.",
       mirror_images(swapped, kTransposed)},
      {"The plan is valid with its rows flipped: it may count them from the other end.", flips},
      {"The plan is valid if its rows and columns are counted from 1; they should be counted from 0.",
       {remap([](Cell cell) { return Cell{cell.row - 1, cell.col - 1}; })}},
      {"The plan is valid with its turns reversed: R is clockwise and C is counter-clockwise.",
       {reverse_turns}},
      {plan.format == PlanFormat::Tracker
           ? "The plan is valid with u and d swapped, as older MAPF Tracker files have them: set "
             "flip_up_down."
           : "The plan is valid with north and south exchanged: north leads to row 0.",
       {remap(same, kUpsideDown)}},
      {"The plan is valid with the scenario's axes swapped: x, the column, comes first.",
       {swap_scenario_axes}},
      {"The plan is valid if each robot leaves the map after its last position: see --vanish.", {let_vanish}},
      {"The plan is valid with east and west exchanged: west leads to column 0.", {remap(same, kMirrored)}},
      {"The plan is valid with the rows of its arrangement flipped: they are listed from the back.",
       {rearrange(flipped(rows - 1))}},
      {"The plan is valid with the axes of its arrangement swapped: it is a list of rows.",
       {rearrange(swapped)}},
      {"The plan is valid with the lines of its floor in reverse: the first line is row 0.", {flip_floor}},
      {"The plan is valid for the forecast, but the rules read the actual departures.", {follow_forecast}},
      {"The plan is valid with each release and due one step earlier: step 1 begins at `start_time`.",
       {hasten_stream}},
      {"The plan is valid with each conveyor event one step later: their steps may be counted from 0.",
       {shift_conveyor(1)}},
      {"The plan is valid with each conveyor event one step earlier: their steps may be counted from another "
       "base.",
       {shift_conveyor(-1)}},
      {"The plan is valid if its robots are counted from 1: give --first-robot 1 if they are.",
       {renumber_robots}},
      {fmt::format("The plan is valid on a grid of another size, {} x {}: `rows` leaves the I/O row out.",
                   rows - 1, cols),
       {resize(-1, 0)}},
      {fmt::format("The plan is valid on a grid of another size, {} x {}.", rows + 1, cols), {resize(1, 0)}},
      {fmt::format("The plan is valid on a grid of another size, {} x {}.", rows, cols + 1), {resize(0, 1)}},
      {fmt::format("The plan leaves this map of {} rows and {} columns, and is valid on a larger one with no "
                   "obstacles: it may be for a map of another size.",
                   rows, cols),
       {enlarge_map(options)}},
  };
}

}  // namespace

std::vector<std::string> diagnose(const Plan& plan, Options options) {
  options.all = false;
  // A log's instance is a copy of the given one, and some of the mends change it.
  if ((!plan.logs.empty() || plan.run) && options.instance != nullptr &&
      plan.trace.instance == *options.instance) {
    if (!options.phases && !options.instance->stream)
      options.phases = options.instance->arrival ? Phases::Both : Phases::Retrieval;
    options.instance = nullptr;
  }

  std::vector<std::string> hints;
  for (Mistake& mistake : usual_mistakes(plan, options)) {
    const auto mends_it = [&](const Mend& mend) {
      if (options.budget.spent()) return false;
      Plan mended = plan;
      return mend(mended) && is_valid(mended, options);
    };
    if (std::ranges::any_of(mistake.mends, mends_it)) hints.push_back(std::move(mistake.hint));
  }
  const bool untimed = std::ranges::any_of(plan.trace.phases, [](const PhasePlan& phase) {
    return pushes_of(phase).empty() && receipts_of(phase).empty();
  });
  if (untimed && plan.handles_loads() && !std::exchange(options.infer_conveyor, true) &&
      is_valid(plan, options)) {
    hints.emplace_back(
        "The plan gives no conveyor timing, and there is one that makes it valid: see --infer-conveyor.");
  }
  return hints;
}

}  // namespace gridproof::validator
