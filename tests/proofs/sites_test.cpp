// The proofs on floors, trucks and streams.
#include <gtest/gtest.h>

#include <algorithm>

#include "gridproof/core/arrange/satisfaction.hpp"
#include "gridproof/core/optimal/joint_search.hpp"
#include "gridproof/core/optimal/lower_bound.hpp"
#include "gridproof/proofs/arrangement.hpp"
#include "gridproof/proofs/makespan.hpp"
#include "gridproof/proofs/plans/timeline.hpp"
#include "gridproof/proofs/solver/session.hpp"
#include "gridproof/proofs/trace.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/validate.hpp"
#include "samples.hpp"

namespace gridproof::proofs {
namespace {

Instance parsed(const std::string& json) { return read_instance(TextFile{"instance.json", json}); }

/// Any cells, connected or not, with a dock of each kind and room for the loads. The arrangement need satisfy
/// neither order, and half the time two loads share a truck.
Instance odd_site(int rows, int cols, int robots, int loads, core::Random& random) {
  std::string cells = std::string(loads, '.') + (random.chance(0.5) ? "D" : "IO");
  while (std::ssize(cells) < rows * cols) cells += "..#-IOD"[random.below(7)];
  random.shuffle(cells);
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < cells.size(); start += cols) lines.push_back(cells.substr(start, cols));
  const Floor floor = Floor::from_lines(lines);

  Instance instance{.loads = numbered_loads(loads)};
  set_floor(instance, floor);
  instance.arrival = core::random_order(loads, random);
  instance.departure = core::random_order(loads, random);
  if (loads > 1 && random.chance(0.5)) {
    instance.trucks.assign(loads - 1, 1);
    instance.trucks[random.below(loads - 1)] = 2;
  }
  std::vector<Cell> homes = floor.storage_cells();
  random.shuffle(homes);
  instance.arrangement.emplace(homes.begin(), homes.begin() + loads);
  std::vector<Cell> starts = floor.open_cells();
  random.shuffle(starts);
  for (int robot = 0; robot < robots; ++robot)
    instance.robots.push_back({starts[robot], static_cast<Heading>(random.below(4))});
  return instance;
}

/// Load 1 is stock and load 2 arrives; either may stay.
Instance odd_stream(core::Random& random) {
  Instance instance = odd_site(2, 2, random.between(1, 2), 2, random);
  const Step release{random.between(1, 18)};
  instance.stream = Stream{.stock = {{LoadId{0}, instance.arrangement->front()}}, .release = {release}};
  instance.arrangement.reset();
  instance.arrival = Order{LoadId{1}};
  if (instance.trucks.empty()) instance.departure.resize(random.between(0, 2));
  for (std::size_t entry = 0; entry < instance.departure.size() - instance.trucks.size(); ++entry)
    instance.stream->due.push_back(release + random.between(0, 3));
  std::ranges::sort(instance.stream->due);
  return instance;
}

/// Every step is encoded, and nothing but the rules.
bool plain_rules_admit(const Instance& instance, const MakespanOptions& options, Step horizon) {
  Formula formula;
  encode_rules(formula, Problem(instance, options.phase, options.relocations, kNoPruning), horizon);
  return Session({}).decide({}, formula).answer == Answer::Sat;
}

TEST(Sites, ProveTraceAndTheClausesGiveEachVerdict) {
  int cases = 0;
  for (const auto& row : testing::expected_rows("traces/sites")) {
    if (!row[0].ends_with(".json") || !row[1].empty() || row[2] == "2") continue;
    SCOPED_TRACE(row[0]);
    ++cases;
    const Trace trace = read_trace(read_text(testing::source_path("traces/sites/" + row[0]).string()));
    const TraceProof proof = prove_trace(trace);
    ASSERT_EQ(proof.result, row[2] == "0" ? Result::Proved : Result::Refuted);
    if (trace.phases.size() == 1) {
      EXPECT_EQ(encoding_admits(trace.instance, trace.phases[0], {.relocations = true}) == Answer::Sat,
                row[2] == "0");
    }
    if (!proof.breach) continue;
    EXPECT_EQ(name_of(proof.breach->phase), row[3]);
    EXPECT_EQ(proof.breach->step.value, std::stoi(row[4]));
    EXPECT_EQ(proof.breach->rules, std::vector{row[5]});
  }
  EXPECT_EQ(cases, 17);
}

TEST(Sites, NoPruningOrBoundLosesAPlan) {
  constexpr Step kLongest{18};
  core::Random random = testing::seeded();
  int optima = 0;
  for (int run = 0; run < 12; ++run) {
    const Instance instance = odd_site(2, 3, random.between(1, 3), random.between(1, 2), random);
    SCOPED_TRACE(std::to_string(run) + to_json(instance));
    const MakespanOptions options{.phase = run % 2 == 0 ? Phase::Storage : Phase::Retrieval,
                                  .relocations = run % 4 >= 2,
                                  .use_planners = false};
    Step too_short = kLongest;
    if (prove_feasible(instance, kLongest, options).result == Result::Feasible) {
      too_short = Step{prove_makespan(instance, options).makespan.value() - 1};
      EXPECT_LE(core::makespan_lower_bound(instance, options.phase, instance.robots), too_short.value + 1);
      ++optima;
    }
    EXPECT_FALSE(plain_rules_admit(instance, options, too_short));
  }
  EXPECT_GE(optima, 3);
}

TEST(Sites, SqueezingAStreamChangesNoAnswer) {
  core::Random random = testing::seeded();
  int feasible = 0;
  for (int run = 0; run < 12; ++run) {
    const Instance instance = odd_stream(random);
    const Step horizon = instance.stream->release.front() + random.between(1, 11);
    SCOPED_TRACE(std::to_string(run) + " within " + std::to_string(horizon.value) + to_json(instance));
    const MakespanOptions options{.phase = Phase::Stream, .relocations = run % 2 == 0, .use_planners = false};
    const bool exists = plain_rules_admit(instance, options, horizon);
    EXPECT_EQ(prove_feasible(instance, horizon, options).result,
              exists ? Result::Feasible : Result::Infeasible);
    feasible += exists ? 1 : 0;
  }
  EXPECT_GE(feasible, 1);
  EXPECT_LE(feasible, 11);
}

/// Push, enter, lift, turn about, drive, drop: the robot has had all the time it needs to face the dock.
TEST(Sites, IdleTimeCostsNothing) {
  const Instance instance = parsed(R"({"floor": ["..D"], "robots": 1, "arrival": [1], "release": [90000000],
                                       "departure": [], "due": []})");
  const MakespanOptions options{.phase = Phase::Stream, .use_planners = false};
  EXPECT_EQ(prove_feasible(instance, Step{1000}, options).result, Result::Infeasible);
  EXPECT_EQ(prove_feasible(instance, Step{90'000'005}, options).result, Result::Infeasible);
  const MakespanProof proof = prove_feasible(instance, Step{90'000'006}, options);
  ASSERT_EQ(proof.result, Result::Feasible);
  EXPECT_EQ(prove_trace(*proof.witness).result, Result::Proved);
  EXPECT_THROW(prove_makespan(instance, options), InputError);
}

