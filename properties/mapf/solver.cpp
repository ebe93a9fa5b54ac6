#include "gridproof/properties/mapf/solver.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "gridproof/proofs/paths.hpp"
#include "gridproof/properties/mapf/witness.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/validator/explain/costs.hpp"
#include "gridproof/validator/explain/judge.hpp"
#include "gridproof/validator/explain/report.hpp"

namespace gridproof::properties {
namespace {

constexpr std::uint64_t kEffortForAnOptimum = 20'000'000;

/// What came of giving the solver one case. With no failure and no judgement, it gave up.
struct Reply {
  Execution execution;
  std::optional<Failure> failure;
  std::optional<validator::Judgement> judgement;

  bool gave_up() const { return !failure && !judgement; }
  bool solved() const { return !failure && judgement; }

  Failure with_exhibits(Failure found) const {
    if (!execution.printed.empty()) found.exhibits.push_back({"planner-output.txt", execution.printed});
    if (!execution.output.empty()) found.exhibits.push_back({kPlanExhibit, execution.output});
    if (judgement) found.exhibits.push_back({"verdict.json", validator::to_json(*judgement) + "\n"});
    return found;
  }
};

/// MAPF-LNS2 and EECBS state their sum of costs only in the summary that they print last.
std::optional<std::int64_t> printed_cost(std::string_view printed) {
  using Marks = std::pair<std::string_view, std::string_view>;
  for (const auto& [before, after] :
       {Marks(", solution cost = ", ", initial solution cost"), Marks(": Succeed,", ",")}) {
    const std::size_t at = printed.rfind(before);
    if (at == std::string_view::npos) continue;
    std::int64_t cost = 0;
    const auto [stop, error] = std::from_chars(printed.data() + at + before.size(), printed.end(), cost);
    if (error == std::errc{} && std::string_view(stop, printed.end()).starts_with(after)) return cost;
  }
  return std::nullopt;
}

void judge_output(Reply& answer, const Case& drawn, validator::RuleSet rules) {
  const char* kind = "unreadable-plan";
  try {
    Plan plan = read_plan(decode(kPlanExhibit, answer.execution.output),
                          {.map = map_of(*drawn.instance.floor, drawn.walk),
                           .agents = drawn.instance.robots.count(),
                           .known_whole = true});
    std::optional<std::int64_t>& stated = plan.imported->stated.sum_of_costs;
    if (!stated) stated = printed_cost(answer.execution.printed);
    // What the validator refuses now is a start on no cell, or two on one.
    kind = "invalid-plan";
    const validator::Judgement& judged =
        answer.judgement.emplace(validator::judge(kPlanExhibit, std::move(plan), {.rules = rules}));
    if (judged.verdict.valid()) return;
    const validator::Violation& first = judged.verdict.violations.at(0);
    std::string message =
        fmt::format("Rule {} is broken at step {}. {}", name_of(first.rule), first.step.value, first.message);
    for (const std::string& hint : judged.hints) message += " Hint: " + hint;
    answer.failure = {kind, std::move(message), {}, std::string(name_of(first.rule))};
  } catch (const Unsolved&) {
    answer.judgement.reset();
  } catch (const InputError& error) {
    answer.failure = {kind, error.what()};
  }
}

const Reply& answer_to(Trial& trial, const Solver& solver) {
  return trial.once("solver", [&] {
    Reply answer{execute(solver.program, invocation_for(solver, trial.tried()), trial.budget())};
    const std::optional<Failure>& failure = answer.execution.failure;
    if (!failure) {
      if (!answer.execution.output.empty()) judge_output(answer, trial.tried(), solver.rules);
    } else if (!solver.gives_up_with || failure->detail != fmt::format("exit {}", *solver.gives_up_with)) {
      answer.failure = failure;
    }
    return answer;
  });
}

bool is_signal(const Failure& failure) { return failure.detail.starts_with("signal"); }
bool is_invalid(const Failure& failure) { return failure.kind == "invalid-plan"; }

/// Each failure is one property's, so that a fault of one kind hides none of another.
Finding answer_for(const Reply& answer, bool (*owns)(const Failure&)) {
  if (answer.failure && owns(*answer.failure)) return answer.with_exhibits(*answer.failure);
  return answer.judgement ? Finding(Held{}) : Vacuous{};
}

Finding answers(Trial& trial, const Solver& solver) {
  const Reply& answer = answer_to(trial, solver);
  trial.count("gave up", answer.gave_up() ? 1 : 0);
  return answer_for(answer,
                    [](const Failure& failure) { return !is_signal(failure) && !is_invalid(failure); });
}

Finding survives(Trial& trial, const Solver& solver) {
  return answer_for(answer_to(trial, solver), is_signal);
}

Finding is_valid(Trial& trial, const Solver& solver) {
  return answer_for(answer_to(trial, solver), is_invalid);
}

Finding states_true_costs(Trial& trial, const Solver& solver) {
  const Reply& answer = answer_to(trial, solver);
  if (!answer.solved()) return Vacuous{};
  const Plan& plan = answer.judgement->plan;
  if (!plan.stated()->makespan && !plan.stated()->sum_of_costs) return Vacuous{};
  const auto sentences = validator::misstatements(plan, answer.judgement->verdict.phases.at(0).makespan);
  if (sentences.empty()) return Held{};
  return answer.with_exhibits({"false-cost", fmt::format("{}", fmt::join(sentences, " "))});
}

Finding is_complete(Trial& trial, const Solver& solver) {
  const Reply& answer = answer_to(trial, solver);
  if (!answer.gave_up()) return answer.solved() ? Finding(Held{}) : Vacuous{};
  return answer.with_exhibits(
      {"gave-up",
       "The solver gave up, but witness.txt has a plan." + last_words(answer.execution.printed),
       {{"witness.txt", to_paths(trial.tried().walk)}}});
}

template <proofs::PathCost kMeasure>
Finding is_optimal(Trial& trial, const Solver& solver) {
  const Reply& answer = answer_to(trial, solver);
  // Turns cost steps that the optimum does not count.
  if (!answer.solved() || answer.judgement->plan.has_headings()) return Vacuous{};
  const validator::Costs costs = validator::costs_of(answer.judgement->plan);
  const std::int64_t cost = kMeasure == proofs::PathCost::Makespan ? costs.greatest : costs.sum;
  // A plan refutes the claim if the factor times its cost is below the solver's; 1.2 x 5 is not below 6.
  const int refuting =
      static_cast<int>(std::ceil(std::min(static_cast<double>(cost), 1e6) / solver.factor - 1e-9)) - 1;
  const Case& drawn = trial.tried();
  const proofs::CheapestPaths best =
      proofs::cheapest_paths({*drawn.instance.floor, drawn.walk.front(), drawn.walk.back(), solver.rules},
                             kMeasure, refuting, {.budget = trial.budget(), .effort = kEffortForAnOptimum});
  trial.count("too hard for Z3", best.result == proofs::Result::Unknown ? 1 : 0);
  if (best.result == proofs::Result::Unknown) return Vacuous{};
  if (best.result == proofs::Result::Infeasible) return Held{};
  if (!is_valid_walk(*drawn.instance.floor, best.states, solver.rules))
    return Untestable{"The validator rejects a plan from Z3, which is a fault in gridproof."};
  return answer.with_exhibits(
      {"suboptimal",
       fmt::format("The plan costs {}, and the one in optimum.txt costs {}.", cost, best.cost),
       {{"optimum.txt", to_paths(best.states)}}});
}

}  // namespace

std::vector<Property> solver_properties(const Solver& solver) {
  constexpr Domain kSmallest{.max_rows = kMaxSide, .max_cols = kMaxSide, .max_cells = 12, .max_robots = 4};
  const auto claim = [&](const char* name, const char* group, const Domain& domain,
                         Finding (*test)(Trial&, const Solver&), std::string statement) {
    return Property{
        name, group, std::move(statement), "", domain, 1, [=](Trial& trial) { return test(trial, solver); }};
  };
  const std::string least =
      solver.factor == 1 ? "the least" : fmt::format("within {} times the least", solver.factor);
  return {claim("survives", "sound", kAnySize, survives, "No signal ends the solver."),
          claim("answers", "sound", kAnySize, answers,
                "The solver ends in time, with exit code 0, and any plan that it writes can be read."),
          claim("valid", "sound", kAnySize, is_valid, "The plan is valid for the map and the scenario."),
          claim("true-costs", "sound", kAnySize, states_true_costs,
                "The makespan and sum of costs that it states are true."),
          claim("complete", kOptionalGroup, kAnySize, is_complete,
                "It solves every instance that has a solution."),
          claim("optimal-makespan", kOptionalGroup, kSmallest, is_optimal<proofs::PathCost::Makespan>,
                fmt::format("Its makespan is {}.", least)),
          claim("optimal-sum-of-costs", kOptionalGroup, kSmallest, is_optimal<proofs::PathCost::SumOfCosts>,
                fmt::format("Its sum of costs is {}.", least))};
}

Invocation invocation_for(const Solver& solver, const Case& drawn) {
  const Floor& floor = *drawn.instance.floor;
  Invocation invocation{.inputs = {{"map", {kMapName, to_text(map_of(floor, drawn.walk))}},
                                   {"scen", {"grid.scen", to_scenario(floor, drawn.walk)}}},
                        .output = {"plan", "output.txt"},
                        .words = {{"robots", std::to_string(drawn.instance.robots.size())}}};
  if (uses(solver.program, "yaml"))
    invocation.inputs.push_back({"yaml", {"grid.yaml", to_yaml_problem(floor, drawn.walk)}});
  return invocation;
}

void require_start(const Solver& solver, const Budget& budget) {
  constexpr const char* kExample =
      "'solver -m {map} -a {scen} -k {robots} -o {plan}' or 'solver {yaml} > {plan}'";
  if (!uses(solver.program, "yaml")) require_placeholders(solver.program, {"map", "scen"}, kExample);
  require_placeholders(solver.program, {"plan"}, kExample);
  const Case tiny = case_of(Floor::from_lines({"...", "..."}), {{Cell{0, 0}}, {Cell{0, 1}}});
  require_start(solver.program, invocation_for(solver, tiny), budget);
}

}  // namespace gridproof::properties
