#include "gridproof/proofs/trace.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "gridproof/core/plan.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/validate.hpp"
#include "samples.hpp"

namespace gridproof::proofs {
namespace {

Trace conformance_case(const std::string& name) {
  return read_trace(read_text(testing::source_path("traces/conformance/" + name).string()));
}

/// The clauses behind the optima, on a trace of one phase.
void expect_encoding_agrees(const Trace& trace, const validator::Verdict& verdict) {
  const auto admits = [&](bool relocations) {
    return encoding_admits(trace.instance, trace.phases.front(), {.relocations = relocations}) == Answer::Sat;
  };
  EXPECT_EQ(admits(true), verdict.valid());
  if (verdict.valid()) {
    EXPECT_EQ(admits(false), verdict.phases.front().relocations == 0);
  }
}

TEST(ProveTrace, GivesEachConformanceVerdict) {
  std::set<std::string> rules;
  for (const auto& row : testing::expected_rows("traces/conformance")) {
    if (row[1] == "2") continue;
    SCOPED_TRACE(row[0]);
    const Trace trace = conformance_case(row[0]);
    const TraceProof proof = prove_trace(trace);
    ASSERT_EQ(proof.result, row[1] == "0" ? Result::Proved : Result::Refuted);
    if (trace.phases.size() == 1 && trace.instance.arrangement)
      expect_encoding_agrees(trace, validator::validate(trace));
    if (!proof.breach) continue;
    EXPECT_EQ(name_of(proof.breach->phase), row[2]);
    EXPECT_EQ(proof.breach->step.value, std::stoi(row[3]));
    EXPECT_EQ(std::ranges::count(proof.breach->rules, row[4]), 1);
    rules.insert(row[4]);
  }
  EXPECT_EQ(rules.size(), 12U);
}

void damage(PhasePlan& plan, core::Random& random) {
  std::string& letters = plan.actions[static_cast<RobotId>(random.below(plan.actions.count()))];
  const auto place = static_cast<std::size_t>(random.below(static_cast<int>(letters.size()) + 1));
  const auto event = [&]() -> ConveyorEvent& {
    return plan.conveyor[random.below(static_cast<int>(plan.conveyor.size()))];
  };
  switch (random.below(6)) {
    case 0: letters.replace(place, 1, 1, "FRCWPD"[random.below(6)]); break;
    case 1: letters.insert(place, 1, 'W'); break;
    case 2: letters.erase(place, 1); break;
    case 3: ++event().step; break;
    case 4: event().step = Step{random.between(1, 12)}; break;
    default: std::swap(event().load, event().load); break;
  }
}

TEST(ProveTrace, AgreesWithTheValidatorOnDamagedPlans) {
  core::Random random = testing::seeded();
  std::set<std::string> seen;
  int valid = 0;
  for (int run = 0; run < 48; ++run) {
    const Instance instance = testing::shipped_instance(run % 4 < 2 ? "2x2-m2.json" : "1x3-m3.json");
    const Phases phase = run % 2 == 0 ? Phases::Storage : Phases::Retrieval;
    Trace trace = std::get<core::Planned>(core::plan(instance, {.phases = phase})).trace;
    damage(trace.phases.front(), random);
    SCOPED_TRACE(to_json(trace));
    const validator::Verdict verdict = validator::validate(trace);
    const TraceProof proof = prove_trace(trace);
    ASSERT_EQ(proof.result, verdict.valid() ? Result::Proved : Result::Refuted);
    expect_encoding_agrees(trace, verdict);
    valid += verdict.valid() ? 1 : 0;
    if (verdict.valid()) continue;
    std::set<std::string> rules;
    for (const auto& violation : verdict.violations) rules.emplace(name_of(violation.rule));
    EXPECT_EQ(proof.breach->step, verdict.violations.front().step);
    EXPECT_EQ(std::set(proof.breach->rules.begin(), proof.breach->rules.end()), rules);
    seen.merge(rules);
  }
  EXPECT_GE(valid, 1);
  EXPECT_GE(seen.size(), 6U);
}

TEST(ProveTrace, WithNoArrangementAnyStorageCellWillDo) {
  Trace trace = conformance_case("wrong-cell.json");
  trace.instance.arrangement.reset();
  EXPECT_EQ(prove_trace(trace).result, Result::Proved);
  trace.phases.front().actions.assign(trace.instance.robots.size(), "");
  EXPECT_EQ(prove_trace(trace).breach.value().rules, std::vector<std::string>{"goal"});
}

TEST(ProveTrace, ALateStepCostsNothing) {
  Trace trace = conformance_case("retrieve-one.json");
  trace.phases.front().conveyor.front().step = Step{100'000'000};
  EXPECT_EQ(prove_trace(trace).result, Result::Proved);
}

TEST(ProveTrace, ALimitIsNeverSuccess) {
  const Trace trace = conformance_case("cycle-3x3.json");
  EXPECT_EQ(prove_trace(trace, {.effort = 100}).result, Result::Unknown);
  EXPECT_EQ(prove_trace(trace, {.budget = Budget{}.within(0)}).result, Result::Unknown);
}

TEST(ProveTrace, RefusesWhatIsMalformedOrTooLarge) {
  const std::vector<void (*)(Trace&)> faults{
      [](Trace& trace) { trace.phases.clear(); },
      [](Trace& trace) { trace.phases.push_back(trace.phases[0]); },
      [](Trace& trace) { trace.phases[0].actions.clear(); },
      [](Trace& trace) { trace.phases[0].actions.front() += 'X'; },
      [](Trace& trace) { trace.phases[0].actions.front().append(5'000'000, 'R'); },
      [](Trace& trace) { trace.phases[0].conveyor[0].load = LoadId{7}; },
      [](Trace& trace) { trace.phases[0].conveyor[0].step = Step{0}; },
      [](Trace& trace) { trace.instance.robots.front().cell.col = -1; },
      [](Trace& trace) { trace.instance.arrival.reset(); }};
  for (const auto fault : faults) {
    Trace trace = conformance_case("store-one.json");
    fault(trace);
    EXPECT_THROW(prove_trace(trace), InputError);
  }
}

}  // namespace
}  // namespace gridproof::proofs
