#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/core/run/executor.hpp"
#include "gridproof/core/run/hold_ups.hpp"
#include "gridproof/core/run/simulate.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::core {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pointwise;
using ::testing::ThrowsMessage;

Trace planned(int side, int robots) {
  Instance instance = generate({.rows = side, .cols = side, .robots = robots});
  instance.arrangement = std::get<Arranged>(arrange(instance)).arrangement;
  return std::get<Planned>(plan(instance)).trace;
}

/// Robots that only drive.
Trace motion(PerRobot<Pose> robots, PerRobot<std::string> actions) {
  return {{.rows = 5, .cols = 5, .robots = std::move(robots)}, {{.actions = std::move(actions)}}};
}

/// Three in a row, of which robot 2 is the head.
Trace train() {
  return motion({{{0, 0}, Heading::East}, {{0, 1}, Heading::East}, {{0, 2}, Heading::East}}, {"F", "F", "F"});
}

/// One load that is released at step 1,001 and due at step 50,000,001, and leaves from where it was pushed.
Trace quiet_stream() {
  const LoadId load{0};
  Instance instance{
      .rows = 1, .cols = 1, .loads = numbered_loads(1), .arrival = Order{load}, .departure = {load}};
  instance.stream = Stream{.release = {{1001}}, .due = {{50'000'001}}, .step_seconds = Seconds(2)};
  return {instance,
          {{.phase = Phase::Stream, .pushes = {{{1005}, load}}, .receipts = {{{50'000'009}, load}}}}};
}

std::vector<int> robots_of(const std::vector<Activity>& activities) {
  std::vector<int> robots;
  for (const Activity& activity : activities) robots.push_back(index_of(activity.operation.robot));
  return robots;
}

TEST(Graph, RefusesARingButNotACorner) {
  const PerRobot<Pose> square{
      {{0, 0}, Heading::East}, {{0, 1}, Heading::South}, {{1, 1}, Heading::West}, {{1, 0}, Heading::North}};
  EXPECT_THAT([&] { precedence_graph(motion(square, {"WF", "WF", "WF", "WF"})); },
              ThrowsMessage<InputError>(HasSubstr("step 2: robots 0, 1, 2, 3 move in a ring")));
  const PrecedenceGraph graph = precedence_graph(motion(square, {">", "v", "<", "v"}));
  EXPECT_EQ(simulate(graph, {}).along_graph.length, 4);
  EXPECT_EQ(graph.nodes.front().to, (Cell{2, 0}));
}

TEST(Graph, RefusesTheFaultsThatItMeets) {
  for (const char* letters : {"F", "P", "D", "X"}) {
    EXPECT_THROW(precedence_graph(motion(train().instance.robots, {letters, "", ""})), InputError) << letters;
  }
  Trace stream = quiet_stream();
  stream.phases[0].pushes.clear();
  EXPECT_THROW(precedence_graph(stream), InputError);
}

TEST(Graph, HasAFewEdgesForEachNodeHoweverWideABatchIs) {
  Instance instance = generate({.rows = 2, .cols = 100, .robots = 2});
  instance.arrangement = std::get<Arranged>(arrange(instance)).arrangement;
  const PrecedenceGraph graph = precedence_graph(std::get<Planned>(plan(instance)).trace);
  EXPECT_EQ(std::ranges::count(graph.edges, Precedence::Batch, &PrecedenceGraph::Edge::kind), 200);
  EXPECT_TRUE(std::ranges::all_of(graph.edges, [](const auto& edge) { return edge.from < edge.to; }));
}

TEST(Executor, MovesATrainFromItsHead) {
  Executor executor(train());
  for (const int robot : {2, 1, 0}) {
    const std::vector<Activity> now = executor.start({});
    ASSERT_THAT(robots_of(now), ElementsAre(robot));
    EXPECT_THAT(executor.start({}), IsEmpty());
    EXPECT_FALSE(executor.done());
    executor.finish(now[0].id);
  }
  EXPECT_TRUE(executor.done());
}

TEST(Executor, IsUnchangedByAFalseReport) {
  Executor executor(train());
  for (const int id : {-1, 0, 1, 3}) EXPECT_THROW(executor.finish(ActivityId{id}), std::invalid_argument);
  const std::vector<Activity> head = executor.start({});
  ASSERT_THAT(robots_of(head), ElementsAre(2));
  executor.finish(head[0].id);
  EXPECT_THROW(executor.finish(head[0].id), std::invalid_argument);
  EXPECT_THAT(robots_of(executor.start({})), ElementsAre(1));
}

TEST(Executor, KeepsReleaseAndDue) {
  Executor executor(quiet_stream());
  for (const Seconds time : {Seconds(2000), Seconds(100'000'000)}) {
    EXPECT_EQ(executor.next_time(), time);
    EXPECT_THAT(executor.start(time - Seconds(1, 9)), IsEmpty());
    executor.finish(executor.start(time).at(0).id);
  }
  EXPECT_TRUE(executor.done());
}

TEST(Executor, GivesEachActivityOnceToRacingThreads) {
  const Trace trace = planned(6, 4);
  const PrecedenceGraph graph = precedence_graph(trace);
  std::vector<std::atomic<int>> given(graph.nodes.size());
  Executor executor(trace);
  const auto drive = [&] {
    while (!executor.done()) {
      for (const Activity& activity : executor.start({})) {
        ++given[static_cast<int>(activity.id)];
        executor.finish(activity.id);
      }
      executor.wait(std::chrono::nanoseconds::max());
    }
  };
  {
    const std::jthread one(drive), two(drive), three(drive);
  }
  for (std::size_t id = 0; id < given.size(); ++id) EXPECT_EQ(given[id], graph.nodes[id].operation ? 1 : 0);
}

