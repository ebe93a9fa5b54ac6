#include "gridproof/tests/validator/reference.hpp"

#include <algorithm>

#include "gridproof/traces/actions.hpp"

namespace gridproof::testing {

World::World(const Instance& instance, Phase phase, const World* before)
    : loads(instance.loads.size()), instance_(&instance), floor_(floor_of(instance)), phase_(phase) {
  for (const Pose pose : instance.robots) robots.push_back({pose});
  if (before != nullptr) robots = before->robots;
  if (phase == Phase::Retrieval) {
    for (const LoadId load : instance.loads.ids())
      loads[index_of(load)] = {Is::Resting, (*instance.arrangement)[load]};
  } else if (phase == Phase::Stream) {
    for (const auto [load, cell] : instance.stream->stock) loads[index_of(load)] = {Is::Resting, cell};
  }
  refill_conveyor();
}

Seconds World::start_of(int step) const {
  const std::optional<Stream>& stream = instance_->stream;
  return stream ? stream->start_time.seconds + stream->step_seconds * (step - 1) : Seconds();
}

int World::resting_on(Cell cell) const {
  for (int load = 0; load < std::ssize(loads); ++load) {
    if (loads[load].is == Is::Resting && loads[load].cell == cell) return load;
  }
  return -1;
}

int World::arrival_of(int load) const {
  for (int place = 0; instance_->arrival && place < std::ssize(*instance_->arrival); ++place) {
    if (index_of((*instance_->arrival)[place]) == load) return place;
  }
  return -1;
}

int World::entry_of(int load) const {
  const std::vector<Departure> entries = effective_departures(*instance_);
  for (int entry = 0; phase_ != Phase::Storage && entry < std::ssize(entries); ++entry) {
    if (std::ranges::count(entries[entry].loads, static_cast<LoadId>(load)) > 0) return entry;
  }
  return -1;
}

void World::refill_conveyor() {
  if (phase_ == Phase::Retrieval || !instance_->arrival) return;
  if (std::ranges::count(loads, Is::OnConveyor, &Load::is) > 0) return;
  for (const Cell dock : floor_.inbound_docks()) {
    if (arrived_ < std::ssize(*instance_->arrival))
      loads[index_of((*instance_->arrival)[arrived_++])] = {Is::OnConveyor, dock};
  }
}

void World::act(const World& before, char action, Robot& robot, Rules& broken) {
  const int heading = static_cast<int>(robot.pose.heading);
  Cell to = robot.pose.cell;
  if (action == 'R') robot.pose.heading = static_cast<Heading>((heading + 1) % 4);
  if (action == 'C') robot.pose.heading = static_cast<Heading>((heading + 3) % 4);
  if (action == 'F') {
    (heading % 2 == 0 ? to.row : to.col) += heading == 1 || heading == 2 ? 1 : -1;
    if (floor_.at(to) == Ground::Blocked) {
      broken.insert("bounds");
    } else {
      robot.pose.cell = to;
    }
  } else if (action == 'P' && (robot.load >= 0 || before.resting_on(to) < 0)) {
    broken.insert("pick");
  } else if (action == 'P') {
    robot.load = before.resting_on(to);
  } else if (action == 'D' && robot.load < 0) {
    broken.insert("drop");
  } else if (action == 'D') {
    loads[robot.load].is = Is::Resting;
    robot.load = -1;
  }
  if (robot.load >= 0) loads[robot.load] = {Is::Carried, robot.pose.cell};
}

void World::push(const std::vector<int>& pushed, Seconds now, Rules& broken) {
  for (const int load : pushed) {
    if (phase_ == Phase::Stream && arrival_of(load) >= 0 &&
        now < start_of(instance_->stream->release[arrival_of(load)].value))
      broken.insert("conveyor-time");
    if (loads[load].is != Is::OnConveyor) {
      broken.insert("conveyor-batch");
      continue;
    }
    loads[load].is = Is::Resting;
    for (const Robot& robot : robots) {
      if (robot.pose.cell == loads[load].cell) broken.insert("conveyor-clearance");
    }
  }
  refill_conveyor();
}

/// Tries every order.
bool World::can_be_in_turn(std::vector<int> received) const {
  std::ranges::sort(received);
  do {
    std::vector<Load> left = loads;
    const auto is_in_turn = [&](int load) {
      int first = INT32_MAX;
      for (int other = 0; other < std::ssize(left); ++other) {
        if (left[other].is != Is::Gone && entry_of(other) >= 0) first = std::min(first, entry_of(other));
      }
      left[load].is = Is::Gone;
      return entry_of(load) == first;
    };
    if (std::ranges::all_of(received, is_in_turn)) return true;
  } while (std::ranges::next_permutation(received).found);
  return false;
}

void World::receive(const World& before, const std::vector<int>& received, Seconds now, Rules& broken) {
  if (received.size() > 1) broken.insert("conveyor-rate");
  if (!received.empty() && !before.can_be_in_turn(received)) broken.insert("conveyor-order");
  for (const int load : received) {
    const Load& was = before.loads[load];
    if (was.is != Is::Resting || !floor_.is_outbound(was.cell) || loads[load].is == Is::Carried)
      broken.insert("conveyor-reach");
    if (phase_ == Phase::Stream && entry_of(load) >= 0 &&
        now < start_of(effective_departures(*instance_)[entry_of(load)].due.value))
      broken.insert("conveyor-time");
    if (was.is == Is::Resting || was.is == Is::Carried) loads[load].is = Is::Gone;
  }
}

void World::collide(const World& before, Rules& broken) const {
  for (std::size_t a = 0; a < robots.size(); ++a) {
    for (std::size_t b = 0; b < robots.size(); ++b) {
      if (a == b) continue;
      if (robots[a].pose.cell == robots[b].pose.cell) broken.insert("robot-collision");
      const bool follows = robots[a].pose.cell == before.robots[b].pose.cell &&
                           robots[b].pose.cell != before.robots[b].pose.cell;
      if (follows && robots[a].pose.heading != robots[b].pose.heading) broken.insert("directional-collision");
    }
  }
  std::set<Cell> taken;
  for (const Load& load : loads) {
    if ((load.is == Is::Resting || load.is == Is::Carried) && !taken.insert(load.cell).second)
      broken.insert("load-collision");
  }
}

World::Rules World::take(const Cue& cue, Seconds now) {
  const World before = *this;
  Rules broken;
  for (std::size_t robot = 0; robot < robots.size(); ++robot)
    act(before, cue.actions[robot], robots[robot], broken);
  push(cue.pushes, now, broken);
  receive(before, cue.receipts, now, broken);
  collide(before, broken);
  return broken;
}

bool World::at_goal() const {
  for (const LoadId id : instance_->loads.ids()) {
    const Load& load = loads[index_of(id)];
    const bool placed =
        instance_->arrangement ? load.cell == (*instance_->arrangement)[id] : floor_.is_storage(load.cell);
    const bool is_stored = load.is == Is::Resting && placed;
    if (load.is != Is::Gone && (!is_stored || entry_of(index_of(id)) >= 0)) return false;
  }
  return true;
}

namespace {

std::vector<int> loads_at(int step, const std::vector<ConveyorEvent>& events) {
  std::vector<int> loads;
  for (const ConveyorEvent& event : events) {
    if (event.step.value == step) loads.push_back(index_of(event.load));
  }
  return loads;
}

std::string spelt_out(const std::string& letters) {
  std::string all(length_of(letters), 'W');
  ActionReader reader(letters);
  while (const auto next = reader.next()) all[next->step.value - 1] = letter_of(next->action);
  return all;
}

/// A row of a run, with what it touched.
struct Deed {
  TimedOperation row;
  std::set<Cell> cells;
  bool is_beneath = false;  ///< a turn, or a move with no load
  int batch = -1;
};

Deed deed_of(const TimedOperation& row, const World& before, const World& after) {
  const auto& [kind, robot, action, load] = row.operation;
  Deed deed{row};
  if (kind == Operation::Kind::Robot) {
    deed.cells = {before.robots[index_of(robot)].pose.cell, after.robots[index_of(robot)].pose.cell};
    deed.is_beneath = action == Action::Forward
                          ? before.robots[index_of(robot)].load < 0
                          : action == Action::Clockwise || action == Action::CounterClockwise;
  } else if (kind == Operation::Kind::Receipt) {
    const World::Load& was = before.loads[index_of(*load)];
    const bool on_floor = was.is == World::Is::Resting || was.is == World::Is::Carried;
    if (on_floor && before.floor().is_outbound(was.cell)) deed.cells = {was.cell};
  } else if (const int place = before.arrival_of(index_of(*load)); place >= 0) {
    const auto docks = before.floor().inbound_docks();
    deed.cells = {docks[place % docks.size()]};
    deed.batch = place / static_cast<int>(docks.size());
  }
  return deed;
}

bool overlaps(const Deed& a, const Deed& b) {
  if (a.row.end <= b.row.start || b.row.end <= a.row.start) return false;
  const auto is = [](const Deed& deed, Operation::Kind kind) { return deed.row.operation.kind == kind; };
  using enum Operation::Kind;
  if (is(a, Robot) && is(b, Robot) && a.row.operation.robot == b.row.operation.robot) return true;
  if (is(a, Receipt) && is(b, Receipt)) return true;
  if (a.batch >= 0 && b.batch >= 0 && a.batch != b.batch) return true;
  if ((is(a, Receipt) && b.is_beneath) || (is(b, Receipt) && a.is_beneath)) return false;
  return std::ranges::any_of(a.cells, [&](Cell cell) { return b.cells.contains(cell); });
}

World::Cue cue_of(const Operation& operation, std::size_t robots) {
  World::Cue cue{std::string(robots, 'W')};
  if (operation.kind == Operation::Kind::Robot)
    cue.actions[index_of(operation.robot)] = letter_of(operation.action);
  if (operation.kind == Operation::Kind::Push) cue.pushes = {index_of(*operation.load)};
  if (operation.kind == Operation::Kind::Receipt) cue.receipts = {index_of(*operation.load)};
  return cue;
}

}  // namespace

std::optional<FirstFault> reference_verdict(const Trace& trace) {
  std::optional<World> world;
  for (const PhasePlan& plan : trace.phases) {
    world = World(trace.instance, plan.phase, world ? &*world : nullptr);
    int makespan = 0;
    std::vector<std::string> strings;
    for (const std::string& letters : plan.actions)
      makespan = std::max(makespan, static_cast<int>(strings.emplace_back(spelt_out(letters)).size()));
    for (const auto* events : {&pushes_of(plan), &receipts_of(plan)}) {
      for (const ConveyorEvent& event : *events) makespan = std::max(makespan, event.step.value);
    }
    for (int step = 1; step <= makespan; ++step) {
      World::Cue cue{"", loads_at(step, pushes_of(plan)), loads_at(step, receipts_of(plan))};
      for (const std::string& letters : strings)
        cue.actions += step <= std::ssize(letters) ? letters[step - 1] : 'W';
      const World::Rules broken = world->take(cue, world->start_of(step));
      if (!broken.empty()) return FirstFault{plan.phase, step, broken};
    }
    if (!world->at_goal()) return FirstFault{plan.phase, makespan, {"goal"}};
  }
  return std::nullopt;
}

std::optional<FirstFault> reference_verdict(const Instance& instance, const TimedRun& run) {
  std::optional<World> world;
  std::vector<TimedOperation> stored;
  for (PhaseRun phase : run.phases) {
    world = World(instance, phase.phase, world ? &*world : nullptr);
    std::ranges::stable_sort(phase.rows, {}, &TimedOperation::start);
    std::vector<Deed> deeds;
    for (const TimedOperation& row : phase.rows) {
      const World before = *world;
      World::Rules broken = world->take(cue_of(row.operation, instance.robots.size()), row.start);
      const Deed deed = deed_of(row, before, *world);
      if (std::ranges::any_of(deeds, [&](const Deed& other) { return overlaps(deed, other); }) ||
          std::ranges::any_of(stored, [&](const TimedOperation& other) { return row.start < other.end; })) {
        broken.insert("overlap");
      }
      deeds.push_back(deed);
      if (!broken.empty()) return FirstFault{phase.phase, static_cast<int>(deeds.size()), broken};
    }
    if (!world->at_goal()) return FirstFault{phase.phase, static_cast<int>(deeds.size()), {"goal"}};
    stored = phase.rows;
  }
  return std::nullopt;
}

}  // namespace gridproof::testing
