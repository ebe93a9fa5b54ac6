// What the rows of a run so far keep busy, and until when. Rows come in order of their starts, so of each
// kind only the one that ends last can matter to those that follow. Nothing here judges.
#pragma once

#include <array>
#include <unordered_map>

#include "gridproof/validator/rules/state.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// What one row keeps busy while it is under way.
struct Footprint {
  /// How it touches its cells. `Beneath` is a turn, or a move with no load.
  enum class Touch : std::uint8_t { Receipt, Beneath, Other };

  /// `changes` are those of the step that `of` is.
  Footprint(const State& before, const TimedOperation& of, const Changes& changes);

  const TimedOperation* row;
  Touch touch = Touch::Other;
  std::optional<Cell> cell;     ///< the robot's, or the dock
  std::optional<Cell> entered;  ///< by a move
  std::optional<int> batch;     ///< of a push
};

/// Each question is answered by the row that ends last, or by null.
class Timetable {
 public:
  using Row = const TimedOperation*;

  explicit Timetable(const Submission& submission);

  /// Forgets what is under way, since each phase is judged on its own rows.
  void start_phase();
  void enter(const Footprint& footprint);

  Row of_robot(RobotId robot) const { return robots_[robot]; }
  Row of_receipts() const { return receipt_; }
  Row of_pushes_outside(int batch) const {
    return pushes_[0].batch != batch ? pushes_[0].row : pushes_[1].row;
  }
  Row on(Cell cell, Footprint::Touch touch) const;
  /// Null once this phase has a row.
  Row of_phase_before() const { return is_fresh_ ? last_ : nullptr; }

  /// In this phase, the least time by which a robot followed another into a cell.
  const std::optional<Following>& closest() const { return closest_; }

 private:
  struct Push {
    Row row = nullptr;
    int batch = 0;
  };

  void enter_push(Push push);
  void note_following(const Footprint& move);

  const Submission* submission_;
  PerRobot<Row> robots_;
  Row receipt_ = nullptr;
  std::array<Push, 2> pushes_;  // the last to end, and the last of any other batch
  std::unordered_map<int, std::array<Row, 3>> cells_;
  Row last_ = nullptr;
  bool is_fresh_ = true;
  std::unordered_map<int, Row> last_to_leave_;
  std::optional<Following> closest_;
};

}  // namespace gridproof::validator
