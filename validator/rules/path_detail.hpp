// What a sentence needs about a violation that only a path-finding plan can have.
#pragma once

#include <variant>

#include "gridproof/traces/plans/plan.hpp"

namespace gridproof::validator {
namespace detail {

/// A body runs into a cell that is not open, or into the robot of that cell.
struct Contact {
  Cell with;
};
/// A segment does not start in the state that the ticks before it lead to.
struct FalseSegment {
  const Ticks::Segment* segment;
  Pose pose;
  int counter;
};
struct FalseClaim {
  enum class Because : std::uint8_t { Unknown, Late, Elsewhere, Unreleased, OutOfTurn, NotHeld, SameStep };
  Because because;
  const TaskRecord::Claim* claim;
};
struct Miscount {
  std::int64_t stated;
  std::int64_t finished;
};
/// The plan's header has another start or goal than the scenario, which has the violation's cell.
struct OtherHeader {
  bool goal;
  Cell stated;
};
/// A request that breaks no rule was not carried out.
struct Refused {
  char asked;
  char done;
};

}  // namespace detail

using PathDetail = std::variant<detail::Contact, detail::FalseSegment, detail::FalseClaim, detail::Miscount,
                                detail::OtherHeader, detail::Refused>;

}  // namespace gridproof::validator
