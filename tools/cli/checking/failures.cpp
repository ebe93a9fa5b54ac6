#include "gridproof/cli/checking/failures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "gridproof/properties/mapf/witness.hpp"
#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/properties/report/formats.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/viewer/page.hpp"

namespace gridproof::cli {
namespace {

namespace fs = std::filesystem;
using properties::shell_word;

std::string replay_command(const properties::PropertyReport& property, const fs::path& instance,
                           const CheckOptions& options) {
  std::string line =
      fmt::format("gridproof check --replay {} --property {} --seed {}", shell_word(instance.string()),
                  property.name, property.counterexample->shrunk.salt);
  if (options.planner_cmd) {
    line += " --planner-cmd " + shell_word(*options.planner_cmd);
  } else if (!property.planner.empty()) {
    line += " --planner " + property.planner;
  }
  if (options.planner_timeout) line += fmt::format(" --planner-timeout {}", *options.planner_timeout);
  if (options.phases && options.phases != Phases::Both) {
    line += options.phases == Phases::Storage ? " --phase storage" : " --phase retrieval";
  }
  if (options.notice) line += fmt::format(" --notice {}", *options.notice);
  if (options.no_arrangement) line += " --no-arrangement";
  if (options.allow_relocations) line += " --allow-relocations";
  if (options.path_finding) line += " --problem mapf";
  if (options.rules) line += fmt::format(" --rules {}", name_of(*options.rules));
  if (options.factor && property.name.starts_with("optimal"))
    line += fmt::format(" --within {}", *options.factor);
  if (options.give_up_code) line += fmt::format(" --give-up-code {}", *options.give_up_code);
  return line;
}

/// Shards may share `out`, and an earlier failure may still be wanted, so no folder is used twice.
fs::path new_folder(const fs::path& out, const properties::PropertyReport& property) try {
  fs::create_directories(out);
  const std::string name = property.planner.empty() ? property.name : property.planner + "-" + property.name;
  for (int number = 1;; ++number) {
    fs::path folder = out / (number == 1 ? name : fmt::format("{}-{}", name, number));
    if (!fs::exists(folder) && fs::create_directory(folder)) return folder;
  }
} catch (const fs::filesystem_error& error) {
  throw OutputError(
      fmt::format("cannot save a failure under {}: {}.", display_name(out), error.code().message()));
}

std::optional<std::string> page_of(const properties::Exhibit& plan, const validator::Terms& terms) try {
  return viewer::make_page(validator::judge(decode(plan.name, plan.text), terms));
} catch (const InputError&) {
  return std::nullopt;
}

/// The plan in a player. If a solver wrote none that can be played, the plan that shows that there is one.
void save_page(const fs::path& folder, const properties::Counterexample& found, const CheckOptions& options) {
  validator::Terms terms{.rules = options.rules};
  if (options.path_finding)
    terms.context.map = properties::map_of(*found.shrunk.instance.floor, found.shrunk.walk);
  terms.context.known_whole = true;
  const auto& exhibits = found.failure.exhibits;
  const auto plan = std::ranges::find(
      exhibits, options.path_finding ? properties::kPlanExhibit : "trace.json", &properties::Exhibit::name);
  if (const auto page = plan != exhibits.end() ? page_of(*plan, terms) : std::nullopt) {
    write_document(folder / "plan.html", *page);
  } else if (options.path_finding) {
    if (const auto witness = page_of({"witness", properties::to_paths(found.shrunk.walk)}, terms))
      write_document(folder / "witness.html", *witness);
  }
}

/// Writes the files that an outside program was given, and returns its command for them.
std::string save_errand(const fs::path& folder, const properties::Counterexample& found,
                        const CheckOptions& options) {
  const properties::Solver solver = solver_of(options);
  if (!options.path_finding) {
    const char* const given = options.no_arrangement ? "given.json" : "instance.json";
    return command_for(solver.program, {{{"instance", {given}}}, {"trace", "output.txt"}}, folder);
  }
  const properties::Invocation invocation = invocation_for(solver, found.shrunk);
  for (const auto& [placeholder, file] : invocation.inputs) write_document(folder / file.name, file.text);
  return command_for(solver.program, invocation, folder);
}

}  // namespace

void save_failures(properties::Report& report, const CheckOptions& options) {
  if (options.replay && !options.out) return;
  for (properties::PropertyReport& property : report.properties) {
    if (!property.counterexample) continue;
    properties::Counterexample& found = *property.counterexample;
    const fs::path folder = new_folder(options.out.value_or(kDefaultFailureFolder), property);
    write_document(folder / "instance.json", found.instance);
    for (const properties::Exhibit& exhibit : found.failure.exhibits)
      write_document(folder / exhibit.name, exhibit.text);
    save_page(folder, found, options);
    if (options.planner_cmd) found.repeat = save_errand(folder, found, options);
    found.folder = folder;
    found.replay = replay_command(property, folder / "instance.json", options);
    write_document(folder / "failure.txt",
                   fmt::format("{}: {}\n{}", property.title, property.statement, describe(found)));
  }
}

}  // namespace gridproof::cli
