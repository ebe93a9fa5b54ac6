// The paper's two-layer reservation table: who holds each cell when, and which way they come and go.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "gridproof/core/floor/distances.hpp"
#include "gridproof/core/search/decisions.hpp"

namespace gridproof::core {

/// Later than any step of a plan, with room left for sums.
inline constexpr Step kForever{1 << 30};
/// The holder of a cell in the state in which a load is pushed onto it.
inline constexpr RobotId kConveyor{-1};

/// An entry of the robot layer.
struct Stay {
  Step from;
  Step to;
  RobotId robot{};
  std::uint8_t entry = kNoWay;
  std::uint8_t exit = kNoWay;
  bool leaves_laden = false;

  Hold<int> hold() const { return {from.value, to.value, entry, exit}; }
};

/// An entry of the load layer. Carried loads need none: they are where their robots are.
struct Rest {
  Step from;
  Step to;
  LoadId load{};

  Hold<int> hold() const { return {from.value, to.value, kAnyWay, kAnyWay}; }
};

/// What a robot does from a known state on. It carries nothing in that state.
struct Course {
  RobotId robot{};
  Pose pose;
  Step step;
  std::string_view actions;
};

/// Records and answers; it refuses nothing. Each cell's entries are kept in order of their first state.
class Reservations {
 public:
  explicit Reservations(const Floor& floor);

  const Floor& floor() const { return distances_.floor(); }
  const Distances& distances() const { return distances_; }
  std::span<const Stay> stays(Cell cell) const { return at(cell).stays; }
  std::span<const Rest> rests(Cell cell) const { return at(cell).rests; }
  /// No entry begins or ends after this state, so waiting past it cannot help a search.
  Step settled_from() const { return settled_from_; }

  /// Stands a robot on `cell` from state 0 for good.
  void place(RobotId robot, Cell cell);
  /// Extends the reservation of a robot that stands for good where the course starts. It then holds the
  /// course's last cell for good.
  void reserve(const Course& course);
  /// Undoes `reserve`, or its last part: the course is the end of what the robot has reserved.
  void release(const Course& course);
  /// The robots whose stays break a motion rule against the course, each once.
  std::vector<RobotId> crossed_by(const Course& course) const;

  /// Keeps robots off `cell` in the state that a push at `step` leads to.
  void reserve_push(Cell cell, Step step);
  void release_push(Cell cell, Step step);

  /// `load` rests on `cell` in states `from` to `to`.
  void rest(LoadId load, Cell cell, Step from, Step to = kForever);
  /// Removes the load's last rest on `cell` that begins by `latest`, and returns it.
  Rest unrest(LoadId load, Cell cell, Step latest = kForever);
  /// The first state from which no load but `own` rests on `cell` or is carried over it.
  Step clear_of_loads_from(Cell cell, LoadId own) const;

  /// Lets the table forget what ended before state `now`.
  void advance_to(Step now) { now_ = now; }

 private:
  struct Entries {
    std::vector<Stay> stays;
    std::vector<Rest> rests;
  };

  // Column by column, since most travel is along columns.
  const Entries& at(Cell cell) const { return cells_[cell.col * floor().rows() + cell.row]; }
  Entries& at(Cell cell) { return cells_[cell.col * floor().rows() + cell.row]; }
  Stay& stay_of(RobotId robot, Cell cell, Step state);
  template <class Entry>
  Entry& insert(std::vector<Entry>& entries, const Entry& entry);

  Distances distances_;
  std::vector<Entries> cells_;
  Step now_;
  Step settled_from_;
};

}  // namespace gridproof::core
