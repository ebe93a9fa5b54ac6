// A shrink is an edit, after which the orders are grown again, as close to what they were as is valid.
#include <rapidcheck/Gen.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Operations.h>

#include <algorithm>
#include <tuple>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/growth.hpp"

namespace gridproof::properties {
namespace {

using core::Grid;
using Edit = std::function<void(Blueprint&)>;

/// Runs of the numbers below `count`, the longest first.
std::vector<Span> chunks(int count) {
  std::vector<Span> spans;
  if (count > 2) spans = {{0, count - 2}, {1, count - 1}};
  for (int length = (count + 1) / 2; length > 0; length = length == 1 ? 0 : (length + 1) / 2) {
    for (int least = 0; least < count; least += length)
      spans.push_back({least, std::min(least + length, count) - 1});
  }
  return spans;
}

void edit_orders(Blueprint& blueprint, const std::function<void(CellOrder&)>& edit) {
  edit(blueprint.arrival);
  edit(blueprint.departure);
  if (blueprint.actual_departure) edit(*blueprint.actual_departure);
}

PerRobot<Pose> default_starts(const Blueprint& blueprint) {
  return default_robots(blueprint.floor.rows, blueprint.floor.cols,
                        std::min(blueprint.robots.count(), blueprint.floor.cols));
}

/// Takes the rows or columns of `gone` out, and closes the gap. Robots that lose their cell go to its edge.
void cut(Blueprint& blueprint, int Cell::* axis, Span gone) {
  const int width = gone.most - gone.least + 1;
  const auto shift = [&](Cell& cell) {
    if (cell.*axis >= gone.least) cell.*axis = std::max({cell.*axis - width, gone.least - 1, 0});
  };
  (axis == &Cell::row ? blueprint.floor.rows : blueprint.floor.cols) -= width;
  edit_orders(blueprint, [&](CellOrder& order) {
    std::erase_if(order, [&](Cell cell) { return gone.contains(cell.*axis); });
    std::ranges::for_each(order, shift);
  });
  PerRobot<Pose> robots;
  for (Pose pose : blueprint.robots) {
    shift(pose.cell);
    const bool taken = std::ranges::find(robots, pose.cell, &Pose::cell) != robots.end();
    if (!taken && robots.count() < blueprint.floor.cols) robots.push_back(pose);
  }
  blueprint.robots = robots;
}

void add_size_edits(std::vector<Edit>& edits, const Blueprint& from) {
  const bool by_count = from.robots == default_starts(from);
  for (const auto axis : {&Cell::row, &Cell::col}) {
    const int length = axis == &Cell::row ? from.floor.rows : from.floor.cols;
    for (const Span gone : chunks(length > 1 ? length : 0)) {
      if (!by_count) edits.emplace_back([=](Blueprint& blueprint) { cut(blueprint, axis, gone); });
      edits.emplace_back([=, count = from.robots.size()](Blueprint& blueprint) {
        cut(blueprint, axis, gone);
        blueprint.robots.resize(count);
        blueprint.robots = default_starts(blueprint);
      });
    }
  }
  for (const Span gone : chunks(from.robots.count())) {
    edits.emplace_back([=](Blueprint& blueprint) {
      blueprint.robots.erase(blueprint.robots.begin() + gone.least, blueprint.robots.begin() + gone.most + 1);
    });
  }
  for (int count = 1; count <= from.robots.count(); ++count) {
    edits.emplace_back([=](Blueprint& blueprint) {
      blueprint.robots = default_robots(blueprint.floor.rows, blueprint.floor.cols, count);
    });
  }
  for (const Span gone : chunks(static_cast<int>(from.departure.size()))) {
    edits.emplace_back([=](Blueprint& blueprint) {
      const std::vector<int> ranks = ranks_in(blueprint.floor, blueprint.departure);
      edit_orders(blueprint, [&](CellOrder& order) {
        std::erase_if(order, [&](Cell cell) { return gone.contains(ranks[blueprint.floor.index(cell)]); });
      });
    });
  }
}

CellOrder plainest(CellOrder order) {
  std::ranges::sort(order, {}, [](Cell cell) { return std::pair(-cell.row, cell.col); });
  return order;
}

void add_plainness_edits(std::vector<Edit>& edits, const Blueprint& from) {
  for (const RobotId robot : from.robots.ids()) {
    edits.emplace_back([=](Blueprint& blueprint) { blueprint.robots[robot].heading = Heading::South; });
  }
  edits.emplace_back([](Blueprint& blueprint) { blueprint.actual_departure.reset(); });
  edits.emplace_back([](Blueprint& blueprint) {
    blueprint.departure = std::exchange(blueprint.actual_departure, {}).value_or(blueprint.departure);
    blueprint.robustness = 0;
  });
  for (int k = 0; k < from.robustness; ++k)
    edits.emplace_back([=](Blueprint& blueprint) { blueprint.robustness = k; });
  edits.emplace_back([](Blueprint& blueprint) { blueprint.departure = plainest(blueprint.departure); });
  edits.emplace_back([](Blueprint& blueprint) { blueprint.arrival = reversed(plainest(blueprint.arrival)); });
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

void regrow(Blueprint& blueprint, Departures departures) {
  const Grid floor = blueprint.floor;
  blueprint.arrival =
      reversed(grow(floor, blueprint.arrival, 0, following(floor, reversed(blueprint.arrival))).value());
  const Chooser as_planned = following(floor, blueprint.departure);
  std::optional<CellOrder> order;
  while (!(order = grow(floor, blueprint.departure, blueprint.robustness, as_planned)))
    --blueprint.robustness;
  blueprint.departure = *order;
  if (departures == Departures::Any) {
    if (!blueprint.actual_departure) blueprint.actual_departure = blueprint.departure;
  } else if (blueprint.actual_departure) {
    blueprint.actual_departure =
        perturb(blueprint.departure, blueprint.robustness, following(floor, *blueprint.actual_departure));
  }
}

/// Falls whenever two neighbours in `order` are put as they are in `plain`.
std::int64_t disorder(Grid floor, const CellOrder& order, const CellOrder& plain) {
  const std::vector<int> ranks = ranks_in(floor, plain);
  std::int64_t sum = 0;
  for (std::int64_t rank = 0; rank < std::ssize(order); ++rank) {
    const std::int64_t away = rank - ranks[floor.index(order[rank])];
    sum += away * away;
  }
  return sum;
}

/// Every shrink lowers this, so shrinking ends.
auto complexity(const Blueprint& blueprint) {
  const Grid floor = blueprint.floor;
  const CellOrder plain = plainest(blueprint.departure);
  return std::tuple(
      floor.rows * floor.cols, blueprint.robots.size(), blueprint.departure.size(),
      blueprint.robots != default_starts(blueprint),
      std::ranges::count_if(blueprint.robots, [](Pose pose) { return pose.heading != Heading::South; }),
      blueprint.actual_departure.has_value(), blueprint.robustness,
      disorder(floor, blueprint.departure, plain), disorder(floor, reversed(blueprint.arrival), plain),
      disorder(floor, blueprint.actual_departure.value_or(blueprint.departure), blueprint.departure));
}

}  // namespace

rc::Seq<Case> simpler_cases(const Case& from, const Domain& domain) {
  const Blueprint original = blueprint_of(from.instance);
  std::vector<Edit> edits;
  add_size_edits(edits, original);
  add_plainness_edits(edits, original);
  const auto apply = [=, salt = from.salt,
                      bound = complexity(original)](const Edit& edit) -> rc::Maybe<Case> {
    Blueprint blueprint = original;
    edit(blueprint);
    regrow(blueprint, domain.departures);
    Case simpler{instance_of(blueprint), salt};
    if (complexity(blueprint) < bound && fits(simpler.instance, domain)) return simpler;
    return rc::Nothing;
  };
  return rc::seq::mapMaybe(rc::seq::fromContainer(std::move(edits)), apply);
}

Case shrink(const Case& failing, const Domain& domain, const std::function<bool(const Case&)>& fails,
            const std::function<bool()>& stop) {
  const auto next_steps = [&](const Case& from) {
    return rc::seq::takeWhile(simpler_cases(from, domain), [&](const Case&) { return !(stop && stop()); });
  };
  return rc::shrinkable::findLocalMin(rc::shrinkable::shrinkRecur(failing, next_steps), fails).first;
}

}  // namespace gridproof::properties
