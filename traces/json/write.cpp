#include "gridproof/traces/json/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "gridproof/traces/json/formats.hpp"
#include "gridproof/traces/json/text.hpp"

namespace gridproof {
namespace {

using json::Version;

constexpr std::size_t kEventsPerLine = 6;
constexpr std::size_t kFewestLoadsPerLine = 6;

/// Indents and separates; the caller gives the values.
class Indenter {
 public:
  void append(std::string_view text) { text_ += text; }

  void open(char bracket) {
    text_ += bracket;
    ++depth_;
    first_ = true;
  }
  void close(char bracket) {
    --depth_;
    new_line();
    text_ += bracket;
    first_ = false;
  }
  void next_line() {
    if (!std::exchange(first_, false)) text_ += ',';
    new_line();
  }
  void key(std::string_view name) {
    next_line();
    text_ += fmt::format("\"{}\": ", name);
  }
  void member(std::string_view name, std::string_view value) {
    key(name);
    append(value);
  }

  /// A list of `count` items, `per_line` to a line, which `write(i)` appends.
  template <class Write>
  void list(std::size_t count, std::size_t per_line, Write write) {
    if (count == 0) return append("[]");
    open('[');
    for (std::size_t i = 0; i < count; ++i) {
      i % per_line == 0 ? next_line() : append(", ");
      write(i);
    }
    close(']');
  }

  std::string finish() && { return std::move(text_ += '\n'); }

 private:
  void new_line() { text_.append("\n").append(2 * depth_, ' '); }

  std::string text_;
  std::size_t depth_ = 0;
  bool first_ = true;
};

bool has_truck(const Trucks& trucks) {
  return std::ranges::any_of(trucks, [](int size) { return size > 1; });
}

Version version_for(const Instance& instance) {
  const bool wider =
      instance.floor || instance.stream || has_truck(instance.trucks) || has_truck(instance.actual_trucks);
  return wider ? Version::Two : Version::One;
}

Version version_for(const Trace& trace) {
  const auto has_count = [](const std::string& letters) {
    return std::ranges::any_of(letters, [](char letter) { return letter <= '9'; });
  };
  for (const PhasePlan& phase : trace.phases) {
    if (std::ranges::any_of(phase.actions, has_count)) return Version::Two;
  }
  return version_for(trace.instance);
}

class InstanceWriter {
 public:
  InstanceWriter(Indenter& out, const Instance& instance) : out_(out), instance_(instance) {
    // Whole batches, and several where one would make the lines very short.
    const std::size_t batch = std::max<std::size_t>(floor_of(instance).inbound_docks().size(), 1);
    per_line_ = (kFewestLoadsPerLine + batch - 1) / batch * batch;
  }

  void write_members() {
    const std::optional<Stream>& stream = instance_.stream;
    if (!instance_.meta.empty()) out_.member("meta", instance_.meta);
    write_floor();
    write_robots();
    if (stream) write_clock(*stream);
    if (instance_.arrival) write_arrivals(*instance_.arrival);
    write_departures("departure", "due", forecast_departures(instance_));
    out_.member("robustness", std::to_string(instance_.robustness));
    if (stream && !stream->stock.empty()) write_cells(stream->stock);
    if (instance_.arrangement) write_arrangement(*instance_.arrangement);
    if (instance_.actual_departure)
      write_departures("actual_departure", "actual_due", effective_departures(instance_));
  }

 private:
  void write_name(LoadId load) { out_.append(json::name_literal(instance_.loads[load])); }

  void write_floor() {
    if (const std::optional<Floor>& floor = instance_.floor) {
      out_.key("floor");
      out_.list(floor->rows(), 1, [&](std::size_t row) {
        out_.append(json::string_literal(floor->line(static_cast<int>(row))));
      });
    } else {
      out_.member("rows", std::to_string(instance_.rows));
      out_.member("cols", std::to_string(instance_.cols));
    }
  }

  void write_robots() {
    out_.key("robots");
    out_.list(instance_.robots.size(), 1, [&](std::size_t i) {
      const Pose pose = instance_.robots.at(i);
      out_.append(fmt::format(R"({{"row": {}, "col": {}, "heading": "{}"}})", pose.cell.row, pose.cell.col,
                              letter_of(pose.heading)));
    });
  }

