// A named claim, and the test of it on one case.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "gridproof/properties/generators/domain.hpp"

namespace gridproof::properties {

/// A file that shows a failure, such as the trace or the verdict on it.
struct Exhibit {
  std::string name;
  std::string text;
};

struct Held {};

/// The case is not one that the claim speaks of. It is not counted as a pass.
struct Vacuous {};

/// The claim could not be tested, since something that it builds on failed.
struct Untestable {
  std::string reason;
};

struct Failure {
  std::string kind;  ///< such as "crash" or "invalid-plan"; shrinking keeps to one kind
  std::string message;
  std::vector<Exhibit> exhibits;
  std::string detail = {};  ///< such as "signal 11"; shrinking keeps to this too
};

using Finding = std::variant<Held, Vacuous, Untestable, Failure>;

class Trial;

struct Property {
  std::string name;
  std::string group;
  std::string statement;  ///< one line
  std::string planner;    ///< empty unless the claim is about one planner
  Domain domain = kAnySize;
  int stride = 1;  ///< a costly property takes only one case in so many
  /// A function of the trial's case alone. It is called on several threads at once; to throw is to fail.
  std::function<Finding(Trial&)> test;

  /// The name, with the planner's if there is one.
  std::string title() const { return planner.empty() ? name : name + "/" + planner; }
};

}  // namespace gridproof::properties
