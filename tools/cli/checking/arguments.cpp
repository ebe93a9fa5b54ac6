#include <fmt/core.h>

#include <charconv>

#include "gridproof/cli/checking/check.hpp"
#include "gridproof/cli/checking/failures.hpp"
#include "gridproof/cli/commands.hpp"
#include "gridproof/traces/errors.hpp"

namespace gridproof::cli {
namespace {

constexpr const char* kSolverGroup = "With --problem mapf";
constexpr int kLargestSide = 100;
constexpr std::uint64_t kMostRuns = 1'000'000'000'000;

/// Two whole numbers with one of `separators` between them.
std::optional<std::pair<int, int>> two_numbers(const std::string& text, std::string_view separators) {
  std::pair<int, int> numbers;
  const char* const end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, numbers.first);
  if (first.ec != std::errc{} || first.ptr == end || separators.find(*first.ptr) == std::string_view::npos)
    return std::nullopt;
  const auto second = std::from_chars(first.ptr + 1, end, numbers.second);
  if (second.ec != std::errc{} || second.ptr != end) return std::nullopt;
  return numbers;
}

properties::Shard shard_of(const std::string& text) {
  const auto numbers = two_numbers(text, "/");
  if (!numbers || numbers->second < 1 || numbers->first < 0 || numbers->first > numbers->second) {
    throw CLI::ValidationError("--shard",
                               fmt::format("\"{}\" is not I/N with I at most N, such as 2/8", text));
  }
  // Counting from 0 and counting from 1 then both cover every shard once.
  return {numbers->first == 0 ? numbers->second : numbers->first, numbers->second};
}

core::Grid grid_named(const std::string& text) {
  const auto numbers = two_numbers(text, "xX");
  if (!numbers)
    throw CLI::ValidationError("--exhaustive",
                               fmt::format("\"{}\" is not rows x columns, such as 2x3", text));
  return {numbers->first, numbers->second};
}

void add_cases(CLI::App& command, CheckOptions& options) {
  command.option_defaults()->group("Cases");
  add_choice<bool>(command, "--problem", options.path_finding, {{"storage", false}, {"mapf", true}},
                   "Storage and retrieval (the default), or multi-agent path finding");
  auto* runs = add_number(
      command, "--runs", 1, kMostRuns, [&options](std::uint64_t n) { options.runs = n; },
      fmt::format("Random cases (default {}; {} with --planner-cmd, or {} for mapf)", kDefaultRuns,
                  kDefaultOutsideRuns, kDefaultSolverRuns));
  add_seed(command, options.seed);
  auto* shard = command
                    .add_option_function<std::string>(
                        "--shard", [&options](const std::string& text) { options.shard = shard_of(text); },
                        "Run only part I of N; count from 0 or from 1")
                    ->type_name("I/N");
  auto* exhaustive =
      command
          .add_option_function<std::string>(
              "--exhaustive", [&options](const std::string& text) { options.exhaustive = grid_named(text); },
              "Every instance of a grid of up to 6 cells")
          ->type_name("RxC")
          ->excludes(runs);
  add_input(command, "--replay", options.replay, "The one instance that a failure saved")
      ->excludes(runs, shard, exhaustive);
  command.add_option("--property", options.selection.only, "Test only these properties or groups")
      ->type_name("NAME")
      ->delimiter(',');
  command.add_option("--skip", options.selection.skip, "Leave these properties or groups out")
      ->type_name("NAME")
      ->delimiter(',');
  command.add_flag("--list", options.list, "Print the properties, and test none");
}

void add_planner(CLI::App& command, CheckOptions& options) {
  command.option_defaults()->group("Planner");
  auto* own = add_choice<core::Planner>(
      command, "--planner", options.planner,
      {{"lookahead", core::Planner::Lookahead}, {"prioritized", core::Planner::Prioritized}},
      "Test only this planner of gridproof's");
  auto* outside =
      command
          .add_option_function<std::string>(
              "--planner-cmd", [&options](const std::string& line) { options.planner_cmd = line; },
              "Test an outside planner: a shell command with {instance} and {trace}; for mapf, with {map} "
              "{scen} {robots} or {yaml}, and {plan}")
          ->type_name("CMD")
          ->excludes(own);
  add_seconds(command, "--planner-timeout", options.planner_timeout, "Its time for one instance (default 10)")
      ->needs(outside);
  command.add_flag("--no-arrangement", options.no_arrangement, "It chooses its own arrangement")
      ->needs(outside);
  command.add_flag("--allow-relocations", options.allow_relocations, "It may relocate loads")->needs(outside);
  add_phases(command, options.phases, "The phases that the planner must plan (default both)");
  add_int(command, "--notice", options.notice, 1, kLargestSide * kLargestSide,
          "The departures that it may know ahead (default 3 x cols)");
}

void add_solver(CLI::App& command, CheckOptions& options) {
  using validator::RuleSet;
  command.option_defaults()->group(kSolverGroup);
  add_choice<RuleSet>(
      command, "--rules", options.rules, {{"strict", RuleSet::Strict}, {"classic", RuleSet::Classic}},
      "classic (the default) forbids shared cells and swaps; strict also corner-following and rings");
  command.add_flag("--complete", options.complete, "To give up is a failure");
  add_choice<std::string>(command, "--optimal", options.optimal,
                          {{"makespan", "optimal-makespan"}, {"sum-of-costs", "optimal-sum-of-costs"}},
                          "Hold this cost against Z3's least, on the smallest instances");
  const auto take_factor = [&options](double factor) {
    if (!(factor >= 1 && factor <= 1000))
      throw CLI::ValidationError("--within", "the factor is not from 1 to 1000");
    options.factor = factor;
  };
  command.add_option_function<double>("--within", take_factor, "The cost may be so many times the least")
      ->type_name("FACTOR");
  add_int(command, "--give-up-code", options.give_up_code, 1, 125,
          "An exit code by which the solver gives up");
}

/// An option of the other problem would otherwise be dropped in silence.
void require_options_of_one_problem(const CLI::App& command, bool path_finding) {
  constexpr std::array<std::string_view, 8> kShared{"--planner-cmd", "--planner-timeout", "--min-rows",
                                                    "--max-rows",    "--min-cols",        "--max-cols",
                                                    "--max-cells",   "--max-robots"};
  for (const CLI::Option* option : command.get_options()) {
    const std::string& group = option->get_group();
    const bool for_storage =
        option->get_name() == "--exhaustive" || ((group == "Planner" || group == "Instances") &&
                                                 std::ranges::count(kShared, option->get_name()) == 0);
    if (option->count() == 0 || !(path_finding ? for_storage : group == kSolverGroup)) continue;
    throw InputError(
        {.place = option->get_name(),
         .cause = fmt::format("the option is for --problem {}", path_finding ? "storage" : "mapf"),
         .remedy = "Leave it out, or choose that problem"});
  }
}

void add_limits(CLI::App& command, CheckOptions& options) {
  command.option_defaults()->group("Instances");
  properties::Domain& limits = options.limits;
  add_int(command, "--min-rows", limits.min_rows, 1, kLargestSide, "Default 1");
  add_int(command, "--max-rows", options.max_rows, 1, kLargestSide, "Default 8");
  add_int(command, "--min-cols", limits.min_cols, 1, kLargestSide, "Default 1");
  add_int(command, "--max-cols", options.max_cols, 1, kLargestSide, "Default 8");
  add_int(command, "--max-cells", limits.max_cells, 1, kLargestSide * kLargestSide,
          "The greatest rows x cols");
  add_int(command, "--max-robots", limits.max_robots, 1, kLargestSide,
          "Default: one for each column; for crowds and mapf, up to one for each cell");
  add_int(command, "--max-robustness", limits.max_robustness, 0, kLargestSide,
          "With 0, departures go as planned");
  command.add_flag("--full-only", limits.full_only, "A load for every cell");
  command.add_flag("--default-starts", limits.default_starts,
                   "Robots start spread along the front row, heading south");
  CLI::Option* paper = command.add_flag("--paper-only", options.paper_only,
                                        "Draw only the paper's problem: the default with --planner-cmd");
  properties::Wider& wider = options.wider;
  for (CLI::Option* part :
       {command.add_flag("--floors", wider.floors,
                         "Draw other floors too; with the next three, names all that is drawn"),
        command.add_flag("--trucks", wider.trucks, "Draw trucks too"),
        command.add_flag("--crowds", wider.crowds,
                         "Draw more robots than columns too, while a direct plan is sure to exist"),
        command.add_flag("--streams", wider.streams, "Draw streams too"),
        command.add_flag("--floors-only", limits.floors_only,
                         "Draw other floors, and never the paper's grid")}) {
    part->excludes(paper);
  }
}

void add_reporting(CLI::App& command, CheckOptions& options) {
  command.option_defaults()->group("Running and reporting");
  add_output_folder(command, "--out", options.out,
                    fmt::format("Save failures here (default {})", kDefaultFailureFolder));
  command.add_flag("--json", options.json, "Print the report as JSON");
  add_output(command, "--junit", options.junit, "Also write it as JUnit XML");
  add_int(command, "--jobs", options.jobs, 1, 1024, "Cases at a time (default: one for each core)");
  add_time_limit(command, options.time_limit);
}

}  // namespace

void add_checking(CLI::App& app, CommandJob& job) {
  CLI::App& command =
      add_command(app, "check", "Try to break a planner, and shrink what breaks it",
                  "gridproof check --problem mapf --planner-cmd 'eecbs -m {map} -a {scen} -k {robots} -t 1 "
                  "--outputPaths={plan}'\n"
                  "gridproof check --runs 10000 --seed 7 --junit check.xml\n"
                  "gridproof check --planner-cmd './my-planner {instance} {trace}' --full-only");
  const auto options = std::make_shared<CheckOptions>();
  add_cases(command, *options);
  add_planner(command, *options);
  add_solver(command, *options);
  add_limits(command, *options);
  add_reporting(command, *options);
  on_chosen(command, job, options, [&command](const CheckOptions& given) {
    require_options_of_one_problem(command, given.path_finding);
    return run_check(given);
  });
}

}  // namespace gridproof::cli
