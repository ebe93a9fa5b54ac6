// `rc::state::check` and `gen::exec` keep global state, so this uses the parts of RapidCheck beneath them.
#include "gridproof/properties/catalogue/table_machine.hpp"

#include <fmt/core.h>
#include <rapidcheck.h>
#include <rapidcheck/state.h>

#include <algorithm>
#include <sstream>

#include "gridproof/properties/catalogue/table_model.hpp"
#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

using core::Random;
using core::Reservations;
using Command = rc::state::Command<TableModel, Reservations>;
using CommandPtr = std::shared_ptr<const Command>;

constexpr int kMostCommands = 24;

/// A change to the model, and the calls that make the same change to the table.
struct Change {
  std::string text;
  std::function<bool(const TableModel&)> applies;
  std::function<void(TableModel&)> to_model;
  std::function<void(const TableModel&, Reservations&)> to_table;
};

class ChangeCommand final : public Command {
 public:
  explicit ChangeCommand(Change change) : change_(std::move(change)) {}

  void checkPreconditions(const TableModel& model) const override {
    // Apart, since && does not short-circuit inside RapidCheck's macros.
    RC_PRE(change_.applies(model));
    RC_PRE(nextState(model).is_sound());
  }
  void apply(TableModel& model) const override { change_.to_model(model); }
  void run(const TableModel& model, Reservations& table) const override {
    change_.to_table(model, table);
    if (const auto difference = nextState(model).difference_from(table)) throw std::logic_error(*difference);
  }
  void show(std::ostream& out) const override { out << change_.text; }

 private:
  Change change_;
};

Step end_of(const TableModel& model, RobotId robot) {
  return std::max(model.now, Step{static_cast<int>(model.letters[robot].size())});
}

core::Course next_course(const TableModel& model, RobotId robot, std::string_view letters) {
  return {robot, model.pose(robot, end_of(model, robot)), end_of(model, robot), letters};
}

bool stays_on_floor(const TableModel& model, RobotId robot, std::string_view letters) {
  Pose pose = model.pose(robot, end_of(model, robot));
  return std::ranges::all_of(letters, [&](char letter) {
    pose = core::after(pose, Action{letter});
    return model.floor.contains(pose.cell);
  });
}

void extend(TableModel& model, RobotId robot, const std::string& letters) {
  model.letters[robot].resize(end_of(model, robot).value, letter_of(Action::Wait));
  model.letters[robot] += letters;
}

std::string draw_letters(const TableModel& model, RobotId robot, Random& random) {
  const std::string_view motions = "FFFFRCW";
  std::string letters;
  for (int count = random.between(1, 6); count > 0; --count) {
    letters += pick(motions, random);
    if (!stays_on_floor(model, robot, letters)) letters.back() = letter_of(Action::Clockwise);
  }
  return random.chance(0.3) ? letter_of(Action::Pick) + letters + letter_of(Action::Drop) : letters;
}

Change reserve(RobotId robot, const std::string& letters) {
  return {fmt::format("robot {} reserves {}", index_of(robot), letters),
          [=](const TableModel& model) { return stays_on_floor(model, robot, letters); },
          [=](TableModel& model) { extend(model, robot, letters); },
          [=](const TableModel& model, Reservations& table) {
            table.reserve(next_course(model, robot, letters));
          }};
}

Change ask(RobotId robot, const std::string& letters) {
  return {fmt::format("robot {} asks whom {} would cross", index_of(robot), letters),
          [=](const TableModel& model) { return stays_on_floor(model, robot, letters); }, [](TableModel&) {},
          [=](const TableModel& model, Reservations& table) {
            TableModel supposed = model;
            extend(supposed, robot, letters);
            if (!std::ranges::is_permutation(table.crossed_by(next_course(model, robot, letters)),
                                             supposed.crossed_by(robot, end_of(model, robot)))) {
              throw std::logic_error("whom the course crosses");
            }
          }};
}

Change release(RobotId robot, Step from) {
  return {fmt::format("robot {} releases all after state {}", index_of(robot), from.value),
          [=](const TableModel& model) {
            return model.now <= from && from < end_of(model, robot) && !model.is_laden(robot, from);
          },
          [=](TableModel& model) { model.letters[robot].resize(from.value); },
          [=](const TableModel& model, Reservations& table) {
            table.release({robot, model.pose(robot, from), from, model.letters[robot].substr(from.value)});
          }};
}

