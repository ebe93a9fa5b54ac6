#include "gridproof/proofs/replay/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "gridproof/proofs/demand.hpp"
#include "gridproof/proofs/replay/rules.hpp"
#include "gridproof/traces/actions.hpp"

namespace gridproof::proofs {
namespace {

using Term = std::string;
using TermList = std::vector<Term>;

template <class... Arguments>
Term call(std::string_view function, const Arguments&... arguments) {
  Term term = "(" + Term(function);
  ((term += " " + fmt::to_string(arguments)), ...);
  return term + ")";
}

/// SMT-LIB wants two or more arguments; `unit` is what none would give.
Term fold(std::string_view function, const TermList& terms, const Term& unit) {
  if (terms.size() <= 1) return terms.empty() ? unit : terms.front();
  return fmt::format("({} {})", function, fmt::join(terms, " "));
}

Term some_equal(const TermList& terms) {
  return terms.size() < 2 ? "false" : call("not", fold("distinct", terms, {}));
}

/// The runs of cell numbers, both ends included, whose ground is one of `letters`.
std::vector<std::pair<int, int>> runs_of(const Floor& floor, std::string_view letters) {
  std::vector<std::pair<int, int>> runs;
  for (int row = 0; row < floor.rows(); ++row) {
    const std::string_view line = floor.line(row);
    for (std::size_t col = line.find_first_of(letters); col < line.size();) {
      const std::size_t end = std::min(line.find_first_not_of(letters, col), line.size());
      const int first = floor.index({row, static_cast<int>(col)});
      if (runs.empty() || runs.back().second + 1 < first) runs.emplace_back(first, first);
      runs.back().second = floor.index({row, static_cast<int>(end) - 1});
      col = line.find_first_of(letters, end);
    }
  }
  return runs;
}

std::string floor_definitions(const Floor& floor) {
  std::string text =
      fmt::format("(define-fun rows () Int {})\n(define-fun cols () Int {})\n(define-fun docks () Int {})\n",
                  floor.rows(), floor.cols(), std::max<std::size_t>(1, floor.inbound_docks().size()));
  for (const auto& [name, letters] : {std::pair("blocked", "#"), {"storage", "."}, {"outbound", "OD"}}) {
    TermList tests;
    for (const auto& [first, last] : runs_of(floor, letters))
      tests.push_back(call("<=", first, "cell", last));
    text += fmt::format("(define-fun is-{} ((cell Int)) Bool {})\n", name, fold("or", tests, "false"));
  }
  return text;
}

/// A rectangle of the floor, both corners included.
struct Rectangle {
  Cell least, most;
};

/// For each robot, a box that it has too few moves to leave.
std::vector<Rectangle> ranges_of_robots(const Trace& trace, const Floor& floor) {
  std::vector<Rectangle> boxes;
  for (const RobotId robot : trace.instance.robots.ids()) {
    int moves = 0;
    for (const PhasePlan& plan : trace.phases)
      moves += static_cast<int>(std::ranges::count(plan.actions[robot], letter_of(Action::Forward)));
    const auto [row, col] = trace.instance.robots[robot].cell;
    boxes.push_back({{std::max(row - moves, 0), std::max(col - moves, 0)},
                     {std::min(row + moves, floor.rows() - 1), std::min(col + moves, floor.cols() - 1)}});
  }
  return boxes;
}

class ScriptWriter {
 public:
  explicit ScriptWriter(const Trace& trace)
      : trace_(trace), demand_(trace.instance, trace.phases.front().phase) {}

  std::string write() && {
    text_ = floor_definitions(demand_.floor) + Term(kRuleDefinitions);
    write_first_state();
    for (const PhasePlan& plan : trace_.phases) write_phase(plan);
    return text_ +
           fmt::format("(declare-const verdict Int)\n(assert (= verdict {}))\n(assert (> verdict 0))\n",
                       verdict_);
  }

 private:
  struct Robot {
    Term cell, heading, load;
  };

  static constexpr std::string_view kMap = "(Array Int Int)";

  Term number(Cell cell) const { return std::to_string(demand_.floor.index(cell)); }
  static Term number(LoadId load) { return std::to_string(index_of(load)); }

  Term define(std::string_view kind, const Term& term, std::string_view sort = "Int") {
    Term name = fmt::format("{}{}", kind, ++definitions_);
    // Z3 would take time quadratic in the plan to expand a `define-fun` for each.
    text_ += fmt::format("(declare-const {0} {1})(assert (= {0} {2}))\n", name, sort, term);
    return name;
  }

  void record(const Term& load, const Term& cell, const Term& on_cell, const Term& place) {
    stock_ = define("stock", call("put", stock_, load, cell, on_cell), kMap);
    place_ = define("place", call("put", place_, load, load, place), kMap);
  }
  void rest(const Term& load, const Term& cell) { record(load, cell, load, cell); }
  void broken_if(std::string_view rule, Term condition) { breaches_[rule].push_back(std::move(condition)); }

