// MAPF Tracker's tables, and its submissions in JSON and YAML: a line of `udlrw` for each robot.
#include <fmt/core.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>
#include <charconv>

#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/plans/readers.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace plans {
namespace {

constexpr std::array<std::string_view, 8> kEntryKeys = {"map_name",     "scen_type",    "type_id",
                                                        "agents",       "lower_cost",   "solution_cost",
                                                        "flip_up_down", "solution_plan"};

/// A row of a table, or an object of a submission.
struct TrackerEntry {
  std::string place;
  std::array<std::string, kEntryKeys.size()> values;

  std::string& operator[](std::string_view key) {
    return values.at(std::ranges::find(kEntryKeys, key) - kEntryKeys.begin());
  }
  [[noreturn]] void fail(std::string cause, std::string remedy) const {
    throw InputError({.place = place, .cause = std::move(cause), .remedy = std::move(remedy)});
  }
  std::optional<std::int64_t> number(std::string_view key) {
    const std::string_view text = trimmed((*this)[key]);
    if (text.empty() || lower_case(text) == "null") return std::nullopt;
    if (const auto whole = whole_number(text)) return whole;
    if (const auto whole = whole_number(text, ',')) return whole;
    fail(fmt::format("{} is {}, which is not a whole number", key, in_quotes(text)), "Correct it");
  }
};

std::vector<TrackerEntry> entries_of_table(const TextFile& file) {
  const bool older = !has_table_header(file.text, {{"solution_plan"}});
  if (older && (!has_table_header(file.text, {{"path"}, {"agents"}}) || is_log(file.text))) return {};
  std::vector<TableColumn> columns;
  for (const std::string_view key : kEntryKeys) columns.push_back({key, false});
  columns.back() = {older ? "path" : "solution_plan"};
  columns.push_back({"agent_count", false});
  TableReader table(file, columns);
  std::vector<TrackerEntry> entries;
  while (table.next()) {
    TrackerEntry& entry = entries.emplace_back(fmt::format("line {}", table.line()));
    for (std::size_t i = 0; i < kEntryKeys.size(); ++i) entry.values[i] = table.text(i);
    if (entry["agents"].empty()) entry["agents"] = table.text(kEntryKeys.size());
  }
  if (entries.empty()) refuse_plan("the table has no rows", kCheckWhole);
  return entries;
}

TrackerEntry entry_of(const json::Value& object, std::string place) {
  const auto text_of = [](const json::Value& value) {
    return value.is(json::Kind::Null) ? "" : value.is(json::Kind::String) ? value.string() : value.literal();
  };
  TrackerEntry entry{std::move(place)};
  if (const auto count = object.find("agent_count")) entry["agents"] = text_of(*count);
  for (const std::string_view key : kEntryKeys) {
    const auto value = object.find(key);
    if (value && !value->is(json::Kind::Array)) entry[key] = text_of(*value);
  }
  if (const auto lines = object.find("solution_plan"); lines && lines->is(json::Kind::Array)) {
    for (const json::Value line : lines->items()) entry["solution_plan"].append(text_of(line)) += '\n';
    if (entry["agents"].empty()) entry["agents"] = std::to_string(lines->items().size());
  }
  return entry;
}

std::string as_submission(const TrackerEntry& entry) {
  std::string object;
  for (const auto& [key, value] : ranges::views::zip(kEntryKeys, entry.values))
    object += fmt::format(R"({}"{}":{})", object.empty() ? '{' : ',', key, json::string_literal(value));
  return object + '}';
}

/// Empty for a file of another format.
std::vector<TrackerEntry> entries_in(const Source& source) {
  if (source.text() != nullptr) return entries_of_table(*source.text());
  if (const auto object = source.object_with({"solution_plan"})) return {entry_of(*object, "")};
  if (!source.root()->is(json::Kind::Array)) return {};
  std::vector<TrackerEntry> entries;
  bool any_plan = false;
  for (const json::Value object : source.root()->items()) {
    if (!object.is(json::Kind::Object)) return {};
    any_plan = any_plan || object.find("solution_plan");
    entries.push_back(entry_of(object, fmt::format("entry {}", entries.size() + 1)));
  }
  return any_plan ? entries : std::vector<TrackerEntry>();
}

bool is_flipped(TrackerEntry& entry) {
  const std::string flag = lower_case(trimmed(entry["flip_up_down"]));
  if (flag == "true" || flag == "1") return true;
  if (flag.empty() || flag == "false" || flag == "0") return false;
  entry.fail(fmt::format("flip_up_down is {}", in_quotes(flag)), "Write TRUE or FALSE");
}

/// A robot that stays on its start has an empty line, so only `agents` says whether a last one counts.
PerRobot<std::string_view> robot_lines(TrackerEntry& entry) {
  PerRobot<std::string_view> lines;
  for (std::string_view rest = entry["solution_plan"];;) {
    const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
    lines.push_back(trimmed(rest.substr(0, end)));
    if (end == rest.size()) break;
    rest.remove_prefix(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  if (std::ranges::all_of(lines, &std::string_view::empty) && entry.number("solution_cost") != 0) {
    throw Unsolved({.place = entry.place,
                    .cause = "the entry has no plan",
                    .remedy = "Download the results with their solutions"});
  }
  const auto agents = entry.number("agents");
  while (lines.count() > std::max<std::int64_t>(agents.value_or(1), 1) && lines.back().empty())
    lines.pop_back();
  if (agents && lines.count() != *agents) {
    entry.fail(fmt::format("agents is {}, but the plan has {}", *agents, counted(lines.count(), "line")),
               "Give a line for each robot; a spreadsheet cuts long cells short");
  }
  return lines;
}

/// Memory must not follow the counts. So waits keep theirs, and a move is repeated only until it must have
/// left the map, which has no side past `longest_side`.
std::string compass_letters(std::string_view line, bool flipped, int longest_side,
                            const TrackerEntry& entry) {
  ActionWriter letters(true);
  Step step;
  for (const char *at = line.data(), *const end = at + line.size(); at != end; ++at) {
    std::uint64_t times = 1;
    const auto [stop, error] = std::from_chars(at, end, times);
    at = stop;
    const std::size_t known = at == end ? std::string_view::npos : std::string_view("urdlwURDLW").find(*at);
    if (known == std::string_view::npos || times == 0) {
      entry.fail(fmt::format("there is no action after step {} of {}", step.value, in_quotes(line)),
                 "Write u, d, l, r or w, each after an optional count from 1");
    }
    if (error == std::errc::result_out_of_range || times > static_cast<std::uint64_t>(kMaxSteps - step.value))
      entry.fail(fmt::format("a path is past the limit of {} steps", kMaxSteps), "Shorten the plan");
    const auto action = static_cast<Action>((flipped ? "v>^<W" : "^>v<W")[known % 5]);
    const int moves = action == Action::Wait ? 0 : std::min(static_cast<int>(times), longest_side);
    for (int move = 1; move <= moves; ++move) letters.add(step + move, action);
    step = step + static_cast<int>(times);
  }
  letters.wait_until(step);
  return letters.letters();
}

Plan plan_of_lines(TrackerEntry& entry, const Scenario& scenario, const Map& map) {
  const PerRobot<std::string_view> lines = robot_lines(entry);
  if (lines.size() > scenario.tasks.size()) {
    entry.fail(fmt::format("the plan has {}, but {} has only {}", counted(lines.count(), "robot"),
                           scenario.name, counted(std::ssize(scenario.tasks), "task")),
               "Give the scenario that the plan was made for");
  }
  PerRobot<Pose> starts;
  for (const RobotId robot : lines.ids()) starts.push_back({scenario.tasks[index_of(robot)].start});
  Plan plan = motionless_plan(PlanFormat::Tracker, std::move(starts), false);
  const bool flipped = is_flipped(entry);
  std::int64_t& steps = plan.imported->stated.written_steps.emplace(0);
  for (const RobotId robot : lines.ids()) {
    std::string& letters = plan.trace.phases.front().actions[robot];
    letters = compass_letters(lines[robot], flipped, std::max(map.rows, map.cols), entry);
    steps += length_of(letters);
  }
  return plan;
}

}  // namespace

std::optional<Plan> read_tracker(const Source& source, const PlanContext& context) {
  std::vector<TrackerEntry> entries = entries_in(source);
  if (entries.empty()) return std::nullopt;
  if (entries.size() > 1)
    refuse_plan(fmt::format("the file holds {} plans", entries.size()),
                "Keep one; only `validate` takes several");
  const Scenario* const scenario = scenario_in(context);
  if (!context.map || scenario == nullptr)
    refuse_plan("a MAPF Tracker plan holds neither its map nor its starts",
                "Give them with --map FILE and --scen FILE");

  TrackerEntry& entry = entries.front();
  Plan plan = plan_of_lines(entry, *scenario, *context.map);
  plan.imported->stated.sum_of_costs = entry.number("solution_cost");
  compare_names("The plan", "map", entry["map_name"], context.map->name, plan);
  if (const auto id = entry.number("type_id");
      id && !entry["map_name"].empty() && !entry["scen_type"].empty()) {
    compare_names("The plan", "scenario", fmt::format("{}-{}-{}", entry["map_name"], entry["scen_type"], *id),
                  scenario->name, plan);
  }
  if (!entry["lower_cost"].empty()) plan.unchecked.emplace_back("the lower bound, lower_cost");
  return plan;
}

}  // namespace plans

std::vector<TextFile> plans_in(TextFile file) {
  std::vector<TextFile> files;
  try {
    // Other files are not worth parsing twice.
    const auto has_column = [&](std::string_view name) {
      return !trimmed(file.text).starts_with('{') && has_table_header(file.text, {{name}});
    };
    if (file.text.find("solution_plan") != std::string::npos || has_column("solution_plan") ||
        has_column("path")) {
      const std::vector<plans::TrackerEntry> entries = plans::entries_in(plans::Source(file));
      if (entries.size() > 1) {
        for (const plans::TrackerEntry& entry : entries)
          files.push_back({fmt::format("{}, {}", file.name, entry.place), plans::as_submission(entry)});
      }
    }
  } catch (const InputError& error) {
    throw error.in_file(file.name);
  }
  if (files.empty()) files.push_back(std::move(file));
  return files;
}

}  // namespace gridproof
