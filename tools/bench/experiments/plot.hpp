// Line plots as SVG.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "gridproof/core/planner_options.hpp"

namespace gridproof::bench {

/// Each has one look in every plot.
enum class Series : std::uint8_t { Published, Prioritized, Lookahead, Ideal, Linear };

constexpr Series series_of(core::Planner planner) {
  return planner == core::Planner::Lookahead ? Series::Lookahead : Series::Prioritized;
}

struct Panel {
  std::string title;
  std::map<Series, std::map<int, double>> lines;  ///< y for each x
};

struct Plot {
  enum class Axis : std::uint8_t { FromZero, Fitted, Logarithmic };

  std::string title;
  std::string x_label;
  std::string y_label;
  Axis y_axis = Axis::FromZero;
  int columns = 2;
  std::vector<Panel> panels;

  /// The panel of that title, which is added after the others if it is new.
  Panel& panel(const std::string& panel_title);
  /// Points that the axis cannot show are left out.
  std::string svg() const;
};

}  // namespace gridproof::bench
