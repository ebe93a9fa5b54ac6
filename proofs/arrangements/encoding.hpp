// Arrangements as clauses, on any floor, full or not.
//
// An *apron* is a set of docks with all the aisles and docks that adjoin them; no load rests there. Every
// departure may use the apron of all outbound docks, and an arrival only that of its own dock.
//
// Rank the loads by departure, and take k from the instance; or from the last arrival, with k = 0. The load
// ranked i may be asked for while all loads ranked i - k or later are still there. So it needs a way to its
// apron over empty cells and loads ranked below i - k. The first load on that way that has the same apron has
// a way of its own, over still earlier loads. It is therefore enough, and needed, to get as far as such a
// load.
//
// For each apron, each cell has a key: no less than the rank of its load. Each cell that holds no load of
// that apron, and does not adjoin it, points to a neighbour whose key is no greater, or has the highest key;
// the pointers form no ring. A key is thus at least the highest rank on some way to the apron or to one of
// its loads. A load that does not adjoin its apron needs a neighbour with a key below max(i - k, 0).
//
// A truck's loads may be listed anew, so they share its ranks in any order. With k = 0 that is satisfaction.
//
// Symmetry breaking: where the floor and each apron are their own mirror images, the mirror image of an
// arrangement gives every load the same ways, so the first load to depart may be kept out of the right half.
#pragma once

#include "gridproof/proofs/solver/formula.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::proofs {

struct PlacementLits {
  PerLoad<Lits> on;           ///< by `Floor::index`
  std::vector<Lits> departs;  ///< the same for each place in the departure order
  /// A load's need of such neighbours, one for each order, binds only where this is true.
  PerLoad<Lit> served;
};

double estimate_placement_clauses(const Instance& instance);

PlacementLits encode_placement(Formula& formula, const Instance& instance, bool break_symmetry);

/// The instance with the arrangement that `model` describes, and its trucks listed to suit.
Instance decode_placement(Instance instance, const PlacementLits& placement, const Assignment& model);

}  // namespace gridproof::proofs
