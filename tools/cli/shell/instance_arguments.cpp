#include "gridproof/cli/shell/instance_arguments.hpp"

#include <fmt/format.h>

#include "gridproof/traces/table/header.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

constexpr const char* kFloorHelp = "The floor as lines of text, or as a sheet with a cell in each field";

/// Of manifests and of logs.
constexpr auto kFields =
    std::to_array<std::string_view>({"load", "arrival", "departure", "actual_departure", "gone_at", "row",
                                     "col", "phase", "step", "robot", "action", "heading", "start", "end"});

CLI::Option* add_column_option(CLI::App& command, TableOptions& table) {
  const auto take = [&table](const std::string& text) {
    const std::size_t equals = text.find('=');
    const auto is_it = [&](std::string_view field) { return is_column_name(text.substr(0, equals), field); };
    if (equals == std::string::npos || equals + 1 == text.size() || std::ranges::none_of(kFields, is_it)) {
      throw CLI::ValidationError("--column", fmt::format("{} is not FIELD=NAME, with FIELD one of {}",
                                                         in_quotes(text), fmt::join(kFields, ", ")));
    }
    table.columns.push_back(text);
  };
  return add_repeated(command, "--column", take,
                      "Which column holds a field; NAME+NAME joins a date and a time. May be repeated")
      ->type_name("FIELD=NAME");
}

CLI::Option* add_sheet_option(CLI::App& command, TableOptions& table) {
  return add_repeated(
             command, "--sheet", [&table](const std::string& name) { table.sheets.push_back(name); },
             "The sheet of a workbook (default: the first that fits); once for each workbook")
      ->type_name("NAME");
}

CLI::Option* add_step_seconds(CLI::App& command, std::optional<Seconds>& seconds) {
  const auto take = [&seconds](const std::string& text) {
    seconds = Seconds::parse(text);
    if (!seconds || *seconds <= Seconds())
      throw CLI::ValidationError("--step-seconds", in_quotes(text) + " is not a number of seconds above 0");
  };
  return command
      .add_option_function<std::string>(
          "--step-seconds", take,
          "Make it a stream, in which loads come and go on time and a step takes this long")
      ->type_name("S");
}

void add_manifest_options(CLI::App& command, InstanceInput& input, CLI::Option* file) {
  ManifestOptions& manifest = input.manifest;
  const auto options = {
      add_int(command, "--rows", manifest.rows, 1, kMaxSide, "Rows of the storage area"),
      add_int(command, "--cols", manifest.cols, 1, kMaxSide, "Columns of the storage area"),
      add_input(command, "--floor", input.floor, std::string(kFloorHelp) + "; in place of --rows and --cols"),
      add_int(command, "--robots", manifest.robots, 1, kMaxSide * kMaxSide, "Robots, spread evenly"),
      add_choice<Ties>(command, "--ties", manifest.ties,
                       {{"file-order", Ties::FileOrder}, {"any", Ties::Any}},
                       "With any, equal departures are a truck (default: file-order; any in a stream)"),
      add_step_seconds(command, manifest.step_seconds)};
  for (CLI::Option* option : options) {
    option->group("With a manifest as the instance");
    if (!file->get_required()) option->needs(file);
  }
  const auto table_options = {
      add_column_option(command, manifest.table), add_sheet_option(command, manifest.table),
      add_choice<DateOrder>(command, "--dates", manifest.table.dates,
                            {{"day-first", DateOrder::DayFirst}, {"month-first", DateOrder::MonthFirst}},
                            "How to read a date such as 03/04/2027")};
  for (CLI::Option* option : table_options) option->group("With a table");
}

}  // namespace

void add_instance_argument(CLI::App& command, InstanceInput& input) {
  CLI::Option* file =
      add_input(command, "INSTANCE", input.path, "A JSON instance or a manifest table; - is standard input");
  add_int(command, "--robustness", input.robustness, 0, kMaxSide * kMaxSide,
          "How many places apart departures may change order (default: the instance's, or 0)")
      ->type_name("K");
  add_manifest_options(command, input, file->required());
}

CLI::Option* add_instance_option(CLI::App& command, InstanceInput& input, const std::string& help) {
  CLI::Option* file = add_input(command, "--instance", input.path, help);
  add_manifest_options(command, input, file);
  return file;
}

CLI::Option* add_floor_option(CLI::App& command, FloorInput& input) {
  CLI::Option* file = add_input(command, "--floor", input.path, kFloorHelp);
  add_sheet_option(command, input.table)->needs(file);
  return file;
}

}  // namespace gridproof::cli
