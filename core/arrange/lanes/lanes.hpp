// A shape cut into lanes: straight runs of its cells, each from a mouth that is open to docks of both kinds.
#pragma once

#include "gridproof/core/arrange/shape.hpp"

namespace gridproof::core::arranging {

/// A cell of the shape, or an open cell beside one, or the one slot that stands for all walls.
using Slot = int;

struct Lane {
  Slot first = 0;  ///< its slots are consecutive, from the mouth inwards
  Slot end = 0;
  int depth = 0;  ///< of its first slot, counted from the foremost of the lanes that run abreast of it
  int group = 0;

  int length() const { return end - first; }
};

/// The shape's slots come first: those of the lanes, then the *loose* ones, which no lane reaches, as behind
/// a pillar. Inbound docks that open ground joins are one *group*.
struct Lanes {
  static constexpr int kNoLane = -1;

  struct Place {
    /// The slot in front comes first. Neighbours see each other straight across ground that no dock reaches.
    std::array<Slot, 4> around{};
    int lane = kNoLane;
    Cell cell;
    Cell door;  ///< the inbound dock that is nearest to it, or to its lane's mouth
  };
  struct OpenSlot {
    Ranks ranks{kWall, kWall};
    int group = 0;
  };

  Lanes(const Orders& orders, const Shape& shape);

  int count() const { return static_cast<int>(all.size()); }
  /// The number of slots in lanes.
  int in_lanes() const { return all.empty() ? 0 : all.back().end; }
  bool is_open(Slot slot) const { return slot >= shape_size && slot != wall(); }
  Slot wall() const { return shape_size; }
  /// How many loads have a way to a dock while all the others stay.
  int count_free_slots() const;

  int shape_size = 0;
  std::vector<Lane> all;             ///< those that run abreast stand together, in order
  std::vector<Place> places;         ///< by slot
  std::vector<OpenSlot> open_slots;  ///< of the slots from `wall()` on
  PerCell<Slot> slots;               ///< `wall()` for a cell that has none
  std::vector<int> dock_groups;      ///< by inbound dock
};

}  // namespace gridproof::core::arranging
