// Safe-interval A* (Phillips and Likhachev, 2011) with headings, the directional rule and the stages of an
// errand. A robot that is in a gap early can wait there, so only the earliest arrival in each gap matters.
#include <utility>

#include "gridproof/core/search/earliest_end.hpp"
#include "gridproof/core/search/estimate.hpp"
#include "gridproof/core/search/gaps.hpp"
#include "gridproof/core/search/search.hpp"

namespace gridproof::core {
namespace {

struct Cost {
  int step = kForever.value;
  int moves = 0;
  friend auto operator<=>(Cost, Cost) = default;
};

/// The best arrivals so far in one gap with one heading. A later one is kept too if it saves moves, since it
/// may end at the same step.
struct Best {
  Cost earliest;
  int fewest_moves = kForever.value;
};

/// The robot waits as long as it must, and then takes `action` at `cost.step`.
struct Node {
  Pose pose;
  Cost cost;
  int gap = 0;
  int parent = -1;
  Stage stage = Stage::Fetch;
  Action action = Action::Wait;
};

struct Entry {
  std::uint64_t rank = 0;
  int node = 0;
  int steps_left = 0;
  friend bool operator<(Entry a, Entry b) { return a.rank > b.rank; }
};

class TunedSearch final : public PathSearch {
 public:
  std::optional<Path> find(const Reservations& table, const Errand& errand) override {
    gaps_.reset(table, errand);
    const Estimate estimate(table.distances(), errand);
    const std::optional<Step> end = earliest_end(table, errand, estimate, gaps_);
    if (!end) return std::nullopt;
    table_ = &table;
    errand_ = &errand;
    estimate_ = &estimate;
    earliest_end_ = end->value;
    nodes_.clear();
    queue_.clear();
    best_.clear();
    front_.reset();
    shelf_.clear();
    nearest_ = kForever.value;
    hindsight_ = errand.hindsight > 0 ? errand.hindsight : kForever.value;

    open_in_place({errand.start, {errand.step.value, 0}}, errand.haul ? Stage::Fetch : Stage::Park);
    while (const std::optional<int> index = take_next()) {
      const Node node = nodes_[*index];
      const Cost earliest = best_of(node).earliest;
      if (earliest < node.cost && earliest.moves <= node.cost.moves) continue;
      if (is_goal(node)) return path_to(*index);
      expand(node, *index);
    }
    return std::nullopt;
  }

 private:
  bool is_goal(const Node& node) const {
    return node.stage == Stage::Park && gaps_[node.gap].last == kForever.value &&
           errand_->parking.accepts(node.pose.cell);
  }

  void expand(const Node& node, int index) {
    drive(node, index);
    const int step = node.cost.step + 1;
    if (step > gaps_[node.gap].last) return;
    for (const Action turn : {Action::Clockwise, Action::CounterClockwise}) {
      open({after(node.pose, turn), {step, node.cost.moves}, node.gap, index, node.stage, turn});
    }
    if (node.stage != Stage::Park) handle(node, index);
  }

  void drive(const Node& node, int index) {
    const Pose next = after(node.pose, Action::Forward);
    if (!table_->floor().is_open(next.cell)) return;
    const int way = index_of(next.heading);
    const int last = last_exit(gaps_[node.gap], way);
    const Gaps::Range range = gaps_.of(next.cell, node.stage);
    for (int gap = range.begin; gap < range.end && gaps_[gap].first <= last; ++gap) {
      const int step = std::max(node.cost.step + 1, first_entry(gaps_[gap], way));
      if (step > std::min(last, gaps_[gap].last)) continue;
      open({next, {step, node.cost.moves + 1}, gap, index, node.stage, Action::Forward});
    }
    if (node.stage == Stage::Fetch && errand_->haul->pushed && next.cell == errand_->haul->from) {
      fetch_from_conveyor(node, index, last);
    }
  }

  /// Push, entry and lift take three states in a row, free of robots and of other loads.
  void fetch_from_conveyor(const Node& node, int index, int last) {
    const Pose next = after(node.pose, Action::Forward);
    const Gaps::Range range = gaps_.of(next.cell, Stage::Carry);
    for (int gap = range.begin; gap < range.end; ++gap) {
      const int entry =
          first_entry_after_push(gaps_[gap], std::max(node.cost.step, errand_->haul->ready.value));
      if (entry > last || !leaves_time_to_lift(gaps_[gap], entry)) continue;
      const int moves = node.cost.moves + 1;
      nodes_.push_back({next, {entry, moves}, gap, index, Stage::Fetch, Action::Forward});
      open({next, {entry + 1, moves}, gap, static_cast<int>(nodes_.size()) - 1, Stage::Carry, Action::Pick});
    }
  }

