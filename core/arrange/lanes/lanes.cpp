#include "gridproof/core/arrange/lanes/lanes.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace gridproof::core::arranging {
namespace {

/// The floor with every load in place.
struct Terrain {
  Terrain(const Orders& orders, const Shape& shape)
      : floor(orders.floor), held(floor), in(floor), out(floor) {
    for (const Cell cell : shape) held[cell] = 1;
    in = regions_of(floor, orders.docks(kIn), is_empty());
    out = regions_of(floor, orders.docks(kOut), is_empty());
    any_dock = !orders.has_arrivals;
  }

  std::function<bool(Cell)> is_empty() const {
    return [this](Cell cell) { return held[cell] == 0; };
  }
  bool holds(Cell cell) const { return floor.contains(cell) && held[cell] != 0; }
  bool is_open(Cell cell) const { return floor.contains(cell) && (in[cell] >= 0 || out[cell] >= 0); }
  int group(Cell cell) const { return any_dock ? 0 : in[cell]; }

  /// The first cell that way that is a load's, open to a dock, or blocked.
  Cell next(Cell cell, Heading heading) const {
    do {
      cell = ahead(cell, heading);
    } while (floor.is_open(cell) && !holds(cell) && !is_open(cell));
    return cell;
  }

  const Floor& floor;
  PerCell<char> held;
  PerCell<int> in;  ///< regions of empty cells
  PerCell<int> out;
  bool any_dock = false;
};

struct Ray {
  Cell mouth;
  Heading heading{};
  int distance = 0;  ///< of the mouth from a dock
  std::vector<Cell> cells = {};

  bool vertical() const { return heading == Heading::North || heading == Heading::South; }
  int across() const { return vertical() ? mouth.col : mouth.row; }
  /// How far along its heading it starts.
  int along() const {
    const Cell step = ahead({0, 0}, heading);
    return mouth.row * step.row + mouth.col * step.col;
  }
};

/// One for each side of an open cell that faces a load, nearest to a dock first.
std::vector<Ray> rays_from_mouths(const Orders& orders, const Terrain& terrain) {
  Flood flood(orders.floor);
  for (const Way way : {kIn, kOut}) {
    for (const Cell dock : orders.docks(way)) {
      if (terrain.in[dock] >= 0 && terrain.out[dock] >= 0) flood.add(dock);
    }
  }
  flood.spread(terrain.is_empty());
  std::vector<Ray> rays;
  for (const Cell cell : flood.cells()) {
    for (const Heading heading : kHeadings) {
      if (terrain.holds(ahead(cell, heading))) rays.push_back({cell, heading, flood.distance(cell)});
    }
  }
  return rays;
}

/// All advance at one speed, and a cell goes to the first that gets there. No group takes more cells than it
/// has loads. Returns the ray of each cell, or -1.
PerCell<int> race(std::vector<Ray>& rays, const Terrain& terrain, std::vector<int> quotas) {
  PerCell<int> owners(terrain.floor, -1);
  const auto halts = [&](int index) {
    Ray& ray = rays[index];
    const Cell cell = terrain.next(ray.cells.empty() ? ray.mouth : ray.cells.back(), ray.heading);
    if (!terrain.holds(cell) || owners[cell] >= 0 || quotas[terrain.group(ray.mouth)]-- <= 0) return true;
    owners[cell] = index;
    ray.cells.push_back(cell);
    return false;
  };
  std::vector<int> running;
  for (int time = 0, started = 0; started < std::ssize(rays) || !running.empty(); ++time) {
    while (started < std::ssize(rays) && rays[started].distance <= time) running.push_back(started++);
    for (int& index : running) index = halts(index) ? -1 : index;
    std::erase(running, -1);
  }
  return owners;
}

/// Calls `visit` with the nearest cell on each side of a ray's `cell`.
template <class Visit>
void for_each_side(const Terrain& terrain, const Ray& ray, Cell cell, Visit visit) {
  for (const int turn : {1, 3}) visit(terrain.next(cell, turned(ray.heading, turn)));
}

/// A lane serves one way only, so a stretch that nothing runs beside is of no use.
void trim(std::vector<Ray>& rays, const Terrain& terrain, PerCell<int>& owners) {
  for (Ray& ray : rays) {
    for (; ray.cells.size() > 1; ray.cells.pop_back()) {
      bool has_company = false;
      for_each_side(terrain, ray, ray.cells.back(), [&](Cell side) {
        has_company = has_company || terrain.is_open(side) || (terrain.holds(side) && owners[side] >= 0);
      });
      if (has_company) break;
      owners[ray.cells.back()] = -1;
    }
  }
}

/// The rays that have cells, those abreast together and in order, each with its depth.
std::vector<std::pair<const Ray*, int>> in_banks(const std::vector<Ray>& rays, const Terrain& terrain,
                                                 const PerCell<int>& owners) {
  const int count = static_cast<int>(rays.size());
  DisjointSets banks(count);
  std::vector<int> used;
  for (int index = 0; index < count; ++index) {
    if (!rays[index].cells.empty()) used.push_back(index);
    for (const Cell cell : rays[index].cells) {
      for_each_side(terrain, rays[index], cell, [&](Cell side) {
        if (!terrain.holds(side) || owners[side] < 0) return;
        if (rays[owners[side]].heading == rays[index].heading) banks.unite(index, owners[side]);
      });
    }
  }
  std::vector<int> front(count, kUnreached);
  std::vector<int> edge(count, kUnreached);
  for (const int index : used) {
    const int bank = banks.find(index);
    front[bank] = std::min(front[bank], rays[index].along());
    edge[bank] = std::min(edge[bank], rays[index].across());
  }
  std::ranges::sort(used, {}, [&](int index) {
    const int bank = banks.find(index);
    return std::tuple(rays[index].heading, front[bank], edge[bank], bank, rays[index].across(), index);
  });
  std::vector<std::pair<const Ray*, int>> sorted;
  for (const int index : used)
    sorted.emplace_back(&rays[index], rays[index].along() - front[banks.find(index)]);
  return sorted;
}

/// For each cell, the nearest inbound dock: by open ground if there is a way, else among the loads.
PerCell<Cell> doors_of(const Orders& orders, const Terrain& terrain) {
  PerCell<Cell> doors(orders.floor, kUnplaced);
  for (const Cell dock : orders.docks(kIn)) doors[dock] = dock;
  Flood flood(orders.floor);
  const auto hand_on = [&](auto passable) {
    flood.spread(passable);
    for (const Cell cell : flood.cells()) {
      for_each_neighbour(orders.floor, cell, [&](Cell next) {
        if (flood.reached(next) && doors[next] == kUnplaced) doors[next] = doors[cell];
      });
    }
  };
  flood.from(orders.docks(kIn));
  hand_on(terrain.is_empty());
  flood.from(std::vector(flood.cells().begin(), flood.cells().end()));
  hand_on(Flood::Anywhere{});
  return doors;
}

}  // namespace

