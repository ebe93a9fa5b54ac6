// Lemmas on whole grids, each spelt out for every size up to a bound.
#include <fmt/core.h>

#include "gridproof/core/arrange/neighbour_test.hpp"
#include "gridproof/core/search/decisions.hpp"
#include "gridproof/proofs/lemmas/lemma.hpp"

namespace gridproof::proofs {
namespace {

using z3::expr;
using z3::implies;

constexpr int kLargestTestedSide = 4;
constexpr int kLargestParkingSide = 6;

/// A storage area, with cells numbered row by row, and constants of its own.
struct Grid {
  z3::context& context;
  int rows;
  int cols;

  int size() const { return rows * cols; }
  bool in_front_row(int cell) const { return cell / cols == rows - 1; }
  std::vector<int> neighbours(int cell) const {
    std::vector<int> found;
    if (cell >= cols) found.push_back(cell - cols);
    if (!in_front_row(cell)) found.push_back(cell + cols);
    if (cell % cols > 0) found.push_back(cell - 1);
    if (cell % cols < cols - 1) found.push_back(cell + 1);
    return found;
  }

  std::string name(std::string_view kind, int index) const {
    return fmt::format("{}_{}x{}_{}", kind, rows, cols, index);
  }
  expr integer(std::string_view kind, int index = 0) const {
    return context.int_const(name(kind, index).c_str());
  }
  expr truth(std::string_view kind, int index) const { return context.bool_const(name(kind, index).c_str()); }

