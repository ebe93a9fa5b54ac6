// The precedence graph, the executor and the simulator, with the validator as the judge of their runs.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "gridproof/core/run/executor.hpp"
#include "gridproof/core/run/simulate.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/damage/damage.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

using core::PrecedenceGraph;

/// The planner's, or a valid one that no planner made: its last phase alone, or with harmless changes.
Trace some_valid_plan(const Trace& planned, core::Random& random) {
  const Trace plan = random.chance(0.2) ? phase_alone(planned, planned.phases.back().phase) : planned;
  const Trace changed = scrambled(plan, random);
  return validator::validate(changed).valid() ? changed : plan;
}

/// All alike, so that many start together; or from a millisecond to a quarter of an hour, always or seldom.
std::vector<Seconds> any_durations(const PrecedenceGraph& graph, core::Random& random) {
  const double odd = pick(std::array{0.0, 0.02, 0.2, 1.0}, random);
  std::vector<Seconds> durations;
  for (const PrecedenceGraph::Node& node : graph.nodes) {
    const int digits = random.between(1, 999);
    const Seconds duration = random.chance(odd) ? Seconds(digits, random.below(4)) : Seconds(1);
    durations.push_back(node.operation ? duration : Seconds());
  }
  return durations;
}

/// Drives the executor as a site would. Nothing if it stops short of its end.
std::optional<core::NodeTimes> executed(const Trace& plan, const std::vector<Seconds>& durations) {
  core::Executor executor(plan);
  core::NodeTimes timing(durations.size());
  std::multimap<Seconds, core::ActivityId> under_way;
  for (Seconds now; !executor.done();) {
    for (const core::Activity& activity : executor.start(now)) {
      const auto node = static_cast<std::size_t>(activity.id);
      timing.at(node) = {now, now + durations[node]};
      under_way.emplace(timing[node].end, activity.id);
    }
    const std::optional<Seconds> clock = executor.next_time();
    if (!under_way.empty() && (!clock || under_way.begin()->first <= *clock)) {
      now = under_way.begin()->first;
      executor.finish(under_way.extract(under_way.begin()).mapped());
    } else if (clock > now) {
      now = *clock;
    } else {
      return std::nullopt;
    }
  }
  return timing;
}

Plan timed_log(const Trace& plan, const PrecedenceGraph& graph, const core::NodeTimes& timing) {
  return {.format = PlanFormat::TimedLog, .trace = {plan.instance}, .run = core::as_run(graph, timing)};
}

Failure bad_run(const char* kind, std::string message, const Trace& plan, const Plan& log) {
  return {kind, std::move(message), {{"trace.json", to_json(plan)}, {"run.csv", to_csv(log)}}};
}

Finding ends_as_planned(const Trace& plan, Plan log, core::Random& random) {
  // Rows that start together must be valid in any order.
  for (PhaseRun& phase : log.run->phases) random.shuffle(phase.rows);
  const validator::Verdict verdict = validator::validate(log);
  if (!verdict.valid()) return bad_run("invalid-run", describe(verdict.violations.at(0)), plan, log);
  const auto end_alike = [](const validator::PhaseReport& a, const validator::PhaseReport& b) {
    return a.final_cells == b.final_cells && a.final_poses == b.final_poses;
  };
  if (std::ranges::equal(verdict.phases, validator::validate(plan).phases, end_alike)) return Held{};
  return bad_run("ends-elsewhere", "The run leaves a load or a robot where the plan does not.", plan, log);
}

/// Gives `judge` the executor's run of some plan, and the plan.
template <class Judge>
Finding on_executed_run(Trial& trial, const Trace& planned, Judge judge) {
  core::Random random = trial.random();
  const Trace plan = some_valid_plan(planned, random);
  const PrecedenceGraph graph = core::precedence_graph(plan);
  const std::optional<core::NodeTimes> timing = executed(plan, any_durations(graph, random));
  if (!timing)
    return Failure{
        "deadlock", "The executor is not done, and nothing may start.", {{"trace.json", to_json(plan)}}};
  return judge(plan, timed_log(plan, graph, *timing), random);
}

Finding executes_safely(Trial& trial, const Trace& planned) {
  return on_executed_run(trial, planned, ends_as_planned);
}

/// Reads the times from the instance, so it does not rest on the validator's `conveyor-time`.
Finding keeps_release_and_due(const Trace& plan, const Plan& log, core::Random& /*random*/) {
  const Instance& instance = plan.instance;
  const Stream& stream = instance.stream.value();
  std::map<std::pair<Operation::Kind, LoadId>, Step> earliest;
  for (std::size_t place = 0; place < stream.release.size(); ++place)
    earliest[{Operation::Kind::Push, instance.arrival->at(place)}] = stream.release[place];
  for (const Departure& entry : effective_departures(instance)) {
    for (const LoadId load : entry.loads) earliest[{Operation::Kind::Receipt, load}] = entry.due;
  }
  for (const auto& [operation, start, end, line] : log.run->phases.at(0).rows) {
    if (operation.kind == Operation::Kind::Robot) continue;
    const ClockTime allowed = stream.start_of(earliest.at({operation.kind, *operation.load}));
    if (start >= allowed.seconds) continue;
    return bad_run("early",
                   fmt::format("The conveyor handles load {} at {}, and may not before {}.",
                               instance.loads[*operation.load].text, to_text(log.run->clock_time(start)),
                               to_text(allowed)),
                   plan, log);
  }
  return earliest.empty() ? Finding(Vacuous{}) : Held{};
}

