#include "gridproof/tests/validator/wandering.hpp"

#include <algorithm>

#include "gridproof/tests/validator/reference.hpp"
#include "gridproof/traces/actions.hpp"

namespace gridproof::testing {
namespace {

int below(std::mt19937& random, std::size_t bound) { return static_cast<int>(random() % bound); }

template <class List>
List shuffled(List list, std::mt19937& random) {
  for (std::size_t i = 1; i < list.size(); ++i) std::swap(list.data()[i], list.data()[below(random, i + 1)]);
  return list;
}

Order all_loads(const Instance& instance) {
  Order order;
  for (const LoadId load : instance.loads.ids()) order.push_back(load);
  return order;
}

Floor tiny_floor(std::mt19937& random) {
  if (below(random, 3) == 0) return Floor::grid(1 + below(random, 2), 1 + below(random, 3));
  while (true) {
    std::vector<std::string> lines(2 + below(random, 2), std::string(2 + below(random, 2), '.'));
    for (std::string& line : lines) {
      for (char& cell : line) cell = "....#-IODD"[below(random, 10)];
    }
    Floor floor = Floor::from_lines(lines);
    if (floor.storage_count() > 0 && !floor.inbound_docks().empty() && !floor.outbound_docks().empty())
      return floor;
  }
}

Trucks any_trucks(const Order& order, std::mt19937& random) {
  Trucks trucks;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i == 0 || below(random, 2) == 0) trucks.push_back(0);
    ++trucks.back();
  }
  return trucks.size() < order.size() ? trucks : Trucks{};
}

void add_departures(Instance& instance, Order loads, std::mt19937& random) {
  instance.departure = shuffled(loads, random);
  instance.trucks = any_trucks(loads, random);
  if (below(random, 3) > 0) return;
  instance.actual_departure = shuffled(loads, random);
  instance.actual_trucks = any_trucks(loads, random);
}

std::vector<Step> rising_steps(std::size_t count, Step from, std::mt19937& random) {
  std::vector<Step> steps;
  while (steps.size() < count) steps.push_back(from = from + below(random, 2) * below(random, 20));
  return steps;
}

void make_stream(Instance& instance, const Floor& floor, std::mt19937& random) {
  Stream& stream = instance.stream.emplace(
      Stream{.step_seconds = Seconds(15, 1), .start_time = {Seconds(below(random, 9))}});
  Order arrivals = shuffled(all_loads(instance), random);
  for (const Cell cell : floor.storage_cells()) {
    if (arrivals.empty() || below(random, 4) > 0) continue;
    stream.stock.push_back({arrivals.back(), cell});
    arrivals.pop_back();
  }
  instance.arrival = arrivals;
  stream.release = rising_steps(arrivals.size(), Step{1}, random);
  Order leaving = shuffled(all_loads(instance), random);
  if (below(random, 2) == 0) leaving.pop_back();
  add_departures(instance, leaving, random);
  const Step all_released = arrivals.empty() ? Step{1} : stream.release.back();
  const auto dues = [&](const Trucks& trucks) {
    return rising_steps(trucks.empty() ? leaving.size() : trucks.size(), all_released, random);
  };
  stream.due = dues(instance.trucks);
  if (instance.actual_departure) stream.actual_due = dues(instance.actual_trucks);
}

Instance tiny_instance(bool is_stream, std::mt19937& random) {
  const Floor floor = tiny_floor(random);
  Instance instance;
  set_floor(instance, floor);
  instance.loads = numbered_loads(1 + below(random, is_stream ? 4 : std::min(floor.storage_count(), 4)));
  const std::vector<Cell> cells = shuffled(floor.open_cells(), random);
  for (int robots = 1 + below(random, std::min<std::size_t>(cells.size() / 2, 3)); robots > 0; --robots)
    instance.robots.push_back({cells[robots], static_cast<Heading>(below(random, 4))});
  if (is_stream) {
    make_stream(instance, floor, random);
  } else {
    instance.arrival = shuffled(all_loads(instance), random);
    add_departures(instance, all_loads(instance), random);
  }
  return instance;
}

World::Cue any_cue(const World& world, Phase phase, bool one_deed, std::mt19937& random) {
  constexpr std::string_view kChoices = "FFFFRCPPDW";
  World::Cue cue;
  while (cue.actions.size() < world.robots.size()) cue.actions += kChoices[below(random, kChoices.size())];
  for (int load = 0; load < std::ssize(world.loads); ++load) {
    const auto [is, cell] = world.loads[load];
    if (below(random, 4) > 0) continue;
    if (is == World::Is::OnConveyor) cue.pushes.push_back(load);
    if (phase != Phase::Storage && is == World::Is::Resting && world.floor().is_outbound(cell))
      cue.receipts.push_back(load);
  }
  if (!one_deed) return cue;
  World::Cue single{std::string(cue.actions.size(), 'W')};
  const int robot = below(random, cue.actions.size());
  if (!cue.pushes.empty()) {
    single.pushes = {cue.pushes.back()};
  } else if (!cue.receipts.empty()) {
    single.receipts = {cue.receipts.back()};
  } else {
    single.actions[robot] = cue.actions[robot];
  }
  return single;
}

