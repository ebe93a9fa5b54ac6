// Storage and retrieval as a problem for the runner.
#include <fmt/core.h>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::properties {
namespace {

class StorageProblem final : public Problem {
 public:
  Case draw(const Domain& domain, std::uint64_t seed, std::int64_t index) const override {
    return draw_case(domain, seed, index);
  }

  rc::Seq<Case> simpler(const Case& from, const Domain& domain) const override {
    return simpler_cases(from, domain);
  }

  bool belongs(const Case& given, const Domain& domain) const override {
    if (!fits(given.instance, domain)) return false;
    if (domain.departures == Departures::Any || !given.instance.actual_departure) return true;
    const Blueprint blueprint = blueprint_of(given.instance);
    return is_perturbation(blueprint.floor, blueprint.departure, *blueprint.actual_departure,
                           blueprint.robustness);
  }

  Features features(const Case& drawn) const override {
    const Instance& instance = drawn.instance;
    const int robots = instance.robots.count();
    return {{{"rows", instance.rows},
             {"cols", instance.cols},
             {"loads", instance.loads.count()},
             {"robots", robots},
             {"robustness", instance.robustness}},
            {{"a robot for each column", robots == instance.cols},
             {"odd starts", instance.robots != default_robots(instance.rows, instance.cols, robots)},
             {"one column", instance.cols == 1},
             {"one row", instance.rows == 1},
             {"part-full", instance.loads.count() < instance.rows * instance.cols},
             {"perturbed", instance.effective_departure() != instance.departure}}};
  }

  std::string summary(const Case& drawn) const override {
    const Instance& instance = drawn.instance;
    return fmt::format("{} x {}, {}, {}", instance.rows, instance.cols,
                       counted(instance.loads.count(), "load"), counted(instance.robots.count(), "robot"));
  }

  std::string write(const Case& drawn) const override { return to_json(drawn.instance); }

  Case read(const TextFile& file) const override {
    const auto refuse = [&](const std::string& cause) {
      throw InputError({file.name, "", cause, "Replay an instance.json that `gridproof check` saved"});
    };
    const Instance instance = read_instance(file);
    if (!instance.arrival || !instance.arrangement)
      refuse("a replay needs an arrival order and an arrangement");
    if (instance.robots.empty() || instance.robots.count() > instance.cols)
      refuse("a replay needs 1 to `cols` robots");
    const Blueprint blueprint = blueprint_of(instance);
    if (!is_robust(blueprint.floor, reversed(blueprint.arrival), 0) ||
        !is_robust(blueprint.floor, blueprint.departure, blueprint.robustness)) {
      refuse("the arrangement does not satisfy the orders with the robustness given");
    }
    return {instance};
  }
};

}  // namespace

const Problem& storage_problem() {
  static const StorageProblem problem;
  return problem;
}

}  // namespace gridproof::properties
