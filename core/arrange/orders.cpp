#include "gridproof/core/arrange/orders.hpp"

#include <set>

#include "gridproof/core/arrange/emptying.hpp"
#include "gridproof/core/arrange/shape.hpp"

namespace gridproof::core::arranging {
namespace {

Order last_in_first_out(const Instance& instance) {
  Order listed = instance.departure;
  if (!instance.arrival || instance.trucks.empty()) return listed;
  PerLoad<int> places(listed.size());
  for (int place = 0; place < places.count(); ++place) places[(*instance.arrival)[place]] = place;
  auto first = listed.begin();
  for (const Departure& truck : forecast_departures(instance)) {
    const auto end = first + std::ssize(truck.loads);
    std::ranges::sort(first, end, std::greater{}, [&](LoadId load) { return places[load]; });
    first = end;
  }
  return listed;
}

bool has_docks_in_rows(const Floor& floor) {
  std::set<int> rows;
  std::set<int> cols;
  for (const std::span<const Cell> docks : {floor.inbound_docks(), floor.outbound_docks()}) {
    for (const Cell dock : docks) {
      rows.insert(dock.row);
      cols.insert(dock.col);
    }
  }
  return cols.size() >= rows.size();
}

}  // namespace

Orders::Orders(const Instance& instance)
    : floor(floor_of(instance)),
      spare_cells(floor.storage_count() - instance.loads.count()),
      has_arrivals(instance.arrival.has_value()),
      docks_in_rows(has_docks_in_rows(floor)),
      departure(last_in_first_out(instance)),
      trucks(instance.trucks),
      arrives(departure.size()) {
  PerLoad<Rank> rank_of(departure.size());
  for (Rank rank = 0; rank < rank_of.count(); ++rank) rank_of[departure[rank]] = rank;
  for (int place = 0; place < rank_of.count(); ++place) {
    arrivals.push_back(has_arrivals ? rank_of[(*instance.arrival)[place]] : rank_of.count() - 1 - place);
    arrives[arrivals.back()] = place;
  }
  const int rows = floor.rows();
  floor = front_of(floor, greatest_useful_depth(*this) + 1);
  skipped_rows = rows - floor.rows();
}

std::vector<int> Orders::loads_by_region(const PerCell<int>& regions) const {
  std::vector<int> loads(docks(kIn).size(), has_arrivals ? 0 : count());
  for (Rank load = 0; has_arrivals && load < count(); ++load) ++loads[regions[docks(kIn)[home_dock(load)]]];
  return loads;
}

Arrangement Orders::arrangement(const CellsByRank& placement) const {
  Arrangement cells(placement.size());
  for (Rank load = 0; load < count(); ++load) {
    cells[departure[load]] = {placement[load].row + skipped_rows, placement[load].col};
  }
  return cells;
}

}  // namespace gridproof::core::arranging
