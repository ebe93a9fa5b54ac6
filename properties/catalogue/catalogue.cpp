#include "gridproof/properties/catalogue/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::properties {

std::vector<Property> all_properties(const std::vector<Subject>& planners) {
  std::vector<Property> all;
  const auto add = [&](const std::vector<Property>& some) {
    all.insert(all.end(), some.begin(), some.end());
  };
  for (const Subject& planner : planners) add(planner_properties(planner));
  add(arrangement_properties());
  add(search_properties());
  add(validator_properties());
  add(run_properties());
  return all;
}

bool is_the_papers(const Instance& instance) {
  return !instance.floor && !instance.stream && instance.trucks.empty() && instance.actual_trucks.empty() &&
         instance.robots.count() <= instance.cols;
}

std::function<Finding(Trial&)> on_valid_trace(std::function<Finding(Trial&, const Trace&)> test) {
  return [test = std::move(test)](Trial& trial) -> Finding {
    const Subject planner =
        built_in(is_the_papers(trial.instance()) ? core::Planner::Prioritized : core::Planner::Lookahead);
    const Judged& planned = trial.planned(planner);
    const auto fault = planned.fault();
    if (!fault) return test(trial, *planned.trace());
    // Not every stream has a plan.
    if (trial.instance().stream && fault->kind == "no-plan") return Vacuous{};
    return Untestable{
        fmt::format("The {} planner gave no valid plan to start from. {}", planner.name, fault->message)};
  };
}

std::vector<Property> select(std::vector<Property> properties, const Selection& selection) {
  std::vector<std::string_view> known;
  for (const Property& property : properties) known.insert(known.end(), {property.name, property.group});
  for (const auto* names : {&selection.only, &selection.skip}) {
    for (const std::string& name : *names) {
      if (std::ranges::count(known, name) > 0) continue;
      const auto meant = closest_word(name, known);
      throw InputError(
          {.cause = fmt::format("this run has no property or group named {}", in_quotes(name)),
           .remedy = meant ? fmt::format("Write {} if that was meant; --list shows them all", *meant)
                           : "Add --list to see them"});
    }
  }
  std::erase_if(properties, [&](const Property& property) {
    const auto is_in = [&](const std::vector<std::string>& names) {
      return std::ranges::count(names, property.name) + std::ranges::count(names, property.group) > 0;
    };
    return is_in(selection.skip) || !(selection.only.empty() || is_in(selection.only));
  });
  if (properties.empty()) throw InputError({.cause = "no property is left to test", .remedy = "Skip fewer"});
  return properties;
}

}  // namespace gridproof::properties
