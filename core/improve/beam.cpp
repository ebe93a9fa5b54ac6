#include "gridproof/core/improve/beam.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "gridproof/core/improve/branch.hpp"
#include "gridproof/core/planners/shared/preconditions.hpp"
#include "gridproof/core/random.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/support/parallel.hpp"

namespace gridproof::core {
namespace {

/// The best branches at the end of a stretch, in order of cost.
class Beam {
 public:
  explicit Beam(std::size_t width) : width_(width) {}

  void offer(std::unique_ptr<Branch> branch) {
    const double cost = branch->cost();
    const std::scoped_lock lock(mutex_);
    ++offered_;
    const auto place = std::ranges::lower_bound(kept_, cost, {}, &Kept::cost);
    // An equal cost nearly always means the same plan.
    if (place != kept_.end() && place->cost == cost) return;
    kept_.insert(place, {cost, std::move(branch)});
    if (kept_.size() > width_) kept_.pop_back();
  }

  std::size_t width() const { return width_; }
  bool empty() const { return kept_.empty(); }
  const Branch& best() const { return *kept_.front().branch; }

  /// The more were tried, the further down the list it is worth going.
  const Branch& draw(Random& random) const {
    const double worthy = std::min(static_cast<double>(kept_.size()), std::sqrt(offered_));
    return *kept_[static_cast<std::size_t>(worthy * random.unit())].branch;
  }

 private:
  struct Kept {
    double cost;
    std::unique_ptr<Branch> branch;
  };

  std::size_t width_;
  std::mutex mutex_;
  std::vector<Kept> kept_;
  int offered_ = 0;
};

/// Runs forks of the beam's branches until `loads` loads have paths: one a thread, and more while `slice`
/// lasts.
std::unique_ptr<Beam> extend(const Beam& beam, int loads, const Budget& slice, std::uint64_t seed,
                             const BeamOptions& options) {
  constexpr int kMostNoise = 6;
  auto next = std::make_unique<Beam>(beam.width());
  const int threads = options.threads > 0 ? options.threads : available_cores();
  const auto work = [&](std::size_t thread) {
    Random random(Random(seed + thread).next());
    // The planner's own choice, from the best branch, is always among those tried.
    bool plain = thread == 0;
    do {
      auto branch = plain ? beam.best().fork(0, 0)
                          : beam.draw(random).fork(random.next(), random.between(1, kMostNoise));
      if (branch->advance(loads, options.budget)) next->offer(std::move(branch));
      plain = false;
    } while (!slice.spent());
  };
  parallel_for(threads, work, threads);
  return next;
}

bool planner_takes(const Instance& instance, Phase phase) {
  try {
    require_plannable(instance, phase, Planner::Lookahead);
  } catch (const InputError&) {
    return false;
  }
  return true;
}

}  // namespace

std::optional<PhasePlan> beam_plan(const Instance& instance, Phase phase, const BeamOptions& options) {
  constexpr int kMostStretches = 100;
  constexpr int kWidest = 32;
  constexpr int kCellsInMemory = 400'000;  // each branch has a table of its own
  if (!planner_takes(instance, phase) || options.budget.spent()) return std::nullopt;
  Instance known = instance;
  known.departure = instance.effective_departure();
  if (instance.actual_departure) known.trucks = instance.actual_trucks;
  const int loads = known.loads.count();
  const int stride = std::max(known.cols, loads / kMostStretches);
  const auto end = *Budget{}.within(options.seconds).deadline;

  Random random(options.seed);
  auto beam = std::make_unique<Beam>(std::clamp(kCellsInMemory / (known.rows * known.cols), 1, kWidest));
  beam->offer(Branch::start(known, phase));
  for (int target = -1; target < loads;) {
    const int committed = beam->best().committed();
    // The last stretch is longer, so that the choices which decide who finishes last are judged by that.
    target = committed + stride + known.cols >= loads ? loads : committed + stride;
    const double share = static_cast<double>(target - committed + 1) / (loads - committed + 1);
    const double seconds = std::chrono::duration<double>(end - Budget::Clock::now()).count();
    beam = extend(*beam, target, options.budget.within(share * seconds), random.next(), options);
    if (beam->empty()) return std::nullopt;
  }
  return beam->best().plan();
}

}  // namespace gridproof::core