TEST(Simulation, SetsTheGraphBesideLockStep) {
  const PerRobot<Pose> apart{{{0, 0}, Heading::East}, {{2, 0}, Heading::East}};
  const RunConditions conditions{.durations = {.turn = Seconds(3)}};
  const Simulation run = simulate(precedence_graph(motion(apart, {"FR", "RF"})), conditions);
  EXPECT_EQ(run.along_graph.length, 4);
  EXPECT_EQ(run.in_lock_step.length, 6);
  EXPECT_DOUBLE_EQ(run.mean_work, 4);

  const Simulation one_by_one = simulate(precedence_graph(train()), {}, Pacing::LockStep);
  EXPECT_EQ(one_by_one.in_lock_step.length, 1);
  EXPECT_EQ(one_by_one.own.length, 3);
}

TEST(Simulation, StallsBeforeAndDuringAnAction) {
  const RobotId robot{0};
  const RunConditions conditions{.slow = {{robot, 2}},
                                 .stalls = {{robot, Seconds(12), Seconds(3)},
                                            {robot, Seconds(1), Seconds(10)},
                                            {robot, Seconds(5), Seconds(1)},
                                            {RobotId{1}, Seconds(0), Seconds(99)}}};
  const NodeTimes timing = simulate(precedence_graph(motion({{}, {{3, 3}}}, {"RR", ""})), conditions).timing;
  std::vector<std::string> spans;
  for (const auto& [start, end] : timing) spans.push_back(start.text() + "-" + end.text());
  EXPECT_THAT(spans, ElementsAre("0-12", "15-17"));
}

TEST(Simulation, DrawsDelaysAsOftenAndAsLongAsAsked) {
  const PrecedenceGraph graph = precedence_graph(motion({{}}, {std::string(20'000, 'R')}));
  std::vector<Seconds> late = draw_durations(graph, {.delay = {0.25, Seconds(2), Seconds(4)}});
  std::erase(late, Seconds(1));
  EXPECT_NEAR(late.size(), 5000, 200);
  EXPECT_NEAR(std::ranges::min(late).approximate(), 3.005, 0.0051);
  EXPECT_NEAR(std::ranges::max(late).approximate(), 4.995, 0.0051);
}

TEST(Simulation, MeasuresAStreamFromReleaseAndDue) {
  const RunConditions conditions{.durations = {.conveyor = Seconds(99'998'007)}};
  const RunFigures figures = simulate(precedence_graph(quiet_stream()), conditions).along_graph;
  EXPECT_EQ(figures.wait.max, 0);
  EXPECT_DOUBLE_EQ(figures.lateness.mean, 7);
}

TEST(HoldUps, FallOnTheHeadOfTheQueue) {
  const RunConditions stall{.stalls = {{RobotId{2}, Seconds(0), Seconds(100)}}};
  EXPECT_THAT(simulate(precedence_graph(train()), stall).held_up_by,
              Pointwise(DoubleNear(1e-9), {0.0, 1.0, 202.0}));
}

TEST(HoldUps, SpareARobotThatIsAheadOfAStreamsPlan) {
  Trace stream = train();
  stream.instance.stream = Stream{};
  stream.phases[0] = {Phase::Stream, {"", "W90F", "F"}};
  const RunConditions stall{.stalls = {{RobotId{2}, Seconds(0), Seconds(100)}}};
  EXPECT_THAT(simulate(precedence_graph(stream), stall).held_up_by, ElementsAre(0, 0, 11));
}

/// Walks back along each wait, one node at a time.
std::vector<double> slow_hold_ups(const PrecedenceGraph& graph, const NodeTimes& timing) {
  std::vector<int> last_to_end(graph.nodes.size(), -1);
  for (const auto& [from, to, kind] : graph.edges) {
    if (last_to_end[to] < 0 || timing[from].end > timing[last_to_end[to]].end) last_to_end[to] = from;
  }
  std::vector<double> charged(graph.robots);
  PerRobot<Seconds> idle_since(graph.robots);
  for (std::size_t id = 0; id < timing.size(); ++id) {
    if (!graph.nodes[id].robot()) continue;
    const Seconds since = std::exchange(idle_since[*graph.nodes[id].robot()], timing[id].end);
    for (int at = last_to_end[id]; at >= 0 && timing[at].end > since; at = last_to_end[at]) {
      if (const auto robot = graph.nodes[at].robot())
        charged[index_of(*robot)] += (timing[at].end - std::max(since, timing[at].start)).approximate();
    }
  }
  return charged;
}

TEST(HoldUps, AgreeWithAWalkAlongEachWait) {
  const PrecedenceGraph graph = precedence_graph(planned(8, 8));
  const NodeTimes timing = simulate(graph, {.delay = {0.1, Seconds(1), Seconds(40)}}).timing;
  EXPECT_THAT(hold_ups(graph, timing), Pointwise(DoubleNear(1e-6), slow_hold_ups(graph, timing)));
}

}  // namespace
}  // namespace gridproof::core
