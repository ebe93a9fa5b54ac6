#include "gridproof/validator/rules/state.hpp"

namespace gridproof::validator {

State::State(const Submission& within, Demand asked, const PerRobot<Pose>& poses)
    : submission(&within),
      demand(std::move(asked)),
      loads(demand.terms.size()),
      robot_cells(poses.count(), within.floor.rows(), within.floor.cols()),
      load_cells(loads.count(), within.floor.rows(), within.floor.cols()) {
  robots.reserve(poses.size());
  for (const RobotId robot : poses.ids()) {
    robots.push_back({poses[robot], std::nullopt});
    robot_cells.put(robot, poses[robot].cell);
  }
  for (const auto [load, cell] : demand.stock) place(load, cell);
  to_go.reserve(demand.departures.size());
  for (const Departure& entry : demand.departures) to_go.push_back(static_cast<int>(entry.loads.size()));
  bring_next_batch();
}

void State::apply(const Changes& changes) {
  move_robots(changes.moves);
  for (const auto [robot, heading] : changes.turns) robots[robot].pose.heading = heading;
  for (const auto [robot, load] : changes.lifts) lift(robot, load);
  for (const RobotId robot : changes.drops) {
    loads[*robots[robot].load].whereabouts = Whereabouts::Resting;
    robots[robot].load.reset();
  }
  for (const LoadId load : changes.receipts) remove(load);
  for (const LoadId load : changes.pushes) {
    place(load, demand.dock_of(load));
    if (--on_conveyor_ == 0) bring_next_batch();
  }
}

void State::move_robots(std::span<const Move> moves) {
  for (const Move& move : moves) {
    Stance& stance = robots[move.robot];
    if (stance.load) load_cells.move(*stance.load, move.from, move.to);
    robot_cells.move(move.robot, move.from, move.to);
    stance.pose.cell = move.to;
  }
}

void State::lift(RobotId robot, LoadId load) {
  robots[robot].load = load;
  loads[load].whereabouts = Whereabouts::Carried;
  const int needed = (demand.terms[load].arrives() ? 1 : 0) + (demand.terms[load].departs() ? 1 : 0);
  if (++loads[load].lifts > needed) ++relocations;
}

void State::bring_next_batch() {
  while (on_conveyor_ < demand.inbound.size() && arrived < demand.arrivals.size()) {
    loads[demand.arrivals[arrived++]].whereabouts = Whereabouts::OnConveyor;
    ++on_conveyor_;
  }
}

void State::place(LoadId load, Cell cell) {
  loads[load].whereabouts = Whereabouts::Resting;
  load_cells.put(load, cell);
}

void State::remove(LoadId load) {
  const std::optional<Cell> cell = cell_of(load);
  if (!cell) return;
  robot_cells.for_each_on(*cell, [&](RobotId robot) {
    if (robots[robot].load == load) robots[robot].load.reset();
  });
  load_cells.remove(load);
  loads[load].whereabouts = Whereabouts::Gone;
  if (demand.terms[load].departs()) --to_go[demand.terms[load].entry];
  next_entry = open_entry_from(next_entry);
}

int State::open_entry_from(int entry) const {
  while (entry < std::ssize(to_go) && to_go[entry] == 0) ++entry;
  return entry;
}

std::optional<LoadId> State::resting_on(Cell cell) const {
  std::optional<LoadId> resting;
  load_cells.for_each_on(cell, [&](LoadId load) {
    if (is(load, Whereabouts::Resting)) resting = load;
  });
  return resting;
}

std::optional<Cell> State::cell_of(LoadId load) const {
  if (!is(load, Whereabouts::Resting) && !is(load, Whereabouts::Carried)) return std::nullopt;
  return load_cells.cell_of(load);
}

std::vector<RobotId> State::carriers_of(LoadId load) const {
  std::vector<RobotId> carriers = robot_cells.all_on(load_cells.cell_of(load));
  std::erase_if(carriers, [&](RobotId robot) { return robots[robot].load != load; });
  return carriers;
}

PerRobot<Pose> State::poses() const {
  PerRobot<Pose> poses;
  poses.reserve(robots.size());
  for (const Stance& stance : robots) poses.push_back(stance.pose);
  return poses;
}

}  // namespace gridproof::validator
