// Where every robot and load is, and what a step does to that. Nothing here judges.
#pragma once

#include <span>
#include <vector>

#include "gridproof/validator/rules/demand.hpp"
#include "gridproof/validator/rules/occupancy.hpp"
#include "gridproof/validator/rules/submission.hpp"

namespace gridproof::validator {

enum class Whereabouts : std::uint8_t { NotArrived, OnConveyor, Resting, Carried, Gone };

struct Move {
  RobotId robot;
  Cell from;
  Cell to;
};
struct Rotation {
  RobotId robot;
  Heading heading;
};
struct Lift {
  RobotId robot;
  LoadId load;
};

/// At most one item for each robot. Which robots move or turn is past predicting, so adding takes no branch.
template <class Item>
class FleetList {
 public:
  explicit FleetList(std::size_t robots) : items_(robots + 1) {}

  void add_if(bool wanted, const Item& item) {
    items_[size_] = item;
    size_ += wanted ? 1 : 0;
  }
  void add(const Item& item) { add_if(true, item); }
  template <class Test>
  void erase_if(Test test) {
    size_ = std::remove_if(items_.data(), items_.data() + size_, test) - items_.data();
  }
  void clear() { size_ = 0; }

  const Item* begin() const { return items_.data(); }
  const Item* end() const { return items_.data() + size_; }

 private:
  std::vector<Item> items_;
  std::size_t size_ = 0;
};

/// The effects of one step. An action that lacked what it needs is not among them.
struct Changes {
  explicit Changes(std::size_t robots) : moves(robots), turns(robots) {}

  FleetList<Move> moves;
  FleetList<Rotation> turns;
  std::vector<Lift> lifts;
  std::vector<RobotId> drops;
  std::vector<LoadId> pushes;    ///< ascending
  std::vector<LoadId> receipts;  ///< ascending

  void clear() {
    moves.clear();
    turns.clear();
    lifts.clear();
    drops.clear();
    pushes.clear();
    receipts.clear();
  }
};

struct LoadState {
  Whereabouts whereabouts = Whereabouts::NotArrived;
  int lifts = 0;
};

struct State {
  /// State 0 of a phase. `within` must outlive it.
  State(const Submission& within, Demand asked, const PerRobot<Pose>& poses);

  void apply(const Changes& changes);

  bool is(LoadId load, Whereabouts whereabouts) const { return loads[load].whereabouts == whereabouts; }
  std::optional<LoadId> resting_on(Cell cell) const;
  /// Absent if the load is not on the floor.
  std::optional<Cell> cell_of(LoadId load) const;
  /// The robot that carries the load, or none.
  std::vector<RobotId> carriers_of(LoadId load) const;
  PerRobot<Pose> poses() const;

  /// The first entry of the departure order, from `entry` on, that has a load to go, or the number of
  /// entries.
  int open_entry_from(int entry) const;

  const Submission* submission;
  Demand demand;
  PerRobot<Stance> robots;
  PerLoad<LoadState> loads;
  Occupancy<RobotId> robot_cells;
  Occupancy<LoadId> load_cells;  ///< resting and carried loads
  std::vector<int> to_go;        ///< how many loads of each entry of the departure order are not gone
  int next_entry = 0;            ///< the first that has any
  std::size_t arrived = 0;       ///< how many loads have come onto the conveyor
  std::int64_t relocations = 0;

 private:
  void move_robots(std::span<const Move> moves);
  void lift(RobotId robot, LoadId load);
  void place(LoadId load, Cell cell);
  void remove(LoadId load);
  void bring_next_batch();

  std::size_t on_conveyor_ = 0;
};

}  // namespace gridproof::validator
