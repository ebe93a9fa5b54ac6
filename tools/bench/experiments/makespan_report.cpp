#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gridproof/bench/makespan.hpp"
#include "gridproof/bench/plot.hpp"
#include "gridproof/bench/result_table.hpp"

namespace gridproof::bench {
namespace {

using Rows = std::vector<MeasuredRow>;
using Ratio = double (MeasuredRow::*)(Phase) const;

/// "geometric mean (largest)"
std::string spread(const Rows& rows, Ratio ratio, Phase phase) {
  double logs = 0;
  double largest = 0;
  for (const MeasuredRow& row : rows) {
    logs += std::log((row.*ratio)(phase));
    largest = std::max(largest, (row.*ratio)(phase));
  }
  return fmt::format("{:.3f} ({:.3f})", std::exp(logs / static_cast<double>(rows.size())), largest);
}

ResultTable ratios(const Rows& all, const Settings& settings) {
  ResultTable table{{"planner", "k", "rows", "storage", "retrieval", "storage distance", "retrieval distance",
                     "relocations"},
                    {}};
  for (const core::Planner planner : settings.planners) {
    for (const bool robust : {false, true}) {
      Rows rows = all;
      std::erase_if(rows, [&](const MeasuredRow& row) {
        return row.planner != planner || (row.paper.k > 0) != robust;
      });
      if (rows.empty()) continue;
      double relocations = 0;
      for (const MeasuredRow& row : rows) {
        relocations += (row.mean.storage.relocations + row.mean.retrieval.relocations) * row.trials;
      }
      table.rows.push_back({std::string(name_of(planner)), robust ? "> 0" : "0", std::to_string(rows.size()),
                            spread(rows, &MeasuredRow::over_paper, Phase::Storage),
                            spread(rows, &MeasuredRow::over_paper, Phase::Retrieval),
                            spread(rows, &MeasuredRow::distance_over_paper, Phase::Storage),
                            spread(rows, &MeasuredRow::distance_over_paper, Phase::Retrieval),
                            fixed(relocations, 0)});
    }
  }
  return table;
}

int largest_side(const Rows& rows) {
  int side = 0;
  for (const MeasuredRow& row : rows) side = std::max(side, row.paper.side);
  return side;
}

ResultTable fullest_row(const Rows& rows) {
  ResultTable table{{"planner", "storage", "/ paper", "retrieval", "/ paper", "speed-up", "CPU ms a load"},
                    {}};
  const int side = largest_side(rows);
  for (const MeasuredRow& row : rows) {
    if (row.paper.robots != side || row.paper.k != 0) continue;
    const auto& [storage, retrieval] = row.mean;
    table.rows.push_back(
        {std::string(name_of(row.planner)), fixed(storage.makespan, 1),
         fixed(row.over_paper(Phase::Storage), 3), fixed(retrieval.makespan, 1),
         fixed(row.over_paper(Phase::Retrieval), 3),
         fixed(row.speedup(Phase::Storage), 1) + ", " + fixed(row.speedup(Phase::Retrieval), 1),
         fixed(1e3 * (storage.cpu_seconds + retrieval.cpu_seconds) / row.loads(), 3)});
  }
  return table;
}

std::string fallbacks_note(const Rows& rows) {
  int trials = 0;
  int fallbacks = 0;
  for (const MeasuredRow& row : rows) {
    if (row.planner != core::Planner::Prioritized || row.paper.k == 0) continue;
    trials += row.trials;
    fallbacks += row.fallbacks;
  }
  if (trials == 0) return "";
  return fmt::format(
      "\nIn {} of prioritized's {} trials with k > 0, rstormr found nothing and auto stood in.\n", fallbacks,
      trials);
}

ResultTable every_row(const Rows& rows) {
  ResultTable table{{"planner",
                     "side",
                     "k",
                     "robots",
                     "phase",
                     "trials",
                     "arranger_fallbacks",
                     "makespan",
                     "paper_makespan",
                     "makespan_over_paper",
                     "floor",  // the ideal, by the name that scripts know
                     "lower_bound",
                     "one_robot_makespan",
                     "speedup",
                     "paper_speedup",
                     "distance",
                     "paper_distance",
                     "distance_over_paper",
                     "relocations",
                     "cpu_seconds_per_load",
                     "paper_seconds_per_load",
                     "slowest_step_seconds",
                     "ideal"},
                    {}};
  for (const MeasuredRow& row : rows) {
    for (const Phase phase : kPhases) {
      const PhaseFigures& ours = row.mean[phase];
      const PaperFigures& paper = row.paper.figures[phase];
      table.rows.push_back({std::string(name_of(row.planner)),
                            fixed(row.paper.side, 0),
                            fixed(row.paper.k, 0),
                            fixed(row.paper.robots, 0),
                            std::string(name_of(phase)),
                            fixed(row.trials, 0),
                            fixed(row.fallbacks, 0),
                            fixed(ours.makespan, 2),
                            fixed(paper.makespan, 2),
                            fixed(row.over_paper(phase), 4),
                            fixed(ours.ideal, 1),
                            fixed(ours.lower_bound, 2),
                            fixed(row.one_robot_makespan[phase], 2),
                            fixed(row.speedup(phase), 2),
                            fixed(paper.speedup, 2),
                            fixed(ours.distance, 2),
                            fixed(paper.distance, 2),
                            fixed(row.distance_over_paper(phase), 4),
                            fixed(ours.relocations, 2),
                            fixed(ours.cpu_seconds / row.loads(), 7),
                            fixed(paper.seconds_per_load, 2),
                            fixed(ours.slowest_step_seconds, 6),
                            fixed(ours.ideal, 1)});
    }
  }
  return table;
}

struct Plots {
  Plot headline{.x_label = "robots", .y_label = "makespan (steps)"};
  Plot makespan{.title = "Makespan", .x_label = "robots", .y_label = "steps", .columns = 3};
  Plot speedup{
      .title = "Speed-up over one robot", .x_label = "robots", .y_label = "times as fast", .columns = 3};
  Plot distance{.title = "Distance", .x_label = "robots", .y_label = "moves", .columns = 3};
  Plot time{.title = "Planning time: a robot a column, k = 0, different machines",
            .x_label = "side",
            .y_label = "milliseconds a load",
            .y_axis = Plot::Axis::Logarithmic};