Lanes::Lanes(const Orders& orders, const Shape& shape)
    : shape_size(static_cast<int>(shape.size())), open_slots(1), slots(orders.floor, wall()) {
  const Terrain terrain(orders, shape);
  for (const Cell dock : orders.docks(kIn)) dock_groups.push_back(terrain.group(dock));
  const PerCell<Cell> doors = doors_of(orders, terrain);
  std::vector<Ray> rays = rays_from_mouths(orders, terrain);
  PerCell<int> owners = race(rays, terrain, orders.loads_by_region(terrain.in));
  trim(rays, terrain, owners);

  const auto add = [&](Place place) {
    slots[place.cell] = static_cast<Slot>(places.size());
    places.push_back(place);
  };
  const auto off_lane = [&](Cell cell) { return Place{.cell = cell, .door = doors[cell]}; };
  places.reserve(shape.size() + rays.size() + 1);
  for (const auto& [ray, depth] : in_banks(rays, terrain, owners)) {
    const Slot first = in_lanes();
    for (const Cell cell : ray->cells) add({{}, count(), cell, doors[ray->mouth]});
    all.push_back({first, static_cast<Slot>(places.size()), depth, terrain.group(ray->mouth)});
  }
  for (const Cell cell : shape) {
    if (owners[cell] < 0) add(off_lane(cell));
  }
  places.emplace_back();

  for (Slot slot = 0; slot < shape_size; ++slot) {
    const Cell cell = places[slot].cell;
    const Heading front = owners[cell] >= 0 ? opposite(rays[owners[cell]].heading) : Heading::South;
    for (int turn = 0; turn < 4; ++turn) {
      const Cell next = terrain.next(cell, turned(front, turn));
      if (terrain.is_open(next) && slots[next] == wall()) {
        add(off_lane(next));
        open_slots.push_back({{terrain.out[next] >= 0 ? kOpen : kWall, terrain.in[next] >= 0 ? kOpen : kWall},
                              terrain.group(next)});
      }
      places[slot].around[turn] = orders.floor.contains(next) ? slots[next] : wall();
    }
  }
}

int Lanes::count_free_slots() const {
  return static_cast<int>(std::count_if(places.begin(), places.begin() + shape_size, [&](const Place& place) {
    return std::ranges::any_of(place.around, [&](Slot next) { return is_open(next); });
  }));
}

}  // namespace gridproof::core::arranging