Change toggle_push(Step step, Cell cell) {
  return {fmt::format("a push in column {} at step {} is reserved, or released", cell.col, step.value),
          [=](const TableModel& model) { return model.now < step; },
          [=](TableModel& model) {
            if (model.pushes.erase({step, cell}) == 0) model.pushes.emplace(step, cell);
          },
          [=](const TableModel& model, Reservations& table) {
            model.pushes.contains({step, cell}) ? table.release_push(cell, step)
                                                : table.reserve_push(cell, step);
          }};
}

Change rest(Cell cell, core::Rest added) {
  const auto overlaps = [=](const TableModel::Resting& old) {
    return old.cell == cell && old.rest.from <= added.to && added.from <= old.rest.to;
  };
  return {
      fmt::format("load {} rests on ({}, {}) from {} to {}", index_of(added.load), cell.row, cell.col,
                  added.from.value, added.to.value),
      [=](const TableModel& model) {
        return model.now <= added.from && std::ranges::none_of(model.rests, overlaps);
      },
      [=](TableModel& model) {
        model.rests.push_back({cell, added});
        std::ranges::stable_sort(model.rests, std::greater{},
                                 [](const auto& entry) { return entry.rest.from; });
      },
      [=](const TableModel&, Reservations& table) { table.rest(added.load, cell, added.from, added.to); }};
}

Change unrest(LoadId load, Cell cell) {
  const auto last_rest = [=](const TableModel& model) {
    return std::ranges::find_if(model.rests, [&](const TableModel::Resting& entry) {
      return entry.cell == cell && entry.rest.load == load && model.now <= entry.rest.to;
    });
  };
  return {fmt::format("load {} gives up its last rest on ({}, {})", index_of(load), cell.row, cell.col),
          [=](const TableModel& model) { return last_rest(model) != model.rests.end(); },
          [=](TableModel& model) { model.rests.erase(last_rest(model)); },
          [=](const TableModel&, Reservations& table) { table.unrest(load, cell); }};
}

Change advance() {
  return {"a step passes", [](const TableModel&) { return true; }, [](TableModel& model) { ++model.now; },
          [](const TableModel& model, Reservations& table) { table.advance_to(model.now + 1); }};
}

Change draw_change(const TableModel& model, Random random) {
  const RobotId robot{random.below(model.starts.count())};
  const Cell cell = model.floor.cell(random.below(model.floor.cell_count()));
  const Step soon = model.now + random.below(6);
  const int kind = random.below(16);
  if (kind < 6) return reserve(robot, draw_letters(model, robot, random));
  if (kind < 8) return ask(robot, draw_letters(model, robot, random));
  if (kind < 11) return release(robot, Step{random.between(model.now.value, end_of(model, robot).value)});
  if (kind < 13) return toggle_push(soon, {model.floor.rows, cell.col});
  if (kind < 14)
    return rest(
        cell, {soon, random.chance(0.3) ? core::kForever : soon + random.below(4), LoadId{random.below(2)}});
  if (kind < 15 || model.rests.empty()) return advance();
  const TableModel::Resting& old = pick(model.rests, random);
  return unrest(old.rest.load, old.cell);
}

rc::Gen<CommandPtr> commands_for(const TableModel& model) {
  return [model](const rc::Random& random, int /*size*/) {
    const Change change = draw_change(model, Random(rc::Random(random).next()));
    return rc::shrinkable::just(CommandPtr(std::make_shared<ChangeCommand>(change)));
  };
}

}  // namespace

std::optional<std::string> table_disagreement(core::Grid floor, const PerRobot<Pose>& robots,
                                              std::uint64_t seed) {
  const TableModel start{floor, robots, PerRobot<std::string>(robots.size())};
  std::string difference;
  const auto fails = [&](const rc::state::Commands<Command>& commands) {
    Reservations table(Floor::grid(floor.rows, floor.cols));
    for (const RobotId robot : robots.ids()) table.place(robot, robots[robot].cell);
    try {
      rc::state::runAll(commands, start, table);
    } catch (const std::logic_error& error) {
      difference = error.what();
      return true;
    }
    return false;
  };
  const auto drawn = rc::state::gen::commands(start, &commands_for)(rc::Random(seed), kMostCommands);
  if (!fails(drawn.value())) return std::nullopt;
  std::ostringstream text;
  for (const CommandPtr& command : rc::shrinkable::findLocalMin(drawn, fails).first) {
    command->show(text);
    text << "; ";
  }
  return fmt::format("After this: {}the table and the model differ on {}.", text.str(), difference);
}

}  // namespace gridproof::properties
