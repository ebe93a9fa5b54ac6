// Writes a plan's motion as a League of Robot Runners file of 2023, which PlanViz plays.
#pragma once

#include <string>
#include <vector>

#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/traces/text/stream.hpp"

namespace gridproof {

struct LorrExport {
  struct Error {
    Phase phase = Phase::Storage;
    Step step;
    std::vector<RobotId> robots;
    std::string message;
  };

  Trace trace;
  bool headings = true;  ///< if not, the trace has compass letters
  bool flipped = false;  ///< U is then row + 1, as PlanViz has played it since 2.1.0; the file says so
  std::vector<Error> errors = {};
};

/// The phases run end to end, with lifts and drops as waits. Memory does not follow the number of steps.
/// Throws InputError, before it writes anything, if the text would be past the limit on a file's size.
void write_lorr(const LorrExport& plan, const Sink& sink);

}  // namespace gridproof
