// The tests of satisfaction and robustness against brute force, and the arrangers against those.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/arrange/neighbour_test.hpp"
#include "gridproof/core/arrange/room.hpp"
#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

constexpr int kBruteForceCells = 12;

/// Tries every k-bounded perturbation, straight from the definition. Those that share a set of loads still to
/// leave are tried together.
class BruteForce {
 public:
  BruteForce(const Floor& floor, CellOrder order, int k) : floor_(floor), order_(std::move(order)), k_(k) {}

  bool serves_all() { return serves((1U << order_.size()) - 1); }

 private:
  bool serves(unsigned left) {
    if (!tried_.insert(left).second) return true;
    for (int rank = 0; rank < std::ssize(order_); ++rank) {
      const bool overtakes_too_many = rank > k_ && (left & ((1U << (rank - k_)) - 1)) != 0;
      if ((left >> rank & 1U) == 0 || overtakes_too_many) continue;
      if (!has_way_out(order_[rank], left) || !serves(left & ~(1U << rank))) return false;
    }
    return true;
  }

  bool has_way_out(Cell start, unsigned left) const {
    std::vector<bool> closed(floor_.cell_count(), false);
    for (std::size_t rank = 0; rank < order_.size(); ++rank)
      closed[floor_.index(order_[rank])] = (left >> rank & 1U) != 0;
    CellOrder reached{start};
    for (std::size_t i = 0; i < reached.size(); ++i) {
      if (floor_.is_outbound(reached[i])) return true;
      for (const Heading heading : core::kHeadings) {
        const Cell next = core::ahead(reached[i], heading);
        if (!floor_.is_open(next) || closed[floor_.index(next)]) continue;
        closed[floor_.index(next)] = true;
        reached.push_back(next);
      }
    }
    return false;
  }

  Floor floor_;
  CellOrder order_;
  int k_;
  std::set<unsigned> tried_;
};

bool passes_locally(const Floor& floor, const CellOrder& order, int k) {
  const core::PerCell<int> ranks = ranks_in(floor, order);
  return std::ranges::all_of(order, [&](Cell cell) {
    std::vector<int> neighbours;
    for (const Heading heading : core::kHeadings) {
      if (const Cell next = core::ahead(cell, heading); floor.is_storage(next))
        neighbours.push_back(ranks[next]);
    }
    return core::passes_neighbour_test(cell.row == floor.rows() - 2, ranks[cell], neighbours, k);
  });
}

Finding serves_perturbations(Trial& trial) {
  const Instance& instance = trial.instance();
  const Floor floor = floor_of(instance);
  const auto k = core::largest_robustness(floor, *instance.arrangement, instance.departure);
  if (!k || *k < std::min(instance.robustness, instance.loads.count() - 1)) {
    return Failure{"wrong-answer",
                   fmt::format("The arrangement was grown to be {}-robust, and the test denies it.",
                               instance.robustness)};
  }
  core::Random random = trial.random();
  Blueprint blueprint = blueprint_of(instance);
  Instance drawn = instance;
  drawn.actual_departure = core::perturbed(instance.departure, *k, random);
  std::vector<CellOrder> orders{*blueprint_of(drawn).actual_departure};
  for (const GrowthStyle growth : {GrowthStyle::Uniform, GrowthStyle::Plunge, GrowthStyle::Starve}) {
    orders.push_back(perturb(blueprint.departure, *k, chooser(growth, floor, random)));
  }
  trial.count("k > 0", *k > 0 ? 1 : 0);
  for (const CellOrder& order : orders) {
    const bool bounded = is_perturbation(floor, blueprint.departure, order, *k);
    if (bounded && is_robust(floor, order, 0)) continue;
    blueprint.actual_departure = order;
    return Failure{
        "wrong-answer",
        bounded
            ? fmt::format(
                  "The test finds the arrangement {0}-robust, but a {0}-bounded perturbation blocks a load.",
                  *k)
            : fmt::format("A perturbation drawn for k = {} is not within that bound.", *k),
        {{"other-instance.json", to_json(instance_of(blueprint))}}};
  }
  return Held{};
}

Finding agrees_with_brute_force(Trial& trial) {
  Instance instance = trial.instance();
  instance.actual_departure.reset();
  const Floor floor = floor_of(instance);
  core::Random random = trial.random();
  // Near misses are where a test goes wrong, so the order is disturbed only a little.
  for (int swaps = instance.loads.empty() ? 0 : random.below(3); swaps > 0; --swaps) {
    LoadId& load = pick(instance.departure, random);
    std::swap(load, pick(instance.departure, random));
  }
  const int k = instance.robustness = random.between(0, instance.robustness + 1);
  const Arrangement& cells = *instance.arrangement;
  const Order& order = instance.departure;
  const CellOrder by_cell = blueprint_of(instance).departure;
  const bool robust = BruteForce(floor, by_cell, k).serves_all();
  const auto largest = core::largest_robustness(floor, cells, order);
  const bool full = floor.is_grid() && instance.loads.count() == floor.storage_count();
  const std::pair<const char*, bool> answers[] = {
      {"is_robust", core::is_robust(floor, cells, order, k)},
      {"first_blocked_departure", !core::first_blocked_departure(floor, cells, order, k)},
      {"largest_robustness", largest && *largest >= std::min(k, instance.loads.count() - 1)},
      {"the neighbour test", full ? passes_locally(floor, by_cell, k) : robust},
      {"satisfies_departure", k == 0 ? core::satisfies_departure(floor, cells, order) : robust},
  };
  trial.count("not robust", robust ? 0 : 1);
  for (const auto& [test, answer] : answers) {
    if (answer == robust) continue;
    return Failure{"wrong-answer",
                   fmt::format("By brute force the arrangement is {}{}-robust, and {} disagrees.",
                               robust ? "" : "not ", k, test),
                   {{"other-instance.json", to_json(instance)}}};
  }
  return Held{};
}

