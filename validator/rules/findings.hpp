// Where the rules put what they find. They find facts; the words are a narrator's.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "gridproof/validator/rules/path_detail.hpp"
#include "gridproof/validator/rules/state.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::validator {

/// Who and what a violation is about.
struct Parties {
  std::vector<RobotId> robots;
  std::vector<LoadId> loads;
  std::optional<Cell> cell;
};

/// What a sentence needs that neither the parties nor the state show.
namespace detail {

struct Crossing {
  Move enters;
  Move leaves;
};
/// A robot is `found` where it should not be after, or in place of, `expected`.
struct Stances {
  Stance expected;
  Stance found;
};
struct AbsentPhase {};
struct Early {
  bool pushed;  ///< else received
  Step earliest;
};
struct Overlapping {
  enum class Because : std::uint8_t { OneRobot, Receipts, Batches, OneCell, Phases };
  Because because;
  const TimedOperation* earlier;
  const TimedOperation* later;
};
/// How the plan's own instance differs from the `given` one.
struct Difference {
  enum class In : std::uint8_t {
    Size,
    Ground,
    RobotCount,
    Robot,
    LoadCount,
    BeingStream,
    HavingArrivals,
    ArrivalCount,
    Arrival,
    DepartureCount,
    Departure,
    Truck,
    Cell,
    Release,
    Due,
    StepSeconds,
    StartTime,
  };
  In in;
  const Instance* given;
  std::size_t place = 0;  ///< in an order, from 0
  Step own_step = {};
  Step given_step = {};
  std::optional<Cell> given_cell = {};
};

}  // namespace detail

/// A `Move` is one that was barred, and a `Cell` a robot's start or goal.
using Detail =
    std::variant<std::monostate, Move, Cell, detail::Crossing, detail::Stances, detail::AbsentPhase,
                 detail::Early, detail::Overlapping, detail::Difference, PathDetail>;

/// It is shown everything and can change nothing, so no verdict depends on it.
class Narrator {
 public:
  struct Account {
    std::string message;
    std::vector<int> lines = {};  ///< of the source, that only `Detail` knows of
  };

  /// `state` is the one that the rule read. It is null for what is found before a phase is replayed.
  virtual Account tell(const Violation& violation, const Detail& detail, const State* state) const = 0;
  virtual Scene scene(const State& state, Cell cell) const = 0;

 protected:
  ~Narrator() = default;
};

struct Findings {
  std::size_t limit = 1;  ///< on the violations kept; at least 1
  const Narrator* narrator = nullptr;
  Phase phase = Phase::Storage;
  Step step;
  const State* state = nullptr;  ///< that the rules are reading
  std::vector<Violation> violations;
  PerRule<std::int64_t> exercised;

  bool full() const { return violations.size() >= limit; }

  [[gnu::cold, gnu::noinline]] void add(Rule rule, Parties parties, const Detail& detail = {});
};

}  // namespace gridproof::validator