  void write_first_state() {
    for (const Pose& pose : trace_.instance.robots)
      robots_.push_back({number(pose.cell), std::to_string(static_cast<int>(pose.heading)), "none"});
    std::set<Cell> in_reach(demand_.floor.inbound_docks().begin(), demand_.floor.inbound_docks().end());
    for (const auto& [least, most] : ranges_of_robots(trace_, demand_.floor)) {
      for (int row = least.row; row <= most.row; ++row) {
        for (int col = least.col; col <= most.col; ++col) in_reach.insert({row, col});
      }
    }
    for (const Cell cell : in_reach)
      stock_ = define("stock", call("store", stock_, number(cell), "none"), kMap);
    for (const LoadId load : demand_.journeys.ids()) {
      if (demand_.journeys[load].rank) {
        place_ = define("place", call("store", place_, number(load), "unpushed"), kMap);
      } else {
        rest(number(load), number(demand_.journeys[load].source));
      }
    }
  }

  void write_phase(const PhasePlan& plan) {
    demand_ = Demand(trace_.instance, plan.phase);
    entry_starts_.assign(1, 0);
    for (const Departure& entry : demand_.departures)
      entry_starts_.push_back(entry_starts_.back() + std::ssize(entry.loads));

    Step last;
    for (const auto& [step, events] : events_of(plan)) {
      text_ += fmt::format("; {} step {}\n", name_of(plan.phase), step.value);
      write_step(step, events);
      judge(plan.phase, last = step);
      pushed_ += std::ssize(events.pushes);
      received_ += std::ssize(events.receipts);
    }
    text_ += fmt::format("; the goal of {}\n", name_of(plan.phase));
    for (const LoadId load : demand_.journeys.ids()) broken_if("goal", call("not", is_delivered(load)));
    for (const std::string& letters : plan.actions) last = std::max(last, Step{length_of(letters)});
    judge(plan.phase, last);
  }

  Term is_delivered(LoadId load) const {
    const Journey& journey = demand_.journeys[load];
    const Term place = call("select", place_, number(load));
    if (journey.entry) return call("=", place, "gone");
    return journey.home ? call("=", place, number(*journey.home)) : call("is-storage", place);
  }

  /// Loads leave the floor first and come to rest last. In between, every load that is in motion can be held
  /// against those that rest all through the step.
  void write_step(Step step, const Events& events) {
    std::map<Action, std::vector<RobotId>> doing;
    for (const auto& [robot, action] : events.actions) doing[action].push_back(robot);
    for (const RobotId robot : doing[Action::Clockwise]) turn(robots_[robot], 1);
    for (const RobotId robot : doing[Action::CounterClockwise]) turn(robots_[robot], 3);
    for (const RobotId robot : doing[Action::Pick]) pick(robots_[robot]);
    if (!events.receipts.empty()) receive(step, events.receipts);
    if (!doing[Action::Forward].empty()) drive(doing[Action::Forward]);

    if (!events.pushes.empty() || !doing[Action::Forward].empty()) {
      TermList spots;
      for (const Robot& robot : robots_) spots.push_back(call("spot", robot.load, robot.cell, spots.size()));
      broken_if("load-collision", some_equal(spots));
    }
    for (const LoadId load : events.pushes) push(step, load);
    for (const RobotId robot : doing[Action::Drop]) drop(robots_[robot]);
  }

  void turn(Robot& robot, int quarters) {
    robot.heading = define("heading", call("turned", robot.heading, quarters));
  }

  void pick(Robot& robot) {
    const Term lifted = define("lifted", call("liftable", stock_, robot.cell, robot.load));
    broken_if("pick", call("=", lifted, "none"));
    record(lifted, robot.cell, "none", "none");
    robot.load = define("carried", call("either", lifted, robot.load));
  }

  void drop(Robot& robot) {
    broken_if("drop", call("=", robot.load, "none"));
    rest(robot.load, robot.cell);
    robot.load = "none";
  }

  void drive(const std::vector<RobotId>& drivers) {
    const PerRobot<Robot> before = robots_;
    Term exits = "blank";
    for (const RobotId driver : drivers) {
      Robot& robot = robots_[driver];
      robot.cell = define("cell", call("driven", robot.cell, robot.heading));
      broken_if("bounds", call("=", before[driver].cell, robot.cell));
      broken_if("load-collision", call("hits", stock_, robot.load, robot.cell));
      exits = call("store", exits, robot.cell, "none");
    }
    for (const RobotId driver : drivers) {
      const Robot& robot = robots_[driver];
      exits = define("exits", call("with-exit", exits, before[driver].cell, robot.cell, robot.heading), kMap);
    }
    for (const RobotId driver : drivers) {
      broken_if("directional-collision",
                call("cuts-in", exits, robots_[driver].cell, robots_[driver].heading));
    }
    TermList cells;
    for (const Robot& robot : robots_) cells.push_back(robot.cell);
    broken_if("robot-collision", some_equal(cells));
  }

