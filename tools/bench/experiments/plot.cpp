#include "gridproof/bench/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "gridproof/traces/report/markup.hpp"

namespace gridproof::bench {
namespace {

constexpr double kPanelWidth = 400;
constexpr double kPanelHeight = 290;
constexpr double kHeadHeight = 66;
// The edges of the axes inside a panel.
constexpr double kLeft = 76;
constexpr double kRight = kPanelWidth - 16;
constexpr double kTop = 30;
constexpr double kBottom = kPanelHeight - 50;

struct Look {
  std::string_view label;
  std::string_view colour;
  std::string_view dashes;
  double marker_radius;
  std::string_view marker_fill;
};

// Okabe and Ito's colours; dashes and markers tell the lines apart without them. The published figures are
// rings, so that they stay visible where ours lie on top of them.
constexpr std::array<Look, 5> kLooks{{{"published", "#222222", "none", 5.5, "none"},
                                      {"prioritized", "#e69f00", "6 3", 3, "#e69f00"},
                                      {"lookahead", "#0072b2", "none", 3.5, "#0072b2"},
                                      {"ideal", "#777777", "2 3", 0, "none"},
                                      {"linear", "#777777", "2 3", 0, "none"}}};

const Look& look_of(Series line) { return kLooks[static_cast<std::size_t>(line)]; }

std::string text(double x, double y, std::string_view anchor, std::string_view words,
                 std::string_view more = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y, anchor, more,
                     escape_markup(words));
}

std::string stroke(const Look& look, const std::vector<std::pair<double, double>>& points) {
  std::string through;
  for (const auto& [x, y] : points) through += fmt::format("{:.1f},{:.1f} ", x, y);
  return fmt::format(
      "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.7\" stroke-dasharray=\"{}\"/>\n",
      through, look.colour, look.dashes);
}

std::string marker(const Look& look, double x, double y) {
  if (look.marker_radius == 0) return "";
  return fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" fill=\"{}\" stroke=\"{}\"/>\n", x, y,
                     look.marker_radius, look.marker_fill, look.colour);
}

/// The y axis of one panel, from one round number to another.
class Scale {
 public:
  Scale(Plot::Axis axis, const Panel& panel) : logarithmic_(axis == Plot::Axis::Logarithmic) {
    std::set<double> values;
    if (axis == Plot::Axis::FromZero) values.insert(0);
    for (const auto& line : panel.lines) {
      for (const auto& [x, y] : line.second) {
        if (shows(y)) values.insert(along(y));
      }
    }
    if (values.empty()) values.insert(0);
    if (values.size() == 1) values.insert(*values.begin() + 1);
    step_ = logarithmic_ ? 1 : round_step((*values.rbegin() - *values.begin()) / 6);
    first_ = static_cast<int>(std::floor(*values.begin() / step_));
    last_ = static_cast<int>(std::ceil(*values.rbegin() / step_));
  }

  bool shows(double y) const { return std::isfinite(y) && (!logarithmic_ || y > 0); }
  double height_of(double y) const {
    return kBottom - (kBottom - kTop) * (along(y) / step_ - first_) / (last_ - first_);
  }

  std::string grid() const {
    std::string svg;
    for (int tick = first_; tick <= last_; ++tick) {
      const double y = logarithmic_ ? std::pow(10.0, tick) : tick * step_;
      svg += fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#e2e2e2\"/>\n", kLeft, height_of(y), kRight);
      svg += text(kLeft - 6, height_of(y) + 4, "end", fmt::format("{:g}", y));
    }
    return svg;
  }

 private:
  double along(double y) const { return logarithmic_ ? std::log10(y) : y; }

  static double round_step(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
      if (factor * power >= least) return factor * power;
    }
    return 10 * power;
  }

  bool logarithmic_;
  double step_ = 1;
  int first_ = 0;
  int last_ = 1;
};

std::string draw(const Plot& plot, const Panel& panel) {
  std::set<int> xs;
  for (const auto& line : panel.lines) {
    for (const auto& point : line.second) xs.insert(point.first);
  }
  const auto across = [&](int x) {
    constexpr double kInset = 14;
    if (xs.size() == 1) return (kLeft + kRight) / 2;
    return kLeft + kInset + (kRight - kLeft - 2 * kInset) * (x - *xs.begin()) / (*xs.rbegin() - *xs.begin());
  };

  const Scale scale(plot.y_axis, panel);
  std::string svg = scale.grid();
  svg += text((kLeft + kRight) / 2, kTop - 12, "middle", panel.title, " font-weight=\"bold\"");
  svg += text((kLeft + kRight) / 2, kBottom + 35, "middle", plot.x_label);
  svg += text(-(kTop + kBottom) / 2, 20, "middle", plot.y_label, " transform=\"rotate(-90)\"");
  for (const int x : xs) svg += text(across(x), kBottom + 18, "middle", std::to_string(x));
  for (const auto& [line, values] : panel.lines) {
    std::vector<std::pair<double, double>> points;
    for (const auto& [x, y] : values) {
      if (scale.shows(y)) points.emplace_back(across(x), scale.height_of(y));
    }
    svg += stroke(look_of(line), points);
    for (const auto& [x, y] : points) svg += marker(look_of(line), x, y);
  }
  return svg;
}

std::string legend(const Plot& plot, double width) {
  constexpr double kEntryWidth = 130;
  constexpr double kHeight = 50;
  std::set<Series> lines;
  for (const Panel& panel : plot.panels) {
    for (const auto& line : panel.lines) lines.insert(line.first);
  }
  std::string svg;
  double x = (width - kEntryWidth * static_cast<double>(lines.size()) + 30) / 2;
  for (const Series line : lines) {
    const Look& look = look_of(line);
    svg += stroke(look, {{x, kHeight}, {x + 32, kHeight}}) + marker(look, x + 16, kHeight);
    svg += text(x + 38, kHeight + 4, "start", look.label);
    x += kEntryWidth;
  }
  return svg;
}

}  // namespace

Panel& Plot::panel(const std::string& panel_title) {
  const auto found = std::ranges::find(panels, panel_title, &Panel::title);
  return found != panels.end() ? *found : panels.emplace_back(Panel{panel_title, {}});
}

std::string Plot::svg() const {
  const int count = static_cast<int>(panels.size());
  const int rows = (count + columns - 1) / columns;
  const double width = kPanelWidth * columns;
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
      "role=\"img\" "
      "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222222\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      width, kHeadHeight + kPanelHeight * rows, escape_markup(title));
  svg +=
      text(width / 2, 24, "middle", title, " font-size=\"16\" font-weight=\"bold\"") + legend(*this, width);
  for (int i = 0; i < count; ++i) {
    const int row = i / columns;
    svg += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", kPanelWidth * (i % columns),
                       kHeadHeight + kPanelHeight * row, draw(*this, panels[i]));
  }
  return svg + "</svg>\n";
}

}  // namespace gridproof::bench
