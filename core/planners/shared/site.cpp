#include "gridproof/core/planners/shared/site.hpp"

namespace gridproof::core {

Site::Site(const Demand& demand, Search search)
    : table(demand.floor), fleet(demand.robots, table), stock(demand.floor), own_(search) {
  for (const auto& [load, cell] : demand.stock) {
    table.rest(load, cell, Step{0});
    stock.put(load, cell);
    entry_of(handling_, load) = {};
  }
}

Errand Site::errand(RobotId robot, std::optional<Haul> haul, Parking parking) const {
  return {robot, fleet.free_pose(robot), fleet.free_at(robot), haul, std::move(parking)};
}

Haul Site::haul_of(LoadId load, std::optional<Cell> to) const {
  return {.load = load, .from = stock.cell_of(load), .to = to, .ready = handling_[load].last_drop + 1};
}

std::optional<Path> Site::search(const Errand& errand) {
  std::optional<Path> path = own_.search->find(table, errand);
  ++counts.searches;
  if (!path) ++counts.failed_searches;
  return path;
}

bool Site::send(const Errand& errand, Firmness firmness) {
  const std::optional<Path> path = search(errand);
  if (!path) return false;
  fleet.replace_provisional(errand.robot, path->actions, table);
  if (errand.haul) commit_haul(errand.robot, *errand.haul);
  if (firmness == Firmness::WholePath) fleet.make_firm(errand.robot);
  return true;
}

Timing Site::timing(RobotId robot) const {
  const Course course = fleet.provisional(robot);
  const auto step_of = [&](Action action) {
    return course.step + static_cast<int>(course.actions.find(letter_of(action))) + 1;
  };
  return {step_of(Action::Pick), step_of(Action::Drop)};
}

void Site::commit_haul(RobotId robot, const Haul& haul) {
  const Timing when = timing(robot);
  Handling& handling = handling_[haul.load];
  if (haul.pushed) {
    handling.push = when.push();
    table.reserve_push(haul.from, when.push());
    table.rest(haul.load, haul.from, when.push(), when.lift - 1);
  } else {
    table.rest(haul.load, haul.from, table.unrest(haul.load, haul.from).from, when.lift - 1);
    stock.take(haul.load);
  }
  fleet.make_firm(robot, when.drop - fleet.free_at(robot));
  const Cell to = fleet.free_pose(robot).cell;
  table.rest(haul.load, to, when.drop);
  stock.put(haul.load, to);
  if (--handling.lifts_left < 0) ++counts.relocations;
  handling.last_drop = when.drop;
}

PerRobot<Action> Site::advance() {
  PerRobot<Action> actions = fleet.advance();
  table.advance_to(now());
  return actions;
}

void Site::stand_until(Step state) {
  fleet.stand_until(state);
  table.advance_to(state);
}

}  // namespace gridproof::core