  void push(Step step, LoadId load) {
    const Journey& journey = demand_.journeys[load];
    if (!journey.rank) return broken_if("conveyor-batch", "true");
    const Term pushed = define("pushed", call("pushable", place_, number(load), *journey.rank, pushed_));
    const Term dock = number(journey.source);
    const Term happens = call("distinct", pushed, "none");
    broken_if("conveyor-batch", call("not", happens));
    broken_if("conveyor-time", call("<", step.value, journey.release.value));
    broken_if("load-collision", call("hits", stock_, pushed, dock));
    for (const Robot& robot : robots_) {
      const Term in_the_way = call("and", happens, call("=", robot.cell, dock));
      broken_if("conveyor-clearance", in_the_way);
      broken_if("load-collision", call("and", in_the_way, call("distinct", robot.load, "none")));
    }
    rest(pushed, dock);
  }

  void receive(Step step, const std::vector<LoadId>& loads) {
    struct Counts {
      TermList new_ones, single;
    };
    std::map<LoadId, int> times;
    for (const LoadId load : loads) ++times[load];
    std::map<int, Counts> by_entry;
    for (const auto& [load, count] : times) {
      const Journey& journey = demand_.journeys[load];
      const Term cell = define("cell", call("select", place_, number(load)));
      broken_if("conveyor-reach", call("not", call("is-outbound", cell)));
      broken_if("conveyor-time", call("<", step.value, journey.due.value));
      record(call("arrived", number(load), cell), cell, "none", "gone");
      if (!journey.entry) {
        broken_if("conveyor-order", "true");
        continue;
      }
      by_entry[*journey.entry].new_ones.push_back(call("is-new", cell));
      if (count == 1) by_entry[*journey.entry].single.push_back(call("is-new", cell));
    }
    Term before = std::to_string(received_);
    for (const auto& [entry, counts] : by_entry) {
      const Term after = define("received", call("+", before, fold("+", counts.new_ones, "0")));
      broken_if("conveyor-order", call("not", call("in-turn", entry_starts_[entry], entry_starts_[entry + 1],
                                                   before, after, fold("+", counts.single, "0"))));
      before = after;
    }
    broken_if("conveyor-rate", call(">", loads.size(), 1));
  }

  void judge(Phase phase, Step step) {
    TermList flags;
    for (std::size_t rule = 0; rule < kRuleNames.size(); ++rule) {
      const auto breach = breaches_.extract(kRuleNames[rule]);
      if (!breach) continue;
      const Term broken =
          define(fmt::format("breaks-{}-", breach.key()), fold("or", breach.mapped(), {}), "Bool");
      flags.push_back(call("flag", 1 << rule, broken));
    }
    if (!breaches_.empty()) throw std::logic_error("a rule is missing from kRuleNames");
    if (flags.empty()) return;
    verdict_ = define("verdict",
                      call("judged", verdict_, static_cast<int>(phase), step.value, fold("+", flags, {})));
  }

  const Trace& trace_;
  Demand demand_;  ///< of the phase in hand
  std::string text_;
  int definitions_ = 0;

  PerRobot<Robot> robots_;
  Term stock_ = "blank";
  Term place_ = "blank";
  Term verdict_ = "0";
  std::vector<std::int64_t> entry_starts_;  ///< the place of each entry's first load, and one past the last
  std::int64_t pushed_ = 0;                 ///< in earlier steps, as is `received_`
  std::int64_t received_ = 0;
  std::map<std::string_view, TermList> breaches_;  ///< of the step in hand, by rule
};

}  // namespace

std::string replay_script(const Trace& trace) { return ScriptWriter(trace).write(); }

// Some for each robot in each step that is written, some for each test of a cell's ground, and one each time
// that a look at the stock passes an earlier change to it.
double estimate_terms(const Trace& trace) {
  const Floor floor = floor_of(trace.instance);
  const double loads = trace.instance.loads.count();
  double robot_steps = 0;
  double moves = 0;
  double changes = loads;
  double events = 0;
  for (const PhasePlan& plan : trace.phases) {
    double longest = 0;
    double actions = 0;
    for (const std::string& letters : plan.actions) {
      ActionReader reader(letters);
      for (; const auto next = reader.next(); ++actions) {
        moves += next->action == Action::Forward ? 1 : 0;
        changes += next->action == Action::Pick ? 2 : 0;
      }
      longest = std::max<double>(longest, reader.steps());
    }
    const auto conveyed = static_cast<double>(pushes_of(plan).size() + receipts_of(plan).size());
    robot_steps += (std::min(longest, actions) + conveyed) * (plan.actions.count() + 1);
    events += conveyed;
  }
  changes += events;
  double cells = 0;
  for (const auto& [least, most] : ranges_of_robots(trace, floor))
    cells += (most.row - least.row + 1.0) * (most.col - least.col + 1);
  cells = std::min<double>(cells, floor.cell_count());
  const auto tests = [&](double times, std::string_view letters) {
    return 3 * (times + 1) * static_cast<double>(runs_of(floor, letters).size());
  };
  return 30 * robot_steps + 300 * cells + tests(moves, "#") + tests(loads, ".") + tests(events, "OD") +
         (moves / 2 + changes) * (changes + cells / 2) / 10;
}

}  // namespace gridproof::proofs
