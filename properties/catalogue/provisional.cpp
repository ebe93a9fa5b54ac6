#include "gridproof/properties/catalogue/provisional.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/core/planners/shared/provisional.hpp"
#include "gridproof/properties/generators/blueprint.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

/// The same floor and robots, as a stream in which half the loads are stock and the rest may arrive at once.
Instance as_shuffling_yard(const Instance& instance, core::Random& random) {
  Blueprint blueprint{.floor = floor_of(instance), .robots = instance.robots, .stream = StreamVisits{}};
  for (const Cell home : *instance.arrangement)
    blueprint.stream->visits.push_back(
        {random.chance(0.5) ? std::optional(home) : std::nullopt, Step{1}, false});
  return instance_of(blueprint);
}

class Yard {
 public:
  explicit Yard(const Instance& stream)
      : site_(core::demand_of(stream, Phase::Stream), core::Search::Tuned),
        past_{stream, {{Phase::Stream, PerRobot<std::string>(stream.robots.size())}}} {}

  const core::Site& site() const { return site_; }

  /// Whether the errand was queued.
  bool send(RobotId robot, core::Random& random) {
    const std::vector<Cell> cells = site_.floor().open_cells();
    const Cell to = pick(cells, random);
    if (!site_.stock.is_free(to) || random.chance(0.2)) return core::try_drive(site_, robot, to);
    if (const auto load = site_.stock.load_at(pick(cells, random)))
      return core::try_haul(site_, robot, site_.haul_of(*load, to));

    std::vector<ConveyorEvent>& pushes = past_.phases.front().pushes;
    if (pushes.size() == past_.instance.arrival->size()) return core::try_drive(site_, robot, to);
    const LoadId load = past_.instance.arrival->at(pushes.size());
    const Cell dock = site_.floor().inbound_docks()[pushes.size() % site_.floor().inbound_docks().size()];
    const Step ready = std::max(site_.now(), pushes.empty() ? Step{} : pushes.back().step) + 1;
    site_.allow_lift(load);
    if (dock == to || !core::try_haul(site_, robot, {load, dock, to, true, ready})) return false;
    pushes.push_back({site_.push_of(load), load});
    return true;
  }

  void advance() {
    const PerRobot<Action> actions = site_.advance();
    for (const RobotId robot : actions.ids())
      past_.phases.front().actions[robot] += letter_of(actions[robot]);
  }

  /// What has happened, and all that is queued.
  Trace played_out() const {
    Yard later = *this;
    while (!later.site_.fleet.stands_still()) later.advance();
    return later.past_;
  }

  /// Whether in each state to come the table has each robot on its cell, and on no other.
  bool table_matches_queues() const {
    core::Fleet fleet = site_.fleet;
    for (bool more = true; more; fleet.advance()) {
      more = !fleet.stands_still();
      int held = 0;
      for (const Cell cell : site_.floor().open_cells()) {
        for (const core::Stay& stay : site_.table.stays(cell)) {
          if (stay.robot == core::kConveyor || fleet.now() < stay.from || stay.to < fleet.now()) continue;
          if (fleet.pose(stay.robot).cell != cell || (!more && stay.to != core::kForever)) return false;
          ++held;
        }
      }
      if (held != fleet.count()) return false;
    }
    return true;
  }

 private:
  core::Site site_;
  Trace past_;
};

/// The robot's actions up to state `last`, with the waits that follow its queue.
std::string actions_until(const Trace& trace, RobotId robot, Step last) {
  std::string actions = trace.phases.front().actions[robot];
  actions.resize(last.value, letter_of(Action::Wait));
  return actions;
}

}  // namespace

Finding provisional_parking_is_repaired(Trial& trial) {
  constexpr int kErrands = 12;
  core::Random random = trial.random();
  Yard yard(as_shuffling_yard(trial.instance(), random));
  int displaced = 0;
  int refused = 0;
  for (int errand = 0; errand < kErrands; ++errand) {
    const core::Fleet fleet = yard.site().fleet;
    const Trace before = yard.played_out();
    const RobotId sent{random.below(fleet.count())};
    const bool queued = yard.send(sent, random);
    const Trace after = yard.played_out();
    const validator::Verdict verdict = validator::validate(after);
    const auto failure = [&](const char* kind, const std::string& what) {
      return Failure{
          kind,
          fmt::format("After an errand of robot {} in state {}: {}", index_of(sent), fleet.now().value, what),
          exhibits_of(after, verdict)};
    };
    if (!verdict.valid() && !verdict.breaks(validator::Rule::Goal))
      return failure("collision", describe(verdict.violations.front()));
    if (!yard.table_matches_queues())
      return failure("table-differs", "The table does not hold what is queued.");
    if (!queued && after != before)
      return failure("not-undone", "It found no path, and yet a queue changed.");
    for (const RobotId robot : fleet.ids()) {
      if (actions_until(before, robot, fleet.free_at(robot)) !=
          actions_until(after, robot, fleet.free_at(robot)))
        return failure("firm-changed", fmt::format("A firm action of robot {} changed.", index_of(robot)));
      displaced +=
          robot != sent && fleet.provisional(robot).actions != yard.site().fleet.provisional(robot).actions
              ? 1
              : 0;
    }
    refused += queued ? 0 : 1;
    for (int steps = random.below(5); steps > 0; --steps) yard.advance();
  }
  trial.count("parking replaced", displaced);
  trial.count("an errand refused", refused);
  return Held{};
}

}  // namespace gridproof::properties
