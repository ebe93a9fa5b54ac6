// Action logs and position logs, and how to tell the three kinds of log apart.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/log_table.hpp"
#include "gridproof/traces/plans/readers.hpp"

namespace gridproof::plans {
namespace {

/// An action log has the first; a position log has all.
enum StepColumn : std::uint8_t { kStep = LogTable::kOwn, kRow, kCol, kHeading };

constexpr const char* kSayWhichLog = "Say which to judge, with --log actions or --log positions";

std::vector<TableColumn> columns_of(PlanFormat format) {
  const auto is_step = [](std::string_view cell) { return LogTable::number_from(cell).has_value(); };
  const TableColumn step{"step", true, is_step, {"step", "timestep", "tick"}};
  if (format == PlanFormat::ActionLog) return {step};
  return {step, {"row"}, {"col"}, {"heading"}};
}

/// With a name other than `start` or `end`, the reader of timed logs says which option takes it.
bool has_clock_times(const TextFile& file, const PlanContext& context) {
  constexpr std::array kNames = {"start",   "end",        "start_time", "starttime",
                                 "started", "started_at", "start_date", "begin"};
  return std::ranges::any_of(
      kNames, [&](const char* name) { return has_table_header(file.text, {{name}}, context.table); });
}

PlanFormat kind_of(const TextFile& file, const PlanContext& context) {
  if (context.log_kind) return *context.log_kind;
  const auto has = [&](std::string_view column) {
    return has_table_header(file.text, {{column}}, context.table);
  };
  if (!has("step") && has_clock_times(file, context)) return PlanFormat::TimedLog;
  if (has("action") && has("start") && has("end")) {
    throw InputError({.cause = "the table has both steps and clock times",
                      .remedy = "Say which to judge, with --log timed or --log actions"});
  }
  if (!has("action")) return has("row") || has("heading") ? PlanFormat::PositionLog : PlanFormat::ActionLog;
  if (!has("row") || !has("col") || !has("heading")) return PlanFormat::ActionLog;
  // There the conveyor's rows need an action.
  if (context.instance->stream) return PlanFormat::PositionLog;
  throw InputError({.cause = "the table has the columns of both an action log and a position log",
                    .remedy = kSayWhichLog});
}

class LogReader {
 public:
  LogReader(const TextFile& file, PlanFormat format, const PlanContext& context)
      : text_(file.text),
        table_(file, context, format == PlanFormat::ActionLog, columns_of(format)),
        context_(context),
        instance_(*context.instance),
        format_(format),
        usual_first_step_(format == PlanFormat::ActionLog ? 1 : 0) {}

  Plan read() {
    while (table_.next()) read_row();
    Plan plan{.format = format_, .trace = {.instance = instance_}};
    for (std::optional<PhaseRows>& part : parts_) {
      if (!part) continue;
      sort_rows(part->log.rows);
      if (format_ == PlanFormat::PositionLog) check_positions(part->plan.phase, part->log.rows, plan.notices);
      std::vector<int>& lines = part->log.conveyor_lines;
      lines.insert(lines.end(), part->receipt_lines.begin(), part->receipt_lines.end());
      plan.trace.phases.push_back(std::move(part->plan));
      plan.logs.push_back(std::move(part->log));
    }
    if (plan.logs.empty()) LogTable::refuse_empty();
    // An empty cell there would read as a drop.
    if (format_ == PlanFormat::PositionLog && text_.ends_with(table_.delimiter())) {
      plan.notices.emplace_back(
          "The last line ends in an empty cell and has no line end: the file may be cut short.");
    }
    return plan;
  }

 private:
  struct PhaseRows {
    PhasePlan plan;
    PhaseLog log;
    std::vector<int> receipt_lines;
  };

  /// `least` is in the model's numbering, as is the result.
  Step read_step(int least) const {
    const int shift = usual_first_step_ - context_.first_step.value_or(usual_first_step_);
    if (least > shift && LogTable::number_from(table_.required_text(kStep)) == 0) {
      if (format_ == PlanFormat::ActionLog) {
        table_.fail(kStep, "an action is at step 0, so the steps seem to be counted from 0",
                    "Number the first action 1, or give --first-step 0");
      }
      if (shift < 0) {
        table_.fail(kStep, "a row is at step 0, but --first-step counts from 1", "Leave the option out");
      }
    }
    return {static_cast<int>(table_.integer(kStep, least - shift, kMaxSteps - shift)) + shift};
  }

