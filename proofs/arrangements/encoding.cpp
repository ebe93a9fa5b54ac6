#include "gridproof/proofs/arrangements/encoding.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace gridproof::proofs {
namespace {

using Apron = std::set<Cell>;

std::vector<Cell> open_neighbours(const Floor& floor, Cell cell) {
  const auto [row, col] = cell;
  std::vector<Cell> found{{row + 1, col}, {row - 1, col}, {row, col - 1}, {row, col + 1}};
  std::erase_if(found, [&](Cell next) { return !floor.is_open(next); });
  return found;
}

Apron apron_of(const Floor& floor, std::span<const Cell> docks) {
  Apron apron(docks.begin(), docks.end());
  for (std::vector<Cell> left(docks.begin(), docks.end()); !left.empty();) {
    const Cell cell = left.back();
    left.pop_back();
    for (const Cell next : open_neighbours(floor, cell)) {
      if (!floor.is_storage(next) && apron.insert(next).second) left.push_back(next);
    }
  }
  return apron;
}

/// Those of the docks that some arrival uses, each once.
std::vector<Apron> inbound_aprons(const Instance& instance, const Floor& floor) {
  std::vector<Apron> aprons;
  std::set<Cell> covered;
  const std::span<const Cell> docks = floor.inbound_docks();
  for (const Cell& dock :
       docks.first(std::min(docks.size(), instance.arrival ? instance.arrival->size() : 0))) {
    if (covered.contains(dock)) continue;
    aprons.push_back(apron_of(floor, {&dock, 1}));
    covered.insert(aprons.back().begin(), aprons.back().end());
  }
  return aprons;
}

/// One place of an order.
struct Ranked {
  Lits on;     ///< by cell: where its load is
  Lits binds;  ///< by cell: whether that load must be served; empty if it is for another apron
};

/// The clauses of one order and one apron.
class WayEncoder {
 public:
  WayEncoder(Formula& formula, const Floor& floor, const Apron& apron, const std::vector<Ranked>& order)
      : formula_(formula), floor_(floor), order_(order), loads_(static_cast<int>(order.size())) {
    for (const Cell cell : floor.open_cells()) {
      if (apron.contains(cell)) continue;
      cells_.push_back(floor.index(cell));
      const std::vector<Cell> neighbours = open_neighbours(floor, cell);
      if (std::ranges::any_of(neighbours, [&](Cell next) { return apron.contains(next); })) continue;
      std::vector<int>& inner = inner_[cells_.back()];
      for (const Cell next : neighbours) inner.push_back(floor.index(next));
    }
  }

  /// `empty` says by cell whether it holds no load.
  void require(int k, const Lits& empty) {
    const auto own = std::ranges::count(order_, false, [](const Ranked& load) { return load.binds.empty(); });
    const int passed = static_cast<int>(std::ssize(cells_) - own);
    const std::vector<Lits> key_at_least = unary_numbers(loads_);
    Lits is_passed(floor_.cell_count());
    for (const int cell : cells_) {
      Lits others{empty[cell]};
      for (const Ranked& load : order_) {
        if (load.binds.empty()) others.push_back(load.on[cell]);
      }
      is_passed[cell] = formula_.any(others);
      require_key(cell, key_at_least[cell], is_passed[cell]);
    }
    for (int rank = 0; rank < loads_; ++rank) {
      if (order_[rank].binds.empty()) continue;
      for (const auto& [cell, neighbours] : inner_) {
        Lits exits;
        for (const int next : neighbours) exits.push_back(!key_at_least[next][std::max(rank - k, 0)]);
        formula_.imply({order_[rank].binds[cell], order_[rank].on[cell]}, exits);
      }
    }
    if (passed > 0) join(key_at_least, is_passed, passed);
  }

 private:
  /// For each cell, `size` literals of which each implies the one before: a number in unary.
  std::vector<Lits> unary_numbers(int size) {
    std::vector<Lits> numbers(floor_.cell_count());
    for (const int cell : cells_) {
      for (int value = 0; value < size; ++value) {
        numbers[cell].push_back(formula_.auxiliary());
        if (value > 0) formula_.imply({numbers[cell][value]}, {numbers[cell][value - 1]});
      }
    }
    return numbers;
  }

