#include "gridproof/evidence/request.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <charconv>

#include "gridproof/evidence/edition.hpp"
#include "gridproof/evidence/folder/hashes.hpp"
#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::evidence {
namespace {

using validator::RuleSet;
template <class Value>
using Words = std::vector<std::pair<std::string_view, Value>>;

constexpr const char* kRemedy = "Make the folder again with `gridproof certify`";
constexpr std::array kRoles{Role::Plan, Role::Floor, Role::Instance, Role::Map, Role::Scenario};

struct Range {
  int least = 0;
  int most = 0;
};

struct Fraction {};
struct Duration {};
struct Texts {};

/// Calls `visit(flag, field, values)` for each option of `validate`.
template <class AnyRequest, class Visit>
void for_each_option(AnyRequest& request, Visit visit) {
  // These bindings stop compiling when an option is added, so that none can go unrecorded.
  auto& [rows, cols, robots, table, ties, step_seconds, floor] = request.manifest;
  auto& [dates, columns, sheets] = table;
  auto& [context, rules, all, infer_conveyor] = request.terms;
  auto& [instance, phases, map, scenario, first_step, first_robot, log_kind, agents, planner_paths, vanish,
         robot_size, known_whole, plan_table] = context;

  visit(
      "phase", phases,
      Words<Phases>{{"storage", Phases::Storage}, {"retrieval", Phases::Retrieval}, {"both", Phases::Both}});
  visit("all", all, nullptr);
  visit("infer-conveyor", infer_conveyor, nullptr);
  visit("rules", rules, Words<RuleSet>{{"strict", RuleSet::Strict}, {"classic", RuleSet::Classic}});
  visit("rows", rows, Range{1, kMaxSide});
  visit("cols", cols, Range{1, kMaxSide});
  visit("robots", robots, Range{1, INT32_MAX});
  visit("dates", dates,
        Words<DateOrder>{{"day-first", DateOrder::DayFirst}, {"month-first", DateOrder::MonthFirst}});
  visit("first-step", first_step, Range{0, 1});
  visit("first-robot", first_robot, Range{0, 1});
  visit("log", log_kind,
        Words<PlanFormat>{{"actions", PlanFormat::ActionLog},
                          {"positions", PlanFormat::PositionLog},
                          {"timed", PlanFormat::TimedLog}});
  visit("agents", agents, Range{1, INT32_MAX});
  visit("planner-paths", planner_paths, nullptr);
  visit("vanish", vanish, nullptr);
  visit("robot-size", robot_size, Fraction{});
  visit("ties", ties, Words<Ties>{{"file-order", Ties::FileOrder}, {"any", Ties::Any}});
  visit("step-seconds", step_seconds, Duration{});
  visit("column", columns, Texts{});
  visit("sheet", sheets, Texts{});
}

// An option that was not given is null.
Json written(bool flag, std::nullptr_t) { return flag ? Json(true) : Json(); }
Json written(int number, Range) { return number != 0 ? Json(number) : Json(); }
Json written(std::optional<int> number, Range) { return number ? Json(*number) : Json(); }
Json written(std::optional<double> number, Fraction) { return number ? Json(*number) : Json(); }
Json written(std::optional<Seconds> span, Duration) { return span ? Json(span->text()) : Json(); }
Json written(const std::vector<std::string>& texts, Texts) { return texts.empty() ? Json() : Json(texts); }
template <class Value>
Json written(std::optional<Value> choice, const Words<Value>& words) {
  for (const auto& [word, value] : words) {
    if (value == choice) return word;
  }
  if (choice) throw std::logic_error("an option has a value that request.json cannot record");
  return {};
}

bool parsed(const json::Value& flag, std::nullptr_t) {
  return flag.is(json::Kind::Boolean) && flag.literal() == "true";
}
int parsed(const json::Value& number, Range range) {
  return static_cast<int>(number.integer(range.least, range.most));
}
double parsed(const json::Value& number, Fraction) {
  const double size = std::strtod(std::string(number.literal()).c_str(), nullptr);
  if (!(size > 0 && size <= kMaxRobotSize)) number.fail("it is out of range", kRemedy);
  return size;
}
Seconds parsed(const json::Value& text, Duration) {
  const std::optional<Seconds> span = Seconds::parse(text.string());
  if (!span || *span <= Seconds()) text.fail("it is not a number of seconds", kRemedy);
  return *span;
}
std::vector<std::string> parsed(const json::Value& list, Texts) {
  std::vector<std::string> texts;
  for (const json::Value text : list.items()) texts.emplace_back(text.string());
  return texts;
}
template <class Value>
Value parsed(const json::Value& choice, const Words<Value>& words) {
  for (const auto& [word, value] : words) {
    if (word == choice.string()) return value;
  }
  choice.fail(choice.described() + " is unknown", kRemedy);
}

template <class Value, std::size_t kCount>
Words<Value> named(const std::array<Value, kCount>& values) {
  Words<Value> words;
  for (const Value value : values) words.emplace_back(name_of(value), value);
  return words;
}

Json given_options(const Request& request) {
  Json options = Json::object();
  for_each_option(request, [&](const char* flag, const auto& field, const auto& values) {
    if (Json value = written(field, values); !value.is_null()) options[flag] = std::move(value);
  });
  return options;
}

Json names_of(const std::set<OptionalPart>& parts) {
  Json names = Json::array();
  for (const OptionalPart part : parts) names.push_back(name_of(part));
  return names;
}

std::set<OptionalPart> read_parts(const json::Value& names) {
  std::set<OptionalPart> parts;
  for (const json::Value name : names.items()) parts.insert(parsed(name, named(kParts)));
  return parts;
}

std::uint64_t read_count(const json::Value& number) {
  const std::string_view digits = number.literal();
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), count);
  if (error != std::errc{} || end != digits.end()) number.fail("it is not a whole number", kRemedy);
  return count;
}

