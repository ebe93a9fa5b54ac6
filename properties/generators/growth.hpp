// Orders grown inwards from the docks. They satisfy their arrangement by construction, and owe nothing to
// the arrangers or to the satisfaction test of `core`.
#pragma once

#include <functional>
#include <optional>

#include "gridproof/core/random.hpp"
#include "gridproof/properties/generators/blueprint.hpp"

namespace gridproof::properties {

/// Picks one of `open`: the loads that may go next, in the order in which they became free to.
using Chooser = std::function<std::size_t(const CellOrder& open)>;

/// A departure order for which loads on `cells` are k-robust; nothing if the choices led to a dead end, which
/// they cannot with k = 0. Every such order is the result of some choices.
std::optional<CellOrder> grow(const Floor& floor, const CellOrder& cells, int k, const Chooser& choose);

/// An arrival order that loads on `cells` satisfy, chosen from the last to the first. Every such order is the
/// result of some choices. Here and above, the floor is connected.
CellOrder grow_arrivals(const Floor& floor, const CellOrder& cells, const Chooser& choose);

/// An order of the same cells in which only loads at most k places apart in `planned` have changed order.
/// Every such order is the result of some choices.
CellOrder perturb(const CellOrder& planned, int k, const Chooser& choose);

/// Keeps as close to `wanted` as it may: to the letter, if `wanted` is an order that could be grown.
Chooser following(const Floor& floor, const CellOrder& wanted);

/// Whether `grow` could give `order`: the loads are k-robust for it.
bool is_robust(const Floor& floor, const CellOrder& order, int k);

/// Whether `perturb` could give `actual`.
bool is_perturbation(const Floor& floor, const CellOrder& planned, const CellOrder& actual, int k);

enum class GrowthStyle : std::uint8_t {
  Uniform,  ///< can give every order
  Layers,   ///< from the front, which leaves the most room for robustness
  Plunge,   ///< the load freed last goes first; as a perturbation, blocks of k + 1 reversed
  Starve,   ///< the load freed first goes last; as a perturbation, every k + 1-th load is k places late
  Maze,     ///< winding corridors between walls of later loads
  Spiral,   ///< one corridor that runs straight and turns right
};

/// A chooser for one order. It draws on `random`, which must outlive it.
Chooser chooser(GrowthStyle growth, const Floor& floor, core::Random& random);

/// An order of all cells that can be both the arrival and the departure order: first in, first out.
/// Needs the paper's grid, with two columns or one row.
CellOrder queue_order(const Floor& floor, core::Random& random);

}  // namespace gridproof::properties
