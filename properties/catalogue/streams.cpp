#include "gridproof/properties/catalogue/streams.hpp"

#include <fmt/core.h>

#include "gridproof/properties/catalogue/replanning.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/generators/timetables.hpp"

namespace gridproof::properties {

Finding finishes_stream(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (auto fault = judged.fault()) return std::move(*fault);
  const Instance& instance = trial.instance();
  const validator::PhaseReport& report = judged.verdict.phases.front();
  trial.count("a relocation", report.relocations);
  trial.count("a full floor",
              peak_fill(*blueprint_of(instance).stream) == floor_of(instance).storage_count() ? 1 : 0);
  trial.count("a wrong forecast", instance.actual_departure ? 1 : 0);
  return Held{};
}

Finding ignores_the_unforeseen(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  Blueprint blueprint = blueprint_of(trial.instance());
  const int foresight = trial.request(subject).foresight;
  std::vector<Step> hidden;
  for (const Visit& visit : blueprint.stream->visits) {
    for (const Step time : {visit.release, visit.departs ? visit.actual_due : Step{}}) {
      if (time.value > foresight + 1) hidden.push_back(time);
    }
  }
  if (hidden.empty()) return Vacuous{};

  // A planner that looks one step too far sees the first thing that is changed.
  core::Random random = trial.random();
  const Step known = pick(hidden, random) - 1;
  blueprint.stream = with_other_future(*blueprint.stream, known, blueprint.floor.storage_count(), random);
  const Variation variation{
      instance_of(blueprint),
      fmt::format(
          "With other arrivals and trucks after step {}, which a foresight of {} hides until after step {}",
          known.value, foresight, known.value - foresight),
      known - foresight};
  if (variation.instance == trial.instance()) return Vacuous{};
  trial.count("a wrong forecast", trial.instance().actual_departure ? 1 : 0);
  return compare_plans(trial, subject, variation);
}

}  // namespace gridproof::properties
