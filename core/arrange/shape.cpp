#include "gridproof/core/arrange/shape.hpp"

#include <algorithm>

namespace gridproof::core::arranging {
namespace {

/// An aisle serves the cells on each side of it.
int most_aisles(int width) { return (width + 2) / 3; }

/// Storage cells that are left empty.
class Aisles {
 public:
  explicit Aisles(const Orders& orders)
      : orders_(orders),
        halls_(regions_of(orders.floor, orders.docks(kIn))),
        loads_(orders.loads_by_region(halls_)),
        spare_(loads_.size()),
        empty_(orders.floor),
        joined_(orders.floor),
        search_(orders.floor) {
    search_.from(orders.docks(kIn));
    for (const Cell dock : orders.docks(kOut)) search_.add(dock);
    search_.spread();
    for (const Cell cell : search_.cells()) {
      if (!orders.floor.is_storage(cell) || halls_[cell] < 0) continue;
      nearest_.push_back(cell);
      ++spare_[halls_[cell]];
    }
    for (std::size_t hall = 0; hall < loads_.size(); ++hall)
      spare_[hall] -= orders.has_arrivals ? loads_[hall] : 0;
  }

  /// The storage cells, nearest to a dock first.
  std::span<const Cell> nearest() const { return nearest_; }
  int spent() const { return spent_; }

  /// Opens a way from `cell` to what is joined so far, if there are cells enough; a dock is joined anyway.
  void join(Cell cell) {
    if (joined_.reached(cell) || halls_[cell] < 0) return;
    const auto is_free = [&](Cell next) { return !orders_.floor.is_storage(next) || empty_[next] != 0; };
    const int spare = std::min(spare_[halls_[cell]], orders_.spare_cells - spent_) - (is_free(cell) ? 0 : 1);
    if (spare < 0) return;
    const std::optional<Cell> end = search_.from(cell).spread_by(
        [&](Cell next) { return is_free(next) ? 0 : 1; },
        [&](Cell next) {
          return joined_.reached(next) || joined_.cells().empty() || search_.distance(next) > spare;
        });
    if (end && search_.distance(*end) <= spare) {
      for (const Cell next : search_.way_back(*end)) {
        if (is_free(next)) continue;
        empty_[next] = 1;
        --spare_[halls_[cell]];
        ++spent_;
      }
    }
    if (is_free(cell)) joined_.add(cell).spread(is_free);
  }

  Shape shape() const {
    Shape shape;
    std::vector<int> left = loads_;
    for (const Cell cell : nearest_) {
      if (std::ssize(shape) == orders_.count()) break;
      if (empty_[cell] == 0 && left[halls_[cell]]-- > 0) shape.push_back(cell);
    }
    return shape;
  }

 private:
  const Orders& orders_;
  PerCell<int> halls_;      ///< the parts of the floor that walls divide
  std::vector<int> loads_;  ///< by hall
  std::vector<int> spare_;
  int spent_ = 0;
  std::vector<Cell> nearest_;
  PerCell<char> empty_;
  Flood joined_;
  Flood search_;
};

/// Spends about `extra` cells on stripes that run away from the line of the docks.
void add_stripes(Aisles& aisles, const Orders& orders, int extra) {
  const std::span<const Cell> area =
      aisles.nearest().first(std::min<std::size_t>(aisles.nearest().size(), orders.count() + extra));
  const auto across = [&](Cell cell) { return orders.across(cell); };
  const auto [first, last] = std::ranges::minmax(area, {}, across);
  const int width = across(last) - across(first) + 1;
  const int depth = (static_cast<int>(area.size()) + width - 1) / width;
  const int count = std::min((extra + depth - 1) / depth, most_aisles(width));
  std::vector<bool> is_stripe(orders.width());
  for (int i = 0; i < count; ++i) is_stripe[across(first) + spaced(i, count, width)] = true;
  const int most_spent = aisles.spent() + extra;
  for (const Cell cell : area) {
    if (is_stripe[across(cell)] && aisles.spent() < most_spent) aisles.join(cell);
  }
}

}  // namespace

Shape shape_within(const Orders& orders, int depth) {
  if (orders.spare_cells == 0) return orders.floor.storage_cells();
  Aisles aisles(orders);
  for (const Way way : {kIn, kOut}) {
    for (const Cell dock : orders.docks(way)) aisles.join(dock);
  }
  const int extra = std::min(depth * orders.width() - orders.count(), orders.spare_cells);
  if (extra > 0) add_stripes(aisles, orders, extra);
  return aisles.shape();
}

int greatest_useful_depth(const Orders& orders) {
  const int stacks = std::max(1, orders.width() - most_aisles(orders.width()));
  return (orders.count() + stacks - 1) / stacks;
}

}  // namespace gridproof::core::arranging
