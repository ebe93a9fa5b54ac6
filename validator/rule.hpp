// The rules of docs/model.md, by name.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace gridproof::validator {

enum class Rule : std::uint8_t {
  Bounds,
  RobotCollision,
  DirectionalCollision,
  LoadCollision,
  Pick,
  Drop,
  ConveyorBatch,
  ConveyorClearance,
  ConveyorOrder,
  ConveyorReach,
  ConveyorRate,
  Goal,
  Instance,
  Jump,
  ConveyorTime,
  Overlap,
};

inline constexpr std::array kRules = {
    Rule::Bounds,        Rule::RobotCollision, Rule::DirectionalCollision, Rule::LoadCollision,
    Rule::Pick,          Rule::Drop,           Rule::ConveyorBatch,        Rule::ConveyorClearance,
    Rule::ConveyorOrder, Rule::ConveyorReach,  Rule::ConveyorRate,         Rule::Goal,
    Rule::Instance,      Rule::Jump,           Rule::ConveyorTime,         Rule::Overlap};

constexpr std::string_view name_of(Rule rule) {
  constexpr std::array<std::string_view, kRules.size()> kNames = {"bounds",
                                                                  "robot-collision",
                                                                  "directional-collision",
                                                                  "load-collision",
                                                                  "pick",
                                                                  "drop",
                                                                  "conveyor-batch",
                                                                  "conveyor-clearance",
                                                                  "conveyor-order",
                                                                  "conveyor-reach",
                                                                  "conveyor-rate",
                                                                  "goal",
                                                                  "instance",
                                                                  "jump",
                                                                  "conveyor-time",
                                                                  "overlap"};
  return kNames[static_cast<std::size_t>(rule)];
}

constexpr std::optional<Rule> rule_named(std::string_view name) {
  for (const Rule rule : kRules) {
    if (name_of(rule) == name) return rule;
  }
  return std::nullopt;
}

/// One value for each rule.
template <class T>
class PerRule {
 public:
  T& operator[](Rule rule) { return values_[static_cast<std::size_t>(rule)]; }
  const T& operator[](Rule rule) const { return values_[static_cast<std::size_t>(rule)]; }

 private:
  std::array<T, kRules.size()> values_{};
};

/// Classic rules narrow `directional-collision` to swaps. They are for imported maps only.
enum class RuleSet : std::uint8_t { Strict, Classic };

constexpr std::string_view name_of(RuleSet rules) { return rules == RuleSet::Strict ? "strict" : "classic"; }

}  // namespace gridproof::validator
