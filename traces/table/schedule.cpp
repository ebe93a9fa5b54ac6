#include "gridproof/traces/table/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/table/times.hpp"
#include "gridproof/traces/table/timing.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using Form = Moment::Form;

void require_filled(const TextColumn& column) {
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (!column.text(row).empty()) continue;
    column.fail(
        row, "the value is missing",
        "Fill it in, or remove the row. Only a stream, with --step-seconds, has stock and loads that stay");
  }
}

void require_same_rows(const TextColumn& forecast, const TextColumn& actual) {
  for (std::size_t row = 0; row < actual.size(); ++row) {
    if (forecast.text(row).empty() == actual.text(row).empty()) continue;
    (actual.text(row).empty() ? actual : forecast)
        .fail(row, "the value is missing",
              "Give a load both a departure and an actual_departure, or neither");
  }
}

/// An order as the rows of the manifest, and for each entry its number of loads and its first row.
struct Sequence {
  std::vector<int> rows;
  Trucks sizes = {};
  std::vector<int> leaders = {};
};

class Schedule {
 public:
  Schedule(const ScheduleColumns& columns, const ManifestOptions& options, std::vector<std::string>& notices)
      : options_(options),
        notices_(notices),
        conventions_(options.table.dates),
        arrival_(read(columns.arrival)),
        departure_(read(columns.departure)),
        actual_(read(columns.actual_departure)) {
    for (TimeColumn* timing : {&arrival_, &departure_, &actual_}) settle(*timing);
    conventions_.add_notices(notices_);
    if (is_stream()) set_clock();
    for (const TimeColumn* leaving : {&departure_, &actual_}) check_stays(*leaving);
    if (!is_stream()) notice_interleaving();
  }

  void fill(const std::vector<LoadId>& loads, Instance& instance) const {
    const auto order_of = [&](const Sequence& sequence) {
      Order order;
      for (const int row : sequence.rows) order.push_back(loads[row]);
      return order;
    };
    const auto trucks_of = [](const Sequence& s) {
      return s.sizes.size() < s.rows.size() ? s.sizes : Trucks{};
    };
    const Ties ties = options_.ties.value_or(is_stream() ? Ties::Any : Ties::FileOrder);
    const Sequence arrivals = sequence(arrival_, Ties::FileOrder);
    const Sequence forecast = sequence(departure_, ties);
    const Sequence actual = sequence(actual_, ties);
    if (is_stream() || !arrivals.rows.empty()) instance.arrival = order_of(arrivals);
    instance.departure = order_of(forecast);
    instance.trucks = trucks_of(forecast);
    if (!actual.rows.empty()) instance.actual_departure = order_of(actual);
    instance.actual_trucks = trucks_of(actual);
    if (!is_stream()) return;
    instance.stream = Stream{.release = steps(arrival_, arrivals),
                             .due = steps(departure_, forecast),
                             .actual_due = steps(actual_, actual),
                             .step_seconds = *options_.step_seconds,
                             .start_time = start_};
  }

 private:
  bool is_stream() const { return options_.step_seconds.has_value(); }
  const std::string& file() const { return departure_.cells->file(); }
  static Seconds seconds(const TimeColumn& timing, int row) {
    return seconds_at(timing.cell(row), timing.value(row));
  }

  TimeColumn read(const TextColumn& cells) {
    TimeColumn timing =
        read_timing(cells, is_stream() ? Numbers::Seconds : Numbers::Ranks, options_.table.dates, notices_);
    for (const int row : timing.filled) conventions_.weigh(timing.cell(row), *timing.moments[row]);
    return timing;
  }

