#include "gridproof/bench/experiments.hpp"

namespace gridproof::bench {

std::span<const Experiment> experiments() {
  static const std::vector<Experiment> kAll{
      {"instance", {{}, 1}, {{}, 1}, run_instance, "--instance"},
      {"scale", {{30, 100, 300}, 5}, {{30}, 1}, run_scale},
      {"makespan", {{10, 15, 20, 25, 30}, 50}, {{10, 15}, 3}, run_makespan},
      {"table1", {{3, 4, 5, 6}, 20}, {{3, 4}, 3}, run_table1},
      {"relocations", {{9, 13, 17, 21}, 50}, {{9}, 3}, run_relocations},
      {"improve", {{3, 10, 30}, 20}, {{3}, 3}, run_improve},
      {"orders", {{10, 30, 100}, 20}, {{10}, 2}, run_orders},
      {"notice", {{10, 30}, 20}, {{10}, 2}, run_notice},
      {"fleets", {{10, 30}, 20}, {{10}, 2}, run_fleets},
      {"floors", {{}, 20}, {{}, 2}, run_floors, "--floors"},
  };
  return kAll;
}

}  // namespace gridproof::bench
