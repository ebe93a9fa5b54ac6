#include "gridproof/core/planners/lookahead/departure_tours.hpp"

#include <range/v3/view/enumerate.hpp>

#include <utility>

#include "gridproof/core/planners/lookahead/pacing.hpp"

namespace gridproof::core {

DepartureTours::DepartureTours(const Site& site, int round)
    : round_(round), tours_(site, Phase::Retrieval, round + site.fleet.count()) {}

void DepartureTours::take_loads(const Order& expected, int most, const Site& site,
                                const Departures& departures) {
  constexpr int kDropped = -1;
  const Order before = std::exchange(loads_, {});
  for (const LoadId load : before) terms_[load].order = kDropped;
  for (const auto& [place, load] : expected | ranges::views::enumerate) {
    if (site.stock.is_at_exit(load) || std::ssize(loads_) == most) continue;
    loads_.push_back(load);
    entry_of(terms_, load).order = departures.under_way() + static_cast<int>(place);
  }
  for (const LoadId load : before) {
    if (terms_[load].order == kDropped && tours_.has(index_of(load))) remove(load);
  }
}

void DepartureTours::revise(const Order& expected, Bottleneck bottleneck, const Site& site,
                            const Departures& departures) {
  // Where robots wait beneath their loads for a dock, one that is sent to a late load is lost to the others.
  const bool docks_bind = bottleneck == Bottleneck::Docks;
  take_loads(expected, docks_bind ? std::min(capacity(), round_ * 11 / 8) : capacity(), site, departures);
  if (loads_.empty()) return;
  if (docks_bind) {
    pace_by_docks(loads_, site, terms_);
  } else {
    // Where no more than a round is known, those loads count as the last.
    const int toured = static_cast<int>(loads_.size());
    const bool are_last = toured <= round_ && toured < capacity();
    pace_by_robots(loads_, are_last ? toured : departures.count() - departures.next(), round_, site,
                   departures, terms_);
  }
  tours_.refresh(site, [&](const Job& job) { return terms_[LoadId{job.id}]; });
  for (const LoadId load : loads_) {
    if (tours_.has(index_of(load))) continue;
    const Cell from = site.stock.cell_of(load);
    Job job = tours_.job(index_of(load), from, site.distances().nearest_outbound(from), site.distances());
    job.terms = terms_[load];
    tours_.add(job);
  }
  constexpr std::size_t kMostRevised = 20;
  const std::size_t revised = std::min({kMostRevised, loads_.size(), 3 + loads_.size() / 4});
  for (std::size_t i = revised; i-- > 0;) tours_.improve(index_of(loads_[loads_.size() * i / revised]));
}

void DepartureTours::clear() {
  tours_.clear();
  loads_.clear();
}

}  // namespace gridproof::core
