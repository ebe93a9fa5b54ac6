#include "gridproof/proofs/trace.hpp"

#include <fmt/core.h>
#include <range/v3/view/concat.hpp>

#include <algorithm>
#include <set>

#include "gridproof/proofs/replay/rules.hpp"
#include "gridproof/proofs/replay/script.hpp"
#include "gridproof/proofs/solver/session.hpp"
#include "gridproof/traces/actions.hpp"

namespace gridproof::proofs {
namespace {

constexpr double kMaxTerms = 4e7;

/// Letters, of which a wait may be followed by a count from 1.
bool is_action_string(std::string_view letters) {
  for (std::size_t at = 0; at < letters.size();) {
    const std::size_t next = std::min(letters.find_first_not_of("0123456789", at + 1), letters.size());
    const std::string_view count = letters.substr(at + 1, next - at - 1);
    const bool is_counted_wait = letters[at] == 'W' && count.find_first_not_of('0') != std::string_view::npos;
    const bool is_letter = std::string_view("FRCWPD").find(letters[at]) != std::string_view::npos;
    if (!(count.empty() ? is_letter : is_counted_wait)) return false;
    at = next;
  }
  return length_of(letters) <= kMaxSteps;
}

void check_form(const Trace& trace) {
  const Instance& instance = trace.instance;
  const auto require = [](bool holds, const char* cause) {
    if (!holds) throw InputError({.cause = cause, .remedy = "See the form of a trace in docs/formats.md"});
  };
  const auto& phases = trace.phases;
  require(phases.size() == 1 || (phases.size() == 2 && phases[0].phase == Phase::Storage &&
                                 phases[1].phase == Phase::Retrieval),
          "the phases are not storage, retrieval, both in that order, or the stream");
  require(phases[0].phase != Phase::Retrieval || instance.arrangement,
          "retrieval alone needs an arrangement");
  const Floor floor = floor_of(instance);
  std::set<Cell> starts;
  for (const auto& [cell, heading] : instance.robots) {
    require(floor.is_open(cell), "a robot starts on no open cell");
    require(starts.insert(cell).second, "two robots start on one cell");
  }
  for (const PhasePlan& plan : phases) {
    require(plan.actions.size() == instance.robots.size(), "there is not one action string for each robot");
    require(std::ranges::all_of(plan.actions, is_action_string),
            "an action is unknown, or past the last step");
    require(
        plan.phase == Phase::Stream ? plan.conveyor.empty() : plan.pushes.empty() && plan.receipts.empty(),
        "the conveyor's events are not listed as their phase has them");
    for (const auto& [step, load] : ranges::views::concat(pushes_of(plan), receipts_of(plan))) {
      require(step.value >= 1, "a conveyor step is below 1");
      require(index_of(load) >= 0 && index_of(load) < instance.loads.count(), "a conveyor load is unknown");
    }
  }
}

Breach decode_verdict(std::int64_t verdict) {
  constexpr int kPhaseCount = 3;
  const std::int64_t moment = verdict >> kRuleNames.size();
  Breach breach{static_cast<Phase>(moment % kPhaseCount), Step{static_cast<int>(moment / kPhaseCount)}};
  for (std::size_t rule = 0; rule < kRuleNames.size(); ++rule) {
    if ((verdict >> rule) % 2 == 1) breach.rules.emplace_back(kRuleNames[rule]);
  }
  return breach;
}

}  // namespace

bool can_prove_trace(const Trace& trace) { return estimate_terms(trace) <= kMaxTerms; }

TraceProof prove_trace(const Trace& trace, const Limits& limits) {
  check_form(trace);
  if (!can_prove_trace(trace)) {
    throw TooLarge(
        {.cause = fmt::format("too large to encode: about {:.2g} terms, past the limit of {:.0f} million",
                              estimate_terms(trace), kMaxTerms / 1e6),
         .remedy = "Use `gridproof validate`, which takes any size"});
  }
  limits.budget.report("Z3 is replaying this many phases", std::ssize(trace.phases), 0);
  Session session(limits);
  const Evaluation evaluation =
      session.evaluate({"trace", "Unsatisfiable exactly if the plan is valid."}, "ALL", replay_script(trace));
  TraceProof proof{.queries = session.take_queries()};
  if (evaluation.answer == Answer::Unsat) {
    proof.result = Result::Proved;
  } else if (evaluation.answer == Answer::Sat) {
    proof.result = Result::Refuted;
    proof.breach = decode_verdict(evaluation.values.at("verdict"));
  } else {
    proof.reason = session.reason();
  }
  return proof;
}

}  // namespace gridproof::proofs