  void require_key(int cell, const Lits& at_least, Lit is_passed) {
    formula_.require({at_least[0], is_passed});
    for (int rank = 0; rank < loads_; ++rank) {
      const Lit on = order_[rank].on[cell];
      formula_.imply({on}, {at_least[rank]});
      // Not needed, but the key of the apron's own load may as well be its rank, and then a low key tells Z3
      // what is there.
      const Lit higher = rank + 1 < loads_ ? at_least[rank + 1] : kFalse;
      formula_.imply({on, !is_passed}, {!higher});
      formula_.imply({at_least[rank], !higher}, {on, is_passed});
    }
  }

  void join(const std::vector<Lits>& key_at_least, const Lits& is_passed, int passed) {
    // `beyond[cell][d]`: more than d passed cells follow it along the pointers. A ring would have no end.
    const std::vector<Lits> beyond = unary_numbers(passed);
    for (const auto& [cell, neighbours] : inner_) {
      Lits pointers{key_at_least[cell].back()};
      for (const int next : neighbours) {
        const Lit points = pointers.emplace_back(formula_.auxiliary());
        for (int key = 0; key < loads_; ++key)
          formula_.imply({points, key_at_least[next][key]}, {key_at_least[cell][key]});
        for (int d = 0; d < passed; ++d)
          formula_.imply({points, is_passed[next], d == 0 ? kTrue : beyond[next][d - 1]}, {beyond[cell][d]});
      }
      formula_.imply({is_passed[cell]}, pointers);
      formula_.require({!beyond[cell].back()});
    }
  }

  Formula& formula_;
  const Floor& floor_;
  const std::vector<Ranked>& order_;
  const int loads_;
  std::vector<int> cells_;                 ///< the open ones off the apron
  std::map<int, std::vector<int>> inner_;  ///< those that do not adjoin it, with their neighbours
};

class PlacementEncoder {
 public:
  PlacementEncoder(Formula& formula, const Instance& instance)
      : formula_(formula), instance_(instance), floor_(floor_of(instance)) {}

  PlacementLits encode(bool break_symmetry) && {
    if (instance_.loads.empty()) return {};
    place_loads();
    const Apron outbound = apron_of(floor_, floor_.outbound_docks());
    const std::vector<Ranked> departures = rank_departures();
    WayEncoder(formula_, floor_, outbound, departures).require(instance_.robustness, empty_);
    bool mirrors = is_symmetric(outbound);
    for (const Apron& apron : inbound_aprons(instance_, floor_)) {
      const std::vector<Ranked> arrivals = rank_arrivals(apron);
      WayEncoder(formula_, floor_, apron, arrivals).require(0, empty_);
      mirrors &= is_symmetric(apron);
    }
    for (int cell = 0; break_symmetry && mirrors && cell < floor_.cell_count(); ++cell) {
      if (2 * floor_.cell(cell).col >= floor_.cols()) formula_.require({!placement_.departs.front()[cell]});
    }
    return std::move(placement_);
  }

 private:
  bool is_symmetric(const Apron& apron) const {
    return std::ranges::all_of(floor_.open_cells(), [&](Cell cell) {
      const Cell image{cell.row, floor_.cols() - 1 - cell.col};
      return floor_.is_open(image) && floor_.is_storage(cell) == floor_.is_storage(image) &&
             apron.contains(cell) == apron.contains(image);
    });
  }

  /// By cell; one holds.
  Lits storage_cell(const char* kind, int number) {
    Lits on(floor_.cell_count());
    for (const Cell cell : floor_.storage_cells())
      on[floor_.index(cell)] = formula_.variable(kind, number, cell.row, cell.col);
    formula_.exactly_one(on);
    return on;
  }

