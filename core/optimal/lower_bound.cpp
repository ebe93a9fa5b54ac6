#include "gridproof/core/optimal/lower_bound.hpp"

#include <range/v3/numeric/accumulate.hpp>

#include <algorithm>
#include <functional>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/core/optimal/arranged.hpp"
#include "gridproof/core/optimal/distance.hpp"
#include "gridproof/core/optimal/replay.hpp"

namespace gridproof::core {
namespace {

using Count = std::int64_t;

/// Numbers the cells so that neighbours differ by one at most. Line i lies between the numbers i and i + 1.
class Lines {
 public:
  Lines(std::function<int(Cell)> number, const PerRobot<Pose>& starts)
      : number_(std::move(number)), robots_(starts.count()) {
    for (const Pose start : starts) ++change_at(start.cell).robots_below;
  }

  void add_load(Cell from, Cell to) {
    ++change_at(from).rising;
    --change_at(to).rising;
  }

  /// The moves without a load across each line. A robot crosses in each direction by turns, so only its first
  /// crossing needs no way back.
  std::vector<Count> ways_back() const {
    std::vector<Count> least;
    Line line;
    for (const Line change : changes_) {
      line = {line.rising + change.rising, line.robots_below + change.robots_below};
      least.push_back(std::max(
          {Count{0}, line.rising - line.robots_below, -line.rising - (robots_ - line.robots_below)}));
    }
    return least;
  }

  Count all_ways_back() const { return ranges::accumulate(ways_back(), Count{0}); }

 private:
  struct Line {
    Count rising = 0;  ///< the loads that must cross upwards, less those that must cross downwards
    Count robots_below = 0;
  };

  Line& change_at(Cell cell) {
    const std::size_t number = number_(cell);
    if (number >= changes_.size()) changes_.resize(number + 1);
    return changes_[number];
  }

  std::function<int(Cell)> number_;
  std::vector<Line> changes_;  ///< from the line before
  Count robots_;
};

/// The fewest turns between driving off the docks and driving onto them: 2 where all face one way.
int turns_at_docks(const Floor& floor, std::span<const Cell> docks) {
  std::vector<Heading> ways_off;
  for (const Heading heading : kHeadings) {
    const auto leads_off = [&](Cell dock) {
      return floor.is_open(ahead(dock, heading)) && !std::ranges::binary_search(docks, ahead(dock, heading));
    };
    if (std::ranges::any_of(docks, leads_off)) ways_off.push_back(heading);
  }
  int least = 2;
  for (const Heading off : ways_off) {
    for (const Heading other : ways_off)
      least = std::min(least, pose_distance({{}, off}, {{}, opposite(other)}));
  }
  return least;
}

/// The steps until the last load is down, if the robots share their moves, turns, lifts and drops evenly.
/// `depth` numbers the cells by their distance from `docks`, and holds every load.
Count shared_steps(const Floor& floor, std::span<const Cell> docks, const Lines& depth, Count loads,
                   Count moves, Count robots) {
  const Count crossings = loads + depth.ways_back().front();
  const Count turns = turns_at_docks(floor, docks) * std::max<Count>(0, crossings - robots);
  return (moves + turns + 2 * loads + robots - 1) / robots;
}

Count storage_bound(const Instance& instance, const Distances& distances, const PerRobot<Pose>& starts) {
  const std::span<const Cell> docks = distances.floor().inbound_docks();
  if (docks.empty()) return 0;
  Lines depth([&](Cell cell) { return or_zero(distances.to_inbound(cell)); }, starts);
  Lines rows(&Cell::row, starts);
  Lines cols(&Cell::col, starts);
  Count laden = 0;
  Count chain = 0;
  for (std::size_t dock = 0; dock < docks.size(); ++dock) {
    // A dock takes a load every third step at most: push, enter, lift, and push again as the robot leaves.
    Count lifted = 0;
    for (std::size_t place = dock; place < instance.arrival->size(); place += docks.size()) {
      const Cell home = (*instance.arrangement)[(*instance.arrival)[place]];
      const int way = or_zero(distances.between(home, docks[dock]));
      for (Lines* lines : {&depth, &rows, &cols}) lines->add_load(docks[dock], home);
      laden += way;
      lifted += 3;
      chain = std::max(chain, lifted + way + 1);
    }
  }
  const Count empty = std::max(depth.all_ways_back(), rows.all_ways_back() + cols.all_ways_back());
  return std::max(chain, shared_steps(distances.floor(), docks, depth, instance.loads.count(), laden + empty,
                                      std::max(1, starts.count())));
}

/// A load is fetched, lifted, carried and dropped; then it and each later load take a step of the conveyor.
Count retrieval_chain(const Instance& instance, const Distances& distances, const PerRobot<Pose>& starts) {
  // The way to a load matters for the first few only, and looking it up for all would take quadratic time.
  constexpr int kApproaches = 32;
  std::vector<int> dropped;
  for (const Departure& entry : effective_departures(instance)) {
    for (const LoadId load : entry.loads) {
      const Cell cell = (*instance.arrangement)[load];
      int approach = kUnreached;
      if (dropped.size() < kApproaches) {
        for (const Pose start : starts) approach = std::min(approach, distances.between(start.cell, cell));
      }
      dropped.push_back(or_zero(approach) + 2 + or_zero(distances.to_outbound(cell)));
    }
    // A truck is done soonest if it takes its loads as they come.
    std::sort(dropped.end() - std::ssize(entry.loads), dropped.end());
  }
  Count longest = 0;
  Count left = std::ssize(dropped);
  for (const int step : dropped) longest = std::max(longest, step + left--);
  return longest;
}

Count retrieval_bound(const Instance& instance, const Distances& distances, const PerRobot<Pose>& starts) {
  const std::span<const Cell> docks = distances.floor().outbound_docks();
  if (docks.empty()) return 0;
  Lines depth([&](Cell cell) { return or_zero(distances.to_outbound(cell)); }, starts);
  Count laden = 0;
  for (const Cell home : *instance.arrangement) {
    depth.add_load(home, docks.front());
    laden += or_zero(distances.to_outbound(home));
  }
  const Count last_drop = shared_steps(distances.floor(), docks, depth, instance.loads.count(),
                                       laden + depth.all_ways_back(), std::max(1, starts.count()));
  return std::max(last_drop + 1, retrieval_chain(instance, distances, starts));
}

Count stream_bound(const Instance& instance) {
  Count received = 0;
  for (const Departure& entry : effective_departures(instance))
    received = std::max<Count>(received, entry.due.value - 1) + std::ssize(entry.loads);
  const std::vector<Step>& release = instance.stream->release;
  return std::max<Count>(received, release.empty() ? 0 : release.back().value);
}

}  // namespace

std::int64_t makespan_lower_bound(const Instance& instance, Phase phase, const PerRobot<Pose>& starts) {
  if (instance.stream) return stream_bound(instance);
  require_arranged(instance, phase);
  if (instance.loads.empty()) return 0;
  const Distances distances(floor_of(instance));
  return (phase == Phase::Storage ? storage_bound : retrieval_bound)(instance, distances, starts);
}

std::int64_t makespan_lower_bound(const Trace& trace, Phase phase) {
  return makespan_lower_bound(trace.instance, phase, starting_poses(trace, phase));
}

}  // namespace gridproof::core
