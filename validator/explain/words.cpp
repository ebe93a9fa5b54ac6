#include "gridproof/validator/explain/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/text/words.hpp"

namespace gridproof::validator {

std::string words(Cell cell) { return fmt::format("({}, {})", cell.row, cell.col); }

std::string words(Pose pose) {
  constexpr std::array kHeadings = {"north", "east", "south", "west"};
  return fmt::format("{} facing {}", words(pose.cell), kHeadings[static_cast<std::size_t>(pose.heading)]);
}

std::string words(Ground ground) {
  switch (ground) {
    case Ground::Storage: return "a storage cell";
    case Ground::Blocked: return "a blocked cell";
    case Ground::Aisle: return "an aisle";
    case Ground::Inbound: return "an inbound dock";
    case Ground::Outbound: return "an outbound dock";
    case Ground::Dock: break;
  }
  return "a dock for both";
}

std::string words(const LoadName& name) {
  return "load " + (name.is_number ? printable(name.text) : in_quotes(name.text));
}

std::string words(const Instance& instance, std::span<const LoadId> loads) {
  constexpr std::size_t kLoadsNamed = 4;
  if (loads.empty()) return "no load";
  std::string text;
  for (std::size_t i = 0; i < std::min(loads.size(), kLoadsNamed); ++i) {
    if (i > 0) text += i + 1 == loads.size() ? " and " : ", ";
    text += words(instance.loads[loads[i]]);
  }
  if (loads.size() > kLoadsNamed) text += fmt::format(" and {} more", loads.size() - kLoadsNamed);
  return text;
}

std::string words(const Submission& submission, const Stance& stance) {
  const std::string place = submission.headings ? words(stance.pose) : words(stance.pose.cell);
  return stance.load ? fmt::format("{} with {}", place, words(submission.instance.loads[*stance.load]))
                     : place;
}

std::string words(const Instance& instance, const Operation& operation) {
  const auto& [kind, robot, action, load] = operation;
  if (kind != Operation::Kind::Robot)
    return fmt::format("the {} of {}", kind == Operation::Kind::Push ? "push" : "receipt",
                       words(instance.loads[*load]));
  const char* const noun = action == Action::Forward ? "move"
                           : action == Action::Pick  ? "lift"
                           : action == Action::Drop  ? "drop"
                                                     : "turn";
  return fmt::format("robot {}'s {}", index_of(robot), noun);
}

std::string size_of(const Floor& floor) {
  return fmt::format("{} x {}", floor.rows() - (floor.is_grid() ? 1 : 0), floor.cols());
}

std::string why_barred(const Submission& submission, Cell cell) {
  const Floor& floor = submission.floor;
  if (floor.contains(cell)) return "an obstacle";
  if (floor.is_grid() && cell.row == floor.rows() && floor.contains({0, cell.col})) return "on the conveyor";
  return submission.has_docks() ? "off the floor" : "off the map";
}

std::string where_is(const State& state, LoadId load) {
  const Floor& floor = state.submission->floor;
  const Cell cell = state.load_cells.cell_of(load);
  switch (state.loads[load].whereabouts) {
    case Whereabouts::NotArrived: return "it has not arrived";
    case Whereabouts::OnConveyor: return "it is still on the conveyor";
    case Whereabouts::Resting:
      return "it rests on " + words(cell) + (floor.is_grid() ? "" : ", " + words(floor.at(cell)));
    case Whereabouts::Carried:
      return fmt::format("robot {} carries it on {}", index_of(state.carriers_of(load).at(0)), words(cell));
    case Whereabouts::Gone: break;
  }
  return "it is already gone";
}

std::string with_carrier(const State& state, LoadId load) {
  const std::string name = words(state.submission->instance.loads[load]);
  const std::vector<RobotId> carriers = state.carriers_of(load);
  if (carriers.empty()) return name + " (resting)";
  return fmt::format("{} (carried by robot {})", name, index_of(carriers.front()));
}

}  // namespace gridproof::validator
