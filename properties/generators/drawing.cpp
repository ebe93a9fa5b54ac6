// RapidCheck draws a recipe, weighted towards the hard corners; the recipe is then grown into an instance.
#include <rapidcheck/Gen.h>
#include <rapidcheck/gen/Arbitrary.h>
#include <rapidcheck/gen/Create.h>
#include <rapidcheck/gen/Numeric.h>
#include <rapidcheck/gen/Select.h>
#include <rapidcheck/gen/Transform.h>

#include <algorithm>
#include <ostream>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/properties/generators/timetables.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

using core::Random;

enum class Starts : std::uint8_t { Default, ByTheDocks, OnTheDocks, Huddled, Anywhere };

/// How the arrival order relates to the departure order.
enum class Discipline : std::uint8_t { Unrelated, Stack, Queue };

struct Recipe {
  Floor floor;
  int loads = 0;       ///< in a stream, at once
  int robots = 0;      ///< at most, unless they are a crowd; the floor may allow less
  int robustness = 0;  ///< at most
  Starts starts = Starts::Default;
  Discipline discipline = Discipline::Unrelated;
  GrowthStyle arrival = GrowthStyle::Uniform;
  GrowthStyle departure = GrowthStyle::Uniform;
  GrowthStyle perturbation = GrowthStyle::Uniform;
  std::uint64_t seed = 0;
  bool trucks = false;
  bool stream = false;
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
  using enum GrowthStyle;
  using enum Starts;
  using enum Discipline;
  const int rows = draw.number(rows_in(domain), 0, 1);
  const int cols = draw.number(cols_in(domain, rows), 0, 1);
  const auto chance = [&](bool allowed, int tenths) { return allowed && draw.number({0, 9}, 0, 0) < tenths; };
  const Floor floor = [&] {
    if (!chance(domain.wider.floors, domain.floors_only ? 10 : 6)) return Floor::grid(rows, cols);
    Random random(draw.seed());
    return draw_floor(rows, cols, random);
  }();
  return {
      .floor = floor,
      .loads = draw.number({domain.full_only ? floor.storage_count() : 0, floor.storage_count()}, 0, 6),
      .robots = draw.number({1, std::min(cols, domain.max_robots)}, 0, 4),
      .robustness = draw.number({0, std::min(cols, domain.max_robustness)}, 5, 0),
      .starts = domain.default_starts ? Default
                                      : draw.one_of({Default, Default, Default, ByTheDocks, OnTheDocks,
                                                     Huddled, Anywhere, Anywhere}),
      .discipline = draw.one_of({Unrelated, Unrelated, Unrelated, Unrelated, Stack, Queue}),
      .arrival = draw.one_of({Uniform, Uniform, Uniform, Layers, Plunge, Maze, Maze, Spiral}),
      .departure = draw.one_of({Uniform, Uniform, Uniform, Layers, Plunge, Maze, Maze, Spiral}),
      .perturbation = draw.one_of({Uniform, Uniform, Plunge, Starve}),
      .seed = draw.seed(),
      .trucks = chance(domain.wider.trucks, 3),
      .stream = chance(domain.wider.streams, domain.streams_only ? 10 : 3),
  };
}

/// Where crowds are drawn, a tenth of all fleets are as large as the room allows. On large floors, where they
/// are slow to plan, a hundredth are.
int count_robots(const Recipe& recipe, const Domain& domain, const Blueprint& blueprint, Random& random) {
  constexpr int kSmallFloor = 36;
  const int lot = random.below(recipe.floor.open_count() <= kSmallFloor ? 10 : 100);
  const bool is_crowd = domain.wider.crowds && lot < 2;
  if (!is_crowd && recipe.floor.is_grid()) return recipe.robots;
  const int most = std::min(domain.max_robots, room_for_robots(blueprint));
  if (!is_crowd)
    return recipe.robots < most ? recipe.robots : random.between(1, std::min(most, recipe.robots));
  return lot == 0 ? most : random.between(1, most);
}

PerRobot<Pose> place_robots(const Recipe& recipe, int count, Random& random) {
  if (recipe.starts == Starts::Default) return default_robots(recipe.floor, count);
  const core::Distances distances(recipe.floor);
  CellOrder cells = recipe.floor.open_cells();
  random.shuffle(cells);
  const auto remoteness = [&, centre = cells.front()](Cell cell) {
    const int depth = std::min(distances.to_inbound(cell), distances.to_outbound(cell));
    switch (recipe.starts) {
      case Starts::ByTheDocks: return std::abs(depth - 1);
      case Starts::OnTheDocks: return depth;
      case Starts::Huddled: return distances.between(cell, centre);
      default: return 0;
    }
  };
  std::ranges::stable_sort(cells, {}, remoteness);
  PerRobot<Pose> robots;
  for (int robot = 0; robot < count; ++robot) robots.push_back({cells[robot], pick(core::kHeadings, random)});
  return robots;
}

