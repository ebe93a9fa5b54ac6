#include "gridproof/traces/json/read_site.hpp"

#include <fmt/core.h>

#include <map>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::json {
namespace {

int read_int(const Value& value, int least, int most) { return static_cast<int>(value.integer(least, most)); }

Heading read_heading(const Value& value) {
  for (const Heading heading : {Heading::North, Heading::East, Heading::South, Heading::West}) {
    if (value.string() == std::string(1, letter_of(heading))) return heading;
  }
  value.fail(fmt::format("unknown heading {}", value.described()), R"(Write "N", "E", "S" or "W")");
}

Pose read_pose(const Value& robot, const Floor& floor) {
  robot.allow_only({"row", "col", "heading", "meta"});
  const Cell cell{read_int(robot.at("row"), INT32_MIN, INT32_MAX),
                  read_int(robot.at("col"), INT32_MIN, INT32_MAX)};
  if (!floor.contains(cell)) {
    robot.fail(
        fmt::format("the robot starts off the floor, at ({}, {})", cell.row, cell.col),
        fmt::format("Rows run from 0 to {}, and columns from 0 to {}", floor.rows() - 1, floor.cols() - 1));
  }
  if (!floor.is_open(cell)) {
    robot.fail(fmt::format("the robot starts on a blocked cell, ({}, {})", cell.row, cell.col),
               "Count rows and columns from 0 at the top left");
  }
  return {cell, read_heading(robot.at("heading"))};
}

PerRobot<Pose> spread_robots(const Value& value, const Floor& floor, Version version) {
  const std::int64_t count = value.integer(0, INT64_MAX);
  if (count > floor.open_count()) {
    value.fail(fmt::format("{} robots do not fit on {}", value.described(),
                           counted(floor.open_count(), "open cell")),
               "Use fewer robots");
  }
  if (count > floor.cols()) require_version_two(version, value, "a count of more robots than columns");
  return default_robots(floor, static_cast<int>(count));
}

}  // namespace

Floor read_floor(const Value& instance, Version version) {
  const auto drawing = instance.find("floor");
  if (!drawing) {
    const int rows = read_int(instance.at("rows"), 1, kMaxSide);
    return Floor::grid(rows, read_int(instance.at("cols"), 1, kMaxSide));
  }
  require_version_two(version, *drawing, "a floor");
  for (const char* key : {"rows", "cols"}) {
    if (const auto size = instance.find(key))
      size->fail("\"floor\" already gives the size", "Leave one of the two out");
  }
  std::vector<std::string> lines;
  for (const Value line : drawing->items()) lines.emplace_back(line.string());
  try {
    return Floor::from_lines(lines);
  } catch (const InputError& error) {
    const auto& [file, place, cause, remedy] = error.parts();
    drawing->fail(place.empty() ? cause : place + ": " + cause, remedy);
  }
}

PerRobot<Pose> read_robots(const Value& robots, const Floor& floor, Version version) {
  if (!robots.is(Kind::Array)) return spread_robots(robots, floor, version);
  PerRobot<Pose> poses;
  std::map<Cell, int> standing;
  for (const Value robot : robots.items()) {
    const Pose pose = read_pose(robot, floor);
    if (const auto [other, fresh] = standing.try_emplace(pose.cell, poses.count()); !fresh) {
      robot.fail(fmt::format("robots {} and {} start on one cell, ({}, {})", other->second, poses.count(),
                             pose.cell.row, pose.cell.col),
                 "Give each robot its own cell");
    }
    poses.push_back(pose);
  }
  return poses;
}

}  // namespace gridproof::json
