#include "gridproof/properties/catalogue/replanning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/proofs/demand.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::properties {
namespace {

/// What a plan does up to `last`, in words, with each load known by what no renaming changes.
std::set<std::pair<Step, std::string>> deeds_until(const Instance& instance, const PhasePlan& plan,
                                                   Step last) {
  PerLoad<std::string> names(instance.loads.size());
  for (int place = 1; const LoadId load : instance.arrival.value_or(Order{}))
    names[load] = fmt::format("arrival {}", place++);
  for (const auto& [load, cell] : instance.stream ? instance.stream->stock : std::vector<StockedLoad>{})
    names[load] = fmt::format("the stock from ({}, {})", cell.row, cell.col);
  std::set<std::pair<Step, std::string>> deeds;
  for (const auto& [step, events] : proofs::events_of(plan)) {
    if (step > last) break;
    for (const auto& [robot, action] : events.actions)
      deeds.emplace(step, fmt::format("robot {} does {}", index_of(robot), letter_of(action)));
    for (const LoadId load : events.pushes) deeds.emplace(step, names[load] + " is pushed");
    for (const LoadId load : events.receipts) deeds.emplace(step, names[load] + " is received");
  }
  return deeds;
}

std::optional<std::string> first_difference(const Trace& first, const Trace& second, Step until) {
  if (first.phases.size() != second.phases.size()) return "the plan has other phases";
  for (std::size_t i = 0; i < first.phases.size(); ++i) {
    const Phase phase = first.phases[i].phase;
    const Step last = phase == Phase::Storage ? Variation().until : until;
    const auto one = deeds_until(first.instance, first.phases[i], last);
    const auto other = deeds_until(second.instance, second.phases[i], last);
    const auto [lost, gained] = std::ranges::mismatch(one, other);
    if (lost == one.end() && gained == other.end()) continue;
    const bool is_new = lost == one.end() || (gained != other.end() && *gained < *lost);
    const auto& [step, deed] = is_new ? *gained : *lost;
    return fmt::format("it is {} true that {} at step {} of {}", is_new ? "now" : "no longer", deed,
                       step.value, name_of(phase));
  }
  return std::nullopt;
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
    if (other.arrangement)
      other.arrangement.value()[new_id[index_of(load)]] = instance.arrangement.value()[load];
  }
  const auto rename = [&](Order& order) {
    for (LoadId& load : order) load = new_id[index_of(load)];
  };
  if (other.stream) {
    for (StockedLoad& stocked : other.stream->stock) stocked.load = new_id[index_of(stocked.load)];
  }
  if (other.arrival) rename(*other.arrival);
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
  const core::PerCell<int> ranks = ranks_in(blueprint.floor, blueprint.departure);
  Instance other = instance;
  if (!other.actual_departure) other.actual_trucks = other.trucks;
  other.actual_departure.emplace();
  for (const Cell cell : cells) other.actual_departure->push_back(instance.departure[ranks[cell]]);
  return other;
}

Finding ignores_unrevealed(Trial& trial, const Subject& subject, int k) {
  const Instance& instance = trial.instance();
  const int count = instance.loads.count();
  if (k == 0 || count < 2) return Vacuous{};
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);

  core::Random random = trial.random();
  const int notice = trial.request(subject).notice.value_or(core::default_notice(instance));
  Variation variation{
      departing_otherwise(instance, random.between(std::min(notice, count - 2), count - 2), k, random)};
  const Order& order = instance.effective_departure();
  const auto differs = std::ranges::mismatch(order, *variation.instance.actual_departure).in1 - order.begin();
  // A truck is revealed whole.
  std::ptrdiff_t same = 0;
  for (const Departure& entry : effective_departures(instance)) {
    if (same + std::ssize(entry.loads) > differs) break;
    same += std::ssize(entry.loads);
  }
  const bool hidden = same >= notice;
  if (same == count || (!hidden && !includes(subject.phases, Phase::Storage))) return Vacuous{};
  if (instance.robots.count() > room_for_robots(blueprint_of(variation.instance))) return Vacuous{};

  // The first departure that differs is revealed once `same` - `notice` + 1 loads are gone.
  const auto& receipts = judged.trace()->phases.back().conveyor;
  std::vector<Step> steps(receipts.size());
  std::ranges::transform(receipts, steps.begin(), &ConveyorEvent::step);
  std::ranges::sort(steps);
  variation.until = hidden ? steps.at(same - notice) : Step{0};
  variation.how = fmt::format(
      "With departures changed from place {} on, which a notice of {} hides until after step {} of retrieval",
      same + 1, notice, variation.until.value);
  trial.count("a change hidden during retrieval", hidden ? 1 : 0);
  return compare_plans(trial, subject, variation);
}

}  // namespace

Finding compare_plans(Trial& trial, const Subject& subject, const Variation& variation) {
  const Judged& first = trial.planned(subject);
  const Judged second = judge(subject, variation.instance, trial.request(subject));
  Failure failure;
  if (const auto fault = second.fault()) {
    failure = first.failure(fault->kind,
                            fmt::format("{}, there is no valid plan. {}", variation.how, fault->message));
  } else if (const auto difference = first_difference(*first.trace(), *second.trace(), variation.until)) {
    failure = first.failure("plans-differ", fmt::format("{}, {}.", variation.how, *difference));
  } else {
    return Held{};
  }
  failure.exhibits.push_back({"other-instance.json", to_json(variation.instance)});
  for (const Exhibit& exhibit : second.failure({}, {}).exhibits)
    failure.exhibits.push_back({"other-" + exhibit.name, exhibit.text});
  return failure;
}

Untestable no_valid_plan(const Judged& judged) {
  return {"It needs a valid plan to start from. " + judged.fault().value().message};
}

Finding repeats_itself(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  return compare_plans(trial, subject, {trial.instance(), "On a second run"});
}

Finding ignores_names(Trial& trial, const Subject& subject) {
  const Judged& judged = trial.planned(subject);
  if (!judged.verdict.valid()) return no_valid_plan(judged);
  core::Random random = trial.random();
  return compare_plans(trial, subject, {renamed(trial.instance(), random), "With the loads renamed"});
}

Finding ignores_unrevealed_perturbation(Trial& trial, const Subject& subject) {
  return ignores_unrevealed(trial, subject, trial.instance().robustness);
}

Finding ignores_unrevealed_reordering(Trial& trial, const Subject& subject) {
  return ignores_unrevealed(trial, subject, trial.instance().loads.count());
}

}  // namespace gridproof::properties
