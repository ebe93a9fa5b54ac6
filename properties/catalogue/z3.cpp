// Z3 against the joint search, the validator and the arrangers.
#include <fmt/format.h>

#include <algorithm>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/proofs/arrangement.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/proofs/trace.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/damage/damage.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

using proofs::Result;

constexpr std::uint64_t kEffort = 20'000'000;

proofs::Limits limits_of(const Trial& trial) { return {.budget = trial.budget(), .effort = kEffort}; }

bool gave_up(Trial& trial, bool undecided) {
  trial.count("a solver gave up", undecided ? 1 : 0);
  return undecided;
}

Phase any_phase(const Instance& instance, core::Random& random) {
  if (instance.stream) return Phase::Stream;
  return random.chance(0.5) ? Phase::Storage : Phase::Retrieval;
}

Finding optima_agree(Trial& trial) {
  const Instance& instance = trial.instance();
  core::Random random = trial.random();
  const Phase phase = any_phase(instance, random);
  const auto searched = core::joint_search(instance, phase, {.budget = trial.budget()}).outcome;
  const auto proof =
      proofs::prove_makespan(instance, {.phase = phase, .use_planners = false, .limits = limits_of(trial)});
  if (gave_up(trial, proof.result == Result::Unknown || std::holds_alternative<core::Undecided>(searched)))
    return Vacuous{};
  const auto* plan = std::get_if<PhasePlan>(&searched);
  if (plan == nullptr || proof.result != Result::Optimal) {
    return Failure{"optima-differ", fmt::format("A direct {} plan exists, and {} denies it.", name_of(phase),
                                                plan != nullptr ? "Z3" : "the joint search")};
  }
  const Trace trace{instance, {*plan}};
  const validator::Verdict verdict = validator::validate(trace);
  std::vector<Exhibit> exhibits = exhibits_of(trace, verdict);
  exhibits.push_back({"other-trace.json", to_json(proof.witness.value())});
  if (!verdict.valid())
    return Failure{"invalid-plan",
                   "The joint search's plan is invalid. " + describe(verdict.violations.at(0)), exhibits};
  const int optimum = core::makespan_of(*plan);
  const std::int64_t bound = core::makespan_lower_bound(instance, phase, instance.robots);
  if (proof.makespan != optimum || optimum < bound) {
    return Failure{
        "optima-differ",
        fmt::format("The least {} makespan is {} by Z3 and {} by the joint search; the lower bound is {}.",
                    name_of(phase), proof.makespan.value(), optimum, bound),
        exhibits};
  }
  for (const core::Planner planner : {core::Planner::Lookahead, core::Planner::Prioritized}) {
    const Subject subject = built_in(planner);
    const Judged judged = judge(subject, instance, {core::phases_of(phase), {}, trial.budget()});
    if (const auto fault = judged.fault())
      return Untestable{"It needs a valid plan from each planner. " + fault->message};
    const validator::PhaseReport& planned = judged.verdict.phases.front();
    if (planned.makespan >= optimum || planned.relocations > 0) continue;
    return judged.failure("under-optimum",
                          fmt::format("The {} planner takes {} steps, under the optimum of {}.", subject.name,
                                      planned.makespan, optimum));
  }
  return Held{};
}

/// Pruning can only lose plans, so it is enough that the plain rules have none where the pruned ones have
/// none.
Finding pruning_loses_nothing(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace alone = phase_alone(valid, any_phase(valid.instance, random));
  const Instance& instance = alone.instance;
  const validator::PhaseReport planned = validator::validate(alone).phases.front();
  proofs::MakespanOptions options{.phase = planned.phase,
                                  .relocations = planned.relocations > 0 || random.chance(0.3),
                                  .use_planners = false,
                                  .limits = limits_of(trial)};
  const auto wrong = [&](const char* why, int steps) {
    return Failure{"optima-differ",
                   fmt::format("A {} plan of {} steps exists, {}.", name_of(planned.phase), steps, why),
                   {{"other-instance.json", to_json(instance)}}};
  };
  int horizon = planned.makespan;
  for (; horizon >= 0; --horizon) {
    const proofs::MakespanProof proof = proofs::prove_feasible(instance, Step{horizon}, options);
    if (gave_up(trial, proof.result == Result::Unknown)) return Vacuous{};
    if (proof.result == Result::Infeasible) break;
    horizon = proof.makespan.value();
    if (horizon < core::makespan_lower_bound(instance, planned.phase, instance.robots))
      return wrong("under the lower bound", horizon);
  }
  if (horizon == planned.makespan) return wrong("and Z3 denies it", horizon);
  if (horizon < 0) return Vacuous{};
  options.pruning = proofs::kNoPruning;
  const Result plain = proofs::prove_feasible(instance, Step{horizon}, options).result;
  if (gave_up(trial, plain == Result::Unknown)) return Vacuous{};
  return plain == Result::Infeasible ? Finding(Held{}) : wrong("and the prunings lose it", horizon);
}

std::string breach_text(const std::optional<proofs::Breach>& breach) {
  if (!breach) return "no rule broken";
  return fmt::format("{} at step {} of {}", fmt::join(breach->rules, ", "), breach->step.value,
                     name_of(breach->phase));
}

