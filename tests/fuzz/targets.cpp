#include "gridproof/tests/fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <stdexcept>

#include "gridproof/convert/convert.hpp"
#include "gridproof/convert/playback.hpp"
#include "gridproof/evidence/edition.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/evidence/request.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/load_instance.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/traces/plans/write_lorr.hpp"
#include "gridproof/traces/table/floor_file.hpp"
#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/traces/table/writer.hpp"
#include "gridproof/traces/text/utf8.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/traces/text/workbook.hpp"
#include "gridproof/validator/explain/report.hpp"

/// In place of the copies that are built into the evidence library.
std::string gridproof::evidence::source_file(const std::string& path) {
  return read_bytes(GRIDPROOF_SOURCE_DIR "/" + path);
}

namespace gridproof::fuzz {
namespace {

using validator::Judgement;
using validator::Terms;

/// Past this makespan, spelling a plan out would slow the search.
constexpr int kLongestConverted = 2'000;

TextFile file_of(const std::string& bytes) { return decode("input", bytes); }

/// For what must hold of input that was accepted: here even an InputError is a fault.
template <class PathClaim>
void require(const char* what, PathClaim claim) {
  try {
    if (claim()) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string(what) + ": " + error.what());
  }
  throw std::logic_error(what);
}

void fuzz_decode(const std::string& bytes) {
  require("printable text is UTF-8", [&] { return is_utf8(printable(bytes)) && is_utf8(in_quotes(bytes)); });
  const std::string text = file_of(bytes).text;
  require("decoded text is UTF-8 with no NUL",
          [&] { return is_utf8(text) && text.find('\0') == std::string::npos; });
}

void fuzz_json(const std::string& bytes) {
  const std::string line = json::on_one_line(json::Document(file_of(bytes)).root());
  require("JSON reads back", [&] { return json::on_one_line(json::Document(file_of(line)).root()) == line; });
}

void require_sound(const Instance& instance) {
  require("an instance reads back", [&] { return read_instance(file_of(to_json(instance))) == instance; });
  require("the validator finds it well formed", [&] {
    const Phase phase = instance.stream    ? Phase::Stream
                        : instance.arrival ? Phase::Storage
                                           : Phase::Retrieval;
    if (phase == Phase::Retrieval && !instance.arrangement) return true;
    return !validator::validate(Trace{instance, {{phase, PerRobot<std::string>(instance.robots.size())}}})
                .undecided();
  });
}

void fuzz_instance(const std::string& bytes) { require_sound(load_instance(file_of(bytes)).instance); }

/// The input's length chooses the options, so that its bytes stay a plain file.
ManifestOptions manifest_options(const std::string& bytes) {
  ManifestOptions options{.robots = 2, .floor = TextFile{"floor", "..#.\n....\nI-OD"}};
  if (bytes.size() % 2 == 1) options.ties = Ties::Any;
  if (bytes.size() % 3 == 1) options.table.dates = DateOrder::MonthFirst;
  if (bytes.find("day") != std::string::npos) options.table.columns = {"arrival=day+time"};
  return options;
}

void fuzz_manifest(const std::string& bytes) {
  require_sound(load_instance(file_of(bytes), manifest_options(bytes)).instance);
}

void fuzz_stream_manifest(const std::string& bytes) {
  ManifestOptions options = manifest_options(bytes);
  options.step_seconds = Seconds(15, 1);
  require_sound(load_instance(file_of(bytes), options).instance);
}

void fuzz_floor(const std::string& bytes) {
  std::vector<std::string> notices;
  const Floor floor = read_floor(file_of(bytes), {}, notices);
  std::string lines;
  for (int row = 0; row < floor.rows(); ++row) lines.append(floor.line(row)) += '\n';
  require("a floor reads back", [&] { return read_floor({"again", lines}, {}, notices) == floor; });
}

void fuzz_archive(const std::string& bytes) {
  const std::vector<RawFile> files = unpack({"input", bytes});
  require("what is unpacked has a name that can be shown", [&] {
    return !files.empty() &&
           std::ranges::all_of(files, [](const RawFile& file) { return printable(file.name) == file.name; });
  });
}

/// No mutation would get past a zip's checksums, so the input is the parts themselves, a line each.
void fuzz_workbook(const std::string& bytes) {
  std::vector<RawFile> parts;
  std::istringstream lines(bytes);
  for (const char* name :
       {"xl/sheet.xml", "xl/styles.xml", "xl/strings.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"}) {
    std::getline(lines, parts.emplace_back(RawFile{name}).bytes);
  }
  for (const Sheet& sheet : read_workbook("input", std::move(parts))) {
    require("a sheet is a well-formed table", [&] {
      Records records(sheet.text, ',');
      Records::Result result = Records::Result::Record;
      while (result == Records::Result::Record) result = records.next();
      return result == Records::Result::End && is_utf8(sheet.text) &&
             sheet.text.find('\0') == std::string::npos;
    });
  }
}

void fuzz_table(const std::string& bytes) {
  const TextFile file = file_of(bytes);
  for (TableReader table(file, {{"name"}, {"count", false}}); table.next();) {
    require("a cell reads back", [&] {
      CsvWriter csv({"name", "count"});
      csv.text(table.text(0)).integer(1).end_row();
      const TextFile written = file_of(csv.str());
      TableReader again(written, {{"name"}});
      return again.next() && again.text(0) == table.text(0);
    });
    if (!table.text(1).empty()) table.integer(1, INT64_MIN + 1, INT64_MAX - 1);
  }
}

void fuzz_moment(const std::string& bytes) {
  if (const auto time = parse_iso_time(bytes))
    require("a time reads back", [&] { return parse_iso_time(to_text(*time)) == time; });
  for (const auto& moment : {parse_number(bytes), parse_date_time(bytes)}) {
    if (!moment || !moment->readings[0] || !moment->readings[1]) continue;
    const Decimal& first = *moment->readings[0];
    const Decimal& second = *moment->readings[1];
    require("readings are ordered", [&] { return (first < second) == (second > first); });
  }
}

bool stays_valid(const Plan& log) {
  return validator::validate(read_plan(file_of(to_csv(log)), {.instance = log.trace.instance})).valid();
}

void require_convertible(const Plan& plan, const Terms& terms) {
  if (plan.imported) {
    require("a valid plan stays valid as LoRR", [&] {
      if (plan.imported->requested || plan.imported->ticks || plan.imported->vanish) return true;
      std::string text;
      write_lorr({convert::as_letters(plan), plan.imported->headings, plan.format == PlanFormat::Eecbs},
                 [&](std::string_view piece) { text += piece; });
      return validator::judge(file_of(text), terms).verdict.valid();
    });
    return;
  }
  require("a valid plan stays valid as a trace",
          [&] { return validator::validate(read_trace(file_of(to_json(convert::as_trace(plan))))).valid(); });
  require("a valid plan stays valid as a log", [&] {
    return stays_valid(convert::as_action_log(plan)) && stays_valid(convert::as_position_log(plan));
  });
  require("a valid plan stays valid with its conveyor inferred", [&] {
    Trace untimed = convert::as_trace(plan);
    for (PhasePlan& phase : untimed.phases) phase.conveyor.clear();
    return validator::validate(untimed, {.infer_conveyor = true}).valid();
  });
}

/// The input's length chooses the options, so that its bytes stay a plain file.
void fuzz_plan(const std::string& bytes, Terms terms) {
  terms.all = bytes.size() % 2 == 1;
  terms.infer_conveyor = bytes.size() % 3 == 1;
  if (bytes.size() % 5 == 1) terms.rules = validator::RuleSet::Strict;
  const Judgement judgement = validator::judge(file_of(bytes), terms);
  require("a plan is decided", [&] { return !judgement.verdict.undecided(); });
  require("a report is text", [&] { return is_utf8(to_text(judgement)) && is_utf8(to_json(judgement)); });
  bool brief = true;
  for (const convert::PhasePlayback& phase : convert::play(judgement.plan)) {
    brief = brief && phase.makespan.value <= kLongestConverted;
  }
  if (judgement.verdict.valid() && brief) require_convertible(judgement.plan, terms);
}

void fuzz_trace(const std::string& bytes) { fuzz_plan(bytes, {}); }

void fuzz_log(const std::string& bytes) {
  const Order order = {LoadId{0}, LoadId{1}};
  const Instance instance{.rows = 2,
                          .cols = 2,
                          .robots = default_robots(2, 2, 2),
                          .loads = numbered_loads(2),
                          .arrival = order,
                          .departure = order,
                          .arrangement = Arrangement{{1, 0}, {1, 1}}};
  fuzz_plan(bytes, {.context = {.instance = instance, .phases = Phases::Retrieval}});
}

void fuzz_timed_log(const std::string& bytes) {
  const bool dated = bytes.find("2027") != std::string::npos;
  const std::string instance =
      R"({"floor": [".", "D"], "robots": 1, "arrival": ["A"], "release": [6], "departure": ["A"],
      "due": [6], "step_seconds": 2, "start_time": )";
  const Terms terms{.context = {.instance = read_instance(
                                    {"instance", instance + (dated ? R"("2027-03-15T06:00Z"})" : "0}")})},
                    .all = bytes.size() % 2 == 1};
  const Judgement judgement = validator::judge(file_of(bytes), terms);
  require("a report is text", [&] { return is_utf8(to_text(judgement)) && is_utf8(to_json(judgement)); });
  if (!judgement.plan.run) return;
  require("a run keeps its verdict when it is written again", [&] {
    return validator::judge(file_of(to_csv(judgement.plan)), terms).verdict.valid() ==
           judgement.verdict.valid();
  });
}

