// The place of a violation, as data and as text.
#pragma once

#include <string>

#include "gridproof/validator/rules/state.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// A few rows and columns round `cell`. It has no spots if `cell` is off the floor.
Scene scene_round(const State& state, Cell cell);

/// Lines of text, with `marked` in brackets.
std::string picture(const Scene& scene, Cell marked, const Floor& floor);

}  // namespace gridproof::validator
