#include "gridproof/core/search/reservations.hpp"

#include <algorithm>
#include <stdexcept>

namespace gridproof::core {
namespace {

std::uint8_t way_of(Heading heading) { return static_cast<std::uint8_t>(heading); }

/// Whether two holders of one cell break a motion rule between them.
bool collide(const Hold<int>& other, const Hold<int>& own) {
  if (other.from <= own.to && own.from <= other.to) return true;
  return !admits_entry(other, own.from, own.entry) || !admits_exit(other, own.to + 1, own.exit);
}

/// Calls `visit(cell, stay)` for each cell of the course in turn. The first stay begins with the course.
template <class Visit>
void for_each_stay(const Course& course, Visit visit) {
  Pose pose = course.pose;
  Step step = course.step;
  Stay stay{step, kForever, course.robot};
  bool laden = false;
  for (const char letter : course.actions) {
    const auto action = static_cast<Action>(letter);
    if (action == Action::Forward) {
      visit(pose.cell, Stay{stay.from, step, stay.robot, stay.entry, way_of(pose.heading), laden});
      stay.from = step + 1;
      stay.entry = way_of(pose.heading);
    }
    if (action == Action::Pick || action == Action::Drop) laden = action == Action::Pick;
    pose = after(pose, action);
    ++step;
  }
  visit(pose.cell, stay);
}

}  // namespace

Reservations::Reservations(const Floor& floor) : distances_(floor), cells_(floor.cell_count()) {}

template <class Entry>
Entry& Reservations::insert(std::vector<Entry>& entries, const Entry& entry) {
  std::erase_if(entries, [&](const Entry& old) { return old.to < now_; });
  settled_from_ = std::max(settled_from_, entry.to == kForever ? entry.from : entry.to + 1);
  auto place = entries.end();
  while (place != entries.begin() && entry.from < std::prev(place)->from) --place;
  return *entries.insert(place, entry);
}

Stay& Reservations::stay_of(RobotId robot, Cell cell, Step state) {
  for (Stay& stay : at(cell).stays) {
    if (stay.robot == robot && stay.from <= state && state <= stay.to) return stay;
  }
  throw std::logic_error("the reservation table does not have the robot where its course says");
}

void Reservations::place(RobotId robot, Cell cell) { insert(at(cell).stays, {Step{0}, kForever, robot}); }

void Reservations::reserve(const Course& course) {
  for_each_stay(course, [&](Cell cell, const Stay& stay) {
    if (stay.from != course.step) {
      insert(at(cell).stays, stay);
      return;
    }
    Stay& standing = stay_of(course.robot, cell, course.step);
    standing = {standing.from, stay.to, stay.robot, standing.entry, stay.exit, stay.leaves_laden};
  });
}

void Reservations::release(const Course& course) {
  for_each_stay(course, [&](Cell cell, const Stay& stay) {
    if (stay.from == course.step) return;
    std::vector<Stay>& stays = at(cell).stays;
    stays.erase(stays.begin() + (&stay_of(course.robot, cell, stay.from) - stays.data()));
  });
  Stay& standing = stay_of(course.robot, course.pose.cell, course.step);
  standing = {standing.from, kForever, standing.robot, standing.entry};
}

std::vector<RobotId> Reservations::crossed_by(const Course& course) const {
  std::vector<RobotId> crossed;
  for_each_stay(course, [&](Cell cell, const Stay& own) {
    for (const Stay& other : stays(cell)) {
      if (other.robot == course.robot || other.robot == kConveyor) continue;
      // The robot is already on its first cell, so how it came there is not in question.
      if (own.from == course.step && other.to < own.from) continue;
      if (collide(other.hold(), own.hold()) && std::ranges::count(crossed, other.robot) == 0) {
        crossed.push_back(other.robot);
      }
    }
  });
  return crossed;
}

void Reservations::reserve_push(Cell cell, Step step) {
  insert(at(cell).stays, {step, step, kConveyor, kAnyWay, kAnyWay});
}

void Reservations::release_push(Cell cell, Step step) {
  std::erase_if(at(cell).stays,
                [&](const Stay& stay) { return stay.robot == kConveyor && stay.from == step; });
}

void Reservations::rest(LoadId load, Cell cell, Step from, Step to) {
  insert(at(cell).rests, {from, to, load});
}

Rest Reservations::unrest(LoadId load, Cell cell, Step latest) {
  std::vector<Rest>& rests = at(cell).rests;
  const auto last = std::find_if(rests.rbegin(), rests.rend(),
                                 [&](const Rest& r) { return r.load == load && r.from <= latest; });
  if (last == rests.rend())
    throw std::logic_error("the reservation table does not have the load on that cell");
  const Rest removed = *last;
  rests.erase(std::next(last).base());
  return removed;
}

Step Reservations::clear_of_loads_from(Cell cell, LoadId own) const {
  int clear = 0;
  for (const Stay& stay : stays(cell)) clear = clear_after(clear, stay.hold(), stay.leaves_laden);
  for (const Rest& rest : rests(cell)) clear = clear_after(clear, rest.hold(), rest.load != own);
  return std::min(Step{clear}, kForever);
}

}  // namespace gridproof::core