  /// Outside a stream only the order matters, so a convention may stay open if the order is the same either
  /// way.
  void settle(TimeColumn& timing) {
    const auto two_ways = [&](int row) {
      return timing.moments[row]->readings[0] != timing.moments[row]->readings[1];
    };
    if (std::ranges::none_of(timing.filled, two_ways)) return;
    if (is_stream() || conventions_.reading(timing.form)) {
      timing.reading = conventions_.reading_for_clock(timing.form);
      return;
    }
    InputError::Parts doubt = conventions_.doubt(timing.form);
    const auto tie = [&](std::size_t reading, int a, int b) {
      return timing.moments[a]->readings[reading] == timing.moments[b]->readings[reading];
    };
    const std::vector<int> rows = timing.sorted(0);
    const bool ties_differ = std::ranges::adjacent_find(rows, [&](int a, int b) {
                               return tie(0, a, b) != tie(1, a, b);
                             }) != rows.end();
    if (rows != timing.sorted(1) || ties_differ) {
      doubt.cause += fmt::format(", and the {} order depends on it", timing.cells->name());
      throw InputError(doubt);
    }
    notices_.push_back(fmt::format("{}: {}: {}; the {} order is the same either way.", doubt.file,
                                   doubt.place, doubt.cause, timing.cells->name()));
  }

  void set_clock() {
    const TimeColumn* model = nullptr;
    Seconds latest;
    for (const TimeColumn* timing : {&arrival_, &departure_, &actual_}) {
      for (const int row : timing->filled) {
        if (model != nullptr)
          require_same_form(timing->cell(row), timing->form, model->cell(model->filled.front()), model->form);
        const ClockTime time{seconds(*timing, row), kind_of(timing->form),
                             timing->moments[row]->offset_minutes};
        if (model == nullptr || time.seconds < start_.seconds) start_ = time;
        if (model == nullptr) model = timing;
        latest = std::max(latest, time.seconds);
      }
    }
    constexpr int kDaysOfAYear = 366;
    if (model == nullptr || model->form != Form::Number || !may_be_day_number(start_.seconds) ||
        latest - start_.seconds > Seconds(kDaysOfAYear))
      return;
    notices_.push_back(
        fmt::format("{}: numbers such as {} are read as seconds. If they are a spreadsheet's day numbers, "
                    "format them as dates.",
                    file(), model->cell(model->filled.front()).described()));
  }

  /// Outside a stream, a day with no time is any time of that day.
  bool leaves_too_soon(const TimeColumn& leaving, int row) const {
    const Moment& in = *arrival_.moments[row];
    const Moment& out = *leaving.moments[row];
    if (is_stream()) return leaving.value(row) < arrival_.value(row);
    const auto too_soon = [&](std::size_t reading) {
      const Seconds early = seconds_at(arrival_.cell(row), *in.readings[reading]) -
                            seconds_at(leaving.cell(row), *out.readings[reading]);
      return early > Seconds() && early >= Seconds(out.lasts);
    };
    const auto reading = conventions_.reading(leaving.form);
    return reading ? too_soon(*reading) : too_soon(0) && too_soon(1);
  }

  void check_stays(const TimeColumn& leaving) {
    // A rank says nothing about the other column.
    if (arrival_.filled.empty() || leaving.form != arrival_.form ||
        (leaving.form == Form::Number && !is_stream()))
      return;
    for (const int row : leaving.filled) {
      if (!arrival_.moments[row] || !leaves_too_soon(leaving, row)) continue;
      const std::string cause =
          fmt::format("the load leaves at {}, before it arrives at {}", in_quotes(leaving.cell(row).text()),
                      in_quotes(arrival_.cell(row).text()));
      const bool undated = leaving.form == Form::Time || leaving.form == Form::ZonedTime;
      if (undated && !is_stream()) {
        notices_.push_back(fmt::format("{}: {}: {}. It is taken to stay past midnight.", file(),
                                       leaving.cells->place(row), cause));
        overnight_ = true;
        return;
      }
      if (undated) leaving.cell(row).fail(cause, "If it stays past midnight, add the dates");
      leaving.cell(row).fail(cause,
                             leaving.moments[row]->lasts > 0 && is_stream()
                                 ? "In a stream a date alone is the start of that day: add the time"
                                 : "Correct the row, or use --column if the two columns are exchanged");
    }
  }