Terms on_a_map() {
  return {.context = {.map = read_map({"map", "height 3\nwidth 4\nmap\n....\n.@..\n....\n"})}};
}

void fuzz_paths(const std::string& bytes) { fuzz_plan(bytes, on_a_map()); }

void fuzz_lorr(const std::string& bytes) {
  Terms terms = on_a_map();
  terms.context.planner_paths = bytes.size() % 7 < 2;
  if (bytes.size() % 7 == 2) terms.context.robot_size = bytes.size() % 2 == 0 ? 0.5 : 1.25;
  fuzz_plan(bytes, terms);
}

/// YAML schedules and MAPF Tracker's entries, of which a file may hold several.
void fuzz_for_problem(const std::string& bytes) {
  Terms terms = on_a_map();
  terms.context.scenario = read_scenario({"scen", "0 map 4 3 0 0 2 0 2\n0 map 4 3 3 2 2 2 1\n"});
  terms.context.vanish = bytes.size() % 7 == 1;
  for (const TextFile& plan : plans_in(file_of(bytes))) fuzz_plan(plan.text, terms);
}

void fuzz_map(const std::string& bytes) {
  const MapFile map = read_map(file_of(bytes));
  require("a map reads back", [&] { return read_map(file_of(to_text(map))).blocked == map.blocked; });
  validator::judge(file_of("Agent 0: (0,0)->(0,1)->(1,1)->\n"), {.context = {.map = map}});
}

