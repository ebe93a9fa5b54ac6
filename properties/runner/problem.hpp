// All that the runner, the shrinker and the report know of a problem's cases.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/traces/text/file.hpp"

namespace rc {
template <typename T>
class Seq;
}  // namespace rc

namespace gridproof::properties {

/// What a case adds to the spread of a run.
struct Features {
  std::vector<std::pair<std::string_view, int>> sizes;
  std::vector<std::pair<std::string_view, bool>> corners;
};

/// Every function may be called on several threads at once.
class ProblemKind {
 public:
  virtual ~ProblemKind() = default;

  /// Case number `index` of the run with this seed. The domain is not empty.
  virtual Case draw(const Domain& domain, std::uint64_t seed, std::int64_t index) const = 0;
  /// The cases of the domain that are one step simpler, the boldest first. No chain of them is endless.
  virtual rc::Seq<Case> simpler(const Case& from, const Domain& domain) const = 0;
  /// Whether a case that was not drawn from `domain` could have been.
  virtual bool belongs(const Case& given, const Domain& domain) const = 0;

  virtual Features features(const Case& drawn) const = 0;
  /// Such as "1 x 2, 2 loads, 1 robot".
  virtual std::string summary(const Case& drawn) const = 0;

  /// The case as JSON, without its salt.
  virtual std::string write(const Case& drawn) const = 0;
  /// Throws InputError unless the file holds a case that could have been drawn.
  virtual Case read(const TextFile& file) const = 0;
};

/// Storage and retrieval.
const ProblemKind& storage_problem();

}  // namespace gridproof::properties
