// Files that are known, and are not plans that gridproof reads.
#include <fmt/core.h>

#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

[[noreturn]] void refuse_format(std::string_view format) {
  refuse_plan(fmt::format("this looks like {}, which gridproof does not read", format),
              "Write each robot's cells on a line, as `Agent 0: (row,col)->(row,col)->`");
}

/// A count, then `cell,heading,time;` over and over on a line for each robot.
bool is_rhcr(const TextFile& file) {
  Scanner text(file);
  const auto holds_only = [&](std::string_view characters) {
    return text.next_line() && text.rest().find_first_not_of(characters) == std::string_view::npos;
  };
  return holds_only("0123456789") && holds_only("0123456789-,;") &&
         text.rest().find(';') != std::string_view::npos;
}

}  // namespace

std::optional<Plan> refuse_foreign(const Source& source, const PlanContext& /*context*/) {
  if (source.object_with({"map"}))
    refuse_plan("this is a problem, where a plan is expected", "Give it with --map");
  if (source.object_with({"mapFile", "agentFile"})) {
    refuse_plan("this is the input of a League of Robot Runners simulation",
                "Give the file that the simulator wrote");
  }
  if (source.text() == nullptr || is_log(source.text()->text)) return std::nullopt;
  const std::string_view top = trimmed(source.text()->text).substr(0, std::size_t{1} << 16);
  const auto has = [&](std::string_view part) { return top.find(part) != std::string_view::npos; };
  if (top.starts_with("type ") || top.starts_with("height "))
    refuse_plan("this is a map, where a plan is expected", "Give a map with --map");
  if (top.starts_with("version "))
    refuse_plan("this is a scenario, where a plan is expected", "Give a scenario with --scen");
  if (has("init(object(") || has("occurs(object(")) refuse_format("the facts of asprilo");
  if (top.starts_with('<') && has("<agent")) refuse_format("an XML log of Continuous-CBS or AA-SIPP");
  if (is_rhcr(*source.text())) refuse_format("the paths of RHCR");
  return std::nullopt;
}

}  // namespace gridproof::plans
