// The paper's 75 rows, measured again.
#pragma once

#include "gridproof/bench/trial.hpp"

namespace gridproof::bench {

struct MeasuredRow {
  PaperRow paper;
  core::Planner planner{};
  int trials = 0;     ///< that gave a plan
  int fallbacks = 0;  ///< of those, arranged by `auto` since `rstormr` found nothing
  Figures mean;
  PerPhase<double> one_robot_makespan;  ///< the same planner's mean on the same orders

  double loads() const { return paper.side * paper.side; }
  double over_paper(Phase phase) const { return mean[phase].makespan / paper.figures[phase].makespan; }
  double distance_over_paper(Phase phase) const {
    return mean[phase].distance / paper.figures[phase].distance;
  }
  double speedup(Phase phase) const { return one_robot_makespan[phase] / mean[phase].makespan; }
};

std::string makespan_summary(const std::vector<MeasuredRow>& rows, const Settings& settings);
std::vector<ResultFile> makespan_documents(const std::vector<MeasuredRow>& rows);

}  // namespace gridproof::bench