  /// Lifts or sets down the load, if this is the place.
  void handle(const Node& node, int index) {
    const Haul& haul = *errand_->haul;
    const Cell cell = node.pose.cell;
    const bool lifts = node.stage == Stage::Fetch;
    if (lifts ? haul.pushed || cell != haul.from : !haul.ends_on(table_->floor(), cell)) return;
    const Step ready = lifts ? haul.ready : table_->clear_of_loads_from(cell, haul.load);
    const int step = std::max(node.cost.step + 1, ready.value);
    if (ready == kForever || step > gaps_[node.gap].last) return;
    open_in_place(
        {node.pose, {step, node.cost.moves}, 0, index, node.stage, lifts ? Action::Pick : Action::Drop},
        lifts ? Stage::Carry : Stage::Park);
  }

  /// Opens a node that begins a stage, in the gap that holds its step.
  void open_in_place(Node node, Stage stage) {
    node.stage = stage;
    const Gaps::Range range = gaps_.of(node.pose.cell, stage);
    for (node.gap = range.begin; node.gap < range.end; ++node.gap) {
      if (gaps_[node.gap].first <= node.cost.step && node.cost.step <= gaps_[node.gap].last) open(node);
    }
  }

  Best& best_of(const Node& node) {
    if (static_cast<int>(best_.size()) <= node.gap) best_.resize(gaps_.count() + 64);
    return best_[node.gap][index_of(node.pose.heading)];
  }

  void open(const Node& node) {
    Best& best = best_of(node);
    if (best.earliest <= node.cost && best.fewest_moves <= node.cost.moves) return;
    best = {std::min(best.earliest, node.cost), std::min(best.fewest_moves, node.cost.moves)};
    const Remaining left = estimate_->from(node.pose, node.stage);
    Entry entry{rank(node, left), static_cast<int>(nodes_.size()), left.steps};
    nodes_.push_back(node);
    // On a clear stretch the next node is the child just opened, which then never enters the heap.
    if (!front_) {
      front_ = entry;
      return;
    }
    if (*front_ < entry) std::swap(*front_, entry);
    queue_.push_back(entry);
    std::push_heap(queue_.begin(), queue_.end());
  }

  /// Orders nodes by their end, then by their moves, then nearest the end first, then with turns last.
  std::uint64_t rank(const Node& node, Remaining left) const {
    constexpr int kTieMost = 0xFFFF;
    const std::uint64_t end = std::max(node.cost.step + left.steps, earliest_end_);
    const std::uint64_t moves = std::min(node.cost.moves + left.moves, kTieMost);
    const std::uint64_t steps = std::min(left.steps, kTieMost);
    const bool turns = node.action == Action::Clockwise || node.action == Action::CounterClockwise;
    return end << 33U | moves << 17U | steps << 1U | (turns ? 1U : 0U);
  }

  std::optional<Entry> take_best() {
    if (front_ && (queue_.empty() || !(*front_ < queue_.front()))) return std::exchange(front_, {});
    if (queue_.empty()) return std::nullopt;
    std::pop_heap(queue_.begin(), queue_.end());
    const Entry entry = queue_.back();
    queue_.pop_back();
    return entry;
  }

  /// The best node within hindsight. Those beyond it are shelved, and come back only if all else fails.
  std::optional<int> take_next() {
    while (const std::optional<Entry> entry = take_best()) {
      nearest_ = std::min(nearest_, entry->steps_left);
      if (entry->steps_left - nearest_ <= hindsight_) return entry->node;
      shelf_.push_back(*entry);
    }
    if (shelf_.empty()) return std::nullopt;
    hindsight_ *= 2;
    queue_.swap(shelf_);
    std::make_heap(queue_.begin(), queue_.end());
    return take_next();
  }

  Path path_to(int index) const {
    const int start = errand_->step.value;
    Path path{std::string(nodes_[index].cost.step - start, letter_of(Action::Wait))};
    for (; nodes_[index].parent >= 0; index = nodes_[index].parent) {
      path.actions[nodes_[index].cost.step - start - 1] = letter_of(nodes_[index].action);
    }
    return path;
  }

  const Reservations* table_ = nullptr;
  const Errand* errand_ = nullptr;
  const Estimate* estimate_ = nullptr;
  int earliest_end_ = 0;
  Gaps gaps_;
  std::vector<Node> nodes_;
  std::vector<Entry> queue_;
  std::optional<Entry> front_;
  std::vector<Entry> shelf_;
  int nearest_ = 0;  ///< the fewest steps left of any node taken
  int hindsight_ = 0;
  std::vector<std::array<Best, 4>> best_;  ///< by gap and heading
};

}  // namespace

std::unique_ptr<PathSearch> make_tuned_search() { return std::make_unique<TunedSearch>(); }

}  // namespace gridproof::core
