// One case, as the properties see it. They share its plans, so each is made and validated once.
#pragma once

#include <any>
#include <map>
#include <string_view>

#include "gridproof/core/random.hpp"
#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/properties/subject.hpp"
#include "gridproof/traces/plans/plan.hpp"
#include "gridproof/validator/verdict.hpp"

namespace gridproof::properties {

/// An attempt, and the validator's verdict on it against the instance that the planner was given.
struct Judged {
  Attempt attempt;
  validator::Verdict verdict;  ///< not valid where there is no trace

  /// Null if the planner gave none.
  const Trace* trace() const { return std::get_if<Trace>(&attempt.answer); }
  /// A failure of this kind, with the trace and the verdict as exhibits.
  Failure failure(std::string kind, std::string message) const;
  /// Why there is no valid trace; nothing if there is one.
  std::optional<Failure> fault() const;
};

/// "Rule pick is broken at step 3 of storage. ..."
std::string describe(const validator::Violation& violation);

/// A plan and a verdict on it, as trace.json (or log.csv) and verdict.json, with `prefix` before each name.
std::vector<Exhibit> exhibits_of(const Plan& plan, const validator::Verdict& verdict,
                                 const std::string& prefix = {});
inline std::vector<Exhibit> exhibits_of(const Trace& trace, const validator::Verdict& verdict,
                                        const std::string& prefix = {}) {
  return exhibits_of(Plan{.trace = trace}, verdict, prefix);
}

class Trial {
 public:
  struct PathCount {
    std::string_view path;  ///< a literal
    std::int64_t times = 0;
  };

  /// `budget` must outlive the trial.
  Trial(Case tried, const Budget& budget) : case_(std::move(tried)), budget_(budget) {}

  /// Turns what the test throws into a failure, except where the fault is not the subject's: OutputError,
  /// std::system_error and std::bad_alloc pass through.
  Finding test(const Property& property);

  const Case& tried() const { return case_; }
  const Instance& instance() const { return case_.instance; }
  /// The run's budget, with no one to report progress to.
  Budget budget() const { return {budget_.deadline, budget_.interrupt}; }
  /// The same draws for each property, whichever others have run.
  core::Random random() const { return core::Random(case_.salt); }

  /// What `subject` is asked in this case. A planner that heeds the notice is often given a short one.
  PlanRequest request(const Subject& subject) const;
  /// The subject's plan for the instance.
  const Judged& planned(const Subject& subject);

  /// What `make` returns; it is called for only the first of the properties that ask with this key.
  template <class Make>
  const auto& once(const std::string& key, Make make) {
    std::any& kept = shared_[key];
    if (!kept.has_value()) kept = make();
    return std::any_cast<const decltype(make())&>(kept);
  }

  /// Records that the property took a hard path so many times, perhaps none.
  void count(std::string_view path, std::int64_t times) { paths_.push_back({path, times}); }
  std::vector<PathCount> take_paths() { return std::exchange(paths_, {}); }

 private:
  Case case_;
  const Budget& budget_;
  std::map<std::string, std::any> shared_;
  std::vector<PathCount> paths_;
};

/// Plans afresh, and validates.
Judged judge(const Subject& subject, const Instance& instance, const PlanRequest& request);

}  // namespace gridproof::properties
