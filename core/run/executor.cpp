#include "gridproof/core/run/executor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <numeric>
#include <queue>
#include <stdexcept>

#include "gridproof/core/run/graph.hpp"

namespace gridproof::core {

/// How far the run has come through the graph. Its callers hold `mutex`.
class Executor::Progress {
 public:
  explicit Progress(PrecedenceGraph graph)
      : graph_(std::move(graph)),
        first_edge_(graph_.nodes.size() + 1),
        waits_for_(graph_.nodes.size()),
        under_way_(graph_.nodes.size()),
        unfinished_(std::ssize(graph_.nodes)) {
    std::ranges::stable_sort(graph_.edges, {}, &PrecedenceGraph::Edge::from);
    for (const PrecedenceGraph::Edge& edge : graph_.edges) {
      ++first_edge_[edge.from + 1];
      ++waits_for_[edge.to];
    }
    std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
    // From the back, since freeing a join frees later nodes, which must not be met again.
    for (auto node = static_cast<int>(graph_.nodes.size()); node-- > 0;) {
      if (waits_for_[node] == 0) release(node);
    }
  }

  std::vector<Activity> start(Seconds now) {
    std::vector<Activity> activities;
    for (; !free_.empty() && free_.top().first <= now; free_.pop()) {
      const int id = free_.top().second;
      const PrecedenceGraph::Node& node = graph_.nodes[id];
      activities.push_back({ActivityId{id}, *node.operation, node.phase, node.step, node.from, node.to});
      under_way_[id] = true;
    }
    news_ = false;
    return activities;
  }

  void finish(int node) {
    if (node < 0 || node >= std::ssize(under_way_) || !under_way_[node])
      throw std::invalid_argument(
          fmt::format("activity {} is reported finished, but is not under way", node));
    under_way_[node] = false;
    pass(node);
  }

  std::optional<Seconds> next_time() const {
    if (free_.empty() || free_.top().first == kAnyTime) return std::nullopt;
    return free_.top().first;
  }

  bool done() const { return unfinished_ == 0; }
  bool has_news() const { return news_ || done(); }

  std::mutex mutex;
  std::condition_variable changed;

 private:
  using TimedNode = std::pair<Seconds, int>;
  /// Before any time that a caller can give.
  static constexpr Seconds kAnyTime{-100'000'000'000'000};

  void release(int id) {
    const PrecedenceGraph::Node& node = graph_.nodes[id];
    if (!node.operation) return pass(id);
    free_.emplace(node.earliest.value > 0 ? graph_.not_before(node) : kAnyTime, id);
    news_ = true;
  }

  void pass(int node) {
    --unfinished_;
    for (int edge = first_edge_[node]; edge < first_edge_[node + 1]; ++edge) {
      const int next = graph_.edges[edge].to;
      if (--waits_for_[next] == 0) release(next);
    }
  }

  PrecedenceGraph graph_;  ///< with its edges by `from`
  std::vector<int> first_edge_;
  std::vector<int> waits_for_;
  std::vector<bool> under_way_;
  std::priority_queue<TimedNode, std::vector<TimedNode>, std::greater<>> free_;
  std::int64_t unfinished_;
  bool news_ = false;
};

Executor::Executor(const Trace& plan) : progress_(std::make_unique<Progress>(precedence_graph(plan))) {}
Executor::~Executor() = default;

std::vector<Activity> Executor::start(Seconds now) {
  const std::lock_guard lock(progress_->mutex);
  return progress_->start(now);
}

void Executor::finish(ActivityId activity) {
  const std::lock_guard lock(progress_->mutex);
  progress_->finish(static_cast<int>(activity));
  // Under the lock, since whoever then sees `done()` may destroy the executor.
  if (progress_->has_news()) progress_->changed.notify_all();
}

std::optional<Seconds> Executor::next_time() const {
  const std::lock_guard lock(progress_->mutex);
  return progress_->next_time();
}

void Executor::wait(std::chrono::nanoseconds longest) const {
  // The deadline is a sum, which nanoseconds::max() would overflow.
  const std::chrono::nanoseconds year = std::chrono::years(1);
  std::unique_lock lock(progress_->mutex);
  progress_->changed.wait_for(lock, std::min(longest, year), [this] { return progress_->has_news(); });
}

bool Executor::done() const {
  const std::lock_guard lock(progress_->mutex);
  return progress_->done();
}

}  // namespace gridproof::core
