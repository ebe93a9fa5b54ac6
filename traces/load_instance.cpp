#include "gridproof/traces/load_instance.hpp"

#include <fmt/core.h>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/table/floor_file.hpp"
#include "gridproof/traces/table/manifest.hpp"
#include "gridproof/traces/table/sheets.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// Also true of JSON with a damaged start, so that the message is about the form that was meant.
bool is_meant_as_json(const TextFile& file, const TableOptions& options) {
  const std::string_view text = file.text;
  if (!file.sheets.empty()) return false;
  if (trimmed(text).starts_with('{')) return true;
  if (has_manifest_header(text, options)) return false;
  return trimmed(text).empty() || json::looks_like_json(text) || text.find("\"departure\":") != text.npos;
}

void check_options_agree(const std::string& file, const Instance& instance, const ManifestOptions& options,
                         const std::optional<Floor>& floor) {
  const auto refuse = [&](const char* option, std::string cause) {
    throw InputError({file, option, std::move(cause), "Leave the option out: it is for manifests"});
  };
  const auto check = [&](const char* option, std::optional<int> given, int written) {
    if (given && *given != written)
      refuse(option, fmt::format("the option says {}, but the instance says {}", *given, written));
  };
  check("--rows", options.rows, instance.rows);
  check("--cols", options.cols, instance.cols);
  check("--robots", options.robots, instance.robots.count());
  if (floor && *floor != floor_of(instance)) refuse("--floor", "the instance has another floor");
  if (options.ties) refuse("--ties", "a JSON instance lists its own trucks");
  if (options.step_seconds && (!instance.stream || instance.stream->step_seconds != options.step_seconds)) {
    refuse("--step-seconds",
           instance.stream ? "the instance has another step_seconds" : "the instance is not a stream");
  }
}

/// A --sheet that is the manifest's, and only that, leaves the floor to be found.
std::optional<Floor> drawn_floor(const TextFile& manifest, const ManifestOptions& options,
                                 std::vector<std::string>& notices) {
  if (!options.floor) return std::nullopt;
  if (options.rows || options.cols) {
    throw InputError({.place = "--floor",
                      .cause = "the floor already gives the size",
                      .remedy = "Leave --rows and --cols out"});
  }
  TableOptions table = options.table;
  if (table.sheets.size() == 1 && has_named_sheet(manifest, table)) table.sheets.clear();
  return read_floor(*options.floor, table, notices);
}

}  // namespace

LoadedInstance load_instance(TextFile file, const ManifestOptions& options) {
  const std::string name = file.name;
  std::vector<std::string> notices;
  if (file.saved_as == Encoding::Windows1252) {
    notices.push_back(name +
                      ": not UTF-8, so read as Windows-1252. If names look wrong, save the file as UTF-8.");
  }
  const std::optional<Floor> floor = drawn_floor(file, options, notices);
  LoadedInstance loaded;
  if (is_meant_as_json(file, options.table)) {
    loaded.instance = read_instance(std::move(file));
    check_options_agree(name, loaded.instance, options, floor);
  } else {
    const auto fits = [&](std::string_view text) { return has_manifest_header(text, options.table); };
    loaded = read_manifest(choose_sheet(std::move(file), options.table, fits, notices), options, floor);
  }
  loaded.notices.insert(loaded.notices.begin(), notices.begin(), notices.end());
  return loaded;
}

}  // namespace gridproof