Finding is_never_early(Trial& trial, const Trace& planned) {
  return on_executed_run(trial, planned, keeps_release_and_due);
}

Finding simulates_safely(Trial& trial, const Trace& planned) {
  core::Random random = trial.random();
  const Trace plan = some_valid_plan(planned, random);
  const PrecedenceGraph graph = core::precedence_graph(plan);
  const auto span = [&] { return Seconds(random.between(1, 99), 1); };
  const auto robot = [&] { return RobotId{random.below(graph.robots)}; };
  core::RunConditions conditions{{span(), span(), span(), span()}, {random.unit(), Seconds(), span()}};
  conditions.slow = {{robot(), 0.1 + 3 * random.unit()}};
  for (int stalls = random.below(4); stalls > 0; --stalls)
    conditions.stalls.push_back({robot(), span() * 10, span() * 10});
  const core::Pacing pacing = random.chance(0.3) ? core::Pacing::LockStep : core::Pacing::Graph;
  return ends_as_planned(plan, timed_log(plan, graph, core::simulate(graph, conditions, pacing).timing),
                         random);
}

/// The operations at the two ends of `edge`. A join stands for one of the operations beyond it.
std::optional<std::pair<int, int>> operations_of(const PrecedenceGraph& graph, PrecedenceGraph::Edge edge,
                                                 core::Random& random) {
  std::vector<int> beyond;
  const bool from_join = !graph.nodes[edge.from].operation;
  if (!from_join && graph.nodes[edge.to].operation) return std::pair(edge.from, edge.to);
  for (const PrecedenceGraph::Edge& other : graph.edges) {
    if (from_join ? other.to == edge.from : other.from == edge.to)
      beyond.push_back(from_join ? other.from : other.to);
  }
  if (beyond.empty()) return std::nullopt;
  (from_join ? edge.from : edge.to) = pick(beyond, random);
  return std::pair(edge.from, edge.to);
}

/// With the edges of one kind gone, two operations that one of them joined are made to last so long that they
/// overlap, unless other edges still keep them apart.
Finding needs_edges(core::Precedence kind, Trial& trial, const Trace& plan) {
  constexpr std::size_t kEdgesTried = 8;
  constexpr Seconds kVeryLong(10'000'000'000);
  core::Random random = trial.random();
  const PrecedenceGraph whole = core::precedence_graph(plan);
  PrecedenceGraph graph = whole;
  std::vector<PrecedenceGraph::Edge> removed;
  graph.edges.clear();
  for (const auto& edge : whole.edges) (edge.kind == kind ? removed : graph.edges).push_back(edge);
  random.shuffle(removed);
  removed.resize(std::min(removed.size(), kEdgesTried));
  for (const PrecedenceGraph::Edge& edge : removed) {
    const auto ends = operations_of(whole, edge, random);
    if (!ends) continue;
    std::vector<Seconds> durations = core::draw_durations(graph, {});
    durations[ends->first] = durations[ends->second] = kVeryLong;
    const core::NodeTimes timing = core::time_nodes(graph, durations);
    if (timing[ends->second].start >= timing[ends->first].end) continue;
    const Plan log = timed_log(plan, graph, timing);
    if (!validator::validate(log).valid()) return Held{};
    return bad_run("false-valid",
                   "Two operations that the graph keeps apart overlap, and the run is called valid.", plan,
                   log);
  }
  return Vacuous{};
}

}  // namespace

std::vector<Property> run_properties() {
  constexpr Domain kAnyPlan{.max_cells = 20, .wider = kWholeModel};
  Domain streams = kAnyPlan;
  streams.streams_only = true;
  std::vector<Property> properties;
  const auto claim = [&](std::string name, const Domain& domain, int stride,
                         std::function<Finding(Trial&, const Trace&)> test, std::string statement) {
    properties.push_back(
        {std::move(name), "run", std::move(statement), {}, domain, stride, on_valid_trace(std::move(test))});
  };
  claim("run-valid", kAnyPlan, 4, executes_safely,
        "With any durations the executor ends, its run is valid, and all is left where the plan leaves it.");
  claim(
      "run-never-early", streams, 8, is_never_early,
      "In the executor's run of a stream no push starts before its release, and no receipt before its due.");
  claim("simulation-valid", kAnyPlan, 8, simulates_safely,
        "A simulated run, with delays, stalls or in lock-step, is valid and ends as the plan does.");
  for (const core::Precedence kind : core::kPrecedences) {
    claim(fmt::format("needs-{}-edges", name_of(kind)), kAnyPlan, 8, std::bind_front(needs_edges, kind),
          fmt::format("Without the graph's {} edges, a run with two slow operations is rejected.",
                      name_of(kind)));
  }
  return properties;
}

}  // namespace gridproof::properties
