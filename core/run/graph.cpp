#include "gridproof/core/run/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "gridproof/core/geometry.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::core {
namespace {

using Kind = Operation::Kind;

constexpr int kNoNode = -1;

/// An operation of the plan. Sorted, a step has its receipt first and its pushes last.
struct Scheduled {
  Step step;
  Operation operation;

  auto key() const {
    return std::pair(step, operation.kind == Kind::Receipt ? 0 : operation.kind == Kind::Robot ? 1 : 2);
  }
};

std::vector<Scheduled> in_step_order(const PhasePlan& phase) {
  std::vector<Scheduled> all;
  for (const RobotId robot : phase.actions.ids()) {
    ActionReader reader(phase.actions[robot]);
    while (const auto next = reader.next()) all.push_back({next->step, {Kind::Robot, robot, next->action}});
  }
  for (const auto& [step, load] : pushes_of(phase)) all.push_back({step, {.kind = Kind::Push, .load = load}});
  for (const auto& [step, load] : receipts_of(phase))
    all.push_back({step, {.kind = Kind::Receipt, .load = load}});
  std::ranges::stable_sort(all, {}, &Scheduled::key);
  return all;
}

/// Goes through the plan one operation at a time, and remembers the last node to touch each thing.
class GraphBuilder {
 public:
  explicit GraphBuilder(const Instance& instance)
      : instance_(instance), robots_(instance.robots.size()), loads_(instance.loads.size()) {
    graph_.robots = robots_.count();
    for (const RobotId robot : robots_.ids()) {
      robots_[robot].pose = instance.robots[robot];
      at(instance.robots[robot].cell).robot = robot;
    }
    if (instance.stream) {
      graph_.step_seconds = instance.stream->step_seconds;
      graph_.start_time = instance.stream->start_time;
      for (const auto& [load, cell] : instance.stream->stock) set_down(load, cell);
    }
  }

  void add(const PhasePlan& phase) {
    begin(phase.phase);
    if (phase.actions.size() != robots_.size()) refuse("there is not one string of actions for each robot");
    const std::vector<Scheduled> all = in_step_order(phase);
    graph_.nodes.reserve(graph_.nodes.size() + all.size() + pushes_of(phase).size());
    for (auto first = all.begin(); first != all.end();) {
      step_ = first->step;
      const auto last = std::find_if(first, all.end(), [&](const Scheduled& s) { return s.step != step_; });
      add_step({first, last});
      first = last;
    }
  }

  PrecedenceGraph finish() && { return std::move(graph_); }

 private:
  struct RobotState {
    Pose pose;
    std::optional<LoadId> load;
    int last = kNoNode;
    std::optional<Action> pending;  ///< its action of this step, until that is added
    bool in_train = false;
  };
  struct LoadState {
    std::optional<Cell> resting;
    int arrival = -1;  ///< its place in the order
    Step release;
    Step due;
  };
  struct CellState {
    std::optional<RobotId> robot;
    std::optional<LoadId> resting;
    int last = kNoNode;          ///< of all but receipts, which go on above a robot that drives or turns
    int last_of_load = kNoNode;  ///< the lift, drop, laden move, push or receipt
  };

  [[noreturn]] void refuse(std::string cause, std::string remedy = "Give a valid plan") const {
    throw InputError({.place = fmt::format("step {}", step_.value),
                      .cause = std::move(cause),
                      .remedy = std::move(remedy)});
  }

  CellState& at(Cell cell) { return cells_[std::int64_t{cell.row} * (std::int64_t{1} << 32) + cell.col]; }

  LoadState& state_of(LoadId load) {
    if (index_of(load) < 0 || index_of(load) >= loads_.count()) refuse("a load is unknown");
    return loads_[load];
  }

