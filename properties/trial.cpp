#include "gridproof/properties/trial.hpp"

#include <fmt/core.h>

#include <system_error>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/validator/explain/report.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {

std::string describe(const validator::Violation& violation) {
  return fmt::format("Rule {} is broken at step {} of {}. {}", name_of(violation.rule), violation.step.value,
                     name_of(violation.phase), violation.message);
}

std::vector<Exhibit> exhibits_of(const Plan& plan, const validator::Verdict& verdict,
                                 const std::string& prefix) {
  const Exhibit shown = plan.logs.empty() ? Exhibit{prefix + "trace.json", to_json(plan.trace)}
                                          : Exhibit{prefix + "log.csv", to_csv(plan)};
  return {shown, {prefix + "verdict.json", validator::to_json({shown.name, plan, verdict}) + "\n"}};
}

Failure Judged::failure(std::string kind, std::string message) const {
  Failure made{std::move(kind), std::move(message), attempt.exhibits};
  if (trace() == nullptr) return made;
  for (Exhibit& exhibit : exhibits_of(*trace(), verdict)) made.exhibits.push_back(std::move(exhibit));
  return made;
}

std::optional<Failure> Judged::fault() const {
  if (const auto* unanswered = std::get_if<Failure>(&attempt.answer)) {
    Failure whole = *unanswered;
    whole.exhibits.insert(whole.exhibits.end(), attempt.exhibits.begin(), attempt.exhibits.end());
    return whole;
  }
  if (verdict.valid()) return std::nullopt;
  return failure("invalid-plan", describe(verdict.violations.at(0)));
}

Judged judge(const Subject& subject, const Instance& instance, const PlanRequest& request) {
  Judged judged{subject.plan(instance, request)};
  if (judged.trace() == nullptr) return judged;
  Instance problem = instance;
  if (subject.arranges) problem.arrangement.reset();
  try {
    judged.verdict = validator::validate(*judged.trace(), {.instance = &problem, .phases = request.phases});
  } catch (const InputError& error) {
    judged.attempt.answer =
        Failure{"unreadable-plan", fmt::format("The plan is malformed: {}", error.what())};
  }
  return judged;
}

Finding Trial::test(const Property& property) try {
  return property.test(*this);
} catch (const OutputError&) {
  throw;
} catch (const std::system_error&) {
  throw;
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  return Failure{"exception", error.what()};
}

PlanRequest Trial::request(const Subject& subject) const {
  PlanRequest made{subject.phases, subject.notice, budget()};
  core::Random random(~case_.salt);
  if (subject.takes_requests && !made.notice && random.chance(0.5)) {
    made.notice = random.chance(0.3) ? 1 : random.between(1, 2 * instance().cols);
  }
  if (instance().stream) made.phases = Phases::Stream;
  if (subject.takes_requests && random.chance(0.8))
    made.foresight = random.between(0, random.chance(0.5) ? 3 : 60);
  return made;
}

const Judged& Trial::planned(const Subject& subject) {
  return once(subject.name, [&] { return judge(subject, instance(), request(subject)); });
}

}  // namespace gridproof::properties
