// A map of some shape, robots on it, and a random walk that keeps the rules. Where it ends are the goals.
#include <rapidcheck/gen/Numeric.h>
#include <rapidcheck/gen/Select.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/properties/generators/pick.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/mapf/witness.hpp"

namespace gridproof::properties {
namespace {

using core::Random;
using Lines = std::vector<std::string>;

enum class MapShape : std::uint8_t { Open, Scattered, Maze, Corridor, Parted };
enum class FleetSize : std::uint8_t { One, Few, Some, Dense, Full };

/// Past this many, a dense fleet shows only that path finding is hard.
constexpr int kLargestDenseFleet = 12;

/// Mostly small, since what is rare on a large map is common on a small one.
int draw_side(Span span, Random& random) {
  if (random.chance(0.12)) return span.least;
  const int least = std::min(std::max(span.least, 2), span.most);
  return random.between(least, random.chance(0.6) ? std::min(least + 2, span.most) : span.most);
}

/// Digs a tree of passages, or one passage if it does not `branch`.
void dig(Lines& lines, bool branch, Random& random) {
  const Floor all = Floor::from_lines(lines);
  const auto dug = [&](Cell cell) { return lines[cell.row][cell.col] == '.'; };
  for (std::string& line : lines) std::ranges::fill(line, '#');
  std::vector<Cell> ends{all.cell(random.below(all.cell_count()))};
  while (!ends.empty()) {
    lines[ends.back().row][ends.back().col] = '.';
    std::vector<Cell> onward;
    core::for_each_neighbour(all, ends.back(), [&](Cell next) {
      int touching = 0;
      core::for_each_neighbour(all, next, [&](Cell beside) { touching += dug(beside) ? 1 : 0; });
      if (!dug(next) && touching == 1) onward.push_back(next);
    });
    if (!onward.empty()) {
      ends.push_back(pick(onward, random));
    } else {
      ends.resize(branch ? ends.size() - 1 : 0);
    }
  }
}

Floor draw_map(const Domain& domain, MapShape shape, Random& random) {
  const bool least = random.chance(0.02);
  const int rows = least ? domain.min_rows : draw_side(rows_in(domain), random);
  const int cols = least ? domain.min_cols : draw_side(cols_in(domain, rows), random);
  Lines lines(rows, std::string(cols, '.'));
  if (shape == MapShape::Maze || shape == MapShape::Corridor) dig(lines, shape == MapShape::Maze, random);
  const Cell wall{random.between(1, std::max(rows - 2, 1)), random.between(1, std::max(cols - 2, 1))};
  const double density = shape == MapShape::Scattered ? 0.1 + 0.3 * random.unit() : 0;
  const Cell kept{random.below(rows), random.below(cols)};
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) {
      const bool parts = shape == MapShape::Parted && (rows > cols ? row == wall.row : col == wall.col);
      if (parts || (random.chance(density) && Cell{row, col} != kept)) lines[row][col] = '#';
    }
  }
  return Floor::from_lines(lines);
}

int draw_robot_count(FleetSize fleet, int cells, Random& random) {
  switch (cells > kLargestDenseFleet && fleet > FleetSize::Some ? FleetSize::Some : fleet) {
    case FleetSize::One: return 1;
    case FleetSize::Few: return std::min(random.between(2, 3), cells);
    case FleetSize::Some: return random.between((cells + 7) / 8, (cells + 2) / 3);
    case FleetSize::Dense: return random.between((cells + 1) / 2, std::max(cells - 1, 1));
    case FleetSize::Full: break;
  }
  return cells;
}

class Wanderers {
 public:
  Wanderers(const Floor& floor, const PerRobot<Cell>& starts, validator::RuleSet rules, Random& random)
      : floor_(floor),
        strict_(rules == validator::RuleSet::Strict),
        random_(random),
        walk_{starts},
        holder_(floor) {
    const double parked = random.chance(0.35) ? 0.35 : 0;
    for (const RobotId robot : starts.ids()) {
      holder_[starts[robot]] = robot;
      headings_.push_back(pick(core::kHeadings, random));
      if (!random.chance(parked) || (movers_.empty() && index_of(robot) + 1 == starts.count()))
        movers_.push_back(robot);
    }
  }

  Walk walk(int steps) && {
    for (int step = 0; step < steps; ++step) {
      walk_.push_back(walk_.back());
      if (strict_ || !random_.chance(0.2) || !turn_a_ring()) wander();
    }
    const double homesick = random_.chance(0.35) ? 0.6 : 0;
    for (const RobotId robot : movers_) {
      if (robot != movers_.back() && random_.chance(homesick)) go_home(robot);
    }
    return std::move(walk_);
  }