/// Gives up after a while, since a random walk may jam the floor.
std::optional<PhasePlan> wander(Phase phase, World& world, bool one_deed, std::mt19937& random) {
  PhasePlan plan{phase};
  std::vector<ActionWriter> writers(world.robots.size(), ActionWriter(phase == Phase::Stream));
  Step step;
  for (int tries = 0; tries < 1'000 && !world.at_goal(); ++tries) {
    if (phase == Phase::Stream && below(random, 30) == 0) step = step + below(random, 12);
    const World::Cue cue = any_cue(world, phase, one_deed, random);
    World next = world;
    if (!next.take(cue, world.start_of(step.value + 1)).empty()) continue;
    world = std::move(next);
    ++step;
    for (std::size_t robot = 0; robot < writers.size(); ++robot)
      writers[robot].add(step, static_cast<Action>(cue.actions[robot]));
    for (const int load : cue.pushes) pushes_of(plan).push_back({step, static_cast<LoadId>(load)});
    for (const int load : cue.receipts) receipts_of(plan).push_back({step, static_cast<LoadId>(load)});
  }
  for (ActionWriter& writer : writers) {
    writer.wait_until(step);
    plan.actions.push_back(writer.letters());
  }
  return world.at_goal() && step > Step{0} ? std::optional(plan) : std::nullopt;
}

Trace wandering(std::uint32_t seed, bool is_stream, bool one_deed) {
  std::mt19937 random(seed);
  while (true) {
    Instance instance = tiny_instance(is_stream, random);
    const Phase phase = is_stream ? Phase::Stream : Phase::Storage;
    World world(instance, phase);
    const auto first = wander(phase, world, one_deed, random);
    if (!first) continue;
    if (is_stream) return {instance, {*first}};
    instance.arrangement.emplace();
    for (const World::Load& load : world.loads) instance.arrangement->push_back(load.cell);
    World stored(instance, Phase::Retrieval, &world);
    if (const auto second = wander(Phase::Retrieval, stored, one_deed, random))
      return {instance, {*first, *second}};
  }
}

}  // namespace

Trace wandering_trace(std::uint32_t seed) { return wandering(seed, false, false); }
Trace wandering_stream(std::uint32_t seed) { return wandering(seed, true, false); }

Plan wandering_run(std::uint32_t seed) {
  const Trace trace = wandering(seed, seed % 2 == 1, true);
  const Stream clock = trace.instance.stream.value_or(Stream{});
  TimedRun run;
  int earlier_steps = 0;
  for (const PhasePlan& plan : trace.phases) {
    std::vector<TimedOperation>& rows = run.phases.emplace_back(PhaseRun{plan.phase}).rows;
    const auto add = [&](Step step, const Operation& operation) {
      rows.push_back({operation, clock.start_of(step + earlier_steps).seconds,
                      clock.start_of(step + earlier_steps + 1).seconds});
    };
    for (const auto [step, load] : pushes_of(plan)) add(step, {.kind = Operation::Kind::Push, .load = load});
    for (const auto [step, load] : receipts_of(plan))
      add(step, {.kind = Operation::Kind::Receipt, .load = load});
    for (const RobotId robot : plan.actions.ids()) {
      ActionReader reader(plan.actions[robot]);
      while (const auto next = reader.next()) add(next->step, {Operation::Kind::Robot, robot, next->action});
    }
    earlier_steps += length_of(plan.actions.front());
  }
  return {.format = PlanFormat::TimedLog, .trace = {trace.instance}, .run = std::move(run)};
}

Trace mutated(Trace trace, std::mt19937& random) {
  PhasePlan& plan = trace.phases[below(random, trace.phases.size())];
  std::string& letters = plan.actions[static_cast<RobotId>(below(random, plan.actions.size()))];
  std::vector<ConveyorEvent>& events = plan.phase != Phase::Stream ? plan.conveyor
                                       : below(random, 2) == 0     ? plan.pushes
                                                                   : plan.receipts;
  const int kind = events.empty() ? 0 : below(random, 8);
  if (kind < 3 && !letters.empty()) {
    const std::size_t at = below(random, letters.size());
    letters.replace(at, letters.find_first_not_of("0123456789", at + 1) - at, 1, "FFRCWPD"[below(random, 7)]);
  } else if (kind <= 3) {
    letters.resize(below(random, letters.size() + 1));
  } else {
    const auto event = events.begin() + below(random, events.size());
    const auto any_load = static_cast<LoadId>(below(random, trace.instance.loads.size()));
    if (kind == 4) event->step.value = std::max(1, event->step.value + below(random, 21) - 10);
    if (kind == 5) event->load = any_load;
    if (kind == 6) events.push_back({event->step, any_load});
    if (kind == 7) events.erase(event);
  }
  return trace;
}

TimedRun mutated(TimedRun run, std::mt19937& random) {
  std::vector<TimedOperation>& rows = run.phases[below(random, run.phases.size())].rows;
  if (rows.empty()) return run;
  // The conveyor's rows come first, and would otherwise be picked seldom.
  const auto row = rows.begin() +
                   below(random, below(random, 2) == 0 ? rows.size() : std::min<std::size_t>(rows.size(), 6));
  const Seconds shift(5 * (1 + below(random, 12)), 1);
  switch (below(random, 8)) {
    case 0: rows.erase(row); break;
    case 1: row->operation.action = static_cast<Action>("FRCPD"[below(random, 5)]); break;
    case 2: row->start = row->start - shift; break;
    case 3: *row = {row->operation, row->start + shift, row->end + shift}; break;
    default: row->end = row->end + shift;
  }
  return run;
}

}  // namespace gridproof::testing
