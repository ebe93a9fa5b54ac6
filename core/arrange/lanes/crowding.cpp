#include "gridproof/core/arrange/lanes/crowding.hpp"

#include <algorithm>

#include "gridproof/core/arrange/lanes/travel.hpp"

namespace gridproof::core::arranging {
namespace {

/// A lane's mouth is busy for about this many steps a load, and the conveyor takes one load a step.
const int kDeparturesThatMeet = tune("CSPAN", 6);
/// Half a batch of arrivals is under way together; the cap keeps a move cheap on wide floors.
const int kMostArrivalsThatMeet = tune("CISPAN", 16);
const std::array kSame{tune("CO", 16), tune("CI", 16)};
const std::array kBeside{tune("COB", 4), tune("CIB", 4)};

}  // namespace

Crowding::Crowding(const Orders& orders)
    : spans_{kDeparturesThatMeet, std::clamp(orders.home_count() / 2, 1, kMostArrivalsThatMeet)} {
  for (const Way way : kWays) tracks_[way].resize(orders.count());
}

int Crowding::rise(int rank, Way way, int track) const {
  const std::vector<int>& tracks = tracks_[way];
  const int same = kSame[way], beside = kBeside[way];
  const auto overlap = [&](int a, int b) { return a == b ? same : std::abs(a - b) == 1 ? beside : 0; };
  const int span = spans_[way];
  const int last = std::min(rank + span, static_cast<int>(tracks.size()) - 1);
  int sum = 0;
  for (int near = std::max(0, rank - span); near <= last; ++near) {
    if (near == rank) continue;
    sum += (span + 1 - std::abs(near - rank)) * (overlap(tracks[near], track) - overlap(tracks[near], tracks[rank]));
  }
  return sum / span;
}

}  // namespace gridproof::core::arranging
