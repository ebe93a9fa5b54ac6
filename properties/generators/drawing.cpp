// RapidCheck draws a recipe, weighted towards the hard corners; the recipe is then grown into an instance.
#include <rapidcheck/Gen.h>
#include <rapidcheck/gen/Arbitrary.h>
#include <rapidcheck/gen/Create.h>
#include <rapidcheck/gen/Numeric.h>
#include <rapidcheck/gen/Select.h>
#include <rapidcheck/gen/Transform.h>

#include <algorithm>
#include <ostream>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

using core::Grid;
using core::Random;

enum class Starts : std::uint8_t { Default, FrontRow, IoRow, Huddled, Anywhere };

/// How the arrival order relates to the departure order.
enum class Discipline : std::uint8_t { Unrelated, Stack, Queue };

struct Recipe {
  Grid floor;
  int loads = 0;
  int robots = 0;
  int robustness = 0;  ///< at most; the grid may allow less
  Starts starts = Starts::Default;
  Discipline discipline = Discipline::Unrelated;
  Growth arrival = Growth::Uniform;
  Growth departure = Growth::Uniform;
  Growth perturbation = Growth::Uniform;
  std::uint64_t seed = 0;
};

/// Draws values from RapidCheck's generators, each with a stream of its own.
class Drawer {
 public:
  explicit Drawer(const rc::Random& random) : random_(random) {}

  /// A number of `span`: its least and its most with the given chances in ten, else any.
  int number(Span span, int least, int most) {
    const int tenth = from(rc::gen::inRange(0, 10));
    if (tenth < least) return span.least;
    return tenth < least + most ? span.most : from(rc::gen::inRange(span.least, span.most + 1));
  }

  template <class Choice>
  Choice one_of(std::initializer_list<Choice> choices) {
    return choices.begin()[number({0, static_cast<int>(choices.size()) - 1}, 0, 0)];
  }

  std::uint64_t seed() { return random_.split().next(); }

 private:
  int from(const rc::Gen<int>& gen) { return gen(random_.split(), rc::kNominalSize).value(); }

  rc::Random random_;
};

Recipe draw_recipe(const Domain& domain, Drawer& draw) {
  using enum Growth;
  using enum Starts;
  using enum Discipline;
  const int rows = draw.number(rows_in(domain), 0, 1);
  const int cols = draw.number(cols_in(domain, rows), 0, 1);
  return {
      .floor = {rows, cols},
      .loads = draw.number({domain.full_only ? rows * cols : 0, rows * cols}, 0, 6),
      .robots = draw.number({1, std::min(cols, domain.max_robots)}, 0, 4),
      .robustness = draw.number({0, std::min(cols, domain.max_robustness)}, 5, 0),
      .starts = domain.default_starts
                    ? Default
                    : draw.one_of({Default, Default, Default, FrontRow, IoRow, Huddled, Anywhere, Anywhere}),
      .discipline = draw.one_of({Unrelated, Unrelated, Unrelated, Unrelated, Stack, Queue}),
      .arrival = draw.one_of({Uniform, Uniform, Uniform, Layers, Plunge, Maze, Maze, Spiral}),
      .departure = draw.one_of({Uniform, Uniform, Uniform, Layers, Plunge, Maze, Maze, Spiral}),
      .perturbation = draw.one_of({Uniform, Uniform, Plunge, Starve}),
      .seed = draw.seed(),
  };
}

PerRobot<Pose> place_robots(const Recipe& recipe, Random& random) {
  const Grid floor = recipe.floor;
  if (recipe.starts == Starts::Default) return default_robots(floor.rows, floor.cols, recipe.robots);
  CellOrder cells = front_first({floor.rows + 1, floor.cols});
  random.shuffle(cells);
  const auto remoteness = [&, centre = cells.front()](Cell cell) {
    switch (recipe.starts) {
      case Starts::FrontRow: return std::abs(cell.row - floor.front_row());
      case Starts::IoRow: return floor.io_row() - cell.row;
      case Starts::Huddled: return core::manhattan(cell, centre);
      default: return 0;
    }
  };
  std::ranges::stable_sort(cells, {}, remoteness);
  PerRobot<Pose> robots;
  for (int robot = 0; robot < recipe.robots; ++robot)
    robots.push_back({cells[robot], core::kHeadings[random.below(4)]});
  return robots;
}

/// Keeps `count` of the cells, in their order.
CellOrder thinned(Grid floor, CellOrder cells, int count, Random& random) {
  CellOrder kept = cells;
  // Half the time the gaps are where an arranger leaves them, at the back.
  if (random.below(2) == 0) {
    random.shuffle(kept);
  } else {
    kept = front_first(floor);
  }
  const std::vector<int> ranks = ranks_in(floor, kept);
  std::erase_if(cells, [&](Cell cell) { return ranks[floor.index(cell)] >= count; });
  return cells;
}

void grow_orders(Blueprint& blueprint, const Recipe& recipe, Random& random) {
  const Grid floor = recipe.floor;
  if (recipe.discipline == Discipline::Queue && (floor.cols > 1 || floor.rows == 1)) {
    blueprint.arrival = blueprint.departure =
        thinned(floor, queue_order(floor, random), recipe.loads, random);
    return;
  }
  const CellOrder cells = thinned(floor, front_first(floor), recipe.loads, random);
  for (blueprint.robustness = recipe.robustness;; --blueprint.robustness) {
    auto order = grow(floor, cells, blueprint.robustness, chooser(recipe.departure, floor, random));
    if (!order) order = grow(floor, cells, blueprint.robustness, chooser(Growth::Layers, floor, random));
    if (!order) continue;
    blueprint.departure = std::move(*order);
    break;
  }
  blueprint.arrival = reversed(recipe.discipline == Discipline::Stack
                                   ? blueprint.departure
                                   : grow(floor, cells, 0, chooser(recipe.arrival, floor, random)).value());
}

Instance cook(const Recipe& recipe, Departures departures) {
  Random random(recipe.seed);
  Blueprint blueprint{.floor = recipe.floor, .robots = place_robots(recipe, random)};
  grow_orders(blueprint, recipe, random);
  const Chooser choose = chooser(recipe.perturbation, recipe.floor, random);
  if (departures == Departures::Any) {
    const int reach = random.below(2) == 0 ? recipe.loads : random.below(recipe.loads + 1);
    blueprint.actual_departure = perturb(blueprint.departure, reach, choose);
  } else if (blueprint.robustness > 0 && random.below(8) != 0) {
    blueprint.actual_departure = perturb(blueprint.departure, blueprint.robustness, choose);
  }
  return instance_of(blueprint);
}

}  // namespace

rc::Gen<Case> cases(const Domain& domain) {
  return [domain](const rc::Random& random, int /*size*/) {
    Drawer draw(random);
    Case drawn{cook(draw_recipe(domain, draw), domain.departures), draw.seed()};
    return rc::shrinkable::shrinkRecur(std::move(drawn),
                                       [domain](const Case& from) { return simpler_cases(from, domain); });
  };
}

Case draw_case(const Domain& domain, std::uint64_t seed, std::int64_t index) {
  return cases(domain)(rc::Random({seed, static_cast<std::uint64_t>(index), 0, 0})).value();
}

void showValue(const Case& shown, std::ostream& out) {
  out << to_json(shown.instance) << "salt " << shown.salt;
}

}  // namespace gridproof::properties
