#include "gridproof/validator/explain/sentences.hpp"

#include <fmt/core.h>

#include "gridproof/validator/explain/path_sentences.hpp"
#include "gridproof/validator/explain/picture.hpp"
#include "gridproof/validator/explain/words.hpp"

namespace gridproof::validator {
namespace {

/// One violation, and all that is known of it.
class Telling {
 public:
  Telling(const Submission& submission, const Violation& violation, const Detail& detail, const State* state)
      : submission_(submission),
        own_(submission.instance),
        violation_(violation),
        detail_(detail),
        state_(state) {}

  std::string sentence() const {
    if (const auto* const detail = std::get_if<PathDetail>(&detail_))
      return path_sentence(submission_, violation_, *detail);
    switch (violation_.rule) {
      case Rule::Bounds: return barred(std::get<Move>(detail_));
      case Rule::RobotCollision:
        return fmt::format("Robots {} and {} are both on {}.", robot(0), robot(1), cell());
      case Rule::DirectionalCollision: return crossing(std::get<detail::Crossing>(detail_));
      case Rule::LoadCollision:
        return fmt::format("Two loads are on {}: {} and {}.", cell(),
                           with_carrier(*state_, violation_.loads[0]),
                           with_carrier(*state_, violation_.loads[1]));
      case Rule::Pick: return fmt::format("Robot {} lifts on {}, but {}.", robot(), cell(), why_not_lift());
      case Rule::Drop:
        return fmt::format("Robot {} sets down on {}, but it carries {}.", robot(), cell(),
                           what_is_carried());
      case Rule::ConveyorBatch: return fmt::format("The conveyor pushes {}{}.", load(), why_not_push());
      case Rule::ConveyorClearance:
        return fmt::format(
            "The conveyor pushes {} onto {}, where robot {} stands after this step; a robot may enter from "
            "the step "
            "after the push.",
            load(), cell(), robot());
      case Rule::ConveyorOrder:
        return fmt::format("The conveyor receives {}, but {}.", loads(), what_is_next());
      case Rule::ConveyorReach: return out_of_reach();
      case Rule::ConveyorRate:
        return fmt::format("The conveyor receives {} in one step; it takes one load a step.", loads());
      case Rule::Goal: return short_of_goal();
      case Rule::Instance: return fmt::format("The plan solves another problem: {}.", other_problem());
      case Rule::Jump: return leap(std::get<detail::Stances>(detail_));
      case Rule::ConveyorTime: return early(std::get<detail::Early>(detail_));
      case Rule::Overlap: break;
    }
    return overlapping(std::get<detail::Overlapping>(detail_));
  }

 private:
  int robot(std::size_t i = 0) const { return index_of(violation_.robots.at(i)); }
  std::string load(std::size_t i = 0) const { return words(own_.loads[violation_.loads.at(i)]); }
  std::string loads() const { return words(own_, violation_.loads); }
  std::string cell() const { return words(violation_.cell.value()); }

  std::string barred(const Move& move) const {
    return fmt::format("Robot {} would drive from {} to {}, which is {}.", robot(), cell(), words(move.to),
                       why_barred(submission_, move.to));
  }

  std::string crossing(const detail::Crossing& crossing) const {
    const auto [enters, leaves] = crossing;
    if (leaves.to == enters.from)
      return fmt::format("Robots {} and {} swap cells {} and {}.", robot(0), robot(1), words(enters.from),
                         cell());
    return fmt::format(
        "Robot {} enters {} from {} as robot {} leaves it for {}; it may follow only in the same direction, "
        "or a "
        "step later.",
        index_of(enters.robot), cell(), words(enters.from), index_of(leaves.robot), words(leaves.to));
  }

  std::string leap(const detail::Stances& stances) const {
    return fmt::format("Robot {} goes from {} to {}, which no single action does.", robot(),
                       words(submission_, stances.expected), words(submission_, stances.found));
  }

