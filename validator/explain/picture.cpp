#include "gridproof/validator/explain/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gridproof::validator {
namespace {

constexpr int kRowsAround = 2;
constexpr int kColsAround = 3;
constexpr std::size_t kMostDrawn = 3;

Scene::Spot spot_at(const State& state, Cell cell) {
  Scene::Spot spot{
      .cell = cell, .ground = state.submission->floor.at(cell), .loads = state.load_cells.all_on(cell)};
  state.robot_cells.for_each_on(cell, [&](RobotId robot) {
    const Heading heading = state.robots[robot].pose.heading;
    spot.robots.push_back({robot, state.submission->headings ? std::optional(heading) : std::nullopt});
  });
  std::ranges::sort(spot.robots, {}, &Scene::Robot::id);
  std::ranges::sort(spot.loads);
  return spot;
}

/// The paper's grid has its docks named in the margin.
std::string drawing_of(const Scene::Spot& spot, bool is_grid) {
  if (spot.ground == Ground::Blocked) return "@";
  std::string text;
  for (const Scene::Robot& robot : std::span(spot.robots).first(std::min(spot.robots.size(), kMostDrawn))) {
    text.append(text.empty() ? "" : ",").append(std::to_string(index_of(robot.id)));
    if (robot.heading) text += kCompassLetters[static_cast<int>(*robot.heading)];
  }
  text.append(std::min(spot.loads.size(), kMostDrawn), '#');
  const char ground = static_cast<char>(is_grid ? Ground::Storage : spot.ground);
  if (text.empty()) return {ground};
  return ground == static_cast<char>(Ground::Storage) ? text : fmt::format("{}:{}", ground, text);
}

}  // namespace

Scene scene_round(const State& state, Cell cell) {
  const Floor& floor = state.submission->floor;
  if (!floor.contains(cell)) return {};
  const Cell first{std::max(cell.row - kRowsAround, 0), std::max(cell.col - kColsAround, 0)};
  const Cell last{std::min(cell.row + kRowsAround, floor.rows() - 1),
                  std::min(cell.col + kColsAround, floor.cols() - 1)};
  Scene scene{.rows = last.row - first.row + 1, .cols = last.col - first.col + 1};
  scene.spots.reserve(static_cast<std::size_t>(scene.rows) * scene.cols);
  for (int row = first.row; row <= last.row; ++row) {
    for (int col = first.col; col <= last.col; ++col) scene.spots.push_back(spot_at(state, {row, col}));
  }
  return scene;
}

std::string picture(const Scene& scene, Cell marked, const Floor& floor) {
  std::vector<std::string> drawings;
  drawings.reserve(scene.spots.size());
  std::size_t width = 5;
  for (const Scene::Spot& spot : scene.spots) {
    const std::string drawing = drawing_of(spot, floor.is_grid());
    drawings.push_back(spot.cell == marked ? "[" + drawing + "]" : drawing);
    width = std::max(width, drawings.back().size() + 1);
  }

  std::string text = "     col";
  text.reserve((scene.rows + 2) * (scene.cols * width + 20));
  const auto add_cell = [&](std::string_view drawing) {
    const std::size_t room = width - drawing.size();
    text.append(room / 2, ' ').append(drawing).append(room - room / 2, ' ');
  };
  const auto end_line = [&](std::string_view margin) {
    text += margin;
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  };
  const Cell first = scene.spots.front().cell;
  for (int col = 0; col < scene.cols; ++col) add_cell(std::to_string(first.col + col));
  end_line("");
  for (int row = 0; row < scene.rows; ++row) {
    const std::string number = std::to_string(first.row + row);
    text.append("row ").append(number).append(4 - number.size(), ' ');
    for (int col = 0; col < scene.cols; ++col) add_cell(drawings[row * scene.cols + col]);
    end_line(floor.is_grid() && first.row + row == floor.rows() - 1 ? " I/O row" : "");
  }
  if (floor.is_grid() && marked.row + kRowsAround >= floor.rows()) {
    text.append(8, ' ');
    for (int col = 0; col < scene.cols; ++col) add_cell("=");
    end_line(" conveyor");
  }
  return text;
}

}  // namespace gridproof::validator
