#include "gridproof/traces/json/read_stream.hpp"

#include <fmt/core.h>

#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::json {
namespace {

/// The list `key`, which has a step for each entry of the list `order`.
std::vector<Step> read_steps(const Value& object, std::string_view key, std::string_view order) {
  const auto entries = object.find(order);
  const auto list = object.find(key);
  if (!entries && !list) return {};
  if (!entries)
    list->fail(fmt::format("there is no \"{}\" for these steps", order), "Add it, or leave them out");
  if (!list) {
    entries->fail(fmt::format("in a stream this order needs \"{}\"", key),
                  "Add it, with a step for each entry");
  }
  if (list->items().size() != entries->items().size()) {
    list->fail(fmt::format("the list has {}, but \"{}\" has {}", counted(std::ssize(list->items()), "step"),
                           order, entries->items().size()),
               "Give one step for each entry; a truck is one entry");
  }
  std::vector<Step> steps;
  for (const Value item : list->items()) {
    const Step step = read_step(item);
    if (!steps.empty() && step < steps.back()) {
      item.fail(fmt::format("the steps fall, from {} to {}", steps.back().value, step.value),
                fmt::format("List \"{}\" in the order of time", order));
    }
    steps.push_back(step);
  }
  return steps;
}

void refuse_due_before_release(const Value& dues, const std::vector<Departure>& entries,
                               const Instance& instance) {
  PerLoad<Step> release(instance.loads.size());
  for (std::size_t i = 0; i < instance.stream->release.size(); ++i) {
    release[(*instance.arrival)[i]] = instance.stream->release[i];
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    for (const LoadId load : entries[i].loads) {
      if (entries[i].due >= release[load]) continue;
      dues.items()[i].fail(
          fmt::format("load {} is due at step {}, before its release at step {}",
                      in_quotes(instance.loads[load].text), entries[i].due.value, release[load].value),
          "A load cannot leave before it comes: correct one of the two");
    }
  }
}

Seconds read_seconds(const Value& value) {
  if (const auto seconds = value.is(Kind::Number) ? Seconds::parse(value.literal()) : std::nullopt)
    return *seconds;
  value.fail(fmt::format("{} is not a number of seconds", value.described()),
             fmt::format("Give a number with at most {} digits before the point and {} after it",
                         Seconds::kWholeDigits, Seconds::kPlaces));
}

ClockTime read_start_time(const Value& value) {
  if (!value.is(Kind::String)) return {read_seconds(value)};
  if (const auto time = parse_iso_time(value.string())) return *time;
  value.fail(
      fmt::format("{} is not an ISO date and time", value.described()),
      R"(Write it as "2027-03-15T06:00:00", with any zone as Z or +01:00, or give seconds without quotes)");
}

}  // namespace

bool is_stream(const Value& object, Version version) {
  const bool has_due = object.find("due").has_value();
  for (const char* key : {"due", "release", "actual_due", "step_seconds", "start_time"}) {
    const auto value = object.find(key);
    if (!value) continue;
    require_version_two(version, *value, "a stream");
    if (!has_due)
      value->fail("only a stream has this key", "Add \"due\" to make the instance one, or leave the key out");
  }
  return has_due;
}

void read_steps_and_clock(const Value& object, Instance& instance) {
  Stream& stream = instance.stream.value();
  stream.release = read_steps(object, "release", "arrival");
  stream.due = read_steps(object, "due", "departure");
  stream.actual_due = read_steps(object, "actual_due", "actual_departure");
  refuse_due_before_release(object.at("due"), forecast_departures(instance), instance);
  if (const auto dues = object.find("actual_due"))
    refuse_due_before_release(*dues, effective_departures(instance), instance);

  if (const auto length = object.find("step_seconds")) {
    stream.step_seconds = read_seconds(*length);
    if (stream.step_seconds <= Seconds()) length->fail("a step must take some time", "Give a number above 0");
  }
  if (const auto start = object.find("start_time")) stream.start_time = read_start_time(*start);
}

}  // namespace gridproof::json
