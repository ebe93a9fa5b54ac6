#include "exhaustive.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/geometry.hpp"

namespace gridproof::testing {
namespace {

constexpr int kNone = -1;
constexpr Cell kOffFloor{-1, -1};

struct Robot {
  Pose pose;
  int load = kNone;
  friend auto operator<=>(const Robot&, const Robot&) = default;
};

/// Loads are numbered by their place in the phase's order.
struct World {
  std::vector<Robot> robots;
  std::vector<Cell> cells;
  unsigned passed = 0;  ///< the loads that have been pushed, or received
  friend auto operator<=>(const World&, const World&) = default;
};

class Exhaustive {
 public:
  Exhaustive(const Instance& instance, Phase phase, Freedoms freedoms)
      : floor_{instance.rows, instance.cols}, storing_(phase == Phase::Storage), freedoms_(freedoms) {
    for (const LoadId load : storing_ ? *instance.arrival : instance.effective_departure()) {
      homes_.push_back((*instance.arrangement)[load]);
    }
    World start{{}, storing_ ? std::vector(homes_.size(), kOffFloor) : homes_};
    for (const Pose pose : instance.robots) start.robots.push_back({pose});
    visit(start);
  }

  std::optional<int> run() {
    for (int steps = 0; !next_.empty(); ++steps) {
      const std::vector<const World*> layer = std::exchange(next_, {});
      if (std::ranges::any_of(layer, [&](const World* world) { return is_goal(*world); })) return steps;
      for (const World* world : layer) act(*world, *world, 0);
    }
    return std::nullopt;
  }

 private:
  int loads() const { return static_cast<int>(homes_.size()); }

  static bool carried(const World& world, int load) {
    return std::ranges::count(world.robots, load, &Robot::load) > 0;
  }

  bool is_goal(const World& world) const {
    if (!storing_) return world.passed == (1U << loads()) - 1;
    return world.cells == homes_ &&
           std::ranges::count(world.robots, kNone, &Robot::load) == std::ssize(world.robots);
  }

  void visit(const World& world) {
    for (const Cell cell : world.cells) {
      if (cell != kOffFloor && std::ranges::count(world.cells, cell) > 1) return;
    }
    const auto [found, is_new] = seen_.insert(world);
    if (is_new) next_.push_back(&*found);
  }

  bool perform(World& world, Robot& robot, Action action) const {
    robot.pose = core::after(robot.pose, action);
    const Cell cell = robot.pose.cell;
    const bool on_io_row = cell.row == floor_.io_row();
    if (robot.load != kNone) world.cells[robot.load] = cell;
    if (action == Action::Pick) {
      const auto load = static_cast<int>(std::ranges::find(world.cells, cell) - world.cells.begin());
      if (robot.load != kNone || load == loads() || carried(world, load)) return false;
      robot.load = load;
      return freedoms_.relocations || on_io_row == storing_;
    }
    if (action == Action::Drop) {
      const int load = std::exchange(robot.load, kNone);
      return load != kNone && (freedoms_.relocations || (storing_ ? cell == homes_[load] : on_io_row));
    }
    return floor_.contains(cell);
  }

  static bool collide(const World& before, const World& after) {
    for (std::size_t a = 0; a < after.robots.size(); ++a) {
      for (std::size_t b = 0; b < after.robots.size(); ++b) {
        const Pose mine = after.robots[a].pose;
        if (a != b && mine.cell == after.robots[b].pose.cell) return true;
        if (a != b && mine.cell == before.robots[b].pose.cell && mine.heading != after.robots[b].pose.heading)
          return true;
      }
    }
    return false;
  }

  void act(const World& before, const World& so_far, std::size_t robot) {
    if (robot == before.robots.size()) {
      if (!collide(before, so_far)) storing_ ? push(so_far) : receive(before, so_far);
      return;
    }
    for (const char letter : std::string_view("WFRCPD")) {
      World after = so_far;
      if (perform(after, after.robots[robot], Action{letter})) act(before, after, robot + 1);
    }
  }

  void push(const World& world) {
    const int first = std::countr_one(world.passed) / floor_.cols * floor_.cols;
    unsigned possible = 0;
    for (int load = first; load < std::min(loads(), first + floor_.cols); ++load) {
      const Cell cell{floor_.io_row(), load % floor_.cols};
      const bool clear =
          std::ranges::count(world.cells, cell) == 0 &&
          std::ranges::none_of(world.robots, [&](Robot robot) { return robot.pose.cell == cell; });
      if (clear && (world.passed >> load & 1) == 0) possible |= 1U << load;
    }
    for (unsigned pushed = possible;; pushed = (pushed - 1) & possible) {
      World after = world;
      after.passed |= pushed;
      for (int load = first; load < loads(); ++load) {
        if ((pushed >> load & 1) != 0) after.cells[load] = {floor_.io_row(), load % floor_.cols};
      }
      visit(after);
      if (pushed == 0 || !freedoms_.late_pushes) return;
    }
  }

  void receive(const World& before, World world) {
    visit(world);
    const int due = std::countr_one(world.passed);
    if (before.cells[due].row != floor_.io_row() || carried(before, due) || carried(world, due)) return;
    world.cells[due] = kOffFloor;
    world.passed |= 1U << due;
    visit(world);
  }

  core::Grid floor_;
  bool storing_;
  Freedoms freedoms_;
  std::vector<Cell> homes_;
  std::set<World> seen_;
  std::vector<const World*> next_;
};

}  // namespace

std::optional<int> exhaustive_makespan(const Instance& instance, Phase phase, Freedoms freedoms) {
  return Exhaustive(instance, phase, freedoms).run();
}

Instance arbitrary_instance(int rows, int cols, int robots, int loads, core::Random& random) {
  const core::Grid floor{rows, cols};
  const auto some_cells = [&](int count, int among) {
    std::vector<Cell> cells;
    for (int index = 0; index < among; ++index) cells.push_back(floor.cell(index));
    random.shuffle(cells);
    cells.resize(count);
    return cells;
  };
  Instance instance{.rows = rows,
                    .cols = cols,
                    .loads = numbered_loads(loads),
                    .arrival = core::random_order(loads, random),
                    .departure = core::random_order(loads, random)};
  const std::vector<Cell> homes = some_cells(loads, rows * cols);
  instance.arrangement = Arrangement(homes.begin(), homes.end());
  for (const Cell cell : some_cells(robots, floor.cell_count())) {
    instance.robots.push_back({cell, core::kHeadings[random.below(4)]});
  }
  return instance;
}

}  // namespace gridproof::testing
