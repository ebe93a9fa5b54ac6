// The three kinds of log as CSV. A phase with nothing in it gets a row with its name alone.
#include <algorithm>

#include "gridproof/traces/plans/write.hpp"
#include "gridproof/traces/table/writer.hpp"

namespace gridproof {
namespace {

void end_log_row(CsvWriter& row, std::size_t empty_cells, const Instance& instance,
                 std::optional<LoadId> load) {
  for (std::size_t i = 0; i < empty_cells; ++i) row.text("");
  row.text(load ? std::string_view(instance.loads[*load].text) : "").end_row();
}

CsvWriter& add_letter(CsvWriter& row, char letter) { return row.text({&letter, 1}); }

class StepLogWriter {
 public:
  explicit StepLogWriter(const Plan& log)
      : instance_(log.trace.instance),
        positions_(log.format == PlanFormat::PositionLog),
        actions_(!positions_ || instance_.stream),
        csv_(header()) {}

  /// In time order, with the conveyor after the robots of its step.
  void write(const PhasePlan& plan, const std::vector<LogRow>& rows) {
    std::vector<Event> events;
    for (const ConveyorEvent event : receipts_of(plan)) events.push_back({event, "receive"});
    for (const ConveyorEvent event : pushes_of(plan)) events.push_back({event, "push"});
    if (rows.empty() && events.empty())
      return end_log_row(csv_.text(name_of(plan.phase)), header().size() - 2, instance_, {});
    std::ranges::stable_sort(events, {}, &Event::step);
    auto event = events.begin();
    for (const LogRow& row : rows) {
      for (; event != events.end() && event->step < row.step; ++event) write(plan.phase, *event);
      write(plan.phase, row);
    }
    for (; event != events.end(); ++event) write(plan.phase, *event);
  }

  std::string text() && { return std::move(csv_).str(); }

 private:
  struct Event : ConveyorEvent {
    std::string_view action;
  };

  std::vector<std::string_view> header() const {
    std::vector<std::string_view> names = {"phase", "step", "robot"};
    if (actions_) names.emplace_back("action");
    if (positions_) names.insert(names.end(), {"row", "col", "heading"});
    names.emplace_back("load");
    return names;
  }

  void write(Phase phase, const LogRow& row) {
    csv_.text(name_of(phase)).integer(row.step.value).integer(index_of(row.robot));
    const auto [cell, heading] = row.stance.pose;
    if (positions_ && actions_) csv_.text("");
    if (positions_) csv_.integer(cell.row).integer(cell.col);
    add_letter(csv_, positions_ ? letter_of(heading) : letter_of(row.action.value()));
    end_log_row(csv_, 0, instance_, row.stance.load);
  }

  void write(Phase phase, const Event& event) {
    csv_.text(name_of(phase)).integer(event.step.value).text("conveyor");
    if (actions_) csv_.text(event.action);
    end_log_row(csv_, positions_ ? 3 : 0, instance_, event.load);
  }

  const Instance& instance_;
  bool positions_;
  bool actions_;
  CsvWriter csv_;
};

/// In the run's own order, which breaks ties between starts.
std::string timed_log_of(const TimedRun& run, const Instance& instance) {
  CsvWriter csv({"phase", "robot", "action", "start", "end", "load"});
  for (const PhaseRun& phase : run.phases) {
    if (phase.rows.empty()) end_log_row(csv.text(name_of(phase.phase)), 4, instance, {});
    for (const TimedOperation& row : phase.rows) {
      const auto& [kind, robot, action, load] = row.operation;
      csv.text(name_of(phase.phase));
      if (kind == Operation::Kind::Robot) {
        add_letter(csv.integer(index_of(robot)), letter_of(action));
      } else {
        csv.text("conveyor").text(kind == Operation::Kind::Push ? "push" : "receive");
      }
      csv.text(to_text(run.clock_time(row.start))).text(to_text(run.clock_time(row.end)));
      end_log_row(csv, 0, instance, load);
    }
  }
  return std::move(csv).str();
}

}  // namespace

std::string to_csv(const Plan& log) {
  if (log.run) return timed_log_of(*log.run, log.trace.instance);
  StepLogWriter writer(log);
  for (std::size_t i = 0; i < log.trace.phases.size(); ++i)
    writer.write(log.trace.phases[i], log.logs.at(i).rows);
  return std::move(writer).text();
}

}  // namespace gridproof
