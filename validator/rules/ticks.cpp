// A path is cut into legs, in each of which the robot stands or moves steadily by at most a cell. Each leg is
// held against the floor, and against the legs under way near it, when it begins. So the work follows the
// legs and not the ticks.
#include "gridproof/validator/rules/ticks.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "gridproof/validator/rules/track.hpp"

namespace gridproof::validator {
namespace {

/// What a moving robot covers in a tick. All lengths here are in this unit.
constexpr std::int64_t kTickLength = Ticks::kUnitsPerCell;

/// A square in steady motion. Each pair is a row and a column.
struct Square {
  std::array<std::int64_t, 2> corner;  ///< its top left
  std::array<int, 2> velocity;         ///< -1, 0 or 1
  std::int64_t side;

  Square after(int ticks) const {
    return {{corner[0] + velocity[0] * kTickLength * ticks, corner[1] + velocity[1] * kTickLength * ticks},
            velocity,
            side};
  }
};

/// The tick, from 1 to `ticks`, in which the squares begin to overlap; 0 if they do already. To touch is
/// allowed.
std::optional<int> first_overlap(const Square& a, const Square& b, int ticks) {
  // They may close at twice a robot's speed, so time runs in units in which a robot covers half a length.
  constexpr std::int64_t kTick = 2 * kTickLength;
  std::int64_t from = std::numeric_limits<std::int64_t>::min();
  std::int64_t until = std::numeric_limits<std::int64_t>::max();
  for (std::size_t axis = 0; axis < 2; ++axis) {
    // Along this axis they overlap while `a` has gained more than `least` on `b`, and less than `most`.
    const std::int64_t least = b.corner[axis] - a.corner[axis] - a.side;
    const std::int64_t most = b.corner[axis] - a.corner[axis] + b.side;
    const int speed = a.velocity[axis] - b.velocity[axis];
    if (speed == 0) {
      if (least >= 0 || most <= 0) return std::nullopt;
      continue;
    }
    from = std::max(from, 2 * (speed > 0 ? least : most) / speed);
    until = std::min(until, 2 * (speed > 0 ? most : least) / speed);
  }
  if (from >= until || until <= 0 || from >= ticks * kTick) return std::nullopt;
  return from < 0 ? 0 : static_cast<int>(from / kTick) + 1;
}

struct TickBreach {
  Step tick;
  Rule rule;
  Parties parties;
  PathDetail detail;
};

class TickReplay {
 public:
  TickReplay(const Submission& submission, bool all)
      : floor_(submission.floor),
        ticks_(*submission.ticks),
        all_(all),
        cell_side_(kTickLength * ticks_.per_action),
        // A body reaches less than its size and one move beyond its cell.
        zone_side_(static_cast<int>((ticks_.robot_size - 1) / Ticks::kUnitsPerCell) + 2),
        zone_cols_(floor_.cols() / zone_side_ + 3),
        zones_(static_cast<std::size_t>(floor_.rows() / zone_side_ + 3) * zone_cols_) {
    for (const RobotId robot : ticks_.paths.ids()) {
      bodies_.push_back(
          {Track(ticks_.paths[robot].letters, submission.instance.robots[robot], ticks_.per_action)});
      next_legs_.emplace(Step{0}, robot);
    }
  }

  bool run(const Budget& budget, Findings& found) {
    for (const RobotId robot : bodies_.ids()) check_segments(robot, found);
    bool finished = true;
    for (std::uint32_t legs = 1; !next_legs_.empty() && breaches_.size() < found.limit; ++legs) {
      const auto [now, robot] = next_legs_.top();
      if (!all_ && now >= first_bad_ && now > Step{0}) break;
      next_legs_.pop();
      begin_leg(robot, now, found);
      if (legs % (1 << 14) != 0) continue;
      budget.report("ticks", now.value, ticks_.length);
      if (finished = !budget.spent(); !finished) break;
    }
    std::ranges::stable_sort(breaches_, {}, &TickBreach::tick);
    for (TickBreach& breach : breaches_) {
      found.step = breach.tick;
      if (all_ || breach.tick == first_bad_) found.add(breach.rule, std::move(breach.parties), breach.detail);
    }
    return finished;
  }

 private:
  struct Body {
    Track track;  ///< at the start of the leg
    Square square = {};
    Step since = {};
    Step until = {};
    std::optional<std::size_t> zone = {};
    bool halted = false;  ///< it broke `bounds`, and goes no further than that leg
  };

  void note(TickBreach breach) {
    first_bad_ = std::min(first_bad_, breach.tick);
    breaches_.push_back(std::move(breach));
  }

  /// The simulator copies the first segment's state into every later one, so that is allowed too.
  void check_segments(RobotId robot, Findings& found) {
    Track track = bodies_[robot].track;
    const Pose start = track.pose();
    for (const Ticks::Segment& segment : ticks_.paths[robot].segments) {
      ++found.exercised[Rule::Jump];
      track.advance_to(segment.tick);
      const bool is_copy = segment.pose == start && segment.counter == 0;
      const bool is_true = segment.pose == track.pose() && segment.counter == track.counter();
      if ((is_copy || is_true) && segment.stated_tick == segment.tick) continue;
      return note({segment.stated_tick,
                   Rule::Jump,
                   {{robot}, {}, segment.pose.cell},
                   detail::FalseSegment{&segment, track.pose(), track.counter()}});
    }
  }