std::optional<proofs::Breach> breach_in(const validator::Verdict& verdict) {
  if (verdict.valid()) return std::nullopt;
  proofs::Breach breach{verdict.violations.at(0).phase, verdict.violations.at(0).step};
  for (const validator::Rule rule : validator::kRules) {
    if (verdict.breaks(rule)) breach.rules.emplace_back(name_of(rule));
  }
  return breach;
}

Finding verdicts_agree(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace trace = maybe_damaged(valid, random);
  const proofs::TraceProof proof = proofs::prove_trace(trace, limits_of(trial));
  if (gave_up(trial, proof.result == Result::Unknown)) return Vacuous{};
  const validator::Verdict verdict = validator::validate(trace);
  trial.count("an invalid trace", verdict.valid() ? 0 : 1);
  const std::string by_z3 = breach_text(proof.breach);
  const std::string by_validator = breach_text(breach_in(verdict));
  if (by_z3 == by_validator && verdict.valid() == (proof.result == Result::Proved)) return Held{};
  return Failure{"verdicts-differ", fmt::format("Z3 finds {}; the validator finds {}.", by_z3, by_validator),
                 exhibits_of(trace, verdict)};
}

Finding encoding_agrees(Trial& trial, const Trace& valid) {
  core::Random random = trial.random();
  const Trace one_phase = phase_alone(valid, any_phase(valid.instance, random));
  const Trace trace = maybe_damaged(one_phase, random);
  const proofs::Answer answer = proofs::encoding_admits(trace.instance, trace.phases.front(),
                                                        {.relocations = true, .limits = limits_of(trial)});
  if (gave_up(trial, answer == proofs::Answer::Unknown)) return Vacuous{};
  const validator::Verdict verdict = validator::validate(trace);
  trial.count("an invalid trace", verdict.valid() ? 0 : 1);
  if (verdict.valid() == (answer == proofs::Answer::Sat)) return Held{};
  return Failure{"verdicts-differ",
                 fmt::format("The encoding's answer is {}; the validator finds {}.", name_of(answer),
                             breach_text(breach_in(verdict))),
                 exhibits_of(trace, verdict)};
}

Finding existence_agrees(Trial& trial) {
  Instance instance = trial.instance();
  core::Random random = trial.random();
  // The instance as drawn has an arrangement; with other orders and a larger k it may have none.
  const bool as_drawn = random.chance(0.2);
  if (!as_drawn) {
    random.shuffle(instance.arrival.value());
    instance.robustness += random.below(2);
  }
  instance.arrangement.reset();
  const Result proved =
      proofs::prove_arrangement(instance, {.explain = false, .limits = limits_of(trial)}).result;
  if (gave_up(trial, proved == Result::Unknown)) return Vacuous{};
  const bool exists = proved == Result::Feasible;
  trial.count("no arrangement exists", exists ? 0 : 1);
  const auto differs = [&](const char* other) {
    return Failure{
        "existence-differs",
        fmt::format("Z3 finds that {} arrangement exists, and {} disagrees.", exists ? "an" : "no", other),
        {{"other-instance.json", to_json(instance)}}};
  };
  if (as_drawn && !exists) return differs("the generator");
  for (const auto& [arranger, name] : {std::pair(core::Arranger::Auto, "auto"),
                                       {core::Arranger::Rstormr, "rstormr"},
                                       {core::Arranger::Stormr, "stormr"}}) {
    if (arranger != core::Arranger::Auto && !is_the_papers(instance)) continue;
    const auto outcome = core::arrange(instance, {.arranger = arranger, .budget = trial.budget()});
    if (exists ? std::holds_alternative<core::Impossible>(outcome)
               : std::holds_alternative<core::Arranged>(outcome))
      return differs(name);
  }
  return Held{};
}

}  // namespace

std::vector<Property> z3_properties() {
  return {
      {"z3-optimum",
       "z3",
       "Z3's least makespan is the joint search's, and no planner's is less.",
       {},
       {.max_cols = 3, .max_cells = 4, .max_robots = 2},
       1000,
       optima_agree},
      {"z3-pruning",
       "z3",
       "The prunings lose no plan on any floor or stream, and no plan that Z3 finds is under the lower "
       "bound.",
       {},
       {.max_cells = 4, .max_robots = 2, .wider = kWholeModel},
       1000,
       on_valid_trace(pruning_loses_nothing)},
      {"z3-validator",
       "z3",
       "On damaged traces Z3 and the validator name the same rules at the same step.",
       {},
       {.max_cells = 9, .wider = kWholeModel},
       200,
       on_valid_trace(verdicts_agree)},
      {"z3-encoding",
       "z3",
       "The clauses behind Z3's optima admit exactly the plans that the validator accepts.",
       {},
       {.max_cells = 4, .wider = kWholeModel},
       500,
       on_valid_trace(encoding_agrees)},
      {"z3-arrangement",
       "z3",
       "Z3 and the arrangers agree on whether an arrangement exists.",
       {},
       {.max_cells = 8, .wider = {.floors = true, .trucks = true}},
       200,
       existence_agrees},
  };
}

}  // namespace gridproof::properties