  void add(const MeasuredRow& row, Phase phase, int headline_side) {
    const auto [side, k, robots, figures] = row.paper;
    const PaperFigures& paper = figures[phase];
    const auto draw = [&](Panel& panel, int x, double published, double ours) -> Panel& {
      panel.lines[Series::Published][x] = published;
      panel.lines[series_of(row.planner)][x] = ours;
      return panel;
    };
    const std::string title = fmt::format("{0} x {0}, k = {1}, {2}", side, k, name_of(phase));
    const std::string phase_title(name_of(phase));
    const PhaseFigures& ours = row.mean[phase];
    draw(makespan.panel(title), robots, paper.makespan, ours.makespan).lines[Series::Ideal][robots] =
        ours.ideal;
    draw(speedup.panel(title), robots, paper.speedup, row.speedup(phase)).lines[Series::Linear][robots] =
        robots;
    draw(distance.panel(title), robots, paper.distance, ours.distance);
    if (k == 0 && robots == side) {
      draw(time.panel(phase_title), side, 1e3 * paper.seconds_per_load, 1e3 * ours.cpu_seconds / row.loads());
    }
    if (k == 0 && side == headline_side) headline.panel(phase_title).lines = makespan.panel(title).lines;
  }
};

}  // namespace

std::string makespan_summary(const Rows& rows, const Settings& settings) {
  return fmt::format(
      "Mean makespan and distance over the paper's, as the geometric mean of the rows (and the largest "
      "row):\n\n"
      "{0}\n{1} x {1} with {1} robots, k = 0:\n\n{2}{3}",
      ratios(rows, settings).markdown(), largest_side(rows), fullest_row(rows).markdown(),
      fallbacks_note(rows));
}

std::vector<ResultFile> makespan_documents(const Rows& rows) {
  const int side = largest_side(rows);
  Plots plots;
  plots.headline.title = fmt::format("Filling and emptying a full {0} x {0} grid", side);
  for (const Phase phase : kPhases) {
    for (const MeasuredRow& row : rows) plots.add(row, phase, side);
  }
  return {{"makespan.csv", every_row(rows).csv()}, {"headline.svg", plots.headline.svg()},
          {"makespan.svg", plots.makespan.svg()},  {"speedup.svg", plots.speedup.svg()},
          {"distance.svg", plots.distance.svg()},  {"time.svg", plots.time.svg()}};
}

}  // namespace gridproof::bench
