#include "gridproof/tests/validator/cases.hpp"

#include <fmt/core.h>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/read.hpp"

namespace gridproof::testing {

Trace conformance_trace(const std::string& name) {
  return read_trace(read_text(source_path("traces/conformance/" + name + ".json")));
}

TextFile site_file(const std::string& name) { return read_text(source_path("traces/sites/" + name)); }

std::string brief(const validator::Verdict& verdict) {
  if (verdict.violations.empty()) return verdict.valid() ? "valid" : "undecided";
  std::string text;
  for (const validator::Violation& violation : verdict.violations) {
    text += fmt::format("{}{} {} {}", text.empty() ? "" : "; ", name_of(violation.phase),
                        violation.step.value, name_of(violation.rule));
    for (const RobotId robot : violation.robots) text += fmt::format(" r{}", index_of(robot));
  }
  return text;
}

std::optional<FirstFault> first_fault(const validator::Verdict& verdict) {
  if (verdict.valid()) return std::nullopt;
  FirstFault fault{verdict.violations.at(0).phase, verdict.violations.at(0).step.value};
  for (const validator::Violation& violation : verdict.violations) {
    if (!violation.possibly_consequent) fault.rules.emplace(name_of(violation.rule));
  }
  return fault;
}

std::string error_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

validator::Terms on_small_map() {
  return {
      .context = {.map = read_map({"small.map", "type octile\nheight 3\nwidth 4\nmap\n....\n.@..\n....\n"})}};
}

validator::Terms with_instance(Instance instance, std::optional<Phases> phases) {
  return {.context = {.instance = std::move(instance), .phases = phases}};
}

validator::Judgement judge_text(const std::string& text, const validator::Terms& terms) {
  return validator::judge(decode("plan", text), terms);
}

}  // namespace gridproof::testing