/// Stock that stays needs no lift, so to lift it out of the way is a relocation.
TEST(Sites, ADirectStreamLeavesStockWhereItIs) {
  const Instance instance = parsed(R"({"floor": ["..O", "##-"], "robots": 1, "departure": [1], "due": [1],
                                       "arrangement": [[1, 2, null], [null, null, null]]})");
  MakespanOptions options{.phase = Phase::Stream, .use_planners = false};
  EXPECT_EQ(prove_feasible(instance, Step{36}, options).result, Result::Infeasible);
  options.relocations = true;
  EXPECT_EQ(prove_feasible(instance, Step{36}, options).result, Result::Feasible);
}

TEST(Sites, ATruckIsFasterThanItsListingAndTheJointSearchRefusesIt) {
  const Instance truck = parsed(R"({"rows": 2, "cols": 1, "robots": 1, "departure": [[1, 2]],
                                    "arrangement": [[1], [2]]})");
  EXPECT_EQ(prove_makespan(truck, {.phase = Phase::Retrieval}).makespan, 14);
  EXPECT_THROW(core::joint_search(truck, Phase::Retrieval), InputError);
  const Instance walled = parsed(R"({"floor": [".#O"], "robots": 1, "departure": [1],
                                     "arrangement": [[1, null, null]]})");
  EXPECT_EQ(prove_makespan(walled, {.phase = Phase::Retrieval}).result, Result::Infeasible);
  EXPECT_THROW(core::joint_search(walled, Phase::Retrieval), InputError);
}

/// The slow twin: tries every arrangement, with both listings of a truck of two.
bool some_arrangement_will_do(const Instance& instance) {
  const Floor floor = floor_of(instance);
  std::vector<Order> listings{instance.departure, instance.departure};
  if (const auto truck = std::ranges::find(instance.trucks, 2); truck != instance.trucks.end()) {
    const auto first = listings.back().begin() + (truck - instance.trucks.begin());
    std::iter_swap(first, first + 1);
  }
  std::vector<Cell> cells = floor.storage_cells();
  do {
    const Arrangement homes(cells.begin(), cells.begin() + instance.loads.count());
    const auto is_robust = [&](const Order& order) {
      return core::is_robust(floor, homes, order, instance.robustness);
    };
    if (core::satisfies_arrival(floor, homes, *instance.arrival) && std::ranges::any_of(listings, is_robust))
      return true;
  } while (std::ranges::next_permutation(cells).found);
  return false;
}

TEST(Sites, ProveArrangementAgreesWithTryingEveryArrangement) {
  core::Random random = testing::seeded();
  int feasible = 0;
  for (int run = 0; run < 100; ++run) {
    Instance instance = run % 2 == 0 ? odd_site(2, 4, 1, random.between(3, 5), random)
                                     : odd_site(1, 7, 1, random.between(2, 4), random);
    instance.robustness = random.below(2) * random.below(3);
    SCOPED_TRACE(to_json(instance));
    const bool exists = some_arrangement_will_do(instance);
    ASSERT_EQ(prove_arrangement(instance, {.explain = false}).result,
              exists ? Result::Feasible : Result::Infeasible);
    feasible += exists ? 1 : 0;
  }
  EXPECT_GE(feasible, 15);
  EXPECT_LE(feasible, 85);
}

}  // namespace
}  // namespace gridproof::proofs
