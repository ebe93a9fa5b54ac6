#include "gridproof/properties/catalogue/replanning.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

constexpr Step kWholePhase{std::numeric_limits<int>::max()};

/// A second instance, and how far the plan for it must be the plan for the first.
struct Variation {
  Instance instance;
  std::string how;  ///< "With the loads renamed"
  Step retrieval_until = kWholePhase;
};

/// Up to `last`, each conveyor event as its step and the load's place in the arrival order, which no renaming
/// changes.
std::vector<std::pair<Step, std::ptrdiff_t>> events_until(const Trace& trace, const PhasePlan& plan,
                                                          Step last) {
  const Order& arrival = trace.instance.arrival.value();
  std::vector<std::pair<Step, std::ptrdiff_t>> events;
  for (const auto& [step, load] : plan.conveyor) {
    if (step <= last) events.emplace_back(step, std::ranges::find(arrival, load) - arrival.begin());
  }
  std::ranges::sort(events);
  return events;
}

std::optional<std::string> first_difference(const Trace& first, const Trace& second, Step retrieval_until) {
  if (first.phases.size() != second.phases.size()) return "the plan has other phases";
  for (std::size_t i = 0; i < first.phases.size(); ++i) {
    const PhasePlan& one = first.phases[i];
    const PhasePlan& other = second.phases[i];
    const Step last = std::min(one.phase == Phase::Storage ? kWholePhase : retrieval_until,
                               Step{std::max(core::makespan_of(one), core::makespan_of(other))});
    for (Step step{1}; step <= last; ++step) {
      for (const RobotId robot : one.actions.ids()) {
        const auto letter = [&](const PhasePlan& plan) {
          const std::string& letters = plan.actions[robot];
          return step.value <= std::ssize(letters) ? letters[step.value - 1] : letter_of(Action::Wait);
        };
        if (letter(one) == letter(other)) continue;
        return fmt::format("robot {} does {} in place of {} at step {} of {}", index_of(robot), letter(other),
                           letter(one), step.value, name_of(one.phase));
      }
    }
    if (events_until(first, one, last) != events_until(second, other, last)) {
      return fmt::format("the conveyor acts otherwise by step {} of {}", last.value, name_of(one.phase));
    }
  }
  return std::nullopt;
}

Finding compare(Trial& trial, const Subject& subject, const Variation& variation) {
  const Judged& first = trial.planned(subject);
  const Judged second = judge(subject, variation.instance, trial.request(subject));
  Failure failure;
  if (const auto fault = second.fault()) {
    failure = first.failure(fault->kind,
                            fmt::format("{}, there is no valid plan. {}", variation.how, fault->message));
  } else if (const auto difference =
                 first_difference(*first.trace(), *second.trace(), variation.retrieval_until)) {
    failure = first.failure("plans-differ", fmt::format("{}, {}.", variation.how, *difference));
  } else {
    return Held{};
  }
  failure.exhibits.push_back({"other-instance.json", to_json(variation.instance)});
  for (const Exhibit& exhibit : second.failure({}, {}).exhibits)
    failure.exhibits.push_back({"other-" + exhibit.name, exhibit.text});
  return failure;
}

/// Other ids and other names, some of them text.
Instance renamed(const Instance& instance, core::Random& random) {
  const int count = instance.loads.count();
  const Order new_id = core::random_order(count, random);
  Instance other = instance;
  const bool as_text = random.chance(0.5);
  for (const LoadId load : instance.loads.ids()) {
    const std::string number = std::to_string(100 + 7 * index_of(load));
    other.loads[load] = as_text ? LoadName{"PAL " + number} : LoadName{number, true};
    other.arrangement.value()[new_id[index_of(load)]] = instance.arrangement.value()[load];
  }
  const auto rename = [&](Order& order) {
    for (LoadId& load : order) load = new_id[index_of(load)];
  };
  rename(other.arrival.value());
  rename(other.departure);
  if (other.actual_departure) rename(*other.actual_departure);
  return other;
}

/// The same first `kept` departures, then others, within `k` of the planned order.
Instance departing_otherwise(const Instance& instance, int kept, int k, core::Random& random) {
  const Blueprint blueprint = blueprint_of(instance);
  const Chooser as_before =
      following(blueprint.floor, blueprint.actual_departure.value_or(blueprint.departure));
  int place = 0;
  const CellOrder cells = perturb(blueprint.departure, k, [&](const CellOrder& open) -> std::size_t {
    const std::size_t usual = as_before(open);
    const int others = static_cast<int>(open.size()) - 1;
    if (place++ < kept || others == 0) return usual;
    return (usual + random.between(1, others)) % open.size();
  });
  const std::vector<int> ranks = ranks_in(blueprint.floor, blueprint.departure);
  Instance other = instance;
  other.actual_departure.emplace();
  for (const Cell cell : cells)
    other.actual_departure->push_back(instance.departure[ranks[blueprint.floor.index(cell)]]);
  return other;
}

Finding ignores_unrevealed(Trial& trial, const Subject& subject, int k) {
  const Instance& instance = trial.instance();
  const int count = instance.loads.count();
  if (k == 0 || count < 2) return Vacuous{};
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);

  core::Random random = trial.random();
  const int notice = trial.request(subject).notice.value_or(3 * instance.cols);
  Variation variation{
      departing_otherwise(instance, random.between(std::min(notice, count - 2), count - 2), k, random)};
  const Order& order = instance.effective_departure();
  const auto same = std::ranges::mismatch(order, *variation.instance.actual_departure).in1 - order.begin();
  const bool hidden = same >= notice;
  if (same == count || (!hidden && !includes(subject.phases, Phase::Storage))) return Vacuous{};

  // The first departure that differs is revealed once `same` - `notice` + 1 loads are gone.
  const auto& receipts = judged.trace()->phases.back().conveyor;
  std::vector<Step> steps(receipts.size());
  std::ranges::transform(receipts, steps.begin(), &ConveyorEvent::step);
  std::ranges::sort(steps);
  variation.retrieval_until = hidden ? steps.at(same - notice) : Step{0};
  variation.how = fmt::format(
      "With departures changed from place {} on, which a notice of {} hides until after step {} of retrieval",
      same + 1, notice, variation.retrieval_until.value);
  trial.count("a change hidden during retrieval", hidden ? 1 : 0);
  return compare(trial, subject, variation);
}

}  // namespace

Untestable no_valid_plan(const Judged& judged) {
  return {"It needs a valid plan to start from. " + judged.fault().value().message};
}

Finding repeats_itself(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  return compare(trial, subject, {trial.instance(), "On a second run"});
}

Finding ignores_names(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  core::Random random = trial.random();
  return compare(trial, subject, {renamed(trial.instance(), random), "With the loads renamed"});
}

Finding ignores_unrevealed_perturbation(Trial& trial, const Subject& subject) {
  return ignores_unrevealed(trial, subject, trial.instance().robustness);
}

Finding ignores_unrevealed_reordering(Trial& trial, const Subject& subject) {
  return ignores_unrevealed(trial, subject, trial.instance().loads.count());
}

}  // namespace gridproof::properties
