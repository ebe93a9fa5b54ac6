#include "gridproof/cli/benchmarking/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "gridproof/bench/experiments.hpp"
#include "gridproof/cli/shell/console.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof::cli {
namespace {

struct Chosen {
  const bench::Experiment* experiment;
  bench::Settings settings;
};

bench::Settings settings_for(const bench::Experiment& experiment, const BenchOptions& options) {
  const bench::Experiment::Size& size = options.quick ? experiment.quick : experiment.full;
  bench::Settings settings{.sides = options.sides.empty() ? size.sides : experiment.full.sides,
                           .seeds = options.seeds.value_or(size.seeds),
                           .first_seed = options.first_seed,
                           .threads = options.threads};
  if (!options.sides.empty()) {
    std::erase_if(settings.sides, [&](int side) { return std::ranges::count(options.sides, side) == 0; });
  }
  for (const std::string& path :
       experiment.option == "--floors" ? options.floors : std::vector<std::string>{}) {
    settings.floors.push_back(
        {display_name(path), read_input(FloorInput{path, options.instance.manifest.table})});
  }
  if (experiment.option == "--instance") {
    settings.instances.push_back({display_name(options.instance.path), read_input(options.instance)});
  }
  if (options.planner) settings.planners = {*options.planner};
  return settings;
}

/// Refuses an experiment without its input, and an input without its experiment.
bool is_wanted(const bench::Experiment& experiment, bool named, const BenchOptions& options) {
  const bool has_floors = !options.floors.empty();
  const bool has_instance = !options.instance.path.empty();
  if (experiment.option.empty())
    return named || (options.experiments.empty() && !has_floors && !has_instance);
  const bool given = experiment.option == "--floors" ? has_floors : has_instance;
  if (options.experiments.empty() || given == named) return given;
  throw InputError({.place = std::string(experiment.option),
                    .cause = fmt::format("{} the experiment {}",
                                         given ? "it is only for" : "it is required by", experiment.name),
                    .remedy = "Give both, or neither"});
}

std::vector<Chosen> choose(const BenchOptions& options) {
  std::vector<Chosen> chosen;
  std::set<int> offered;
  for (const bench::Experiment& experiment : bench::experiments()) {
    const bool named = std::ranges::count(options.experiments, experiment.name) > 0;
    if (!is_wanted(experiment, named, options)) continue;
    offered.insert(experiment.full.sides.begin(), experiment.full.sides.end());
    bench::Settings settings = settings_for(experiment, options);
    if (!settings.sides.empty() || !experiment.option.empty()) {
      chosen.push_back({&experiment, std::move(settings)});
    } else if (named) {
      throw InputError({.place = "--sides",
                        .cause = fmt::format("{} has none of these sides", experiment.name),
                        .remedy = fmt::format("Add one of {}", fmt::join(experiment.full.sides, ", "))});
    }
  }
  for (const int side : options.sides) {
    if (offered.contains(side)) continue;
    throw InputError({.place = "--sides",
                      .cause = fmt::format("no chosen experiment has the side {}", side),
                      .remedy = offered.empty() ? "Leave it out"
                                                : fmt::format("Choose from {}", fmt::join(offered, ", "))});
  }
  return chosen;
}

std::string section(const Chosen& chosen, const bench::ExperimentReport& report) {
  std::string text =
      fmt::format("## {} (seeds {} to {})\n\n{}\n", chosen.experiment->name, chosen.settings.first_seed,
                  chosen.settings.first_seed + chosen.settings.seeds - 1, report.summary);
  if (report.failures.empty()) return text;
  constexpr std::size_t kListed = 10;
  const std::span listed(report.failures.data(), std::min(kListed, report.failures.size()));
  return text +
         fmt::format("The means leave out {} trials that gave no plan{}:\n\n- {}\n\n", report.failures.size(),
                     listed.size() < report.failures.size() ? ", among them" : "", fmt::join(listed, "\n- "));
}

void make_folder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw OutputError(fmt::format("cannot make the folder {}: {}.", folder, error.message()));
}

}  // namespace

ExitCode run_bench(const BenchOptions& options) {
  std::vector<Chosen> all = choose(options);
  if (options.folder) make_folder(*options.folder);
  const auto write = [&](const bench::ResultFile& document) {
    if (options.folder)
      write_document((std::filesystem::path(*options.folder) / document.name).string(), document.bytes);
  };

  const Budget budget = watch(options.time_limit);
  std::string summary;
  bool complete = true;
  for (Chosen& chosen : all) {
    chosen.settings.budget = budget;
    const bench::ExperimentReport report = chosen.experiment->run(chosen.settings);
    if (budget.spent()) {
      tell(fmt::format("undecided: {} during {}, which is not reported.", budget.reason(),
                       chosen.experiment->name));
      return ExitCode::Undecided;
    }
    const std::string text = section(chosen, report);
    summary += text;
    for (const bench::ResultFile& document : report.documents) write(document);
    write({"summary.md", summary});
    print(text);
    complete &= report.failures.empty();
  }
  tell(options.folder ? fmt::format("The CSV files, plots and summary are in {}.", *options.folder)
                      : "Add -o DIR to keep the CSV files and plots.");
  return complete ? ExitCode::Yes : ExitCode::Undecided;
}

}  // namespace gridproof::cli
