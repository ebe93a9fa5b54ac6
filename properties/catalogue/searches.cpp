// The tuned search against the plain one, on tables that fill up as they do in a planner.
#include <fmt/core.h>

#include "gridproof/core/search/estimate.hpp"
#include "gridproof/core/search/search.hpp"
#include "gridproof/properties/catalogue/catalogue.hpp"
#include "gridproof/properties/catalogue/provisional.hpp"
#include "gridproof/properties/catalogue/table_machine.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/trial.hpp"

namespace gridproof::properties {
namespace {

using core::Errand;

constexpr int kErrands = 12;

/// Gives robots random errands, and reserves the paths found. Half the loads start on their cells.
class Traffic {
 public:
  Traffic(const Instance& instance, core::Random& random)
      : instance_(instance),
        random_(random),
        table_(floor_of(instance)),
        poses_(instance.robots),
        free_from_(poses_.size()),
        cells_(instance.loads.size()) {
    for (const RobotId robot : poses_.ids()) table_.place(robot, poses_[robot].cell);
    for (const LoadId load : cells_.ids()) {
      if (random.chance(0.5)) continue;
      cells_[load] = instance.arrangement.value()[load];
      table_.rest(load, *cells_[load], Step{0});
    }
  }

  const core::Reservations& table() const { return table_; }

  Errand draw_errand() {
    const RobotId robot{random_.below(poses_.count())};
    Errand errand{robot, poses_[robot], free_from_[robot]};
    if (!cells_.empty() && random_.chance(0.8)) errand.haul = draw_haul(errand.step);
    if (random_.chance(0.4)) {
      errand.parking.cell = any_cell();
    } else if (random_.chance(0.5)) {
      errand.parking.allows = [floor = table_.floor()](Cell cell) { return floor.is_storage(cell); };
    }
    return errand;
  }

  void reserve(const Errand& errand, const std::string& actions) {
    table_.reserve({errand.robot, errand.start, errand.step, actions});
    Pose& pose = poses_[errand.robot];
    Step& step = free_from_[errand.robot];
    for (const char letter : actions) {
      pose = core::after(pose, Action{letter});
      ++step;
      if (Action{letter} == Action::Pick) lift(*errand.haul, step);
      if (Action{letter} != Action::Drop) continue;
      cells_[errand.haul->load] = pose.cell;
      table_.rest(errand.haul->load, pose.cell, step);
    }
  }

 private:
  Cell any_cell() { return pick(table_.floor().open_cells(), random_); }

  core::Haul draw_haul(Step now) {
    const LoadId load{random_.below(cells_.count())};
    core::Haul haul{.load = load, .pushed = !cells_[load], .ready = now + random_.between(1, 8)};
    haul.from = cells_[load].value_or(pick(table_.floor().inbound_docks(), random_));
    if (haul.pushed) {
      haul.to = instance_.arrangement.value()[load];
    } else {
      haul.ready = std::max(haul.ready, table_.rests(haul.from).back().from + 1);
      if (const Cell to = any_cell();
          to != haul.from && (table_.floor().is_outbound(haul.from) || random_.chance(0.4)))
        haul.to = to;
    }
    return haul;
  }

  void lift(const core::Haul& haul, Step step) {
    if (haul.pushed) table_.reserve_push(haul.from, step - 2);
    const Step since = haul.pushed ? step - 2 : table_.unrest(haul.load, haul.from).from;
    table_.rest(haul.load, haul.from, since, step - 1);
  }