  std::string why_not_lift() const {
    if (state_->robots[violation_.robots[0]].load) return "it already carries " + load();
    if (violation_.loads.empty()) return "no load rests there before this step";
    if (violation_.loads.size() == 1) return "another robot lifts that load";
    return fmt::format("the load there is {}, and the log names {}", load(0), load(1));
  }

  std::string what_is_carried() const {
    return violation_.loads.empty() ? "no load" : fmt::format("{}, and the log names {}", load(0), load(1));
  }

  std::string why_not_push() const {
    const LoadId pushed = violation_.loads[0];
    if (!state_->demand.terms[pushed].arrives()) return ", which is stock and no arrival";
    if (!state_->is(pushed, Whereabouts::NotArrived)) return " a second time";
    return " too early: its batch can be pushed from the step after the last push of the batch before";
  }

  std::string what_is_next() const {
    const Demand& demand = state_->demand;
    if (!demand.terms[violation_.loads[0]].departs()) return load() + " has no departure";
    std::vector<LoadId> next;
    bool has_truck = false;
    for (int entry = state_->next_entry;
         entry < std::ssize(demand.departures) && next.size() < violation_.loads.size();
         entry = state_->open_entry_from(entry + 1)) {
      has_truck = has_truck || demand.departures[entry].loads.size() > 1;
      for (const LoadId load : demand.departures[entry].loads) {
        if (!state_->is(load, Whereabouts::Gone)) next.push_back(load);
      }
    }
    return fmt::format("the departure order has {} next{}", words(own_, next),
                       has_truck ? ", to fill a truck" : "");
  }

  std::string out_of_reach() const {
    const LoadId received = violation_.loads[0];
    if (state_->is(received, Whereabouts::Resting) && !violation_.robots.empty())
      return fmt::format("The conveyor receives {} in the step in which robot {} lifts it.", load(), robot());
    return fmt::format("The conveyor receives {}, which must rest on {} before this step, but {}.", load(),
                       submission_.floor.is_grid() ? "the I/O row" : "an outbound dock",
                       where_is(*state_, received));
  }

  std::string early(const detail::Early& early) const {
    const ClockTime time = own_.stream->start_of(early.earliest);
    const bool on_clock = submission_.run != nullptr || time.kind != ClockTime::Kind::Plain;
    return fmt::format("The conveyor {} {} before {} step {}{}.", early.pushed ? "pushes" : "receives",
                       load(), early.pushed ? "its release at" : "it is due at", early.earliest.value,
                       on_clock ? ", which begins at " + to_text(time) : "");
  }

  std::string overlapping(const detail::Overlapping& pair) const {
    using enum detail::Overlapping::Because;
    const std::string reason = pair.because == OneRobot   ? "a robot does one thing at a time"
                               : pair.because == Receipts ? "loads are received one at a time"
                               : pair.because == Batches  ? "they are of different batches"
                               : pair.because == Phases   ? "storage must end before retrieval starts"
                                                          : "both touch " + cell();
    return fmt::format("The start of {} is {} s before the end of {} at {}, and {}.",
                       words(own_, pair.later->operation), (pair.earlier->end - pair.later->start).text(),
                       words(own_, pair.earlier->operation),
                       to_text(submission_.run->clock_time(pair.earlier->end)), reason);
  }

  std::string short_of_goal() const {
    if (std::holds_alternative<detail::AbsentPhase>(detail_))
      return fmt::format("The plan has no {} phase, which is demanded; --phase says which are.",
                         name_of(violation_.phase));
    if (const Cell* const goal = std::get_if<Cell>(&detail_))
      return fmt::format("Robot {} ends on {}, and its goal is {}.", robot(), cell(), words(*goal));
    const LoadId first = violation_.loads[0];
    const Demand& demand = state_->demand;
    const std::string wanted = demand.terms[first].departs() ? "be gone"
                               : demand.targets != nullptr   ? "rest on " + words((*demand.targets)[first])
                                                             : "rest in the storage area";
    return fmt::format("The phase ends with {} of {} loads short of the goal: {} should {}, but {}.",
                       violation_.loads.size(), own_.loads.size(), load(), wanted, where_is(*state_, first));
  }