  /// Whether `test` holds of every, or some, number below `count`.
  expr every(int count, const std::function<expr(int)>& test) const {
    expr holds = context.bool_val(true);
    for (int i = 0; i < count; ++i) holds = i == 0 ? test(i) : holds && test(i);
    return holds;
  }
  expr some(int count, const std::function<expr(int)>& test) const {
    return !every(count, [&](int i) { return !test(i); });
  }
  expr every_neighbour(int cell, const std::function<expr(int)>& test) const {
    const std::vector<int> next = neighbours(cell);
    return every(static_cast<int>(next.size()), [&](int i) { return test(next[i]); });
  }
};

expr rank(const Grid& grid, int cell) { return grid.integer("rank", cell); }

expr passes(const Grid& grid, int cell, const expr& k) {
  std::vector<expr> neighbours;
  for (const int next : grid.neighbours(cell)) neighbours.push_back(rank(grid, next));
  return core::passes_neighbour_test(grid.context.bool_val(grid.in_front_row(cell)), rank(grid, cell),
                                     neighbours, k);
}

/// Whether only loads at most `k` places apart have changed order, when each leaves at its `turn`.
expr is_perturbation(const Grid& grid, const std::function<expr(int)>& turn, const expr& k) {
  return grid.every(grid.size(), [&](int a) {
    return grid.every(grid.size(),
                      [&](int b) { return implies(rank(grid, b) - rank(grid, a) > k, turn(a) < turn(b)); });
  });
}

/// A load has no way out exactly if it lies in a trap: cells behind the front row from which every step leads
/// to another of them, or to a load that is still there.
Claim neighbour_test_suffices(const Grid& grid, Form form) {
  const expr k = grid.integer("k");
  const expr now = grid.integer("now");
  const auto turn = [&](int cell) { return grid.integer("turn", cell); };
  const auto trapped = [&](int cell) { return grid.truth("trapped", cell); };

  const expr is_trap = grid.every(grid.size(), [&](int cell) {
    const expr is_closed =
        grid.every_neighbour(cell, [&](int next) { return trapped(next) || turn(next) >= now; });
    return implies(trapped(cell), !grid.in_front_row(cell) && is_closed);
  });
  const expr holds_the_departing_load =
      grid.some(grid.size(), [&](int cell) { return trapped(cell) && turn(cell) == now; });
  return {k >= 0 && grid.every(grid.size(), [&](int cell) { return passes(grid, cell, k); }) &&
              is_perturbation(grid, turn, form == Form::Twin ? k + 1 : k),
          !(is_trap && holds_the_departing_load)};
}

/// The order that shuts a load in is the one in which it leaves k places early, and nothing else changes.
/// Only the load's own neighbours matter, so there is a claim for each number of them, and none for each
/// grid.
std::vector<Claim> neighbour_test_is_needed(z3::context& context, Form form) {
  constexpr int kMostNeighbours = 4;
  std::vector<Claim> claims;
  for (int count = 0; count <= kMostNeighbours; ++count) {
    const auto name = [&](std::string_view kind) { return fmt::format("{}_with_{}", kind, count); };
    const auto integer = [&](std::string_view kind) { return context.int_const(name(kind).c_str()); };
    const expr k = integer("k");
    const expr own = integer("own_rank");
    const auto turn = [&](const expr& ranked) { return ite(ranked == own, 2 * (own - k) - 1, 2 * ranked); };
    const expr a = integer("any_rank");
    const expr b = integer("any_other_rank");
    const expr is_allowed = implies(a != b, turn(a) != turn(b)) && implies(b - a > k, turn(a) < turn(b));

    const expr in_front_row = context.bool_const(name("in_front_row").c_str());
    expr is_shut_in = !in_front_row;
    std::vector<expr> neighbours;
    for (int i = 0; i < count; ++i) {
      neighbours.push_back(integer(fmt::format("neighbour_{}", i)));
      is_shut_in = is_shut_in && turn(neighbours.back()) >= turn(own);
    }
    const expr passed =
        core::passes_neighbour_test(in_front_row, own, neighbours, form == Form::Twin ? k + 1 : k);
    claims.push_back({k >= 0 && !passed, is_allowed && is_shut_in});
  }
  return claims;
}

/// The other robots, where they will come to rest. A robot that is on no cell is not there at all.
Claim parking_column_exists(const Grid& grid, Form form) {
  const int others = form == Form::Twin ? grid.cols : grid.cols - 1;
  const auto at = [&](int row, int col) { return row * grid.cols + col; };
  const auto loaded = [&](int row, int col) { return grid.truth("load", at(row, col)); };
  const auto parks = [&](int robot, int row, int col) {
    return grid.truth("parks", robot * grid.size() + at(row, col));
  };
  const auto exits_by = [&](int robot, int col) { return grid.truth("exits_by", robot * grid.cols + col); };
  const auto clear_below = [&](int row, int col) {
    return grid.every(grid.rows - row - 1, [&](int further) { return !loaded(row + 1 + further, col); });
  };

  const expr one_exit_each = grid.every(others, [&](int robot) {
    return grid.every(grid.cols, [&](int a) {
      return grid.every(a, [&](int b) { return !exits_by(robot, a) || !exits_by(robot, b); });
    });
  });
  const expr cell_by_cell = grid.every(grid.size(), [&](int cell) {
    const int row = cell / grid.cols;
    const int col = cell % grid.cols;
    const expr exits_straight = grid.every(others, [&](int robot) {
      return implies(parks(robot, row, col) && (!loaded(row, col) || clear_below(row, col)),
                     exits_by(robot, col));
    });
    const expr robot_in_the_way = grid.some(others, [&](int robot) {
      return grid.some(grid.rows - row, [&](int further) { return parks(robot, row + further, col); });
    });
    return exits_straight && implies(loaded(row, col), robot_in_the_way);
  });
  return {one_exit_each && cell_by_cell, grid.some(grid.cols, [&](int col) {
            return core::is_safe_parking_column(
                grid.some(grid.rows, [&](int row) { return loaded(row, col); }),
                grid.some(others, [&](int robot) { return exits_by(robot, col); }));
          })};
}

auto for_each_size(int largest_side, Claim (*claim)(const Grid&, Form)) {
  return [=](z3::context& context, Form form) {
    std::vector<Claim> claims;
    for (int rows = 1; rows <= largest_side; ++rows) {
      for (int cols = 1; cols <= largest_side; ++cols) claims.push_back(claim({context, rows, cols}, form));
    }
    return claims;
  };
}

}  // namespace

std::vector<Lemma> grid_lemmas() {
  constexpr const char* kNeighbourTest = "core/arrange/neighbour_test.hpp: passes_neighbour_test";
  const std::string tested =
      fmt::format("every grid up to {0} x {0}, every arrangement, every k", kLargestTestedSide);
  return {
      {{"neighbours-suffice",
        "If every load passes the neighbour test the arrangement is k-robust; with k = 0, it satisfies the "
        "order.",
        "the grid is full", tested, kNeighbourTest, "loads k + 1 places apart may change order"},
       for_each_size(kLargestTestedSide, neighbour_test_suffices)},
      {{"neighbours-needed",
        "If a load fails the neighbour test, some order that k allows shuts it in; with k = 0, the order "
        "itself.",
        "the grid is full", "any grid, every arrangement, every k", kNeighbourTest,
        "the test is run with k + 1"},
       neighbour_test_is_needed},
      {{"parking",
        "In the paper's retrieval with at most `cols` robots, a robot that cannot park beneath a load has a "
        "safe parking column.",
        "each other robot marks one column as an exit: its own, if it is on an empty cell or no load lies in "
        "front of it; and each load has a robot beneath it or in front of it",
        fmt::format("every grid up to {0} x {0}", kLargestParkingSide),
        "core/search/decisions.hpp: is_safe_parking_column", "there is one robot more"},
       for_each_size(kLargestParkingSide, parking_column_exists)},
  };
}

}  // namespace gridproof::proofs