/// Keeps `count` of the cells, in their order.
CellOrder thinned(const Floor& floor, CellOrder cells, int count, Random& random) {
  CellOrder kept = cells;
  // Half the time the gaps are where an arranger leaves them, at the back.
  if (random.below(2) == 0) {
    random.shuffle(kept);
  } else {
    kept = front_first(floor);
  }
  const core::PerCell<int> ranks = ranks_in(floor, kept);
  std::erase_if(cells, [&](Cell cell) { return ranks[cell] >= count; });
  return cells;
}

void grow_orders(Blueprint& blueprint, const Recipe& recipe, Random& random) {
  const Floor& floor = recipe.floor;
  if (recipe.discipline == Discipline::Queue && floor.is_grid() && (floor.cols() > 1 || floor.rows() == 2)) {
    blueprint.arrival = blueprint.departure =
        thinned(floor, queue_order(floor, random), recipe.loads, random);
    return;
  }
  const CellOrder cells = thinned(floor, front_first(floor), recipe.loads, random);
  for (blueprint.robustness = recipe.robustness;; --blueprint.robustness) {
    auto order = grow(floor, cells, blueprint.robustness, chooser(recipe.departure, floor, random));
    if (!order) order = grow(floor, cells, blueprint.robustness, chooser(GrowthStyle::Layers, floor, random));
    if (!order) continue;
    blueprint.departure = std::move(*order);
    break;
  }
  const CellOrder last_first =
      recipe.discipline == Discipline::Stack ? blueprint.departure : reversed(blueprint.departure);
  blueprint.arrival =
      grow_arrivals(floor, cells,
                    recipe.discipline == Discipline::Unrelated ? chooser(recipe.arrival, floor, random)
                                                               : following(floor, last_first));
}

void draw_actual_order(Blueprint& blueprint, const Recipe& recipe, ActualOrder departures, Random& random) {
  const Chooser choose = chooser(recipe.perturbation, recipe.floor, random);
  if (departures == ActualOrder::Any) {
    const int reach = random.below(2) == 0 ? recipe.loads : random.below(recipe.loads + 1);
    blueprint.actual_departure = perturb(blueprint.departure, reach, choose);
  } else if (blueprint.robustness > 0 && random.below(8) != 0) {
    blueprint.actual_departure = perturb(blueprint.departure, blueprint.robustness, choose);
  }
}

void draw_trucks(Blueprint& blueprint, Random& random) {
  const int loads = static_cast<int>(blueprint.departure.size());
  const int largest = pick(std::array{2, 4, std::max(loads, 1)}, random);
  const auto sizes = [&] {
    std::vector<int> drawn;
    for (int left = loads; left > 0; left -= drawn.back())
      drawn.push_back(std::min(left, random.between(1, largest)));
    return as_trucks(drawn);
  };
  blueprint.trucks = sizes();
  if (blueprint.actual_departure) blueprint.actual_trucks = random.chance(0.5) ? blueprint.trucks : sizes();
  if (blueprint.actual_departure || blueprint.robustness > 0) return;
  // Only robustness reads how a truck is listed, so here the listing need not be one that is satisfied.
  for (std::span<Cell> rest = blueprint.departure; const int size : blueprint.trucks) {
    std::span<Cell> truck = rest.first(size);
    random.shuffle(truck);
    rest = rest.subspan(size);
  }
}

Instance cook(const Recipe& recipe, const Domain& domain) {
  Random random(recipe.seed);
  Blueprint blueprint{.floor = recipe.floor};
  if (recipe.stream) {
    // Where a property also takes other instances, it may spell out every step.
    const int gap = pick(
        std::array{3, 20, 60, domain.streams_only ? 400 : 20, domain.streams_only ? 1'000'000 : 60}, random);
    blueprint.stream = draw_timetable(recipe.floor, {recipe.loads, gap, recipe.trucks}, random);
  } else {
    grow_orders(blueprint, recipe, random);
    draw_actual_order(blueprint, recipe, domain.departures, random);
    if (recipe.trucks) draw_trucks(blueprint, random);
  }
  blueprint.robots = place_robots(recipe, count_robots(recipe, domain, blueprint, random), random);
  return instance_of(blueprint);
}

}  // namespace

rc::Gen<Case> cases(const Domain& domain) {
  return [domain](const rc::Random& random, int /*size*/) {
    Drawer draw(random);
    Case drawn{cook(draw_recipe(domain, draw), domain), draw.seed()};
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