  void begin_leg(RobotId robot, Step now, Findings& found) {
    Body& body = bodies_[robot];
    Track& track = body.track;
    track.advance_to(now);
    const bool rests = body.halted || track.ended();
    const Cell cell = track.pose().cell;
    const Cell velocity = rests ? Cell{} : track.next_direction();
    const std::int64_t progress = kTickLength * track.counter();
    body.square = {{cell.row * cell_side_ + track.direction().row * progress,
                    cell.col * cell_side_ + track.direction().col * progress},
                   {velocity.row, velocity.col},
                   ticks_.robot_size * ticks_.per_action};
    body.since = now;
    body.until = rests ? Step{ticks_.length} : track.steady_until();
    if (body.until.value < ticks_.length) next_legs_.emplace(body.until, robot);

    if (velocity != Cell{} || now == Step{0}) check_bounds(robot, found);
    enter_zone(robot);
    for (const int rows : {-zone_cols_, 0, zone_cols_}) {
      for (const int cols : {-1, 0, 1}) {
        for (const RobotId other : zones_[*body.zone + rows + cols]) check_pair(robot, other, found);
      }
    }
  }

  /// A border of empty zones lies round the floor.
  void enter_zone(RobotId robot) {
    Body& body = bodies_[robot];
    const auto [row, col] = body.track.pose().cell;
    const std::size_t zone = static_cast<std::size_t>(std::max(row, 0) / zone_side_ + 1) * zone_cols_ +
                             std::max(col, 0) / zone_side_ + 1;
    if (body.zone == zone) return;
    if (body.zone) std::erase(zones_[*body.zone], robot);
    zones_[body.zone.emplace(zone)].push_back(robot);
  }

  void check_bounds(RobotId robot, Findings& found) {
    ++found.exercised[Rule::Bounds];
    Body& body = bodies_[robot];
    const Cell from = body.track.pose().cell;
    std::optional<std::pair<int, Cell>> first;
    for (int row = from.row - 1; row < from.row + zone_side_; ++row) {
      for (int col = from.col - 1; col < from.col + zone_side_; ++col) {
        if (floor_.is_open({row, col})) continue;
        const auto tick = first_overlap(body.square, {{row * cell_side_, col * cell_side_}, {}, cell_side_},
                                        body.until - body.since);
        if (tick && (!first || *tick < first->first)) first = {*tick, {row, col}};
      }
    }
    if (!first) return;
    body.halted = true;
    note({body.since + first->first, Rule::Bounds, {{robot}, {}, from}, detail::Contact{first->second}});
  }

  /// If the other's leg ends now, the pair is left for its next.
  void check_pair(RobotId robot, RobotId other, Findings& found) {
    const Body& body = bodies_[robot];
    const Body& near = bodies_[other];
    const Step now = body.since;
    if (other == robot || near.until <= now) return;
    ++found.exercised[Rule::RobotCollision];
    const auto tick = first_overlap(body.square, near.square.after(now - near.since),
                                    std::min(body.until, near.until) - now);
    // An overlap that is there already was reported when it began.
    if (!tick || (tick == 0 && now > Step{0})) return;
    note({now + *tick,
          Rule::RobotCollision,
          {{std::min(robot, other), std::max(robot, other)}, {}, body.track.pose().cell},
          detail::Contact{near.track.pose().cell}});
  }

  const Floor& floor_;
  const Ticks& ticks_;
  bool all_;
  std::int64_t cell_side_;
  int zone_side_;  // in cells: bodies can meet only if their cells are in zones that touch
  int zone_cols_;
  std::vector<std::vector<RobotId>> zones_;
  PerRobot<Body> bodies_;
  std::priority_queue<std::pair<Step, RobotId>, std::vector<std::pair<Step, RobotId>>, std::greater<>>
      next_legs_;
  std::vector<TickBreach> breaches_;
  Step first_bad_{std::numeric_limits<int>::max()};
};

}  // namespace

bool judge_ticks(const Submission& submission, bool all, const Budget& budget, Findings& found) {
  return TickReplay(submission, all).run(budget, found);
}

PhaseReport measure_ticks(const Submission& submission) {
  const Ticks& ticks = *submission.ticks;
  const std::int64_t robot_ticks = std::int64_t{ticks.length} * ticks.paths.count();
  PhaseReport report{.makespan = ticks.length, .waits = robot_ticks};
  for (const RobotId robot : ticks.paths.ids()) {
    Track track(ticks.paths[robot].letters, submission.instance.robots[robot], ticks.per_action);
    track.advance_to(Step{ticks.length});
    report.distance += track.moves();
    report.turns += track.turns();
    report.waits -= (track.moves() + track.turns()) * ticks.per_action + track.counter();
    report.final_poses.push_back(track.pose());
  }
  if (robot_ticks > 0)
    report.utilisation = 1 - static_cast<double>(report.waits) / static_cast<double>(robot_ticks);
  return report;
}

}  // namespace gridproof::validator
