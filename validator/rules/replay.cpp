#include "gridproof/validator/rules/replay.hpp"

#include "gridproof/traces/actions.hpp"
#include "gridproof/validator/rules/geometry.hpp"
#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator {
namespace {

/// What a letter does, and where it leads a robot of each heading.
struct alignas(16) Effect {
  std::array<std::int8_t, 4> down = {};
  std::array<std::int8_t, 4> right = {};
  std::array<Heading, 4> heading = {};
  bool moves = false;
  bool turns = false;
  bool handles = false;
};

/// A table, since a branch on each letter would cost more than all the rules.
constexpr auto kEffects = [] {
  std::array<Effect, 128> effects{};
  const auto drives = [&](char letter, std::size_t facing, std::size_t towards) {
    const Cell change = neighbour({0, 0}, static_cast<Heading>(towards));
    effects[letter].down[facing] = static_cast<std::int8_t>(change.row);
    effects[letter].right[facing] = static_cast<std::int8_t>(change.col);
    effects[letter].moves = true;
  };
  for (std::size_t facing = 0; facing < 4; ++facing) {
    drives('F', facing, facing);
    for (std::size_t towards = 0; towards < 4; ++towards) drives(kCompassLetters[towards], facing, towards);
    effects['R'].heading[facing] = clockwise(static_cast<Heading>(facing));
    effects['C'].heading[facing] = counter_clockwise(static_cast<Heading>(facing));
  }
  effects['R'].turns = effects['C'].turns = true;
  effects['P'].handles = effects['D'].handles = true;
  return effects;
}();

std::vector<std::pair<Step, RobotId>> last_steps(const Part& part) {
  std::vector<std::pair<Step, RobotId>> last;
  for (const std::string& letters : part.actions)
    last.emplace_back(Step{length_of(letters)}, static_cast<RobotId>(last.size()));
  for (const LogRow& row : part.rows) last[index_of(row.robot)].first = row.step;
  std::ranges::sort(last, std::greater());
  return last;
}

}  // namespace

Replay::Handover Replay::first_handover(const Submission& submission) {
  return {submission.instance.robots,
          submission.run != nullptr ? std::optional(Timetable(submission)) : std::nullopt};
}

Replay::Replay(const Submission& submission, Phase phase, const Arrangement* arrangement, Handover start)
    : phase_(phase),
      state_(submission, Demand(submission.instance, submission.floor, phase, arrangement), start.poses),
      changes_(start.poses.size()),
      timetable_(std::move(start.timetable)) {
  if (timetable_) timetable_->start_phase();
  if (std::ranges::any_of(submission.parts, &Part::gives_states)) logged_ = state_.robots;
  if (submission.vanish) leaving_ = last_steps(submission.parts.front());
  targets_.reserve(state_.robots.size());
  for (const Stance& stance : state_.robots) targets_.push_back(stance.pose.cell);
}

void Replay::begin(const Commands& commands, Findings& found) {
  found.phase = phase_;
  found.step = commands.step;
  found.state = &state_;
  rules::instance(state_, commands.rows, found);
  rules::stated_problem(*state_.submission, found);
  for (const LogRow& row : commands.rows) logged_[row.robot] = row.stance;
}

// Flattened, since the calls for one action would cost as much as the action.
[[gnu::flatten]] void Replay::take(const Commands& commands, Findings& found) {
  found.step = commands.step;
  found.state = &state_;
  changes_.clear();
  if (!leaving_.empty()) let_leave(commands.step);
  if (!commands.rows.empty() && !commands.rows.front().action) {
    read_states(commands.rows, found);
  } else {
    read_letters(commands.letters, found);
    if (!commands.rows.empty()) read_actions(commands.rows, found);
    keep_within_bounds(found);
  }

  rules::directional_collision(state_, changes_.moves, targets_, found);
  if (!commands.pushes.empty() || !commands.receipts.empty()) read_conveyor(commands, found);
  if (commands.timed != nullptr) read_clock(*commands.timed, found);

  state_.apply(changes_);

  rules::robot_collision(state_, changes_.moves, shared_cells_, found);
  rules::load_collision(state_, changes_, found);
  rules::conveyor_clearance(state_, changes_.pushes, found);
}

