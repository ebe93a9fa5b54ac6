// A plan as one HTML page that plays it.
#pragma once

#include <optional>
#include <string>

#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::viewer {

/// The plan and its verdict, in a page that needs no other file and no network. The same judgement gives the
/// same bytes. Nothing if the budget runs out, or ran out before the verdict was reached.
std::optional<std::string> make_page(const validator::Judgement& judgement, const Budget& budget = {});

}  // namespace gridproof::viewer