 private:
  /// A robot enters only a cell that has been left already, so no two swap.
  void wander() {
    core::PerCell<std::optional<Heading>> left(floor_);
    random_.shuffle(movers_);
    for (const RobotId robot : movers_) {
      Cell& cell = walk_.back()[robot];
      Heading& heading = headings_[robot];
      const auto may_go = [&] {
        const Cell to = core::ahead(cell, heading);
        return floor_.is_open(to) && !holder_[to] && (!strict_ || left[to].value_or(heading) == heading);
      };
      if (random_.chance(0.3)) heading = pick(core::kHeadings, random_);
      for (int tries = 0; tries < 3 && !may_go(); ++tries) heading = pick(core::kHeadings, random_);
      if (!may_go()) continue;
      left[cell] = heading;
      holder_[cell].reset();
      cell = core::ahead(cell, heading);
      holder_[cell] = robot;
    }
  }

  /// Back to its start, if the way is free. Such a robot may have to step aside, as one that never moved need
  /// not.
  void go_home(RobotId robot) {
    const Cell here = walk_.back()[robot];
    const Cell home = walk_.front()[robot];
    core::Flood flood(floor_);
    flood.from(home).spread([&](Cell cell) { return cell == here || !holder_[cell]; });
    if (holder_[home] || !flood.reached(here)) return;
    for (const Cell cell : flood.way_back(here)) {
      if (cell == here) continue;
      walk_.push_back(walk_.back());
      walk_.back()[robot] = cell;
    }
    std::swap(holder_[here], holder_[home]);
  }

  /// Four robots in a square each take the next one's cell, as only the classic rules allow.
  bool turn_a_ring() {
    std::array<Cell, 4> ring{walk_.back()[pick(movers_, random_)]};
    const Heading first = pick(core::kHeadings, random_);
    for (int i = 1; i < 4; ++i) ring[i] = core::ahead(ring[i - 1], core::turned(first, i));
    if (!std::ranges::all_of(ring, [&](Cell cell) { return floor_.is_open(cell) && holder_[cell]; }))
      return false;
    for (int i = 1; i < 4; ++i) std::swap(holder_[ring[0]], holder_[ring[i]]);
    for (const Cell cell : ring) walk_.back()[*holder_[cell]] = cell;
    return true;
  }

  const Floor& floor_;
  bool strict_;
  Random& random_;
  Walk walk_;
  core::PerCell<std::optional<RobotId>> holder_;
  PerRobot<Heading> headings_;
  std::vector<RobotId> movers_;
};

}  // namespace

rc::Gen<Case> PathFinding::cases(const Domain& domain) const {
  const auto shapes = rc::gen::weightedElement<MapShape>({{2, MapShape::Open},
                                                          {3, MapShape::Scattered},
                                                          {2, MapShape::Maze},
                                                          {1, MapShape::Corridor},
                                                          {1, MapShape::Parted}});
  const auto fleets = rc::gen::weightedElement<FleetSize>({{1, FleetSize::One},
                                                           {7, FleetSize::Few},
                                                           {4, FleetSize::Some},
                                                           {4, FleetSize::Dense},
                                                           {1, FleetSize::Full}});
  return [=, problem = *this](rc::Random source, int /*size*/) {
    const MapShape shape = shapes(source.split(), rc::kNominalSize).value();
    const FleetSize fleet = fleets(source.split(), rc::kNominalSize).value();
    Random random(source.next());
    const Floor floor = draw_map(domain, shape, random);
    std::vector<Cell> cells = floor.open_cells();
    random.shuffle(cells);
    const int robots = std::min(draw_robot_count(fleet, floor.open_count(), random), domain.max_robots);
    const int steps = random.chance(0.02) ? 0 : random.between(1, 8 * (floor.rows() + floor.cols()));
    Walk walk = Wanderers(floor, {cells.begin(), cells.begin() + robots}, problem.rules_, random).walk(steps);
    return rc::shrinkable::shrinkRecur(case_of(floor, std::move(walk), random.next()),
                                       [=](const Case& from) { return problem.simpler(from, domain); });
  };
}

Case PathFinding::draw(const Domain& domain, std::uint64_t seed, std::int64_t index) const {
  return cases(domain)(rc::Random({seed, static_cast<std::uint64_t>(index), 0, 0})).value();
}

}  // namespace gridproof::properties
