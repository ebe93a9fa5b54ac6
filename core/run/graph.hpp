// The precedence graph of a plan: the action dependency graph of Hönig and others (2019), with loads and a
// conveyor. Start each node only once those before it have finished, and whatever each takes, the run ends,
// keeps the rules, and leaves everything where the plan does. docs/runs.md has the argument.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridproof/traces/run.hpp"
#include "gridproof/traces/trace.hpp"

namespace gridproof::core {

/// Why one node waits for another.
enum class Precedence : std::uint8_t {
  Robot,    ///< its robot's action before
  Cell,     ///< the last action or push on a cell that it touches
  Dock,     ///< between a receipt and what last brought, or next brings, a load to its dock
  Receipt,  ///< the receipt before
  Batch,    ///< every push of the batch before
  Phase,    ///< all of storage
};

inline constexpr std::array kPrecedences{Precedence::Robot,   Precedence::Cell,  Precedence::Dock,
                                         Precedence::Receipt, Precedence::Batch, Precedence::Phase};

constexpr std::string_view name_of(Precedence kind) {
  return std::array{"robot", "cell", "dock", "receipt", "batch", "phase"}[static_cast<int>(kind)];
}
using gridproof::name_of;

struct PrecedenceGraph {
  struct Node {
    /// Absent for a join, which takes no time. Where many wait for many, it spares an edge for each pair.
    std::optional<Operation> operation;
    Phase phase = Phase::Storage;
    Step step;
    Cell from;
    Cell to;        ///< differs from `from` only for a move
    Step earliest;  ///< a stream's release or due; else 0

    std::optional<RobotId> robot() const {
      if (!operation || operation->kind != Operation::Kind::Robot) return std::nullopt;
      return operation->robot;
    }
  };

  struct Edge {
    int from = 0;  ///< less than `to`, so there is no cycle
    int to = 0;
    Precedence kind = Precedence::Robot;
  };

  std::vector<Node> nodes;  ///< by phase, then step
  std::vector<Edge> edges;  ///< by `to`; a few for each node
  std::vector<Phase> phases;
  int robots = 0;
  Seconds step_seconds{1};
  ClockTime start_time;

  /// In seconds from `start_time`.
  Seconds not_before(const Node& node) const {
    return node.earliest.value > 1 ? step_seconds * (node.earliest.value - 1) : Seconds();
  }
};

/// `plan` must be valid, which `core` cannot check. It may have a path-finding plan's compass letters, and
/// corner-following. Takes n log n in the actions that are no waits.
///
/// Throws InputError for a ring or a swap, in which no robot can go first, and for any fault that it meets.
PrecedenceGraph precedence_graph(const Trace& plan);

/// The graph as docs/runs.md defines it. `loads` are those of its plan.
std::string to_json(const PrecedenceGraph& graph, const PerLoad<LoadName>& loads);

}  // namespace gridproof::core