  void place_loads() {
    for (const LoadId load : instance_.loads.ids()) {
      placement_.on.push_back(storage_cell("on", index_of(load)));
      placement_.served.push_back(formula_.variable("served", index_of(load)));
    }
    const bool has_room = floor_.storage_count() > instance_.loads.count();
    empty_.assign(floor_.cell_count(), kTrue);
    for (const Cell cell : floor_.storage_cells()) {
      Lits contents{empty_[floor_.index(cell)] = has_room ? formula_.auxiliary() : kFalse};
      for (const Lits& on : placement_.on) contents.push_back(on[floor_.index(cell)]);
      formula_.exactly_one(contents);
    }
  }

  Ranked alone(LoadId load) const {
    return {placement_.on[load], Lits(floor_.cell_count(), placement_.served[load])};
  }

  /// Each place of a truck has a cell of its own, among those of the truck's loads.
  std::vector<Ranked> rank_truck(std::span<const LoadId> loads, int first) {
    std::vector<Ranked> places;
    for (int place = first; place < first + std::ssize(loads); ++place)
      places.push_back({storage_cell("departs", place), Lits(floor_.cell_count())});
    for (const Cell storage : floor_.storage_cells()) {
      const int cell = floor_.index(storage);
      const Lit binds = formula_.auxiliary();
      Lits holders;
      for (const LoadId load : loads) {
        holders.push_back(placement_.on[load][cell]);
        formula_.imply({holders.back(), placement_.served[load]}, {binds});
      }
      Lits takers{!formula_.any(holders)};
      for (Ranked& place : places) {
        takers.push_back(place.on[cell]);
        place.binds[cell] = binds;
      }
      formula_.exactly_one(takers);
    }
    return places;
  }

  std::vector<Ranked> rank_departures() {
    std::vector<Ranked> order;
    for (const Departure& entry : forecast_departures(instance_)) {
      if (entry.loads.size() == 1) {
        order.push_back(alone(entry.loads.front()));
      } else {
        std::ranges::move(rank_truck(entry.loads, static_cast<int>(order.size())), std::back_inserter(order));
      }
    }
    for (const Ranked& place : order) placement_.departs.push_back(place.on);
    return order;
  }

  std::vector<Ranked> rank_arrivals(const Apron& apron) const {
    const std::span<const Cell> docks = floor_.inbound_docks();
    std::vector<Ranked> order;
    for (const LoadId load : *instance_.arrival) {
      const bool is_own = apron.contains(docks[order.size() % docks.size()]);
      order.push_back(is_own ? alone(load) : Ranked{placement_.on[load]});
    }
    std::ranges::reverse(order);
    return order;
  }

  Formula& formula_;
  const Instance& instance_;
  const Floor floor_;
  PlacementLits placement_;
  Lits empty_;  ///< by cell
};

}  // namespace

double estimate_placement_clauses(const Instance& instance) {
  const Floor floor = floor_of(instance);
  const double cells = floor.cell_count() - (floor.is_grid() ? floor.cols() : 0);
  const double loads = instance.loads.count();
  const double placing = cells * (loads + 1) * (instance.trucks.empty() ? 7 : 16);
  // Finding the aprons of a huge floor would take long, and could not bring it under any limit.
  constexpr double kHopeless = 1e6;
  if (loads == 0 || cells > kHopeless) return placing;
  const auto aprons = static_cast<double>(1 + inbound_aprons(instance, floor).size());
  const bool passes = cells > loads || aprons > 2;
  return placing + aprons * cells * (5 * loads + (passes ? 5 * cells : 0));
}

PlacementLits encode_placement(Formula& formula, const Instance& instance, bool break_symmetry) {
  return PlacementEncoder(formula, instance).encode(break_symmetry);
}

Instance decode_placement(Instance instance, const PlacementLits& placement, const Assignment& model) {
  const Floor floor = floor_of(instance);
  const auto cell_of = [&](const Lits& on) {
    return floor.cell(static_cast<int>(std::ranges::find_if(on, std::cref(model)) - on.begin()));
  };
  std::map<Cell, LoadId> holder;
  instance.arrangement.emplace();
  for (const LoadId load : placement.on.ids())
    holder[instance.arrangement->emplace_back(cell_of(placement.on[load]))] = load;
  std::ranges::transform(placement.departs, instance.departure.begin(),
                         [&](const Lits& on) { return holder.at(cell_of(on)); });
  return instance;
}

}  // namespace gridproof::proofs
