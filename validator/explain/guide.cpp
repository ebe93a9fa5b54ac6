#include "gridproof/validator/explain/guide.hpp"

#include <fmt/format.h>

#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/validator/explain/words.hpp"

namespace gridproof::validator {
namespace {

using enum Heading;
constexpr LoadId kOne{0};
constexpr LoadId kTwo{1};

/// Two rows of three cells. Load i + 1 is the ith to arrive and to depart, and belongs on `cells[i]`.
Instance grid(PerRobot<Pose> robots, Arrangement cells = {}) {
  Order order;
  for (const LoadId load : cells.ids()) order.push_back(load);
  return {.rows = 2,
          .cols = 3,
          .robots = std::move(robots),
          .loads = numbered_loads(cells.count()),
          .arrival = order,
          .departure = order,
          .arrangement = std::move(cells)};
}

Example example(const Instance& instance, const PhasePlan& plan) {
  std::vector<std::string> parts;
  for (const RobotId robot : instance.robots.ids()) {
    parts.push_back(fmt::format("robot {} on {} does {}", index_of(robot), words(instance.robots[robot]),
                                plan.actions[robot]));
  }
  for (const auto [step, load] : pushes_of(plan))
    parts.push_back(fmt::format("{} is pushed at step {}", words(instance.loads[load]), step.value));
  for (const auto [step, load] : receipts_of(plan))
    parts.push_back(fmt::format("{} is received at step {}", words(instance.loads[load]), step.value));
  return {fmt::format("{}", fmt::join(parts, "; ")), to_json(Trace{instance, {plan}}), ""};
}

Example store(const Instance& instance, PerRobot<std::string> actions,
              std::vector<ConveyorEvent> pushes = {}) {
  return example(instance, {Phase::Storage, std::move(actions), std::move(pushes)});
}

Example retrieve(const Instance& instance, PerRobot<std::string> actions,
                 std::vector<ConveyorEvent> receipts) {
  return example(instance, {Phase::Retrieval, std::move(actions), std::move(receipts)});
}

Example against(Example plan, const Instance& instance) {
  plan.summary += fmt::format("; the instance starts it on {}", words(instance.robots.front()));
  plan.instance = to_json(instance);
  return plan;
}

Example logged(int column) {
  return {
      fmt::format("a position log has robot 0 on (0, 0) facing east, and a step later on (0, {})", column),
      fmt::format("phase,step,robot,row,col,heading,load\nstorage,0,0,0,0,E,\nstorage,1,0,0,{},E,\n", column),
      to_json(grid({{{0, 0}, East}}))};
}

/// A load that goes straight through, and is due at step 5.
Example passed_through(Step receipt) {
  Instance instance = grid({{{1, 0}, South}}, {{1, 0}});
  instance.arrangement.reset();
  instance.stream = Stream{.release = {Step{1}}, .due = {Step{5}}};
  Example stream = example(
      instance,
      {.phase = Phase::Stream, .actions = {"W"}, .pushes = {{{1}, kOne}}, .receipts = {{receipt, kOne}}});
  stream.summary += ", in a stream in which it is due at step 5";
  return stream;
}

Example followed(std::string_view start) {
  return {fmt::format(
              "a timed log has robot 1 leave (0, 1) from 0 s to 2 s, and robot 0 start for that cell at {} s",
              start),
          fmt::format("phase,robot,action,start,end,load\nstorage,1,forward,0,2,\nstorage,0,forward,{},4,\n",
                      start),
          to_json(grid({{{0, 0}, East}, {{0, 1}, East}}))};
}

std::pair<Example, Example> examples_of(Rule rule) {
  const Instance empty = grid({{{1, 0}, South}});
  const Instance facing = grid({{{0, 0}, East}, {{0, 2}, West}});
  const Instance corner = grid({{{0, 0}, East}, {{0, 1}, South}});
  const Instance one = grid({{{1, 0}, South}}, {{1, 0}});
  const Instance two = grid({{{1, 0}, South}, {{1, 1}, South}}, {{1, 0}, {1, 1}});
  const Example stored = store(one, {"WFPRRFD"}, {{{1}, kOne}});
  const Example in_order = retrieve(two, {"PFD", "PFD"}, {{{4}, kOne}, {{5}, kTwo}});
  switch (rule) {
    case Rule::Bounds: return {store(empty, {"F"}), store(empty, {"FF"})};
    case Rule::RobotCollision: return {store(facing, {"F", "W"}), store(facing, {"F", "F"})};
    case Rule::DirectionalCollision: return {store(corner, {"WF", "F"}), store(corner, {"F", "F"})};
    case Rule::LoadCollision:
      return {retrieve(two, {"PFDRRF", "WWWPFRFD"}, {{{4}, kOne}, {{9}, kTwo}}),
              retrieve(two, {"PFDRRF", "WWWPFRFD"}, {{{8}, kOne}, {{9}, kTwo}})};
    case Rule::Pick: return {stored, store(one, {"WPFRRFD"}, {{{1}, kOne}})};
    case Rule::Drop: return {stored, store(one, {"WFPRRFDD"}, {{{1}, kOne}})};
    case Rule::ConveyorBatch: return {stored, store(one, {"WFPRRFD"}, {{{1}, kOne}, {{7}, kOne}})};
    case Rule::ConveyorClearance: return {stored, store(one, {"WFPRRFD"}, {{{2}, kOne}})};
    case Rule::ConveyorOrder: return {in_order, retrieve(two, {"PFD", "PFD"}, {{{4}, kTwo}, {{5}, kOne}})};
    case Rule::ConveyorReach:
      return {retrieve(one, {"PFD"}, {{{4}, kOne}}), retrieve(one, {"PFD"}, {{{3}, kOne}})};
    case Rule::ConveyorRate: return {in_order, retrieve(two, {"PFD", "PFD"}, {{{4}, kOne}, {{4}, kTwo}})};
    case Rule::Goal: return {stored, store(one, {"WFPRRFFD"}, {{{1}, kOne}})};
    case Rule::Instance:
      return {against(store(empty, {"F"}), empty), against(store(empty, {"F"}), grid({{{1, 1}, South}}))};
    case Rule::Jump: return {logged(1), logged(2)};
    case Rule::ConveyorTime: return {passed_through({5}), passed_through({4})};
    case Rule::Overlap: break;
  }
  return {followed("2"), followed("1.5")};
}

std::string_view statement_of(Rule rule) {
  switch (rule) {
    case Rule::Bounds: return "A robot drives off the floor, onto the conveyor or into an obstacle.";
    case Rule::RobotCollision: return "A step ends with two robots on the same cell.";
    case Rule::DirectionalCollision:
      return "A robot takes a cell as another quits it, and the two do not move the same way.";
    case Rule::LoadCollision:
      return "A step ends with two loads on the same cell, whether they rest or are carried.";
    case Rule::Pick: return "A robot lifts where no load rests, or while it holds one.";
    case Rule::Drop: return "A robot sets down while it holds nothing.";
    case Rule::ConveyorBatch:
      return "The conveyor pushes a load that is not on it: its batch has not come yet, or it is pushed "
             "already.";
    case Rule::ConveyorClearance: return "A pushed load lands on a cell where a robot ends that step.";
    case Rule::ConveyorOrder: return "The conveyor takes a load out of its turn in the departure order.";
    case Rule::ConveyorReach:
      return "The conveyor takes a load that did not already rest on an outbound dock, or that a robot is "
             "lifting.";
    case Rule::ConveyorRate: return "The conveyor takes two or more loads at once.";
    case Rule::Goal:
      return "A phase breaks no other rule but leaves its work undone, or a demanded phase is missing.";
    case Rule::Instance:
      return "The plan's floor, robots, orders, times or arrangement are not those of the problem that was "
             "set.";
    case Rule::Jump:
      return "No single action leads from one of a robot's rows in a position log to its next.";
    case Rule::ConveyorTime:
      return "The conveyor pushes a load before its release, or takes one before it is due.";
    case Rule::Overlap: break;
  }
  return "A row of a run starts while another is under way that needs the same robot, cell or conveyor.";
}

}  // namespace

RuleGuide guide_to(Rule rule) {
  auto [passing, failing] = examples_of(rule);
  return {rule, statement_of(rule), std::move(passing), std::move(failing)};
}

Judgement judge(const Example& example) {
  Terms terms;
  if (!example.instance.empty()) {
    terms.context.instance = read_instance(TextFile{"instance", example.instance});
    terms.context.phases = Phases::Storage;
  }
  return judge(TextFile{"example", example.plan}, terms);
}

}  // namespace gridproof::validator
