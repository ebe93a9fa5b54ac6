// Space-time A* as the paper has it. It is the yardstick of the tuned search, so it is kept obvious.
#include <queue>
#include <tuple>
#include <unordered_map>

#include "gridproof/core/search/estimate.hpp"
#include "gridproof/core/search/search.hpp"

namespace gridproof::core {
namespace {

struct TimedPose {
  Pose pose;
  Stage stage = Stage::Fetch;
  Step step;
  int moves = 0;
  bool follows_push = false;  ///< the robot has just driven onto the haul's cell, a step after a legal push
  int parent = -1;
  Action action = Action::Wait;
};

class SpaceTimeAStar {
 public:
  SpaceTimeAStar(const Reservations& table, const Errand& errand)
      : table_(table),
        errand_(errand),
        estimate_(table.distances(), errand),
        settled_(std::max({table.settled_from(), errand.step, errand.haul ? errand.haul->ready : Step{}}) +
                 4) {}

  std::optional<Path> run() {
    open({errand_.start, errand_.haul ? Stage::Fetch : Stage::Park, errand_.step});
    while (!queue_.empty()) {
      const int index = std::get<3>(queue_.top());
      queue_.pop();
      const TimedPose node = nodes_[index];
      if (best_.at(key(node)) < std::pair(node.step, node.moves)) continue;
      if (is_goal(node)) return path_to(index);
      for (const Action action : {Action::Forward, Action::Clockwise, Action::CounterClockwise, Action::Wait,
                                  Action::Pick, Action::Drop}) {
        if (admits(node, action)) open(successor(node, index, action));
      }
    }
    return std::nullopt;
  }

 private:
  /// Whether `rule` holds for everything on the cell that is in the way of a robot, laden or not.
  template <class Rule>
  bool all_holds(Cell cell, bool laden, Rule rule) const {
    for (const Stay& stay : table_.stays(cell)) {
      if (const auto hold = errand_.binding(stay); hold && !rule(*hold)) return false;
    }
    return !laden || std::ranges::all_of(table_.rests(cell), [&](const Rest& rest) {
      return rest.load == errand_.haul->load || rule(rest.hold());
    });
  }

  bool is_free(Cell cell, Step state, bool laden) const {
    return all_holds(cell, laden, [&](const Hold<int>& hold) { return admits_presence(hold, state.value); });
  }

  bool admits_move(Pose pose, Step step, bool laden) const {
    const Cell next = ahead(pose.cell, pose.heading);
    const int way = index_of(pose.heading);
    return table_.floor().is_open(next) &&
           all_holds(pose.cell, laden, [&](const Hold<int>& h) { return admits_exit(h, step.value, way); }) &&
           all_holds(next, laden, [&](const Hold<int>& h) { return admits_entry(h, step.value, way); });
  }

  bool admits(const TimedPose& node, Action action) const {
    const Cell cell = node.pose.cell;
    const Step step = node.step + 1;
    switch (action) {
      case Action::Forward: return admits_move(node.pose, step, node.stage == Stage::Carry);
      case Action::Pick:
        return node.stage == Stage::Fetch && cell == errand_.haul->from && is_free(cell, step, true) &&
               (errand_.haul->pushed ? node.follows_push : step >= errand_.haul->ready);
      case Action::Drop:
        return node.stage == Stage::Carry && errand_.haul->ends_on(table_.floor(), cell) &&
               is_free(cell, step, true) && step >= table_.clear_of_loads_from(cell, errand_.haul->load);
      default: return is_free(cell, step, node.stage == Stage::Carry);
    }
  }

  TimedPose successor(const TimedPose& node, int index, Action action) const {
    TimedPose next{after(node.pose, action), node.stage, node.step + 1, node.moves, false, index, action};
    if (action == Action::Pick) next.stage = Stage::Carry;
    if (action == Action::Drop) next.stage = Stage::Park;
    if (action != Action::Forward) return next;
    ++next.moves;
    const Cell cell = next.pose.cell;
    next.follows_push = node.stage == Stage::Fetch && errand_.haul->pushed && cell == errand_.haul->from &&
                        node.step >= errand_.haul->ready && is_free(cell, node.step, true) &&
                        is_free(cell, next.step, true);
    return next;
  }

  bool is_goal(const TimedPose& node) const {
    return node.stage == Stage::Park && errand_.parking.accepts(node.pose.cell) &&
           all_holds(node.pose.cell, false, [&](const Hold<int>& hold) { return hold.to < node.step.value; });
  }

  /// Once the table has settled, all steps are alike; that is what ends a search with no answer.
  std::uint64_t key(const TimedPose& node) const {
    auto key = static_cast<std::uint64_t>(std::min(node.step, settled_).value);
    key = key * table_.floor().cell_count() + table_.floor().index(node.pose.cell);
    return key << 5U | index_of(node.pose.heading) << 3U | static_cast<unsigned>(node.stage) << 1U |
           (node.follows_push ? 1U : 0U);
  }

  void open(const TimedPose& node) {
    const std::pair cost(node.step, node.moves);
    const auto [best, is_new] = best_.try_emplace(key(node), cost);
    if (!is_new && best->second <= cost) return;
    best->second = cost;
    const Remaining left = estimate_.from(node.pose, node.stage);
    queue_.emplace(node.step + left.steps, node.moves + left.moves, left.steps,
                   static_cast<int>(nodes_.size()));
    nodes_.push_back(node);
  }

  Path path_to(int index) const {
    Path path;
    for (; nodes_[index].parent >= 0; index = nodes_[index].parent)
      path.actions += letter_of(nodes_[index].action);
    std::ranges::reverse(path.actions);
    return path;
  }

  using Entry = std::tuple<Step, int, int, int>;  ///< end, moves, steps left, node

  const Reservations& table_;
  const Errand& errand_;
  Estimate estimate_;
  Step settled_;
  std::vector<TimedPose> nodes_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::unordered_map<std::uint64_t, std::pair<Step, int>> best_;
};

class PlainSearch final : public PathSearch {
 public:
  std::optional<Path> find(const Reservations& table, const Errand& errand) override {
    return SpaceTimeAStar(table, errand).run();
  }
};

}  // namespace

std::unique_ptr<PathSearch> make_plain_search() { return std::make_unique<PlainSearch>(); }

}  // namespace gridproof::core