/// The orders are disturbed a little, so that some are not satisfied.
Finding ways_agree(Trial& trial) {
  Instance instance = trial.instance();
  core::Random random = trial.random();
  instance.actual_departure.reset();
  instance.actual_trucks = {};
  for (Order* order : {&*instance.arrival, &instance.departure}) {
    if (!order->empty() && random.chance(0.4)) std::swap(order->back(), pick(*order, random));
  }
  const Blueprint blueprint = blueprint_of(instance);
  const Floor& floor = blueprint.floor;
  const bool arrives = longest_way_in(floor, blueprint.arrival).has_value();
  const bool departs = longest_way_out(floor, blueprint.departure, blueprint.trucks).has_value();
  const auto room = arrives && departs ? std::optional(room_for_robots(blueprint)) : std::nullopt;
  const std::pair<const char*, bool> agreements[] = {
      {"satisfies_arrival",
       core::satisfies_arrival(floor, *instance.arrangement, *instance.arrival) == arrives},
      {"satisfies_departure", core::satisfies_departure(floor, *instance.arrangement, instance.departure,
                                                        instance.trucks) == departs},
      {"most_robots_sure_to_work", core::most_robots_sure_to_work(instance) == room},
  };
  trial.count("not satisfied", room ? 0 : 1);
  for (const auto& [test, agrees] : agreements) {
    if (agrees) continue;
    return Failure{"wrong-answer",
                   fmt::format("{} disagrees with a search for each load's way.", test),
                   {{"other-instance.json", to_json(instance)}}};
  }
  return Held{};
}

std::vector<std::set<LoadId>> trucks_as_sets(const Instance& instance) {
  std::vector<std::set<LoadId>> sets;
  for (const Departure& entry : forecast_departures(instance))
    sets.emplace_back(entry.loads.begin(), entry.loads.end());
  return sets;
}

Finding arranges(Trial& trial, core::Arranger arranger) {
  Instance instance = trial.instance();
  instance.arrangement.reset();
  if (arranger == core::Arranger::Stormr) instance.robustness = 0;
  const auto outcome = core::arrange(instance, {.arranger = arranger, .budget = trial.budget()});
  if (const auto* impossible = std::get_if<core::Impossible>(&outcome)) {
    return Failure{
        "wrong-answer",
        fmt::format("The instance has an arrangement, yet the arranger says that {}.", impossible->reason)};
  }
  const auto* arranged = std::get_if<core::Arranged>(&outcome);
  trial.count("gave up", arranged == nullptr ? 1 : 0);
  if (arranged == nullptr) {
    if (instance.floor || instance.cols < 3 * instance.robustness + 3) return Vacuous{};
    return Failure{"no-arrangement", "3k + 3 columns always suffice, yet the arranger gave up."};
  }
  const int asked = instance.robustness;
  const auto trucks = trucks_as_sets(instance);
  core::adopt(instance, *arranged);
  if (trucks_as_sets(instance) != trucks)
    return Failure{"wrong-answer", "The arranger lists a load in another truck, or out of its turn."};
  const Floor floor = floor_of(instance);
  const std::set<Cell> cells(instance.arrangement->begin(), instance.arrangement->end());
  const bool placed = cells.size() == instance.loads.size() &&
                      std::ranges::all_of(cells, [&](Cell cell) { return floor.is_storage(cell); });
  if (!placed)
    return Failure{"wrong-answer", "The arranger does not give each load a storage cell of its own."};
  const Blueprint blueprint = blueprint_of(instance);
  if (arranged->robustness >= asked && is_robust(floor, blueprint.departure, arranged->robustness) &&
      longest_way_in(floor, blueprint.arrival)) {
    return Held{};
  }
  return Failure{
      "wrong-answer",
      fmt::format("Asked for k = {}, the arranger claims k = {} for an arrangement that fails the test.",
                  asked, arranged->robustness),
      {{"other-instance.json", to_json(instance)}}};
}

}  // namespace

std::vector<Property> arrangement_properties() {
  const auto with = [](core::Arranger arranger) {
    return [arranger](Trial& trial) { return arranges(trial, arranger); };
  };
  return {
      {"robust-serves",
       "arrangement",
       "A k-robust arrangement serves every k-bounded perturbation, extreme ones too.",
       {},
       kAnySize.with({.floors = true}),
       2,
       serves_perturbations},
      {"ways",
       "arrangement",
       "Satisfaction, with trucks and each load's own dock, and F - L + 1 agree with a search for each "
       "load's way.",
       {},
       kAnySize.with(kSites),
       4,
       ways_agree},
      {"local-test",
       "arrangement",
       "The tests of satisfaction and robustness agree with trying every perturbation.",
       {},
       {.max_cells = kBruteForceCells, .wider = {.floors = true}},
       2,
       agrees_with_brute_force},
      {"auto-arranges",
       "arrangement",
       "What the auto arranger returns passes the test, and a grid of 3k + 3 columns never defeats it.",
       {},
       kAnySize.with({.floors = true, .trucks = true}),
       20,
       with(core::Arranger::Auto)},
      {"stormr-arranges",
       "arrangement",
       "The same holds of StoRMR, with k = 0.",
       {},
       kAnySize,
       4,
       with(core::Arranger::Stormr)},
      {"rstormr-arranges",
       "arrangement",
       "The same holds of R-StoRMR.",
       {},
       kAnySize,
       20,
       with(core::Arranger::Rstormr)},
  };
}

}  // namespace gridproof::properties
