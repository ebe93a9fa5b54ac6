#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/json/fields.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/support/memory.hpp"
#include "gridproof/traces/text/utf8.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using json::Value;
using json::Version;

constexpr auto kIsAction = [] {
  std::array<bool, 256> table{};
  for (const Action action : {Action::Forward, Action::Clockwise, Action::CounterClockwise, Action::Wait,
                              Action::Pick, Action::Drop}) {
    table[static_cast<unsigned char>(letter_of(action))] = true;
  }
  return table;
}();

/// Checks the count that starts at `at`, and gives the place after it. `at` holds no action's letter.
std::size_t skip_wait_count(const Value& value, std::size_t at, Version version) {
  const std::string_view letters = value.string();
  const std::size_t end = std::min(letters.find_first_not_of("0123456789", at), letters.size());
  const auto step = [&] { return length_of(letters.substr(0, at)); };
  if (end == at) {
    const std::size_t bytes = first_character(letters.substr(at)).value_or(Character{}).bytes;
    value.fail(
        fmt::format("unknown action {} at step {}", in_quotes(letters.substr(at, bytes)), step() + 1),
        "Write one capital a step: F forward, R clockwise, C counter-clockwise, W wait, P pick, D drop");
  }
  if (at == 0 || letters[at - 1] != letter_of(Action::Wait)) {
    value.fail(fmt::format("the count after step {} follows no wait", step()),
               "Write out every other action, one letter a step");
  }
  json::require_version_two(version, value, "a count of waits");
  if (letters.find_first_not_of('0', at) >= end) {
    value.fail(fmt::format("the wait at step {} has a count of 0", step()), "Leave it out");
  }
  return end;
}

/// How many bytes at the start are whole blocks of nothing but letters. The compiler tests many at once.
std::size_t plain_blocks(std::string_view letters) {
  constexpr std::size_t kBlock = 128;
  std::size_t at = 0;
  for (; at + kBlock <= letters.size(); at += kBlock) {
    std::uint8_t known = 0;
    for (const char c : std::span<const char, kBlock>(letters.data() + at, kBlock))
      known = static_cast<std::uint8_t>(known + (c == 'F') + (c == 'R') + (c == 'C') + (c == 'W') +
                                        (c == 'P') + (c == 'D'));
    if (known != kBlock) break;
  }
  return at;
}

std::string read_actions(const Value& value, Version version) {
  const std::string_view letters = value.string();
  bool has_counts = false;
  for (std::size_t at = plain_blocks(letters); at < letters.size();) {
    if (kIsAction[static_cast<unsigned char>(letters[at])]) {
      ++at;
    } else {
      at = skip_wait_count(value, at, version);
      has_counts = true;
    }
  }
  if ((has_counts ? length_of(letters) : std::ssize(letters)) > kMaxSteps) {
    value.fail(fmt::format("the actions go past the limit of {} steps a phase", kMaxSteps),
               "Shorten the plan");
  }
  std::string copy;
  reserve_to_fill(copy, letters.size());
  copy = letters;
  return copy;
}

std::vector<ConveyorEvent> read_events(const std::optional<Value>& list, const LoadIndex& index) {
  std::vector<ConveyorEvent> events;
  if (!list) return events;
  events.reserve(list->items().size());
  for (const Value pair : list->items()) {
    if (!pair.is(json::Kind::Array) || pair.items().size() != 2) {
      pair.fail("this is not a pair of a step and a load", "Write [step, load]");
    }
    events.push_back({json::read_step(pair.items()[0]), json::read_load(pair.items()[1], index)});
  }
  return events;
}

Phase read_phase_name(const Value& value) {
  for (const Phase phase : {Phase::Storage, Phase::Retrieval, Phase::Stream}) {
    if (value.string() == name_of(phase)) return phase;
  }
  value.fail(fmt::format("unknown phase {}", value.described()),
             R"(Write "storage", "retrieval" or "stream")");
}

void check_phase_fits(const Value& object, Phase phase, const Instance& instance) {
  if (phase == Phase::Stream && !instance.stream) {
    object.fail("there is a stream phase, but the instance is not a stream",
                "Give the instance its \"due\" steps, or a manifest its --step-seconds");
  }
  if (phase != Phase::Stream && instance.stream) {
    object.fail(fmt::format("there is a {} phase, but the instance is a stream", name_of(phase)),
                "Give a stream the one phase \"stream\"");
  }
  if (phase == Phase::Storage && !instance.arrival) {
    object.fail("there is a storage phase, but the instance has no arrival order",
                "Add \"arrival\" to the instance");
  }
}

PhasePlan read_phase(const Value& object, const Instance& instance, const LoadIndex& index, Version version) {
  object.allow_only({"phase", "actions", "conveyor", "pushes", "receipts", "meta"});
  PhasePlan plan{.phase = read_phase_name(object.at("phase"))};
  if (plan.phase == Phase::Stream) {
    json::require_version_two(version, object, "a stream");
    object.allow_only({"phase", "actions", "pushes", "receipts", "meta"});
  } else {
    object.allow_only({"phase", "actions", "conveyor", "meta"});
  }
  check_phase_fits(object, plan.phase, instance);
  const Value actions = object.at("actions");
  if (actions.items().size() != instance.robots.size()) {
    actions.fail(fmt::format("{} for {}", counted(std::ssize(actions.items()), "action string"),
                             counted(instance.robots.count(), "robot")),
                 "Give one string for each robot, and \"\" for a robot that only waits");
  }
  for (const Value letters : actions.items()) plan.actions.push_back(read_actions(letters, version));
  plan.conveyor = read_events(object.find("conveyor"), index);
  plan.pushes = read_events(object.find("pushes"), index);
  plan.receipts = read_events(object.find("receipts"), index);
  return plan;
}

Instance instance_of(const Value& trace, Version version, const Instance* fallback) {
  if (const auto own = trace.find("instance")) return json::read_instance_within(*own, version);
  if (fallback == nullptr) {
    trace.fail("the trace has no instance", "Add the key \"instance\", or give one with --instance FILE");
  }
  return *fallback;
}

}  // namespace

Trace read_trace(const Value& object, const Instance* fallback) {
  if (!object.find("phases") && object.find("departure")) {
    object.fail("this is an instance, where a plan is expected", "Make a plan from it with `gridproof plan`");
  }
  const Version version = json::read_version(object, json::kTraceFormat);
  object.allow_only({"format", "instance", "phases", "meta", "$schema"});
  Trace trace{.instance = instance_of(object, version, fallback)};

  const LoadIndex index(trace.instance.loads);
  const Value phases = object.at("phases");
  constexpr const char* kWhichPhases = "Give storage, retrieval, both in that order, or one stream";
  if (phases.items().empty()) phases.fail("there are no phases", kWhichPhases);
  for (const Value phase : phases.items()) {
    PhasePlan plan = read_phase(phase, trace.instance, index, version);
    if (!trace.phases.empty() && plan.phase <= trace.phases.back().phase) {
      phase.fail(fmt::format("{} comes after {}", name_of(plan.phase), name_of(trace.phases.back().phase)),
                 kWhichPhases);
    }
    trace.phases.push_back(std::move(plan));
  }
  return trace;
}

Trace read_trace(TextFile file, const Instance* fallback) {
  return read_trace(json::Document(std::move(file)).root(), fallback);
}

}  // namespace gridproof
