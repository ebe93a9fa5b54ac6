#include "gridproof/cli/simulating/conditions_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

using core::RunConditions;

constexpr Seconds kLongestSpan(1'000'000'000);
constexpr Seconds kShortestSpan(1, 6);

/// One option's value, or a part of it.
struct Typed {
  std::string_view option;
  std::string_view example;
  std::string_view text;

  [[noreturn]] void refuse(std::string cause) const {
    throw InputError({.place = std::string(option),
                      .cause = std::move(cause),
                      .remedy = fmt::format("Write it as in {} {}", option, example)});
  }

  std::vector<Typed> split(char at) const {
    std::vector<Typed> parts;
    for (std::size_t first = 0; first <= text.size();) {
      const std::size_t end = std::min(text.find(at, first), text.size());
      parts.push_back({option, example, trimmed(text.substr(first, end - first))});
      first = end + 1;
    }
    return parts;
  }

  /// As many parts as `form` has.
  std::vector<Typed> fields(char at, std::string_view form) const {
    std::vector<Typed> parts = split(at);
    if (std::ssize(parts) != std::ranges::count(form, at) + 1)
      refuse(fmt::format("{} is not {}", in_quotes(text), form));
    return parts;
  }

  Seconds number(std::string_view name, Seconds least, Seconds most = kLongestSpan) const {
    const std::optional<Seconds> value = Seconds::parse(text);
    if (value && least <= *value && *value <= most) return *value;
    refuse(fmt::format("{} must be a number from {} to {}, and is {}", name, least.text(), most.text(),
                       in_quotes(text)));
  }

  RobotId robot(int robots) const {
    const std::optional<Seconds> value = Seconds::parse(text);
    const std::int64_t index = value ? value->floor_over(Seconds(1)) : -1;
    if (index >= 0 && index < robots && Seconds(index) == *value) return RobotId{static_cast<int>(index)};
    refuse(fmt::format("there is no robot {}: the plan has {}, numbered from 0", in_quotes(text),
                       counted(robots, "robot")));
  }
};

RunConditions::Durations read_durations(const Typed& typed) {
  RunConditions::Durations durations;
  constexpr std::array<std::string_view, 4> kKinds{"move", "turn", "lift", "conveyor"};
  const std::array targets{&durations.move, &durations.turn, &durations.lift, &durations.conveyor};
  for (const Typed& entry : typed.split(',')) {
    const std::vector<Typed> fields = entry.fields('=', "KIND=SECONDS");
    const std::string_view kind = fields[0].text;
    const auto known = std::ranges::find(kKinds, kind);
    if (known == kKinds.end())
      typed.refuse(in_quotes(kind) + " is none of move, turn, lift (which covers drops) and conveyor");
    std::optional<Seconds>& target = *targets[known - kKinds.begin()];
    if (target) typed.refuse(fmt::format("{} is given twice", kind));
    target = fields[1].number(kind, kShortestSpan);
  }
  return durations;
}

RunConditions::Delay read_delay(const Typed& typed) {
  const std::vector<Typed> fields = typed.fields(':', "P:MIN:MAX");
  const double probability = fields[0].number("P", Seconds(), Seconds(1)).approximate();
  const Seconds least = fields[1].number("MIN", Seconds());
  return {probability, least, fields[2].number("MAX", least)};
}

}  // namespace

RunConditions read_conditions(const ConditionsInput& input, int robots) {
  RunConditions conditions{.seed = input.seed};
  if (!input.durations.empty())
    conditions.durations = read_durations({"--durations", "move=1.5,turn=2,lift=4", input.durations});
  if (!input.delay.empty()) conditions.delay = read_delay({"--delay", "0.05:1:5", input.delay});
  for (const std::string& text : input.slow) {
    const Typed typed{"--slow", "0:1.5", text};
    const std::vector<Typed> fields = typed.fields(':', "ROBOT:FACTOR");
    const RobotId robot = fields[0].robot(robots);
    if (std::ranges::count(conditions.slow, robot, &RunConditions::Slow::robot) > 0)
      typed.refuse(fmt::format("robot {} is given twice", index_of(robot)));
    conditions.slow.push_back(
        {robot, fields[1].number("FACTOR", Seconds(1, 3), Seconds(1000)).approximate()});
  }
  for (const std::string& text : input.stalls) {
    const std::vector<Typed> fields = Typed{"--stall", "0:600:120", text}.fields(':', "ROBOT:AT:SECONDS");
    conditions.stalls.push_back(
        {fields[0].robot(robots), fields[1].number("AT", Seconds()), fields[2].number("SECONDS", Seconds())});
  }
  return conditions;
}

}  // namespace gridproof::cli
