#include "gridproof/core/optimal/joint_space.hpp"

#include <algorithm>
#include <cassert>

#include "gridproof/core/optimal/distance.hpp"

namespace gridproof::core::joint {
namespace {

/// Whether `follower` enters the cell that `leader` held, other than as a train.
bool cuts_in(Robot follower, Robot leader_before) {
  return follower.cell() == leader_before.cell() && follower.pose() != leader_before.pose();
}

}  // namespace

std::vector<int> Problem::drop_poses(int task) const {
  const bool storing = phase == Phase::Storage;
  const int first = number({storing ? homes[task] : Cell{floor.io_row(), 0}, Heading::North});
  std::vector<int> numbers(storing ? 4 : 4 * floor.cols);
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = first + static_cast<int>(i);
  return numbers;
}

Space::Space(Problem problem)
    : problem_(std::move(problem)),
      task_at_(problem_.floor.cell_count(), kNoTask),
      obstacle_at_(problem_.floor.cell_count()),
      near_columns_(problem_.poses()),
      flood_(Floor::grid(problem_.floor.rows, problem_.floor.cols)) {
  const Grid floor = problem_.floor;
  assert(problem_.robots() <= kMaxRobots && problem_.tasks() <= kMaxTasks);
  assert(floor.cols <= kMaxCols && floor.cell_count() <= kMaxCells);
  for (int task = 0; task < problem_.tasks(); ++task) {
    task_at_[floor.index(problem_.homes[task])] = static_cast<std::uint8_t>(task);
  }
  for (const Cell cell : problem_.obstacles) obstacle_at_[floor.index(cell)] = 1;
  for (int number = 0; number < problem_.poses(); ++number) {
    const Pose pose = problem_.pose(number);
    const Cell next = ahead(pose.cell, pose.heading);
    cell_ahead_.push_back(floor.contains(next) ? floor.index(next) : -1);
    for (int col = 0; col < floor.cols; ++col) {
      const auto near = [&](Heading heading) {
        return pose_distance(pose, {{floor.io_row(), col}, heading}) <= 2;
      };
      if (std::ranges::any_of(kHeadings, near)) near_columns_[number] |= static_cast<std::uint16_t>(1 << col);
    }
  }
}

State Space::start() const {
  State state;
  for (const RobotId robot : problem_.starts.ids()) {
    state.robots[index_of(robot)] = Robot::at(problem_.number(problem_.starts[robot]), kNoTask);
  }
  state.waiting = only(problem_.tasks()) - 1;
  state.io.fill(kNoTask);
  return state;
}

bool Space::is_goal(const State& state) const {
  if (problem_.phase == Phase::Retrieval) return state.conveyor == problem_.tasks();
  return at_home(state) == only(problem_.tasks()) - 1;
}

State Space::canonical(State state) const {
  for (int last = 1; last < std::min(problem_.robots(), kMaxRobots); ++last) {
    for (int i = last; i > 0 && state.robots[i] < state.robots[i - 1]; --i) {
      std::swap(state.robots[i], state.robots[i - 1]);
    }
  }
  return state;
}

TaskSet Space::at_home(const State& state) const {
  if (problem_.phase == Phase::Retrieval) return state.waiting;
  TaskSet away = state.waiting;
  for (int robot = 0; robot < problem_.robots(); ++robot) away |= only(state.robots[robot].task());
  return ~away & (only(problem_.tasks()) - 1);
}

bool Space::holds_load(const State& state, TaskSet resting, int cell) const {
  const int col = io_column(cell);
  if (col >= 0) return state.io[col] != kNoTask;
  return obstacle_at_[cell] != 0 || (resting & only(task_at_[cell])) != 0;
}

Space::Moves Space::moves_of(const State& state, TaskSet resting, Robot robot) const {
  Moves moves;
  const auto add = [&](Action action, int pose, int task) {
    moves.list[moves.count++] = {action, Robot::at(pose, task)};
  };
  const int cell = robot.cell();
  const int heading = robot.pose() % 4;
  add(Action::Wait, robot.pose(), robot.task());
  add(Action::Clockwise, 4 * cell + (heading + 1) % 4, robot.task());
  add(Action::CounterClockwise, 4 * cell + (heading + 3) % 4, robot.task());
  const int next = cell_ahead_[robot.pose()];
  if (next >= 0 && !(robot.laden() && holds_load(state, resting, next))) {
    add(Action::Forward, 4 * next + heading, robot.task());
  }

  const bool storing = problem_.phase == Phase::Storage;
  const int col = io_column(cell);
  if (robot.laden()) {
    if (storing ? task_at_[cell] == robot.task() : col >= 0) add(Action::Drop, robot.pose(), kNoTask);
  } else {
    const int overhead = !storing ? task_at_[cell] : col >= 0 ? state.io[col] : kNoTask;
    if ((state.waiting & only(overhead)) != 0) add(Action::Pick, robot.pose(), overhead);
  }
  return moves;
}

void Space::expand(const State& state, std::vector<Successor>& successors) {
  successors.clear();
  State cleared = state;
  if (problem_.phase == Phase::Retrieval) {
    // A receipt only frees a cell and lets the next load go, so it is never worth putting off.
    const auto due = std::ranges::find(cleared.io, state.conveyor);
    if (due != cleared.io.end()) {
      *due = kNoTask;
      ++cleared.conveyor;
    }
  }
  const TaskSet resting = at_home(cleared);
  std::array<Moves, kMaxRobots> moves;
  for (int robot = 0; robot < problem_.robots(); ++robot) {
    moves[robot] = moves_of(cleared, resting, cleared.robots[robot]);
  }
  JointMove chosen;
  combine(cleared, moves, chosen, 0, successors);
}

void Space::combine(const State& state, const std::array<Moves, kMaxRobots>& moves, JointMove& chosen,
                    int robot, std::vector<Successor>& successors) {
  if (robot >= problem_.robots() || robot >= kMaxRobots) return apply(state, chosen, successors);
  for (int i = 0; i < moves[robot].count; ++i) {
    const Move move = moves[robot].list[i];
    bool collides = false;
    for (int other = 0; other < robot && !collides; ++other) {
      collides = move.to.cell() == chosen[other].to.cell() || cuts_in(move.to, state.robots[other]) ||
                 cuts_in(chosen[other].to, state.robots[robot]);
    }
    if (collides) continue;
    chosen[robot] = move;
    combine(state, moves, chosen, robot + 1, successors);
  }
}

void Space::apply(const State& state, const JointMove& moves, std::vector<Successor>& successors) {
  Successor step{state};
  bool dropped = false;
  for (int robot = 0; robot < problem_.robots(); ++robot) {
    const auto [action, to] = moves[robot];
    step.actions[robot] = action;
    step.state.robots[robot] = to;
    if (action != Action::Pick && action != Action::Drop) continue;
    step.state.waiting &= ~only(to.task());
    dropped |= action == Action::Drop;
    const int col = io_column(to.cell());
    if (col >= 0) step.state.io[col] = static_cast<std::uint8_t>(state.robots[robot].task());
  }
  if (dropped && is_dead_end(step.state)) return;
  if (problem_.phase == Phase::Storage) return add_pushes(step, successors);
  successors.push_back(step);
}

bool Space::is_dead_end(const State& state) {
  if (problem_.phase == Phase::Retrieval) {
    return std::none_of(state.io.begin(), state.io.begin() + problem_.floor.cols,
                        [&](std::uint8_t task) { return task == kNoTask || task == state.conveyor; });
  }
  const auto [known, is_new] = reachable_homes_.try_emplace(at_home(state));
  if (is_new) known->second = reachable_homes(known->first);
  const TaskSet reachable = known->second & ~only(kNoTask);
  TaskSet outside = state.waiting;
  for (int i = 0; i < problem_.robots(); ++i) {
    const Robot robot = state.robots[i];
    const bool has_way_out = io_column(robot.cell()) >= 0 || (reachable & only(task_at_[robot.cell()])) != 0;
    if (robot.laden() && has_way_out) outside |= only(robot.task());
  }
  return (outside & ~reachable) != 0;
}

TaskSet Space::reachable_homes(TaskSet resting) {
  const Floor& floor = flood_.floor();
  flood_.from(floor.inbound_docks()).spread([&](Cell cell) {
    return obstacle_at_[floor.index(cell)] == 0 && (resting & only(task_at_[floor.index(cell)])) == 0;
  });
  TaskSet reached = 0;
  for (const Cell cell : flood_.cells()) reached |= only(task_at_[floor.index(cell)]);
  return reached;
}

// A pushed load is only ever in the way, so a push can be put off until a robot is about to enter its cell,
// or until the conveyor must be emptied for the next batch. By the same argument a push that no robot has
// used is taken back, to be made again later; `plan_along` keeps the last.
void Space::add_pushes(Successor step, std::vector<Successor>& successors) const {
  const int cols = problem_.floor.cols;
  const int first = step.state.conveyor * cols;
  unsigned under_robot = 0;
  unsigned faced = 0;
  for (int i = 0; i < problem_.robots(); ++i) {
    const Robot robot = step.state.robots[i];
    if (const int col = io_column(robot.cell()); col >= 0) under_robot |= 1U << col;
    if (const int col = io_column(cell_ahead_[robot.pose()]); col >= 0 && !robot.laden()) faced |= 1U << col;
  }

  unsigned pushable = 0;
  bool can_empty = first + cols < problem_.tasks();
  for (int col = 0; col < cols && first + col < problem_.tasks(); ++col) {
    if ((step.state.waiting & only(first + col)) == 0) continue;
    const bool pushed = step.state.io[col] == first + col;
    if ((under_robot >> col & 1) != 0 || !(pushed || step.state.io[col] == kNoTask)) {
      can_empty &= pushed;
    } else {
      step.state.io[col] = kNoTask;
      pushable |= 1U << col;
    }
  }

  const auto push = [&](unsigned columns) -> State& {
    State& state = successors.emplace_back(step).state;
    for (int col = 0; columns >> col != 0; ++col) {
      if ((columns >> col & 1) != 0) state.io[col] = static_cast<std::uint8_t>(first + col);
    }
    return state;
  };
  const unsigned useful = pushable & faced;
  for (unsigned columns = useful; columns != 0; columns = (columns - 1) & useful) push(columns);
  push(0);
  if (can_empty && next_batch_is_wanted(step.state)) ++push(pushable).conveyor;
}

/// Whether a load of the next batch could be pushed in the next step, and entered in the step after.
bool Space::next_batch_is_wanted(const State& state) const {
  const TaskSet lifted = ~state.waiting >> (state.conveyor * problem_.floor.cols);
  return std::any_of(state.robots.begin(), state.robots.begin() + problem_.robots(),
                     [&](Robot robot) { return (near_columns_[robot.pose()] & lifted) != 0; });
}

PhasePlan Space::plan_along(const std::vector<State>& path) {
  PhasePlan plan{problem_.phase, PerRobot<std::string>(problem_.robots()), {}};
  for (const LoadId load : problem_.loads) plan.conveyor.push_back({Step{}, load});
  State state = start();
  std::vector<Successor> successors;
  for (Step step{1}; step.value < static_cast<int>(path.size()); ++step) {
    expand(state, successors);
    const auto next = std::ranges::find(
        successors, path[step.value], [&](const Successor& successor) { return canonical(successor.state); });
    assert(next != successors.end());
    for (const RobotId robot : plan.actions.ids())
      plan.actions[robot] += letter_of(next->actions[index_of(robot)]);
    if (problem_.phase == Phase::Retrieval) {
      if (next->state.conveyor != state.conveyor) plan.conveyor[state.conveyor].step = step;
    } else {
      for (int col = 0; col < problem_.floor.cols; ++col) {
        const std::uint8_t task = next->state.io[col];
        if (task != kNoTask && task != state.io[col]) plan.conveyor[task].step = step;
      }
    }
    state = next->state;
  }
  return plan;
}

}  // namespace gridproof::core::joint
