#include "gridproof/validator/explain/source_lines.hpp"

#include <algorithm>
#include <map>

namespace gridproof::validator {
namespace {

using ConveyorLines = std::multimap<ConveyorEvent, int>;

std::vector<int> robot_lines(const Part& log, const Violation& violation) {
  const auto at_step = std::ranges::equal_range(log.rows, violation.step, {}, &LogRow::step);
  std::vector<int> lines;
  for (const RobotId robot : violation.robots) {
    for (const LogRow& row : std::ranges::equal_range(at_step, robot, {}, &LogRow::robot))
      lines.push_back(row.line);
  }
  return lines;
}

std::vector<int> load_lines(const ConveyorLines& conveyor, const Violation& violation) {
  std::vector<int> lines;
  for (const LoadId load : violation.loads) {
    const auto [first, end] = conveyor.equal_range({violation.step, load});
    // Two lines show a repeat; all of them, for each repeat, would be quadratic.
    if (first != end) lines.push_back(first->second);
    if (first != end && std::prev(end) != first) lines.push_back(std::prev(end)->second);
  }
  return lines;
}

int last_line_until(Step step, const Part& log, const ConveyorLines& conveyor) {
  std::pair<Step, int> last;
  const auto row = std::ranges::upper_bound(log.rows, step, {}, &LogRow::step);
  if (row != log.rows.begin()) last = {std::prev(row)->step, std::prev(row)->line};
  const auto event = conveyor.lower_bound({step + 1, LoadId{0}});
  if (event != conveyor.begin())
    last = std::max(last, {std::prev(event)->first.step, std::prev(event)->second});
  return last.second;
}

void add_lines_of_log(const Part& log, std::span<Violation> violations) {
  ConveyorLines conveyor;
  for (std::size_t i = 0; i < log.conveyor_lines.size(); ++i)
    conveyor.emplace(i < log.pushes.size() ? log.pushes[i] : log.receipts[i - log.pushes.size()],
                     log.conveyor_lines[i]);
  for (Violation& violation : violations) {
    std::vector<int> lines = load_lines(conveyor, violation);
    const std::vector<int> more = robot_lines(log, violation);
    const bool conveyor_first = violation.rule >= Rule::ConveyorBatch && violation.rule <= Rule::ConveyorRate;
    lines.insert(conveyor_first ? lines.end() : lines.begin(), more.begin(), more.end());
    if (lines.empty()) lines.push_back(last_line_until(violation.step, log, conveyor));
    std::erase(lines, 0);
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    violation.lines = std::move(lines);
  }
}

void add_rows_of_run(const TimedRun& run, const Part& part, std::span<Violation> violations) {
  for (Violation& violation : violations) {
    if (violation.step == Step{0}) continue;
    const TimedOperation& row = *part.timed[violation.step.value - 1];
    violation.during = {run.clock_time(row.start), run.clock_time(row.end)};
    violation.lines.insert(violation.lines.begin(), row.line);
    std::erase(violation.lines, 0);
  }
}

}  // namespace

void add_source_lines(const Submission& submission, std::span<Violation> violations) {
  for (const Part& part : submission.parts) {
    const std::span<Violation> own = std::ranges::equal_range(violations, part.phase, {}, &Violation::phase);
    if (own.empty()) continue;
    if (submission.run != nullptr) {
      add_rows_of_run(*submission.run, part, own);
    } else if (!part.rows.empty() || !part.conveyor_lines.empty()) {
      add_lines_of_log(part, own);
    }
  }
}

}  // namespace gridproof::validator
