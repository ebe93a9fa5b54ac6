// The size of a query, estimated before any of it is built.
#pragma once

#include "gridproof/proofs/makespan.hpp"

namespace gridproof::proofs {

/// Robot-steps for every load's round trip. Without an arrangement, the loads are taken to stand in a line
/// behind each dock.
double rough_work(const Instance& instance, Phase phase);

double estimate_clauses(const Instance& instance, const MakespanOptions& options, double horizon);

}  // namespace gridproof::proofs