  /// Ranks fall below their arrival's about as often as they rise above it. Times never do, but for slips.
  bool columns_share_a_clock() const {
    if (arrival_.filled.empty() || arrival_.form != departure_.form || overnight_) return false;
    const auto later = std::ranges::count_if(
        arrival_.filled, [&](int row) { return departure_.value(row) > arrival_.value(row); });
    return arrival_.form != Form::Number || 10 * later > 9 * std::ssize(arrival_.filled);
  }

  void notice_interleaving() {
    if (!columns_share_a_clock()) return;
    const int last =
        std::ranges::max(arrival_.filled, {}, [&](int row) -> auto& { return arrival_.value(row); });
    const auto early = std::ranges::count_if(departure_.filled, [&](int row) {
      const int lasts = departure_.moments[row]->lasts;
      return lasts == 0 ? departure_.value(row) < arrival_.value(last)
                        : seconds(departure_, row) + Seconds(lasts) <= seconds(arrival_, last);
    });
    if (early == 0) return;
    notices_.push_back(
        fmt::format("{}: the last load arrives (line {}) after {} of the {} are due out, but all are stored "
                    "before any is retrieved. "
                    "With --step-seconds S they come and go on time, as a stream.",
                    file(), arrival_.cells->line(last), early, departure_.filled.size()));
  }

  Sequence sequence(const TimeColumn& timing, Ties ties) const {
    Sequence found{timing.sorted(timing.reading)};
    int tied = 0;
    std::string first_tie;
    for (std::size_t i = 0; i < found.rows.size(); ++i) {
      const bool tie = i > 0 && timing.value(found.rows[i - 1]) == timing.value(found.rows[i]);
      if (tie && ties == Ties::Any) {
        ++found.sizes.back();
        continue;
      }
      found.sizes.push_back(1);
      found.leaders.push_back(found.rows[i]);
      if (tie && tied++ == 0) {
        first_tie = fmt::format("lines {} and {}", timing.cells->line(found.rows[i - 1]),
                                timing.cells->line(found.rows[i]));
      }
    }
    if (tied > 0) {
      notices_.push_back(
          fmt::format("{}: {} in {}, first on {}; ties keep the order of the file.{}", file(),
                      counted(tied, "tie"), timing.cells->name(), first_tie,
                      &timing == &arrival_ ? "" : " With --ties any, equal departures are a truck."));
    }
    return found;
  }

  /// For each entry, the first step that starts no earlier than its time.
  std::vector<Step> steps(const TimeColumn& timing, const Sequence& entries) const {
    std::vector<Step> steps;
    for (const int row : entries.leaders) {
      const std::int64_t before = (seconds(timing, row) - start_.seconds).ceil_over(*options_.step_seconds);
      if (before >= kMaxSteps) {
        timing.cell(row).fail(fmt::format("{} is past the limit of {} steps from the earliest time, {}",
                                          in_quotes(timing.cell(row).text()), kMaxSteps, to_text(start_)),
                              "Correct one of the two, or raise --step-seconds");
      }
      steps.push_back(Step{static_cast<int>(before) + 1});
    }
    return steps;
  }

  const ManifestOptions& options_;
  std::vector<std::string>& notices_;
  Conventions conventions_;
  TimeColumn arrival_;
  TimeColumn departure_;
  TimeColumn actual_;
  ClockTime start_;
  bool overnight_ = false;
};

}  // namespace

void read_schedule(const ScheduleColumns& columns, const std::vector<LoadId>& loads,
                   const ManifestOptions& options, Instance& instance, std::vector<std::string>& notices) {
  if (!options.step_seconds) {
    if (!columns.arrival.is_blank()) require_filled(columns.arrival);
    require_filled(columns.departure);
  }
  if (!columns.actual_departure.is_blank()) require_same_rows(columns.departure, columns.actual_departure);
  Schedule(columns, options, notices).fill(loads, instance);
}

}  // namespace gridproof
