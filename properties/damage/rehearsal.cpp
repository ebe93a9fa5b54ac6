#include "gridproof/properties/damage/rehearsal.hpp"

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>

#include <algorithm>

#include "gridproof/core/optimal/replay.hpp"
#include "gridproof/properties/generators/blueprint.hpp"

namespace gridproof::properties {

Rehearsal::Rehearsal(const Trace& valid, Phase phase, Step cut)
    : trace_(valid),
      actions_(valid.instance.robots.size(), ActionWriter(phase == Phase::Stream)),
      floor_(floor_of(valid.instance)),
      resting_(floor_),
      pushed_(valid.instance.loads.size(), false),
      gone_(pushed_) {
  const proofs::Demand demand(valid.instance, phase);
  journeys_ = demand.journeys;
  arrivals_ = demand.arrivals;
  for (const Pose pose : core::starting_poses(valid, phase)) robots_.push_back({pose});
  for (const LoadId load : journeys_.ids()) {
    if (!journeys_[load].rank) resting_[journeys_[load].source] = load;
  }
  const auto whole = std::ranges::find(valid.phases, phase, &PhasePlan::phase);
  trace_.phases.resize(whole - valid.phases.begin());
  trace_.phases.push_back({phase});
  for (const auto& [step, cue] : proofs::events_of(*whole)) {
    if (step > cut) break;
    now_ = step - 1;
    play(cue);
  }
  now_ = cut;
}

Trace Rehearsal::trace() const {
  Trace whole = trace_;
  for (ActionWriter writer : actions_) {
    writer.wait_until(now_);
    whole.phases.back().actions.push_back(writer.letters());
  }
  return whole;
}

bool Rehearsal::is_vacant(Cell cell) const {
  return floor_.is_open(cell) &&
         std::ranges::none_of(robots_, [&](const Stance& robot) { return robot.pose.cell == cell; });
}

bool Rehearsal::admits(RobotId robot, Cell cell) const {
  return is_vacant(cell) && !(robots_[robot].load && resting_on(cell));
}

std::vector<LoadId> Rehearsal::on_conveyor() const {
  auto loads =
      arrivals_ | ranges::views::filter([&](LoadId load) { return !pushed_[load]; }) | ranges::to_vector;
  const auto batch_of = [&](LoadId load) {
    return *journeys_[load].rank / std::ssize(floor_.inbound_docks());
  };
  while (!loads.empty() && batch_of(loads.back()) != batch_of(loads.front())) loads.pop_back();
  return loads;
}

std::vector<Order> Rehearsal::to_depart() const {
  std::vector<Order> entries;
  if (phase() == Phase::Storage) return entries;
  for (const Departure& entry : effective_departures(trace_.instance)) {
    Order left(entry.loads.begin(), entry.loads.end());
    std::erase_if(left, [&](LoadId load) { return gone_[load]; });
    if (!left.empty()) entries.push_back(std::move(left));
  }
  return entries;
}

bool Rehearsal::at_goal() const {
  PerLoad<bool> done = gone_;
  for (const Cell cell : floor_.storage_cells()) {
    const auto load = resting_on(cell);
    if (load) done[*load] = !journeys_[*load].entry && journeys_[*load].home.value_or(cell) == cell;
  }
  return std::ranges::count(done, false) == 0;
}

void Rehearsal::write(const Cue& cue) {
  ++now_;
  for (const auto& [robot, action] : cue.actions) actions_[robot].add(now_, action);
  for (const LoadId load : cue.pushes) pushes_of(trace_.phases.back()).push_back({now_, load});
  for (const LoadId load : cue.receipts) receipts_of(trace_.phases.back()).push_back({now_, load});
}

void Rehearsal::play(const Cue& cue) {
  write(cue);
  for (const LoadId load : cue.receipts) {
    gone_[load] = true;
    for (const Cell dock : floor_.outbound_docks()) {
      if (resting_[dock] == load) resting_[dock].reset();
    }
  }
  for (const auto& [robot, action] : cue.actions) {
    Stance& stance = robots_[robot];
    stance.pose = core::after(stance.pose, action);
    if (action == Action::Pick || action == Action::Drop) std::swap(stance.load, resting_[stance.pose.cell]);
  }
  for (const LoadId load : cue.pushes) {
    pushed_[load] = true;
    resting_[journeys_[load].source] = load;
  }
}

void Rehearsal::face(RobotId robot, Heading heading) {
  while (robots_[robot].pose.heading != heading) {
    const bool left = core::turned(heading, 1) == robots_[robot].pose.heading;
    play({{{robot, left ? Action::CounterClockwise : Action::Clockwise}}});
  }
}

bool Rehearsal::drive(RobotId robot, const std::function<bool(Cell)>& wanted) {
  core::Flood flood(floor_);
  const auto goal =
      flood.from(robots_[robot].pose.cell).spread([&](Cell cell) { return admits(robot, cell); }, wanted);
  if (!goal) return false;
  for (const Cell next : reversed(flood.way_back(*goal))) {
    for (const Heading heading : core::kHeadings) {
      if (core::ahead(robots_[robot].pose.cell, heading) != next) continue;
      face(robot, heading);
      play({{{robot, Action::Forward}}});
    }
  }
  return true;
}

void Rehearsal::reschedule(const std::vector<Order>& entries, Step due) {
  Instance& instance = trace_.instance;
  Order order;
  std::vector<int> sizes;
  std::vector<Step> dues;
  const auto add = [&](const Order& loads, Step at) {
    if (loads.empty()) return;
    order.insert(order.end(), loads.begin(), loads.end());
    sizes.push_back(static_cast<int>(loads.size()));
    dues.push_back(at);
  };
  for (const Departure& entry : effective_departures(instance))
    add(entry.loads | ranges::views::filter([&](LoadId load) { return gone_[load]; }) | ranges::to_vector,
        entry.due);
  for (const Order& loads : entries) add(loads, due);
  instance.actual_departure = order;
  instance.actual_trucks = as_trucks(sizes);
  if (instance.stream) instance.stream->actual_due = dues;
}

void Rehearsal::call_next(LoadId load) {
  std::vector<Order> entries = to_depart();
  for (Order& loads : entries) std::erase(loads, load);
  entries.insert(entries.begin(), Order{load});
  reschedule(entries, due_);
}

void Rehearsal::retime(Step step) {
  if (!trace_.instance.stream) return;
  Stream& stream = *trace_.instance.stream;
  for (std::size_t rank = arrivals_.size(); rank > 0 && !pushed_[arrivals_[rank - 1]]; --rank)
    stream.release[rank - 1] = step;
  reschedule(to_depart(), due_ = step);
  // No forecast may be before its load's release.
  for (Step& due : stream.due) due = std::max(due, step);
}

Trace Rehearsal::ending_with(const Cue& cue) const {
  Rehearsal longer = *this;
  longer.write(cue);
  return longer.trace();
}

}  // namespace gridproof::properties
