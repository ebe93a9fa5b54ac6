// The graph that the joint search walks: its states, and the steps that a direct plan may take between them.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core::joint {

// What a state has room for.
inline constexpr int kMaxRobots = 4;
inline constexpr int kMaxTasks = 31;
inline constexpr int kMaxCols = 15;
inline constexpr int kMaxCells = 512;

/// A task is a load to store or retrieve, numbered by its place in the arrival or departure order.
inline constexpr std::uint8_t kNoTask = kMaxTasks;
using TaskSet = std::uint32_t;
constexpr TaskSet only(int task) { return TaskSet{1} << task; }

/// One phase, or one batch of it.
struct Problem {
  Grid floor;
  Phase phase = Phase::Storage;
  PerRobot<Pose> starts;
  std::vector<LoadId> loads;    ///< of each task
  std::vector<Cell> homes;      ///< the storage cell of each task
  std::vector<Cell> obstacles;  ///< loads of other batches, which stay where they are

  int robots() const { return starts.count(); }
  int tasks() const { return static_cast<int>(loads.size()); }
  int poses() const { return 4 * floor.cell_count(); }
  int number(Pose pose) const { return 4 * floor.index(pose.cell) + index_of(pose.heading); }
  Pose pose(int number) const { return {floor.cell(number / 4), kHeadings[number % 4]}; }
  Cell source(int task) const {
    return phase == Phase::Storage ? Cell{floor.io_row(), task % floor.cols} : homes[task];
  }
  /// The poses in which a direct plan may set the task's load down.
  std::vector<int> drop_poses(int task) const;
};

/// A robot's pose number and the task that it carries, in 16 bits.
struct Robot {
  std::uint16_t code = 0;

  static constexpr Robot at(int pose, int task) { return {static_cast<std::uint16_t>(pose << 5 | task)}; }
  constexpr int pose() const { return code >> 5; }
  constexpr int cell() const { return code >> 7; }
  constexpr int task() const { return code & kNoTask; }
  constexpr bool laden() const { return task() != kNoTask; }
  friend constexpr auto operator<=>(Robot, Robot) = default;
};

struct State {
  std::array<Robot, kMaxRobots> robots{};
  TaskSet waiting = 0;                      ///< not yet lifted
  std::array<std::uint8_t, kMaxCols> io{};  ///< the task that rests on each I/O cell
  std::uint8_t conveyor = 0;                ///< the batch that is being pushed, or the loads received
  friend bool operator==(const State&, const State&) = default;
};

struct Successor {
  State state;
  std::array<Action, kMaxRobots> actions{};
};

/// Leaves out only steps that no shortest plan needs: docs/optimal.md gives the argument.
class Space {
 public:
  explicit Space(Problem problem);

  const Problem& problem() const { return problem_; }
  State start() const;
  bool is_goal(const State& state) const;
  /// Robots are alike, so states that differ only in which robot is which have one canonical form.
  State canonical(State state) const;
  /// Replaces `successors` with the states one step on.
  void expand(const State& state, std::vector<Successor>& successors);
  /// The plan that follows `path`, a list of canonical states from the start to a goal.
  PhasePlan plan_along(const std::vector<State>& path);

 private:
  struct Move {
    Action action = Action::Wait;
    Robot to;
  };
  struct Moves {
    std::array<Move, 5> list;
    int count = 0;
  };
  using JointMove = std::array<Move, kMaxRobots>;

  int io_column(int cell) const { return cell - problem_.floor.io_row() * problem_.floor.cols; }
  TaskSet at_home(const State& state) const;
  bool holds_load(const State& state, TaskSet resting, int cell) const;
  Moves moves_of(const State& state, TaskSet resting, Robot robot) const;
  void combine(const State& state, const std::array<Moves, kMaxRobots>& moves, JointMove& chosen, int robot,
               std::vector<Successor>& successors);
  void apply(const State& state, const JointMove& moves, std::vector<Successor>& successors);
  bool is_dead_end(const State& state);
  TaskSet reachable_homes(TaskSet resting);
  void add_pushes(Successor step, std::vector<Successor>& successors) const;
  bool next_batch_is_wanted(const State& state) const;

  Problem problem_;
  std::vector<int> cell_ahead_;              ///< of each pose; negative at the edge of the floor
  std::vector<std::uint8_t> task_at_;        ///< whose home each cell is
  std::vector<std::uint8_t> obstacle_at_;    ///< of each cell
  std::vector<std::uint16_t> near_columns_;  ///< for each pose, the I/O cells at most two actions away
  std::unordered_map<TaskSet, TaskSet> reachable_homes_;
  Flood flood_;
};

}  // namespace gridproof::core::joint
