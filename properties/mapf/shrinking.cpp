// A shrink is an edit of the map or the walk. If that breaks the walk, another is searched for; if there is
// none, the edit is dropped.
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>

#include <algorithm>
#include <tuple>

#include "gridproof/core/floor/flood.hpp"
#include "gridproof/properties/generators/chunks.hpp"
#include "gridproof/properties/mapf/path_problem.hpp"
#include "gridproof/properties/mapf/witness.hpp"

namespace gridproof::properties {
namespace {

struct MapDraft {
  std::vector<std::string> lines;
  Walk walk;
};
using DraftEdit = std::function<void(MapDraft&)>;

/// A map keeps a cell, and a fleet a robot.
std::vector<Span> parts_of(int count) { return count > 1 ? chunks(count) : std::vector<Span>(); }

/// Takes rows or columns out and closes the gap. A robot that was in them goes to one side of it.
void close_up(MapDraft& draft, int Cell::* axis, Span gone, bool to_the_far_side) {
  if (axis == &Cell::row) {
    erase_span(draft.lines, gone);
  } else {
    for (std::string& line : draft.lines) erase_span(line, gone);
  }
  for (PerRobot<Cell>& state : draft.walk) {
    for (Cell& cell : state) {
      if (cell.*axis > gone.most) {
        cell.*axis -= gone.most - gone.least + 1;
      } else if (cell.*axis >= gone.least) {
        cell.*axis = gone.least - (to_the_far_side ? 0 : 1);
      }
    }
  }
}

void add_removals(std::vector<DraftEdit>& edits, const Floor& floor, int robots) {
  for (const Span gone : parts_of(robots)) {
    edits.emplace_back([=](MapDraft& draft) {
      for (PerRobot<Cell>& state : draft.walk) erase_span(state, gone);
    });
  }
  for (const auto axis : {&Cell::row, &Cell::col}) {
    for (const Span gone : parts_of(axis == &Cell::row ? floor.rows() : floor.cols())) {
      for (const bool far : {false, true})
        edits.emplace_back([=](MapDraft& draft) { close_up(draft, axis, gone, far); });
    }
  }
  const std::vector<Cell> cells = floor.open_cells();
  for (const Span gone : parts_of(floor.open_count())) {
    edits.emplace_back(
        [blocked = std::vector(cells.begin() + gone.least, cells.begin() + gone.most + 1)](MapDraft& draft) {
          for (const Cell cell : blocked) draft.lines[cell.row][cell.col] = '#';
        });
  }
}

/// Brings starts and goals together, which frees cells for the removals.
void add_shortenings(std::vector<DraftEdit>& edits, const Floor& floor, const Walk& walk) {
  const int states = static_cast<int>(walk.size());
  for (int length = states / 2; length > 0; length /= 2) {
    for (const Span gone : {Span{0, length - 1}, Span{states - length, states - 1}})
      edits.emplace_back([=](MapDraft& draft) { erase_span(draft.walk, gone); });
  }
  for (const RobotId robot : walk.front().ids()) {
    for (const int end : {0, states - 1}) {
      core::for_each_neighbour(floor, walk[end][robot], [&](Cell to) {
        edits.emplace_back([=](MapDraft& draft) { draft.walk[end][robot] = to; });
      });
    }
  }
}

/// Every shrink lowers this, so shrinking ends.
auto intricacy(const Floor& floor, const Walk& walk) {
  std::int64_t moves = 0;
  core::Flood flood(floor);
  for (const RobotId robot : walk.front().ids()) {
    flood.from(walk.front()[robot]).spread();
    moves += flood.distance(walk.back()[robot]);
  }
  return std::tuple(walk.front().size(), floor.cell_count(), floor.open_count(), moves);
}

}  // namespace

rc::Seq<Case> PathFinding::simpler(const Case& from, const Domain& domain) const {
  const Floor& original = *from.instance.floor;
  MapDraft unedited{.walk = from.walk};
  for (int row = 0; row < original.rows(); ++row) unedited.lines.emplace_back(original.line(row));
  std::vector<DraftEdit> edits;
  add_removals(edits, original, from.walk.front().count());
  add_shortenings(edits, original, from.walk);

  const auto apply = [problem = *this, unedited, domain, salt = from.salt,
                      bound = intricacy(original, from.walk)](const DraftEdit& edit) -> rc::Maybe<Case> {
    MapDraft draft = unedited;
    edit(draft);
    const Floor floor = Floor::from_lines(draft.lines);
    const auto is_open = [&](Cell cell) { return floor.is_open(cell); };
    if (!std::ranges::all_of(draft.walk.front(), is_open) ||
        !std::ranges::all_of(draft.walk.back(), is_open) || intricacy(floor, draft.walk) >= bound) {
      return rc::Nothing;
    }
    std::optional<Walk> walk = find_walk(floor, draft.walk.front(), draft.walk.back());
    if (!walk && is_valid_walk(floor, draft.walk, problem.rules_)) walk = std::move(draft.walk);
    if (!walk) return rc::Nothing;
    Case simpler = case_of(floor, std::move(*walk), salt);
    return problem.belongs(simpler, domain) ? rc::Maybe(std::move(simpler)) : rc::Nothing;
  };
  return rc::seq::mapMaybe(rc::seq::fromContainer(std::move(edits)), apply);
}

}  // namespace gridproof::properties