  std::string other_problem() const {
    if (const Cell* const start = std::get_if<Cell>(&detail_))
      return fmt::format("its robot {} starts on {}, not {}", robot(), cell(), words(*start));
    if (const auto* const stances = std::get_if<detail::Stances>(&detail_)) {
      return fmt::format("its robot {} starts the phase on {}, not {}", robot(),
                         words(submission_, stances->found), words(submission_, stances->expected));
    }
    return difference(std::get<detail::Difference>(detail_));
  }

  std::string difference(const detail::Difference& difference) const {
    using In = detail::Difference::In;
    const Instance& given = *difference.given;
    const auto its = [](std::string_view what, const auto& own, const auto& other) {
      return fmt::format("its {} is {}, not {}", what, own, other);
    };
    const auto place_in = [&](std::string_view name, const Order& order) {
      return fmt::format("place {} of its {} order has {}, not {}", difference.place + 1, name, load(),
                         words(given.loads[order[difference.place]]));
    };
    const auto arrivals = [](const Instance& instance) {
      return instance.arrival ? instance.arrival->size() : 0;
    };
    switch (difference.in) {
      case In::Size:
        if (!own_.floor && !given.floor)
          return its("grid", size_of(submission_.floor), size_of(floor_of(given)));
        return its("floor", fmt::format("{} x {}", submission_.floor.rows(), submission_.floor.cols()),
                   fmt::format("{} x {}", floor_of(given).rows(), floor_of(given).cols()));
      case In::Ground:
        return its("cell " + cell(), words(submission_.floor.at(*violation_.cell)),
                   words(floor_of(given).at(*violation_.cell)));
      case In::RobotCount: return its("number of robots", own_.robots.size(), given.robots.size());
      case In::Robot:
        return fmt::format("its robot {} starts on {}, not {}", robot(),
                           words(own_.robots[violation_.robots[0]]),
                           words(given.robots[violation_.robots[0]]));
      case In::LoadCount: return its("number of loads", own_.loads.size(), given.loads.size());
      case In::BeingStream:
        return own_.stream ? "it is a stream, and the instance is not"
                           : "it is no stream, and the instance is one";
      case In::HavingArrivals:
        return given.arrival ? "it has no arrival order, and the instance has one"
                             : "it has a storage phase, and the instance has no arrival order";
      case In::ArrivalCount: return its("number of arrivals", arrivals(own_), arrivals(given));
      case In::Arrival: return place_in("arrival", *given.arrival);
      case In::DepartureCount:
        return its("number of departures", own_.departure.size(), given.departure.size());
      case In::Departure: return place_in("departure", given.effective_departure());
      case In::Truck:
        return fmt::format("it has {} and {} in one truck, and the instance does not", load(0), load(1));
      case In::Cell:
        return fmt::format("its {} has {} on {}, {}", own_.stream ? "stock" : "arrangement", load(), cell(),
                           difference.given_cell ? "not " + words(*difference.given_cell)
                                                 : "and the instance's does not have it");
      case In::Release:
        return its("release of " + load(), difference.own_step.value, difference.given_step.value);
      case In::Due: return its("due of " + load(), difference.own_step.value, difference.given_step.value);
      case In::StepSeconds:
        return its("step_seconds", own_.stream->step_seconds.text(), given.stream->step_seconds.text());
      case In::StartTime: break;
    }
    return its("start_time", to_text(own_.stream->start_time), to_text(given.stream->start_time));
  }

  const Submission& submission_;
  const Instance& own_;
  const Violation& violation_;
  const Detail& detail_;
  const State* state_;
};

}  // namespace

Narrator::Account Sentences::tell(const Violation& violation, const Detail& detail,
                                  const State* state) const {
  Account account{Telling(submission_, violation, detail, state).sentence()};
  if (const auto* const pair = std::get_if<detail::Overlapping>(&detail))
    account.lines = {pair->earlier->line};
  return account;
}

Scene Sentences::scene(const State& state, Cell cell) const { return scene_round(state, cell); }

}  // namespace gridproof::validator
