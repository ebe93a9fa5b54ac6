// The cases of cases.hpp as RapidCheck values, for use in any RapidCheck property.
//
// Nothing here touches RapidCheck's global state, so unlike `rc::check` it may run on several threads at
// once.
#pragma once

#include <rapidcheck/Gen.h>

#include <iosfwd>

#include "gridproof/properties/generators/cases.hpp"

namespace gridproof::properties {

/// Draws from the whole domain whatever RapidCheck's size is. The domain is not empty.
rc::Gen<Case> cases(const Domain& domain = {});

/// The valid cases of the domain that are one step simpler, the boldest first: fewer rows, columns, robots
/// and loads, then plainer floors, starts, orders and times.
rc::Seq<Case> simpler_cases(const Case& from, const Domain& domain);

/// How RapidCheck prints a counterexample.
void showValue(const Case& shown, std::ostream& out);

}  // namespace gridproof::properties
