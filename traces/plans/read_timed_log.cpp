// Timed logs, which hold runs.
#include <fmt/core.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>

#include "gridproof/traces/plans/log_table.hpp"
#include "gridproof/traces/table/times.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

enum TimeColumn : std::uint8_t { kStart = LogTable::kOwn, kEnd };

std::vector<TableColumn> time_columns() {
  const auto is_time = [](std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
  };
  return {{"start", true, is_time, {"start", "begin", "began", "from"}, true},
          {"end", true, is_time, {"end", "finish", "stop", "complet", "until", "to"}, true}};
}

/// Read as seconds, such an action is over at once.
bool looks_like_days(const ClockTimes& times) {
  const auto& starts = times.seconds[0];
  if (times.kind != ClockTime::Kind::Plain || !std::ranges::all_of(starts, may_be_day_number)) return false;
  for (const auto& [start, end] : ranges::views::zip(starts, times.seconds[1])) {
    if (end - start < Seconds(1, 2)) return true;
  }
  return false;
}

class TimedLogReader {
 public:
  TimedLogReader(const TextFile& file, const PlanContext& context)
      : context_(context),
        table_(file, context, true, time_columns()),
        cells_{TextColumn(table_, kStart), TextColumn(table_, kEnd)} {}

  Plan read() && {
    while (table_.next()) read_row();
    Plan plan{.format = PlanFormat::TimedLog, .trace = {.instance = *context_.instance}};
    const ClockTimes times = read_times(cells_, context_.table.dates, plan.notices);
    set_times(times);
    if (times.undated) {
      require_one_day(times.seconds[0]);
      plan.notices.emplace_back("The times have no dates, so they are read as seconds from one midnight.");
    } else if (looks_like_days(times)) {
      plan.notices.emplace_back(
          "The times are read as seconds, but a row lasts under 0.01 s. If they are a spreadsheet's day "
          "numbers, "
          "format them as dates.");
    }
    TimedRun& run = plan.run.emplace(TimedRun{.kind = times.kind, .offset_minutes = times.offset_minutes});
    for (std::optional<PhaseRun>& phase : phases_) {
      if (phase) run.phases.push_back(std::move(*phase));
    }
    if (run.phases.empty()) LogTable::refuse_empty();
    if (const std::optional<Stream>& stream = context_.instance->stream) match_clock(stream->start_time, run);
    return plan;
  }

 private:
  void read_row() {
    const Phase phase = table_.phase();
    std::optional<PhaseRun>& part = phases_[static_cast<std::size_t>(phase)];
    if (!part) part = PhaseRun{phase};
    if (table_.is_bare()) return;
    const Operation operation = table_.is_conveyor() ? table_.conveyor_operation(phase, true)
                                                     : Operation{Operation::Kind::Robot, table_.robot(),
                                                                 table_.action(), table_.named_load()};
    if (operation.kind == Operation::Kind::Robot && operation.action == Action::Wait) return;
    if (trimmed(table_.text(kStart)).empty())
      table_.fail(kStart, "the row has no start", "Give the time at which it began");
    if (trimmed(table_.text(kEnd)).empty()) {
      table_.fail(kEnd, "the row has no end, so no overlap with it could be seen",
                  "Give the time at which it was done, or export the log once the run is over");
    }
    for (TextColumn& column : cells_) column.add(table_);
    part->rows.push_back({.operation = operation, .line = static_cast<int>(table_.line())});
    phase_of_row_.push_back(phase);
  }

  void set_times(const ClockTimes& times) {
    std::array<std::size_t, LogTable::kPhases.size()> filled{};
    for (std::size_t i = 0; i < phase_of_row_.size(); ++i) {
      const auto phase = static_cast<std::size_t>(phase_of_row_[i]);
      TimedOperation& row = phases_[phase]->rows[filled[phase]++];
      row.start = times.seconds[0][i];
      row.end = times.seconds[1][i];
      if (row.end > row.start) continue;
      cells_[1].fail(
          i,
          fmt::format(
              "the row ends at {}, no later than it starts at {}, so no overlap with it could be seen",
              in_quotes(cells_[1].text(i)), in_quotes(cells_[0].text(i))),
          row.end == row.start ? "Log the times more finely; a spreadsheet may have dropped their seconds"
                               : "Give the time at which it ended, with its date and zone if the clock "
                                 "passed midnight or was set back");
    }
  }

  /// Rows on both sides of midnight would be sorted into another run.
  void require_one_day(const std::vector<Seconds>& starts) const {
    constexpr const char* kAddDates = "Give dates and times; --column start=DAY+TIME joins two columns";
    const auto [first, last] = std::ranges::minmax_element(starts);
    if (*last - *first > Seconds(43'200)) {
      cells_[0].fail(last - starts.begin(),
                     fmt::format("this is over 12 hours after {}, so the times may cross midnight",
                                 in_quotes(cells_[0].text(first - starts.begin()))),
                     kAddDates);
    }
    const std::optional<Stream>& stream = context_.instance->stream;
    if (stream && stream->start_time.seconds == Seconds())
      cells_[0].fail(0, "a time of day cannot be compared with the stream's start_time, 0",
                     "Give seconds from the start");
  }

  void match_clock(const ClockTime& start_time, TimedRun& run) const {
    if (phase_of_row_.empty()) run.kind = start_time.kind;
    if (run.kind == start_time.kind) return;
    cells_[0].fail(0,
                   fmt::format("{} cannot be compared with the stream's start_time, {}",
                               in_quotes(cells_[0].text(0)), to_text(start_time)),
                   "Give both as seconds, both as dates and times with a zone, or both without one");
  }

  const PlanContext& context_;
  LogTable table_;
  std::array<TextColumn, 2> cells_;  // the starts and the ends, which are read once all are known
  std::vector<Phase> phase_of_row_;
  std::array<std::optional<PhaseRun>, LogTable::kPhases.size()> phases_;
};

}  // namespace

Plan read_timed_log(const TextFile& file, const PlanContext& context) {
  return TimedLogReader(file, context).read();
}

}  // namespace gridproof::plans