void fuzz_scenario(const std::string& bytes) {
  Terms terms = on_a_map();
  terms.context.scenario = read_scenario(file_of(bytes));
  validator::judge(file_of("Agent 0: (0,0)->(0,1)->\n"), terms);
}

void fuzz_hash_list(const std::string& bytes) {
  const evidence::Folder folder = {{"plan.json", "{}"}, {evidence::kHashesFile, bytes}};
  require("only the true list passes",
          [&] { return evidence::check_hashes(folder).empty() == (bytes == evidence::hash_list(folder)); });
}

void fuzz_request(const std::string& bytes) {
  const evidence::Folder written = evidence::files_of(
      evidence::read_request({{"inputs/plan.json", "{}"}, {evidence::kRequestFile, bytes}}));
  require("a request reads back",
          [&] { return evidence::files_of(evidence::read_request(written)) == written; });
}

constexpr auto kTargets = std::to_array<Target>({{"decode", fuzz_decode},
                                                 {"json", fuzz_json},
                                                 {"instance", fuzz_instance},
                                                 {"manifest", fuzz_manifest},
                                                 {"stream-manifest", fuzz_stream_manifest},
                                                 {"floor", fuzz_floor},
                                                 {"archive", fuzz_archive},
                                                 {"workbook", fuzz_workbook},
                                                 {"table", fuzz_table},
                                                 {"moment", fuzz_moment},
                                                 {"trace", fuzz_trace},
                                                 {"action-log", fuzz_log},
                                                 {"position-log", fuzz_log},
                                                 {"timed-log", fuzz_timed_log},
                                                 {"lorr", fuzz_lorr},
                                                 {"lacam", fuzz_paths},
                                                 {"eecbs", fuzz_paths},
                                                 {"lorr-ticks", fuzz_lorr},
                                                 {"schedule", fuzz_for_problem},
                                                 {"tracker", fuzz_for_problem},
                                                 {"problem", fuzz_map},
                                                 {"map", fuzz_map},
                                                 {"scenario", fuzz_scenario},
                                                 {"hash-list", fuzz_hash_list},
                                                 {"request", fuzz_request}});

}  // namespace

std::span<const Target> targets() { return kTargets; }

}  // namespace gridproof::fuzz