Build read_build(const json::Value& tool) {
  const auto text = [&](std::string_view key) { return printable(tool.at(key).string()); };
  Build build{text("version"), tool.at("commit").is(json::Kind::Null) ? "" : text("commit"), text("tree"),
              text("sources_sha256"), text("compiler")};
  for (const json::Value library : tool.at("libraries").members()) {
    build.libraries.emplace_back(printable(library.key()), printable(library.string()));
  }
  return build;
}

std::vector<Input> read_inputs(const json::Value& list, const Request& request, const Folder& folder) {
  std::vector<Input> inputs;
  for (const json::Value item : list.items()) {
    Input input{parsed(item.at("role"), named(kRoles)), printable(item.at("name").string())};
    if (inputs.empty() ? input.role != Role::Plan : input.role <= inputs.back().role) {
      item.fail("the inputs are repeated or out of order", kRemedy);
    }
    const auto file = folder.find(request.path_of(input));
    if (file == folder.end()) item.fail(request.path_of(input) + " is missing", kRemedy);
    input.bytes = file->second;
    inputs.push_back(std::move(input));
  }
  if (inputs.empty()) list.fail("there is no plan", kRemedy);
  return inputs;
}

/// 0 if the format is no request's.
int edition_of(const json::Value& root) {
  const std::string_view format = root.at("format").string();
  int edition = 0;
  if (format.starts_with(kRequestFormat))
    std::from_chars(format.begin() + kRequestFormat.size(), format.end(), edition);
  return edition;
}

TextFile request_text(const Folder& folder) {
  const auto file = folder.find(kRequestFile);
  if (file == folder.end())
    throw InputError({.file = kRequestFile, .cause = "it is missing", .remedy = kRemedy});
  return decode(kRequestFile, file->second);
}

}  // namespace

std::string_view name_of(Role role) {
  constexpr std::array kNames{"plan", "floor", "instance", "map", "scen"};
  return kNames.at(static_cast<std::size_t>(role));
}

std::string_view name_of(OptionalPart part) {
  constexpr std::array kNames{"proved-verdict", "lemmas", "properties", "second-verdict", "optimum"};
  return kNames.at(static_cast<std::size_t>(part));
}