  void begin(Phase phase) {
    if (!graph_.phases.empty()) {
      for (RobotState& robot : robots_) batch_.push_back(std::exchange(robot.last, kNoNode));
      phase_join_ = join(Precedence::Phase);
      for (auto& [key, cell] : cells_) cell.last = cell.last_of_load = kNoNode;
    } else if (phase == Phase::Retrieval && instance_.arrangement) {
      for (const LoadId load : instance_.arrangement->ids()) set_down(load, (*instance_.arrangement)[load]);
    }
    graph_.phases.push_back(phase);
    step_ = {};
    if (phase != Phase::Retrieval && instance_.arrival) read_arrivals(*instance_.arrival);
    for (const Departure& entry : effective_departures(instance_)) {
      for (const LoadId load : entry.loads) state_of(load).due = entry.due;
    }
  }

  void read_arrivals(const Order& arrival) {
    if (arrival.empty()) return;
    const Floor floor = floor_of(instance_);
    docks_.assign(floor.inbound_docks().begin(), floor.inbound_docks().end());
    for (int place = 0; place < std::ssize(arrival); ++place) {
      LoadState& load = state_of(arrival[place]);
      load.arrival = place;
      if (instance_.stream) load.release = instance_.stream->release.at(place);
    }
  }

  void add_step(std::span<const Scheduled> step) {
    for (const auto& [when, operation] : step) {
      if (operation.kind == Kind::Robot) robots_[operation.robot].pending = operation.action;
    }
    for (const auto& [when, operation] : step) {
      switch (operation.kind) {
        case Kind::Receipt: add_receipt(operation); break;
        case Kind::Robot: add_train(operation.robot); break;
        case Kind::Push: add_push(operation); break;
      }
    }
  }

  /// The way that the robot's pending action moves it, if it is a move.
  static std::optional<Heading> way_of(const RobotState& robot) {
    if (!robot.pending) return std::nullopt;
    if (robot.pending == Action::Forward) return robot.pose.heading;
    const std::size_t compass = kCompassLetters.find(letter_of(*robot.pending));
    return compass < kHeadings.size() ? std::optional(kHeadings[compass]) : std::nullopt;
  }

  /// Adds the robot's action, after the moves of all that are in front of it, from the head back.
  void add_train(RobotId tail) {
    if (!robots_[tail].pending) return;
    train_.assign(1, tail);
    while (const auto way = way_of(robots_[train_.back()])) {
      robots_[train_.back()].in_train = true;
      const Cell next = ahead(robots_[train_.back()].pose.cell, *way);
      const std::optional<RobotId> leader = at(next).robot;
      if (!leader) break;
      if (robots_[*leader].in_train) refuse_ring();
      if (!way_of(robots_[*leader])) {
        refuse(fmt::format("robot {} enters ({}, {}), where robot {} stays", index_of(train_.back()),
                           next.row, next.col, index_of(*leader)),
               "Give a valid plan in which no robot vanishes");
      }
      train_.push_back(*leader);
    }
    std::for_each(train_.rbegin(), train_.rend(), [this](RobotId robot) { add_action(robot); });
  }

  [[noreturn]] void refuse_ring() const {
    std::vector<int> ring;
    for (const RobotId robot : train_) ring.push_back(index_of(robot));
    std::ranges::sort(ring);
    refuse(fmt::format("robots {} move in a ring, so none can go first and there is no precedence graph",
                       fmt::join(ring, ", ")),
           "Give a plan with no rings, such as one that keeps the strict rules");
  }

  void add_action(RobotId id) {
    RobotState& robot = robots_[id];
    const Cell from = robot.pose.cell;
    Operation operation{Kind::Robot, id, *robot.pending};
    if (const auto way = way_of(robot)) {
      operation.action = Action::Forward;
      robot.pose.heading = *way;
    } else if (operation.action != Action::Clockwise && operation.action != Action::CounterClockwise) {
      operation.load = handle_load(robot);
    }
    robot.pose = after(robot.pose, operation.action);
    robot.pending.reset();
    robot.in_train = false;

    const Cell to = robot.pose.cell;
    const int node = add_node(operation, from, to);
    follow(robot.last, node, Precedence::Robot);
    const bool with_load = operation.load || (robot.load && from != to);
    touch(at(from), node, with_load).robot.reset();
    (from == to ? at(to) : touch(at(to), node, with_load)).robot = id;
  }

