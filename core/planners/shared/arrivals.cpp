#include "gridproof/core/planners/shared/arrivals.hpp"

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/iota.hpp>

namespace gridproof::core {
namespace {

/// The step nearest `wanted`, from `first` to `planned`, at which a load can be pushed onto `cell` and then
/// lie there until `planned`.
Step earlier_push(const Reservations& table, Cell cell, Step first, Step wanted, Step planned) {
  for (const Stay& stay : table.stays(cell)) {
    if (stay.leaves_laden && stay.to < planned) first = std::max(first, stay.to + 1);
  }
  for (const Rest& rest : table.rests(cell)) {
    if (rest.to < planned) first = std::max(first, rest.to + 1);
  }
  const auto is_clear = [&](Step step) {
    return std::ranges::all_of(table.stays(cell),
                               [&](const Stay& stay) { return admits_presence(stay.hold(), step.value); });
  };
  for (Step step = wanted; step >= first; --step) {
    if (is_clear(step)) return step;
  }
  for (Step step = std::max(first, wanted); step < planned; ++step) {
    if (is_clear(step)) return step;
  }
  return planned;
}

}  // namespace

void Arrivals::announce(const Arrival& arrival) {
  arrivals_.push_back(arrival);
  pushes_.emplace_back();
}

Step Arrivals::ready(int batch, Step now) const {
  const auto end = pushes_.begin() + std::ptrdiff_t{batch} * batch_size();
  return {first_push(batch == 0 ? 0 : std::max_element(end - batch_size(), end)->value, now.value)};
}

Haul Arrivals::haul(int rank, Step now) const {
  const Arrival& arrival = arrivals_[rank];
  return {arrival.load, dock(rank), arrival.target, true, std::max(arrival.release, batch_ready(now))};
}

void Arrivals::claim(int rank, const Site& site) {
  pushes_[rank] = site.push_of(arrivals_[rank].load);
  due_.insert({pushes_[rank], arrivals_[rank].load});
  while (!all_claimed() && is_claimed(next_)) ++next_;
}

Step Arrivals::push_early(int rank, Step wanted, Site& site) {
  const LoadId load = arrivals_[rank].load;
  const Step first = std::max(arrivals_[rank].release, ready(rank / batch_size(), site.now()));
  const Step planned = pushes_[rank];
  if (planned <= std::max(wanted, first)) return planned;
  const Cell cell = dock(rank);
  const Step push = earlier_push(site.table, cell, first, wanted, planned);
  site.table.release_push(cell, planned);
  site.table.reserve_push(cell, push);
  site.table.rest(load, cell, push, site.table.unrest(load, cell, planned).to);
  due_.erase({planned, load});
  due_.insert({push, load});
  return pushes_[rank] = push;
}

void Arrivals::push_batch_early(Step wanted, Site& site) {
  const int end = next_ - next_ % batch_size();
  auto latest_first = ranges::views::iota(std::max(0, end - batch_size()), end) | ranges::to_vector;
  std::ranges::stable_sort(latest_first, std::greater{}, [&](int rank) { return pushes_[rank]; });
  // A load on a dock is in the way of laden robots, so none goes sooner than the batch's last.
  for (const int rank : latest_first) wanted = std::max(wanted, push_early(rank, wanted, site));
}

std::vector<LoadId> Arrivals::take_pushes(Step step) {
  std::vector<LoadId> loads;
  while (!due_.empty() && due_.begin()->step == step)
    loads.push_back(due_.extract(due_.begin()).value().load);
  pushed_ += static_cast<int>(loads.size());
  return loads;
}

}  // namespace gridproof::core
