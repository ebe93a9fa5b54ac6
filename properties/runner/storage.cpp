// Storage, retrieval and streams as a problem for the runner.
#include <fmt/core.h>

#include "gridproof/properties/generators/arbitrary.hpp"
#include "gridproof/properties/generators/floors.hpp"
#include "gridproof/properties/generators/growth.hpp"
#include "gridproof/properties/generators/room.hpp"
#include "gridproof/properties/runner/problem.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::properties {
namespace {

class StorageProblem final : public ProblemKind {
 public:
  Case draw(const Domain& domain, std::uint64_t seed, std::int64_t index) const override {
    return draw_case(domain, seed, index);
  }

  rc::Seq<Case> simpler(const Case& from, const Domain& domain) const override {
    return simpler_cases(from, domain);
  }

  bool belongs(const Case& given, const Domain& domain) const override {
    if (!fits(given.instance, domain)) return false;
    if (domain.departures == ActualOrder::Any || !given.instance.actual_departure || given.instance.stream)
      return true;
    const Blueprint blueprint = blueprint_of(given.instance);
    return is_perturbation(blueprint.floor, blueprint.departure, *blueprint.actual_departure,
                           blueprint.robustness);
  }

  Features features(const Case& drawn) const override {
    const Instance& instance = drawn.instance;
    const Blueprint blueprint = blueprint_of(instance);
    const Floor& floor = blueprint.floor;
    const int robots = instance.robots.count();
    const int fill = instance.stream ? peak_fill(*blueprint.stream) : instance.loads.count();
    return {{{"rows", instance.rows},
             {"cols", instance.cols},
             {"loads", instance.loads.count()},
             {"robots", robots},
             {"robustness", instance.robustness}},
            {{"a robot for each column", robots == instance.cols},
             {"a stream", instance.stream.has_value()},
             {"another floor", !floor.is_grid()},
             {"odd starts", instance.robots != default_robots(floor, robots)},
             {"the most robots sure to work", !instance.stream && robots == room_for_robots(blueprint)},
             {"trucks", !instance.trucks.empty() || !instance.actual_trucks.empty()},
             {"one column", instance.cols == 1},
             {"one row", instance.rows == 1},
             {"part-full", fill < floor.storage_count()},
             {"perturbed", instance.effective_departure() != instance.departure}}};
  }

  std::string summary(const Case& drawn) const override {
    const Instance& instance = drawn.instance;
    return fmt::format("{}{} x {}, {}, {}", instance.floor ? "a floor of " : "", instance.rows, instance.cols,
                       counted(instance.loads.count(), "load"), counted(instance.robots.count(), "robot"));
  }

  std::string write(const Case& drawn) const override { return to_json(drawn.instance); }

  Case read(const TextFile& file) const override {
    const auto refuse = [&](const std::string& cause) {
      throw InputError({file.name, "", cause, "Replay an instance.json that `gridproof check` saved"});
    };
    const Instance instance = read_instance(file);
    if (!instance.stream && (!instance.arrival || !instance.arrangement))
      refuse("a replay needs a stream, or an arrival order and an arrangement");
    const Blueprint blueprint = blueprint_of(instance);
    const Floor& floor = blueprint.floor;
    if (!is_usable(floor)) refuse("a replay needs a connected floor with a dock of each kind");
    const bool departs = blueprint.robustness > 0
                             ? is_robust(floor, blueprint.departure, blueprint.robustness)
                             : longest_way_out(floor, blueprint.departure, blueprint.trucks).has_value();
    if (!departs || !longest_way_in(floor, blueprint.arrival))
      refuse("the arrangement does not satisfy the orders with the robustness given");
    const int room = room_for_robots(blueprint);
    if (!Span{1, room}.contains(instance.robots.count()))
      refuse(fmt::format("a replay needs 1 to {} robots", room));
    return {instance};
  }
};

}  // namespace

const ProblemKind& storage_problem() {
  static const StorageProblem problem;
  return problem;
}

}  // namespace gridproof::properties