  LoadId handle_load(RobotState& robot) {
    const std::optional<LoadId> resting = at(robot.pose.cell).resting;
    if (robot.pending == Action::Pick && resting && !robot.load) {
      take_up(*resting);
      robot.load = resting;
      return *resting;
    }
    if (robot.pending != Action::Drop || !robot.load) refuse("an action is unknown, or lacks its load");
    set_down(*robot.load, robot.pose.cell);
    return *std::exchange(robot.load, std::nullopt);
  }

  void add_push(const Operation& push) {
    const LoadState& load = state_of(*push.load);
    if (load.arrival < 0 || docks_.empty()) refuse("a pushed load is no arrival");
    const auto docks = static_cast<int>(docks_.size());
    if (load.arrival / docks != batch_number_) batch_join_ = join(Precedence::Batch);
    batch_number_ = load.arrival / docks;

    const Cell dock = docks_[load.arrival % docks];
    const int node = add_node(push, dock, dock, load.release);
    batch_.push_back(node);
    add_edge(batch_join_, node, Precedence::Batch);
    touch(at(dock), node, true);
    set_down(*push.load, dock);
  }

  void add_receipt(const Operation& receipt) {
    const LoadState& load = state_of(*receipt.load);
    if (!load.resting) refuse("a received load is not at rest");
    const Cell dock = *load.resting;
    const int node = add_node(receipt, dock, dock, load.due);
    follow(last_receipt_, node, Precedence::Receipt);
    add_edge(std::exchange(at(dock).last_of_load, node), node, Precedence::Dock);
    take_up(*receipt.load);
  }

  void set_down(LoadId load, Cell cell) {
    state_of(load).resting = cell;
    at(cell).resting = load;
  }

  void take_up(LoadId load) { at(*std::exchange(loads_[load].resting, std::nullopt)).resting.reset(); }

  /// Makes `node` the last of a chain. The first of each chain waits for the phase before.
  void follow(int& last, int node, Precedence kind) {
    add_edge(last == kNoNode ? phase_join_ : last, node, last == kNoNode ? Precedence::Phase : kind);
    last = node;
  }

  CellState& touch(CellState& cell, int node, bool with_load) {
    const int before = std::exchange(cell.last, node);
    const std::optional<RobotId> robot = graph_.nodes[node].robot();
    if (before != kNoNode && !(robot && graph_.nodes[before].robot() == robot))
      add_edge(before, node, Precedence::Cell);
    const int handled = with_load ? std::exchange(cell.last_of_load, node) : kNoNode;
    if (handled != kNoNode && graph_.nodes[handled].operation->kind == Kind::Receipt)
      add_edge(handled, node, Precedence::Dock);
    return cell;
  }

  /// A node that waits for all of `batch_`, which it empties.
  int join(Precedence kind) {
    const int node = add_node(std::nullopt, {}, {});
    for (const int before : std::exchange(batch_, {})) add_edge(before, node, kind);
    return node;
  }

  int add_node(std::optional<Operation> operation, Cell from, Cell to, Step earliest = {}) {
    graph_.nodes.push_back({operation, graph_.phases.back(), step_, from, to, earliest});
    return static_cast<int>(graph_.nodes.size()) - 1;
  }

  void add_edge(int from, int to, Precedence kind) {
    if (from != kNoNode) graph_.edges.push_back({from, to, kind});
  }

  const Instance& instance_;
  PrecedenceGraph graph_;
  Step step_;
  PerRobot<RobotState> robots_;
  PerLoad<LoadState> loads_;
  std::unordered_map<std::int64_t, CellState> cells_;  ///< only those that the plan touches
  std::vector<Cell> docks_;
  std::vector<RobotId> train_;
  std::vector<int> batch_;  ///< the pushes so far of the present batch
  int batch_number_ = 0;
  int batch_join_ = kNoNode;
  int phase_join_ = kNoNode;
  int last_receipt_ = kNoNode;
};

}  // namespace

PrecedenceGraph precedence_graph(const Trace& plan) {
  GraphBuilder builder(plan.instance);
  for (const PhasePlan& phase : plan.phases) builder.add(phase);
  return std::move(builder).finish();
}

}  // namespace gridproof::core