  void write_clock(const Stream& stream) {
    const std::string start = to_text(stream.start_time);
    out_.member("step_seconds", stream.step_seconds.text());
    out_.member("start_time",
                stream.start_time.kind == ClockTime::Kind::Plain ? start : json::string_literal(start));
  }

  void write_arrivals(const Order& order) {
    out_.key("arrival");
    out_.list(order.size(), per_line_, [&](std::size_t i) { write_name(order[i]); });
    if (!instance_.stream) return;
    const std::vector<Step>& release = instance_.stream->release;
    out_.key("release");
    out_.list(release.size(), per_line_,
              [&](std::size_t i) { out_.append(std::to_string(release[i].value)); });
  }

  void write_departures(std::string_view key, std::string_view due_key,
                        const std::vector<Departure>& entries) {
    const bool trucks =
        std::ranges::any_of(entries, [](const Departure& entry) { return entry.loads.size() > 1; });
    out_.key(key);
    out_.list(entries.size(), trucks ? 1 : per_line_, [&](std::size_t i) { write_entry(entries[i].loads); });
    if (!instance_.stream) return;
    out_.key(due_key);
    out_.list(entries.size(), per_line_,
              [&](std::size_t i) { out_.append(std::to_string(entries[i].due.value)); });
  }

  void write_entry(std::span<const LoadId> loads) {
    if (loads.size() == 1) return write_name(loads.front());
    for (const LoadId& load : loads) {
      out_.append(&load == loads.data() ? "[" : ", ");
      write_name(load);
    }
    out_.append("]");
  }

  void write_arrangement(const Arrangement& arrangement) {
    std::vector<StockedLoad> placed;
    for (const LoadId load : instance_.loads.ids()) placed.push_back({load, arrangement[load]});
    write_cells(placed);
  }

  void write_cells(const std::vector<StockedLoad>& placed) {
    const std::size_t cols = instance_.cols;
    std::vector<const LoadName*> names(instance_.rows * cols, nullptr);
    for (const auto [load, cell] : placed) names.at(cell.row * cols + cell.col) = &instance_.loads[load];
    out_.key("arrangement");
    out_.list(instance_.rows, 1, [&](std::size_t row) {
      for (std::size_t col = 0; col < cols; ++col) {
        const LoadName* name = names[row * cols + col];
        out_.append(col == 0 ? "[" : ", ");
        out_.append(name != nullptr ? json::name_literal(*name) : "null");
      }
      out_.append("]");
    });
  }

  Indenter& out_;
  const Instance& instance_;
  std::size_t per_line_ = 1;
};

void write_phase(Indenter& out, const PhasePlan& plan, const Instance& instance) {
  const auto write_events = [&](std::string_view key, const std::vector<ConveyorEvent>& events) {
    out.key(key);
    out.list(events.size(), kEventsPerLine, [&](std::size_t i) {
      const auto [step, load] = events[i];
      out.append(fmt::format("[{}, {}]", step.value, json::name_literal(instance.loads[load])));
    });
  };
  out.open('{');
  out.member("phase", json::string_literal(name_of(plan.phase)));
  out.key("actions");
  out.list(plan.actions.size(), 1, [&](std::size_t i) {
    out.append("\"");
    out.append(plan.actions.at(i));
    out.append("\"");
  });
  if (plan.phase == Phase::Stream) {
    write_events("pushes", plan.pushes);
    write_events("receipts", plan.receipts);
  } else {
    write_events("conveyor", plan.conveyor);
  }
  out.close('}');
}

}  // namespace

std::string to_json(const Instance& instance) {
  Indenter out;
  out.open('{');
  out.member("format", json::string_literal(format_name(json::kInstanceFormat, version_for(instance))));
  InstanceWriter(out, instance).write_members();
  out.close('}');
  return std::move(out).finish();
}

std::string to_json(const Trace& trace) {
  Indenter out;
  out.open('{');
  out.member("format", json::string_literal(format_name(json::kTraceFormat, version_for(trace))));
  out.key("instance");
  out.open('{');
  InstanceWriter(out, trace.instance).write_members();
  out.close('}');
  out.key("phases");
  out.list(trace.phases.size(), 1, [&](std::size_t i) { write_phase(out, trace.phases[i], trace.instance); });
  out.close('}');
  return std::move(out).finish();
}

}  // namespace gridproof
