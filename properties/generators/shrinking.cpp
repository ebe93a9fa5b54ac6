// A shrink is an edit, after which the orders are grown again, as close to what they were as is valid.
#include <rapidcheck/Gen.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/chunks.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/room.hpp"

namespace gridproof::properties {
namespace {

using Edit = std::function<void(Blueprint&)>;
using Edits = std::vector<Edit>;

/// Each load goes to the cell that `moved` gives; one that gets none leaves the instance.
void move_loads(Blueprint& blueprint, const std::function<std::optional<Cell>(Cell)>& moved) {
  const auto move_all = [&](CellOrder& order, Trucks trucks) {
    if (trucks.empty()) trucks.assign(order.size(), 1);
    const CellOrder before = std::exchange(order, {});
    auto next = before.begin();
    for (int& loads : trucks) {
      for (int left = std::exchange(loads, 0); left > 0; --left) {
        const auto cell = moved(*next++);
        if (!cell) continue;
        order.push_back(*cell);
        ++loads;
      }
    }
    return as_trucks(trucks);
  };
  move_all(blueprint.arrival, {});
  blueprint.trucks = move_all(blueprint.departure, blueprint.trucks);
  if (blueprint.actual_departure)
    blueprint.actual_trucks = move_all(*blueprint.actual_departure, blueprint.actual_trucks);
  if (!blueprint.stream) return;
  std::vector<Visit> kept;
  for (Visit visit : blueprint.stream->visits) {
    if (visit.stocked && !moved(*visit.stocked)) continue;
    if (visit.stocked) visit.stocked = moved(*visit.stocked);
    kept.push_back(visit);
  }
  blueprint.stream->visits = kept;
}

PerRobot<Pose> default_starts(const Floor& floor, int count) {
  return default_robots(floor, std::min(count, floor.open_count()));
}

/// Takes the rows or columns of `gone` out, and closes the gap. Robots that lose their cell go to its edge.
void cut(Blueprint& blueprint, int Cell::* axis, Span gone) {
  std::vector<std::string> lines = lines_of(blueprint.floor);
  if (axis == &Cell::row) {
    erase_span(lines, gone);
  } else {
    for (std::string& line : lines) erase_span(line, gone);
  }
  blueprint.floor = Floor::from_lines(lines);
  const auto shifted = [&](Cell cell) {
    if (cell.*axis >= gone.least)
      cell.*axis = std::max({cell.*axis - (gone.most - gone.least + 1), gone.least - 1, 0});
    return cell;
  };
  move_loads(blueprint, [&](Cell cell) {
    return gone.contains(cell.*axis) ? std::nullopt : std::optional(shifted(cell));
  });
  for (Pose& pose : blueprint.robots) pose.cell = shifted(pose.cell);
}

void add_size_edits(Edits& edits, const Blueprint& from) {
  const int robots = from.robots.count();
  const bool by_count = from.robots == default_starts(from.floor, robots);
  for (const auto axis : {&Cell::row, &Cell::col}) {
    // The docks of the paper's grid stay.
    const int length =
        axis == &Cell::row ? from.floor.rows() - (from.floor.is_grid() ? 1 : 0) : from.floor.cols();
    for (const Span gone : chunks(length > 1 ? length : 0)) {
      if (!by_count) edits.emplace_back([=](Blueprint& blueprint) { cut(blueprint, axis, gone); });
      for (const int count :
           std::set{robots, std::min(robots, from.floor.cols() - (gone.most - gone.least + 1))}) {
        edits.emplace_back([=](Blueprint& blueprint) {
          cut(blueprint, axis, gone);
          blueprint.robots = default_starts(blueprint.floor, std::max(count, 1));
        });
      }
    }
  }
  for (const Span gone : chunks(robots))
    edits.emplace_back([=](Blueprint& blueprint) { erase_span(blueprint.robots, gone); });
  for (int count = 1; count <= robots; ++count)
    edits.emplace_back(
        [=](Blueprint& blueprint) { blueprint.robots = default_starts(blueprint.floor, count); });
  for (const Span gone : chunks(static_cast<int>(from.departure.size()))) {
    edits.emplace_back([=](Blueprint& blueprint) {
      move_loads(blueprint, [&, ranks = ranks_in(blueprint.floor, blueprint.departure)](Cell cell) {
        return gone.contains(ranks[cell]) ? std::nullopt : std::optional(cell);
      });
    });
  }
}

/// Towards fewer open cells, and fewer that are not storage.
void add_floor_edits(Edits& edits, const Floor& floor) {
  if (floor.is_grid()) return;
  for (const Ground plainer : {Ground::Blocked, Ground::Storage}) {
    for (const Cell cell : floor.open_cells()) {
      edits.emplace_back([=](Blueprint& blueprint) {
        std::vector<std::string> lines = lines_of(blueprint.floor);
        lines[cell.row][cell.col] = static_cast<char>(plainer);
        blueprint.floor = Floor::from_lines(lines);
      });
    }
  }
}

/// Closes up the time before `from` by `steps`.
void hasten(StreamVisits& timetable, Step from, int steps) {
  for (Visit& visit : timetable.visits) {
    for (Step* time : {&visit.release, &visit.due, &visit.actual_due}) {
      if (*time >= from) *time = *time - steps;
    }
  }
}

void add_stream_edits(Edits& edits, const StreamVisits& from) {
  const auto add = [&](const std::function<void(StreamVisits&)>& edit) {
    edits.emplace_back([=](Blueprint& blueprint) { edit(*blueprint.stream); });
  };
  for (const Span gone : chunks(static_cast<int>(from.visits.size())))
    add([=](StreamVisits& timetable) { erase_span(timetable.visits, gone); });
  add([](StreamVisits& timetable) { timetable.by_truck = false; });
  std::set<Step> times;
  for (std::size_t i = 0; i < from.visits.size(); ++i) {
    add([=](StreamVisits& timetable) { timetable.visits[i].departs = false; });
    add([=](StreamVisits& timetable) { timetable.visits[i].due = timetable.visits[i].actual_due; });
    times.insert({from.visits[i].release, from.visits[i].due, from.visits[i].actual_due});
  }
  for (Step before{1}; const Step time : times) {
    const int gap = time - std::exchange(before, time);
    for (const int steps : {gap, gap / 2, std::min(gap, 1)}) {
      if (steps > 0) add([=](StreamVisits& timetable) { hasten(timetable, time, steps); });
    }
  }
}

CellOrder plainest(const Floor& floor, CellOrder order) {
  std::ranges::sort(order, {},
                    [ranks = ranks_in(floor, front_first(floor))](Cell cell) { return ranks[cell]; });
  return order;
}

void add_plainness_edits(Edits& edits, const Blueprint& from) {
  for (const RobotId robot : from.robots.ids()) {
    edits.emplace_back([=](Blueprint& blueprint) { blueprint.robots[robot].heading = Heading::South; });
  }
  edits.emplace_back([](Blueprint& blueprint) { blueprint.trucks = {}; });
  edits.emplace_back([](Blueprint& blueprint) { blueprint.actual_trucks = {}; });
  edits.emplace_back([](Blueprint& blueprint) { blueprint.actual_departure.reset(); });
  if (from.actual_departure) {
    edits.emplace_back([](Blueprint& blueprint) {
      blueprint.departure = *std::exchange(blueprint.actual_departure, {});
      blueprint.trucks = blueprint.actual_trucks;
      blueprint.robustness = 0;
    });
  }
  for (int k = 0; k < from.robustness; ++k)
    edits.emplace_back([=](Blueprint& blueprint) { blueprint.robustness = k; });
  edits.emplace_back(
      [](Blueprint& blueprint) { blueprint.departure = plainest(blueprint.floor, blueprint.departure); });
  edits.emplace_back([](Blueprint& blueprint) {
    blueprint.arrival = reversed(plainest(blueprint.floor, blueprint.arrival));
  });
  for (std::size_t i = 1; i < from.departure.size(); ++i) {
    edits.emplace_back(
        [=](Blueprint& blueprint) { std::swap(blueprint.departure[i - 1], blueprint.departure[i]); });
    edits.emplace_back(
        [=](Blueprint& blueprint) { std::swap(blueprint.arrival[i - 1], blueprint.arrival[i]); });
    if (!from.actual_departure) continue;
    edits.emplace_back([=](Blueprint& blueprint) {
      std::swap(blueprint.actual_departure->at(i - 1), blueprint.actual_departure->at(i));
    });
  }
}

/// Drops the loads and robots that have lost their ground, and grows the orders again.
void regrow(Blueprint& blueprint, ActualOrder departures) {
  const Floor floor = blueprint.floor;
  move_loads(blueprint,
             [&](Cell cell) { return floor.is_storage(cell) ? std::optional(cell) : std::nullopt; });
  std::set<Cell> taken;
  std::erase_if(blueprint.robots,
                [&](Pose pose) { return !floor.is_open(pose.cell) || !taken.insert(pose.cell).second; });
  if (blueprint.stream) return;

  blueprint.arrival = grow_arrivals(floor, blueprint.arrival, following(floor, reversed(blueprint.arrival)));
  const bool any_listing_does = blueprint.robustness == 0 && !blueprint.actual_departure;
  if (!any_listing_does || !longest_way_out(floor, blueprint.departure, blueprint.trucks)) {
    const Chooser as_planned = following(floor, blueprint.departure);
    std::optional<CellOrder> order;
    while (!(order = grow(floor, blueprint.departure, blueprint.robustness, as_planned)))
      --blueprint.robustness;
    blueprint.departure = *order;
  }
  if (!blueprint.actual_departure) blueprint.actual_trucks = {};
  if (departures == ActualOrder::Any) {
    if (!blueprint.actual_departure) blueprint.actual_departure = blueprint.departure;
  } else if (blueprint.actual_departure) {
    blueprint.actual_departure =
        perturb(blueprint.departure, blueprint.robustness, following(floor, *blueprint.actual_departure));
  }
}

/// Falls whenever two neighbours in `order` are put as they are in `plain`.
std::int64_t disorder(const Floor& floor, const CellOrder& order, const CellOrder& plain) {
  const core::PerCell<int> ranks = ranks_in(floor, plain);
  std::int64_t sum = 0;
  for (std::int64_t rank = 0; rank < std::ssize(order); ++rank) {
    const std::int64_t away = rank - ranks[order[rank]];
    sum += away * away;
  }
  return sum;
}

std::array<std::int64_t, 4> complexity(const StreamVisits& timetable) {
  std::array<std::int64_t, 4> counts{timetable.by_truck ? 1 : 0};
  auto& [by_truck, departures, wrong_forecasts, time] = counts;
  for (const Visit& visit : timetable.visits) {
    time += visit.release.value;
    if (!visit.departs) continue;
    ++departures;
    wrong_forecasts += visit.due != visit.actual_due ? 1 : 0;
    time += visit.due.value + visit.actual_due.value;
  }
  return counts;
}

/// Every shrink lowers this, so shrinking ends.
auto complexity(const Instance& instance) {
  const Blueprint blueprint = blueprint_of(instance);
  const Floor& floor = blueprint.floor;
  const CellOrder plain = plainest(floor, blueprint.departure);
  return std::tuple(
      floor.cell_count(), blueprint.robots.size(), instance.loads.size(), floor.open_count(),
      -floor.storage_count(), blueprint.robots != default_starts(floor, blueprint.robots.count()),
      std::ranges::count_if(blueprint.robots, [](Pose pose) { return pose.heading != Heading::South; }),
      complexity(blueprint.stream.value_or(StreamVisits{})), blueprint.actual_departure.has_value(),
      !blueprint.trucks.empty(), !blueprint.actual_trucks.empty(), blueprint.robustness,
      disorder(floor, blueprint.departure, plain), disorder(floor, reversed(blueprint.arrival), plain),
      disorder(floor, blueprint.actual_departure.value_or(blueprint.departure), blueprint.departure));
}

}  // namespace

rc::Seq<Case> simpler_cases(const Case& from, const Domain& domain) {
  const Blueprint original = blueprint_of(from.instance);
  Edits edits;
  add_size_edits(edits, original);
  if (original.stream) add_stream_edits(edits, *original.stream);
  add_floor_edits(edits, original.floor);
  add_plainness_edits(edits, original);
  const auto apply = [=, salt = from.salt,
                      bound = complexity(from.instance)](const Edit& edit) -> rc::Maybe<Case> {
    Blueprint blueprint = original;
    edit(blueprint);
    if (!is_usable(blueprint.floor)) return rc::Nothing;
    regrow(blueprint, domain.departures);
    Case simpler{instance_of(blueprint), salt};
    if (complexity(simpler.instance) < bound && fits(simpler.instance, domain)) return simpler;
    return rc::Nothing;
  };
  return rc::seq::mapMaybe(rc::seq::fromContainer(std::move(edits)), apply);
}

}  // namespace gridproof::properties