  const Instance& instance_;
  core::Random& random_;
  core::Reservations table_;
  PerRobot<Pose> poses_;
  PerRobot<Step> free_from_;
  PerLoad<std::optional<Cell>> cells_;  ///< absent: still on the conveyor
};

std::string in_words(const Errand& errand) {
  const auto cell = [](std::optional<Cell> at) {
    return at ? fmt::format("({}, {})", at->row, at->col) : "a cell of its choice";
  };
  std::string text = fmt::format("robot {} from {} in state {}", index_of(errand.robot),
                                 cell(errand.start.cell), errand.step.value);
  if (const auto& haul = errand.haul) {
    text +=
        fmt::format(" takes a {} load from {} to {}, from step {} on, and",
                    haul->pushed ? "pushed" : "resting", cell(haul->from), cell(haul->to), haul->ready.value);
  }
  return text + " parks on " + cell(errand.parking.cell);
}

Finding searches_agree(Trial& trial) {
  core::Random random = trial.random();
  Traffic traffic(trial.instance(), random);
  const auto tuned_search = core::make_tuned_search();
  const auto plain_search = core::make_plain_search();
  std::string history;
  int failed = 0;
  for (int done = 0; done < kErrands; ++done) {
    const Errand errand = traffic.draw_errand();
    const auto tuned = tuned_search->find(traffic.table(), errand);
    const auto plain = plain_search->find(traffic.table(), errand);
    const auto shown = [](const std::optional<core::Path>& path) {
      return path ? fmt::format("{} ({} steps)", path->actions, path->actions.size()) : "no path";
    };
    const std::string line = fmt::format("{}: the tuned search gives {}, the plain one {}.", in_words(errand),
                                         shown(tuned), shown(plain));
    history += line + "\n";
    if (tuned.has_value() != plain.has_value() || (tuned && tuned->actions.size() != plain->actions.size())) {
      return Failure{"searches-differ", "When " + line, {{"errands.txt", history}}};
    }
    failed += tuned ? 0 : 1;
    if (!tuned) continue;
    if (!traffic.table().crossed_by({errand.robot, errand.start, errand.step, tuned->actions}).empty()) {
      return Failure{"collision", "The tuned path crosses another when " + line, {{"errands.txt", history}}};
    }
    traffic.reserve(errand, tuned->actions);
  }
  trial.count("a failed search", failed);
  return Held{};
}

/// The first action on an empty floor that lowers the estimate by more than 1, in words.
std::optional<std::string> too_steep(const Floor& floor, const Errand& errand, const core::Estimate& estimate,
                                     Pose pose, core::Stage stage) {
  using core::Stage;
  std::vector<std::pair<Action, Stage>> actions{{Action::Clockwise, stage},
                                                {Action::CounterClockwise, stage}};
  if (floor.is_open(core::ahead(pose.cell, pose.heading))) actions.emplace_back(Action::Forward, stage);
  if (stage == Stage::Fetch && pose.cell == errand.haul->from)
    actions.emplace_back(Action::Pick, Stage::Carry);
  if (stage == Stage::Carry && errand.haul->ends_on(floor, pose.cell))
    actions.emplace_back(Action::Drop, Stage::Park);
  const int steps = estimate.from(pose, stage).steps;
  for (const auto& [action, next] : actions) {
    if (steps > 1 + estimate.from(core::after(pose, action), next).steps)
      return fmt::format("before {}", letter_of(action));
  }
  if (stage == Stage::Park && errand.parking.accepts(pose.cell) && steps > 0) return "at the end";
  return std::nullopt;
}

/// The lemma of this name covers a leg's arithmetic; this covers how the legs are joined, and the tables.
Finding estimate_is_consistent(Trial& trial) {
  core::Random random = trial.random();
  Traffic traffic(trial.instance(), random);
  const Floor& floor = traffic.table().floor();
  const Errand errand = traffic.draw_errand();
  const core::Estimate estimate(traffic.table().distances(), errand);
  for (const core::Stage stage : {core::Stage::Fetch, core::Stage::Carry, core::Stage::Park}) {
    if (!errand.haul && stage != core::Stage::Park) continue;
    for (const Cell cell : floor.open_cells()) {
      for (const Heading heading : core::kHeadings) {
        const auto where = too_steep(floor, errand, estimate, {cell, heading}, stage);
        if (!where) continue;
        return Failure{"overestimate",
                       fmt::format("When {}, the estimate on ({}, {}) heading {} is too high {}.",
                                   in_words(errand), cell.row, cell.col, letter_of(heading), *where)};
      }
    }
  }
  return Held{};
}

Finding table_agrees(Trial& trial) {
  const Instance& instance = trial.instance();
  const auto difference =
      table_disagreement({instance.rows, instance.cols}, instance.robots, trial.random().next());
  return difference ? Finding(Failure{"table-differs", *difference}) : Held{};
}

}  // namespace

std::vector<Property> search_properties() {
  return {
      {"tuned-search",
       "search",
       "On the same table the tuned search and plain A* arrive at the same step, or both fail.",
       {},
       {.max_cells = 20, .wider = {.floors = true}},
       20,
       searches_agree},
      {"estimate",
       "search",
       "The searches' estimate is 0 at the end, and no action lowers it by more than 1.",
       {},
       kAnySize.with({.floors = true}),
       10,
       estimate_is_consistent},
      {"provisional",
       "search",
       "An errand that overrides other robots' provisional parking leaves a table and queues that keep the "
       "rules.",
       {},
       {.max_cells = 20, .wider = {.floors = true, .crowds = true}},
       20,
       provisional_parking_is_repaired},
      {"reservation-table",
       "search",
       "The table agrees with a naive model under random reservations and releases.",
       {},
       {.max_cells = 12},
       10,
       table_agrees},
  };
}

}  // namespace gridproof::properties