  void read_conveyor_row(PhaseRows& part) const {
    const Phase phase = part.plan.phase;
    const bool is_spelt = format_ == PlanFormat::ActionLog || phase == Phase::Stream ||
                          table_.is_word(LogTable::kAction, "push") ||
                          table_.is_word(LogTable::kAction, "receive");
    const Operation done = table_.conveyor_operation(phase, is_spelt);
    const bool pushes = done.kind == Operation::Kind::Push;
    (pushes ? pushes_of(part.plan) : receipts_of(part.plan)).push_back({read_step(1), *done.load});
    (pushes ? part.log.conveyor_lines : part.receipt_lines).push_back(static_cast<int>(table_.line()));
  }

  LogRow read_robot_row() const {
    LogRow row{.step = read_step(usual_first_step_),
               .robot = table_.robot(),
               .line = static_cast<int>(table_.line())};
    if (format_ == PlanFormat::ActionLog) {
      row.action = table_.action();
    } else if (!context_.log_kind && !table_.text(LogTable::kAction).empty()) {
      table_.fail("the row has both an action and a position", kSayWhichLog);
    } else {
      row.stance.pose = {{static_cast<int>(table_.integer(kRow, -kMaxCoordinate, kMaxCoordinate)),
                          static_cast<int>(table_.integer(kCol, -kMaxCoordinate, kMaxCoordinate))},
                         table_.heading(kHeading)};
    }
    row.stance.load = table_.named_load();
    return row;
  }

  void read_row() {
    const Phase phase = table_.phase();
    std::optional<PhaseRows>& part = parts_[static_cast<std::size_t>(phase)];
    if (!part) part = PhaseRows{{phase, PerRobot<std::string>(instance_.robots.size())}};
    if (table_.is_bare()) return;
    if (table_.is_conveyor()) {
      read_conveyor_row(*part);
    } else {
      part->log.rows.push_back(read_robot_row());
    }
  }

  void sort_rows(std::vector<LogRow>& rows) const {
    const auto key = [](const LogRow& row) { return std::pair(row.step, row.robot); };
    if (!std::ranges::is_sorted(rows, {}, key)) std::ranges::stable_sort(rows, {}, key);
    const auto twin = std::ranges::adjacent_find(rows, {}, key);
    if (twin == rows.end()) return;
    throw InputError({.place = fmt::format("line {}", std::next(twin)->line),
                      .cause = fmt::format("line {} is for the same robot, phase and step", twin->line),
                      .remedy = "Keep one row for each robot and step"});
  }

  void check_positions(Phase phase, const std::vector<LogRow>& rows,
                       std::vector<std::string>& notices) const {
    if (!rows.empty() && rows.front().step == Step{1} && !context_.first_step) {
      throw InputError(
          {.place = fmt::format("line {}", rows.front().line),
           .cause =
               fmt::format("{} starts at step 1, so the steps seem to be counted from 1", name_of(phase)),
           .remedy = "Add the starting poses as step 0, or give --first-step 1 if step 1 has them"});
    }
    for (const RobotId robot : instance_.robots.ids()) {
      const std::size_t i = index_of(robot);
      if (i < rows.size() && rows[i].step == Step{0} && rows[i].robot == robot) continue;
      throw InputError({.cause = fmt::format("robot {} has no row for the start of {}",
                                             i + context_.first_robot, name_of(phase)),
                        .remedy = "Give every robot's starting pose as step 0 of each phase"});
    }
    PerRobot<const LogRow*> last(instance_.robots.size());
    for (const LogRow& row : rows) {
      const LogRow* before = std::exchange(last[row.robot], &row);
      if (before == nullptr || before->step + 1 == row.step) continue;
      notices.push_back(
          fmt::format("In {} a robot's rows skip steps, first before line {}. A robot is taken to "
                      "stand still until the step of its next row.",
                      name_of(phase), row.line));
      return;
    }
  }

  std::string_view text_;
  LogTable table_;
  const PlanContext& context_;
  const Instance& instance_;
  PlanFormat format_;
  int usual_first_step_;
  std::array<std::optional<PhaseRows>, LogTable::kPhases.size()> parts_;
};

}  // namespace

bool is_log(std::string_view text, const TableOptions& options) {
  // One column is enough, so that a table with a misspelt header is told which column it lacks.
  return has_table_header(text, {{"step"}}, options) || has_table_header(text, {{"robot"}}, options) ||
         has_table_header(text, {{"phase"}}, options);
}

Plan read_log(const TextFile& file, const PlanContext& context) {
  if (!context.instance) {
    throw InputError({.cause = "a log does not hold the problem that it solves",
                      .remedy = "Give it with --instance FILE"});
  }
  const PlanFormat kind = kind_of(file, context);
  if (kind == PlanFormat::TimedLog) return read_timed_log(file, context);
  Plan plan = LogReader(file, kind, context).read();
  if (!context.log_kind && has_clock_times(file, context))
    plan.notices.emplace_back("The table is judged by its steps; --log timed judges its clock times.");
  return plan;
}

}  // namespace gridproof::plans