void Replay::read_letters(std::span<const Letter> letters, Findings& found) {
  bool any_handles = false;
  for (const Letter& letter : letters) any_handles |= read_motion(letter.robot, letter.letter);
  if (!any_handles) return;
  for (const auto [robot, letter] : letters) {
    if (kEffects[letter].handles) read_handling(robot, static_cast<Action>(letter), {}, found);
  }
}

bool Replay::read_motion(RobotId robot, char letter) {
  const Pose& pose = state_.robots[robot].pose;
  const auto facing = static_cast<std::size_t>(pose.heading);
  const Effect& effect = kEffects[letter];
  const Move move{
      robot, pose.cell, {pose.cell.row + effect.down[facing], pose.cell.col + effect.right[facing]}};
  const Rotation turn{robot, effect.heading[facing]};
  const bool turns = effect.turns;
  const bool handles = effect.handles;
  changes_.moves.add_if(effect.moves, move);
  changes_.turns.add_if(turns, turn);
  return handles;
}

[[gnu::noinline]] void Replay::read_handling(RobotId robot, Action action, std::optional<LoadId> named,
                                             Findings& found) {
  if (action == Action::Drop) {
    if (rules::drop(state_, robot, named, found)) changes_.drops.push_back(robot);
  } else if (const auto load = rules::pick(state_, robot, named, changes_.lifts, found)) {
    changes_.lifts.push_back({robot, *load});
  }
}

[[gnu::noinline]] void Replay::read_actions(std::span<const LogRow> rows, Findings& found) {
  for (const LogRow& row : rows) {
    if (read_motion(row.robot, letter_of(*row.action)))
      read_handling(row.robot, *row.action, row.stance.load, found);
  }
}

[[gnu::noinline]] void Replay::read_states(std::span<const LogRow> rows, Findings& found) {
  const Floor& floor = state_.submission->floor;
  for (const LogRow& row : rows) {
    const auto& [pose, load] = row.stance;
    const std::optional<Action> action =
        rules::jump(*state_.submission, row.robot, logged_[row.robot], row.stance, found);
    logged_[row.robot] = row.stance;
    const Move move{row.robot, targets_[row.robot], pose.cell};
    // After a jump the robot is where the log says, if it can be.
    if (action ? action == Action::Forward && rules::bounds(floor, move, found) : floor.is_open(move.to)) {
      changes_.moves.add_if(move.to != move.from, move);
      targets_[row.robot] = move.to;
    }
    changes_.turns.add({row.robot, pose.heading});
    if (action == Action::Pick || action == Action::Drop) read_handling(row.robot, *action, load, found);
  }
}

[[gnu::noinline]] void Replay::let_leave(Step step) {
  for (; !leaving_.empty() && leaving_.back().first < step; leaving_.pop_back())
    state_.robot_cells.remove(leaving_.back().second);
}

void Replay::keep_within_bounds(Findings& found) {
  const Floor& floor = state_.submission->floor;
  changes_.moves.erase_if([&](const Move& move) {
    if (!rules::bounds(floor, move, found)) return true;
    targets_[move.robot] = move.to;
    return false;
  });
}

[[gnu::noinline]] void Replay::read_conveyor(const Commands& commands, Findings& found) {
  for (const auto [step, load] : commands.pushes) {
    if (rules::conveyor_batch(state_, load, changes_.pushes, found)) changes_.pushes.push_back(load);
  }
  for (const auto [step, load] : commands.receipts) changes_.receipts.push_back(load);
  rules::conveyor_order(state_, changes_.receipts, found);
  rules::conveyor_reach(state_, changes_, found);
  rules::conveyor_rate(state_, changes_.receipts, found);
  rules::conveyor_time(state_, commands, found);
}

[[gnu::noinline]] void Replay::read_clock(const TimedOperation& row, Findings& found) {
  const Footprint footprint(state_, row, changes_);
  rules::overlap(*timetable_, footprint, found);
  timetable_->enter(footprint);
}

}  // namespace gridproof::validator
