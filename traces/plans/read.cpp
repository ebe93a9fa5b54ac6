#include "gridproof/traces/plans/read.hpp"

#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/table/sheets.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using plans::refuse_plan;

Plan read_by_content(TextFile file, const PlanContext& context) {
  if (trimmed(file.text).empty())
    refuse_plan("the file is empty", "Check that the tool that wrote it finished");
  const plans::Source source(std::move(file));
  for (plans::Reader* const read : plans::kReaders) {
    if (std::optional<Plan> plan = read(source, context)) return std::move(*plan);
  }
  if (const auto root = source.root())
    return {.trace = read_trace(*root, context.instance ? &*context.instance : nullptr)};
  if (plans::is_log(source.text()->text, context.table)) return plans::read_log(*source.text(), context);
  refuse_plan("this is in no known format of plan",
              "Give a JSON trace, a log with its header, a YAML schedule, or the output of League of Robot "
              "Runners, LaCAM, EECBS, MAPF-LNS2 or MAPF Tracker");
}

}  // namespace

Plan read_plan(TextFile file, const PlanContext& context) {
  std::vector<std::string> notices;
  file = choose_sheet(
      std::move(file), context.table,
      [&](std::string_view text) { return plans::is_log(text, context.table); }, notices);
  const std::string name = file.name;
  try {
    Plan plan = read_by_content(std::move(file), context);
    plan.notices.insert(plan.notices.begin(), notices.begin(), notices.end());
    if (context.planner_paths && plan.format != PlanFormat::Lorr)
      refuse_plan("only a League of Robot Runners file has planner paths", "Leave --planner-paths out");
    if (plan.imported) {
      plans::put_on_map(plan, context);
    } else if (context.map || context.scenario || context.agents || context.vanish || context.robot_size) {
      refuse_plan("this plan is for a storage grid, so no map or scenario applies to it",
                  "Leave --map, --scen, --agents, --vanish and --robot-size out, and give its problem with "
                  "--instance");
    }
    return plan;
  } catch (const Unsolved& error) {
    throw Unsolved(error.in_file(name).parts());
  } catch (const InputError& error) {
    throw error.in_file(name);
  }
}

}  // namespace gridproof