std::string Request::path_of(const Input& input) const {
  // An edition lists only endings that no browser or shell would run.
  std::string ending = ".txt";
  for (const Json& known : Edition::numbered(edition).words("endings")) {
    if (lower_case(input.name).ends_with(known.get<std::string>())) ending = known;
  }
  return fmt::format("inputs/{}{}", name_of(input.role), ending);
}

std::string timestamp(const Request& request) {
  return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(static_cast<std::time_t>(request.time)));
}

Json json_of(const Request& request) {
  const Build& build = request.build;
  Json json = {{"format", fmt::format("{}{}", kRequestFormat, request.edition)},
               {"inputs", Json::array()},
               {"options", given_options(request)},
               {"seed", request.seed},
               {"runs", request.runs},
               {"replay_limit", request.replay_limit},
               {"effort", request.effort},
               {"skipped", names_of(request.skipped)},
               {"timed_out", names_of(request.timed_out)},
               {"time", request.time},
               {"time_is_fixed", request.time_is_fixed},
               {"tool",
                {{"name", "gridproof"},
                 {"version", build.version},
                 {"commit", build.commit.empty() ? Json() : Json(build.commit)},
                 {"tree", build.tree},
                 {"sources_sha256", build.sources},
                 {"compiler", build.compiler},
                 {"libraries", Json::object()}}}};
  if (request.checker) json["tool"]["proved_checker"] = true;
  for (const auto& [name, version] : build.libraries) json["tool"]["libraries"][name] = version;
  for (const Input& input : request.inputs) {
    json["inputs"].push_back({{"role", name_of(input.role)},
                              {"name", input.name},
                              {"path", request.path_of(input)},
                              {"bytes", input.bytes.size()},
                              {"sha256", sha256(input.bytes)}});
  }
  return json;
}

Folder files_of(const Request& request) {
  Folder folder{{kRequestFile, text_of(json_of(request))}};
  for (const Input& input : request.inputs) folder[request.path_of(input)] = input.bytes;
  return folder;
}

Request read_request(const Folder& folder) {
  const json::Document document(request_text(folder));
  const json::Value root = document.root();
  const int edition = edition_of(root);
  if (edition < 1 || edition > kLatestEdition) root.at("format").fail("the format is unknown", kRemedy);
  Request request{.seed = read_count(root.at("seed")),
                  .runs = parsed(root.at("runs"), Range{1, kMostRuns}),
                  .replay_limit = parsed(root.at("replay_limit"), Range{0, kLargestReplayLimit}),
                  .effort = read_count(root.at("effort")),
                  .skipped = read_parts(root.at("skipped")),
                  .build = read_build(root.at("tool")),
                  .time = root.at("time").integer(0, kLatestTime),
                  .time_is_fixed = parsed(root.at("time_is_fixed"), nullptr),
                  .timed_out = read_parts(root.at("timed_out")),
                  .edition = edition};
  request.inputs = read_inputs(root.at("inputs"), request, folder);
  if (root.at("tool").find("proved_checker")) request.checker.emplace();
  for_each_option(request, [&](const char* flag, auto& field, const auto& values) {
    if (const auto value = root.at("options").find(flag)) field = parsed(*value, values);
  });
  return request;
}

bool is_later_edition(const Folder& folder) {
  try {
    return edition_of(json::Document(request_text(folder)).root()) > kLatestEdition;
  } catch (const InputError&) {
    return false;
  }
}

std::string validate_command(const Request& request) {
  std::string command = "gridproof validate";
  for (const Input& input : request.inputs) {
    if (input.role != Role::Plan) command += fmt::format(" --{}", name_of(input.role));
    command += ' ' + request.path_of(input);
  }
  const Json options = given_options(request);
  for (const auto& [flag, value] : options.items()) {
    for (const Json& item : value) {  // a scalar is its own one item
      command += " --" + flag;
      if (!item.is_boolean())
        command += ' ' + (item.is_string() ? properties::shell_word(item.get<std::string>()) : item.dump());
    }
  }
  return command;
}

}  // namespace gridproof::evidence
