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
using Edit = std::function<void(Layout&)>;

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

void edit_orders(Layout& layout, const std::function<void(CellOrder&)>& edit) {
  edit(layout.arrival);
  edit(layout.departure);
  if (layout.actual_departure) edit(*layout.actual_departure);
}

PerRobot<Pose> default_starts(const Layout& layout) {
  return default_robots(layout.floor.rows, layout.floor.cols,
                        std::min(layout.robots.count(), layout.floor.cols));
}

/// Takes the rows or columns of `gone` out, and closes the gap. Robots that lose their cell go to its edge.
void cut(Layout& layout, int Cell::* axis, Span gone) {
  const int width = gone.most - gone.least + 1;
  const auto shift = [&](Cell& cell) {
    if (cell.*axis >= gone.least) cell.*axis = std::max({cell.*axis - width, gone.least - 1, 0});
  };
  (axis == &Cell::row ? layout.floor.rows : layout.floor.cols) -= width;
  edit_orders(layout, [&](CellOrder& order) {
    std::erase_if(order, [&](Cell cell) { return gone.contains(cell.*axis); });
    std::ranges::for_each(order, shift);
  });
  PerRobot<Pose> robots;
  for (Pose pose : layout.robots) {
    shift(pose.cell);
    const bool taken = std::ranges::find(robots, pose.cell, &Pose::cell) != robots.end();
    if (!taken && robots.count() < layout.floor.cols) robots.push_back(pose);
  }
  layout.robots = robots;
}

void add_size_edits(std::vector<Edit>& edits, const Layout& from) {
  const bool by_count = from.robots == default_starts(from);
  for (const auto axis : {&Cell::row, &Cell::col}) {
    const int length = axis == &Cell::row ? from.floor.rows : from.floor.cols;
    for (const Span gone : chunks(length > 1 ? length : 0)) {
      if (!by_count) edits.emplace_back([=](Layout& layout) { cut(layout, axis, gone); });
      edits.emplace_back([=, count = from.robots.size()](Layout& layout) {
        cut(layout, axis, gone);
        layout.robots.resize(count);
        layout.robots = default_starts(layout);
      });
    }
  }
  for (const Span gone : chunks(from.robots.count())) {
    edits.emplace_back([=](Layout& layout) {
      layout.robots.erase(layout.robots.begin() + gone.least, layout.robots.begin() + gone.most + 1);
    });
  }
  for (int count = 1; count <= from.robots.count(); ++count) {
    edits.emplace_back(
        [=](Layout& layout) { layout.robots = default_robots(layout.floor.rows, layout.floor.cols, count); });
  }
  for (const Span gone : chunks(static_cast<int>(from.departure.size()))) {
    edits.emplace_back([=](Layout& layout) {
      const std::vector<int> ranks = ranks_in(layout.floor, layout.departure);
      edit_orders(layout, [&](CellOrder& order) {
        std::erase_if(order, [&](Cell cell) { return gone.contains(ranks[layout.floor.index(cell)]); });
      });
    });
  }
}

CellOrder plainest(CellOrder order) {
  std::ranges::sort(order, {}, [](Cell cell) { return std::pair(-cell.row, cell.col); });
  return order;
}

void add_plainness_edits(std::vector<Edit>& edits, const Layout& from) {
  for (const RobotId robot : from.robots.ids()) {
    edits.emplace_back([=](Layout& layout) { layout.robots[robot].heading = Heading::South; });
  }
  edits.emplace_back([](Layout& layout) { layout.actual_departure.reset(); });
  edits.emplace_back([](Layout& layout) {
    layout.departure = std::exchange(layout.actual_departure, {}).value_or(layout.departure);
    layout.robustness = 0;
  });
  for (int k = 0; k < from.robustness; ++k)
    edits.emplace_back([=](Layout& layout) { layout.robustness = k; });
  edits.emplace_back([](Layout& layout) { layout.departure = plainest(layout.departure); });
  edits.emplace_back([](Layout& layout) { layout.arrival = reversed(plainest(layout.arrival)); });
  for (std::size_t i = 1; i < from.departure.size(); ++i) {
    edits.emplace_back([=](Layout& layout) { std::swap(layout.departure[i - 1], layout.departure[i]); });
    edits.emplace_back([=](Layout& layout) { std::swap(layout.arrival[i - 1], layout.arrival[i]); });
    if (!from.actual_departure) continue;
    edits.emplace_back([=](Layout& layout) {
      std::swap(layout.actual_departure->at(i - 1), layout.actual_departure->at(i));
    });
  }
}

void regrow(Layout& layout, Departures departures) {
  const Grid floor = layout.floor;
  layout.arrival =
      reversed(grow(floor, layout.arrival, 0, following(floor, reversed(layout.arrival))).value());
  const Chooser as_planned = following(floor, layout.departure);
  std::optional<CellOrder> order;
  while (!(order = grow(floor, layout.departure, layout.robustness, as_planned))) --layout.robustness;
  layout.departure = *order;
  if (departures == Departures::Any) {
    if (!layout.actual_departure) layout.actual_departure = layout.departure;
  } else if (layout.actual_departure) {
    layout.actual_departure =
        perturb(layout.departure, layout.robustness, following(floor, *layout.actual_departure));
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
auto complexity(const Layout& layout) {
  const Grid floor = layout.floor;
  const CellOrder plain = plainest(layout.departure);
  return std::tuple(
      floor.rows * floor.cols, layout.robots.size(), layout.departure.size(),
      layout.robots != default_starts(layout),
      std::ranges::count_if(layout.robots, [](Pose pose) { return pose.heading != Heading::South; }),
      layout.actual_departure.has_value(), layout.robustness, disorder(floor, layout.departure, plain),
      disorder(floor, reversed(layout.arrival), plain),
      disorder(floor, layout.actual_departure.value_or(layout.departure), layout.departure));
}

}  // namespace

rc::Seq<Case> simpler_cases(const Case& from, const Domain& domain) {
  const Layout original = layout_of(from.instance);
  std::vector<Edit> edits;
  add_size_edits(edits, original);
  add_plainness_edits(edits, original);
  const auto apply = [=, salt = from.salt,
                      bound = complexity(original)](const Edit& edit) -> rc::Maybe<Case> {
    Layout layout = original;
    edit(layout);
    regrow(layout, domain.departures);
    Case simpler{instance_of(layout), salt};
    if (complexity(layout) < bound && fits(simpler.instance, domain)) return simpler;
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
