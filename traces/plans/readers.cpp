#include "gridproof/traces/plans/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/plans/yaml.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {

Source::Source(TextFile file) : file_(std::move(file)) {
  const std::string_view text = trimmed(file_.text);
  const auto has_key = [&](std::string_view key) { return yaml::has_key(text, key); };
  // A table's title may start with a bracket, or look like a key.
  if (!text.starts_with('{') && is_log(text)) return;
  if (std::ranges::any_of(std::array{"schedule", "statistics", "solution_plan", "dimensions"}, has_key)) {
    document_ = std::make_unique<json::Document>(yaml::to_json(std::exchange(file_, {})));
  } else if (json::looks_like_json(text)) {
    document_ = std::make_unique<json::Document>(std::move(file_));
  }
}

std::optional<json::Value> Source::root() const {
  return document_ ? std::optional(document_->root()) : std::nullopt;
}

std::optional<json::Value> Source::object_with(std::initializer_list<std::string_view> keys) const {
  const auto object = root();
  if (!object || !object->is(json::Kind::Object) || object->find("phases")) return std::nullopt;
  const auto has = [&](std::string_view key) { return object->find(key).has_value(); };
  return std::ranges::any_of(keys, has) ? object : std::nullopt;
}

void refuse_plan(std::string cause, std::string remedy) {
  throw InputError({.cause = std::move(cause), .remedy = std::move(remedy)});
}

Plan motionless_plan(PlanFormat format, PerRobot<Pose> starts, bool headings) {
  Plan plan{.format = format, .imported = Imported{.headings = headings}};
  plan.trace.phases.push_back({.actions = PerRobot<std::string>(starts.size())});
  plan.trace.instance.robots = std::move(starts);
  plan.trace.instance.arrival.emplace();
  return plan;
}

Plan plan_of_visits(PlanFormat format, const PerRobot<std::vector<Waypoint>>& paths) {
  PerRobot<Pose> starts;
  std::size_t visits = 0;
  std::int64_t written = 0;
  for (const std::vector<Waypoint>& path : paths) {
    starts.push_back({path.front().cell});
    visits += path.size();
    written += path.back().step.value;
  }
  std::vector<LogRow> rows;
  rows.reserve(visits);
  // Taking each robot's nth visit in turn leaves the rows in order, unless some path skips steps.
  std::vector<RobotId> active;
  for (const RobotId robot : paths.ids()) active.push_back(robot);
  for (std::size_t nth = 0; !active.empty(); ++nth) {
    for (const RobotId robot : active) {
      const Waypoint& visit = paths[robot][nth];
      rows.push_back({.step = visit.step, .robot = robot, .stance = {{visit.cell}}, .line = visit.line});
    }
    std::erase_if(active, [&](RobotId robot) { return paths[robot].size() == nth + 1; });
  }
  const auto place = [](const LogRow& row) { return std::pair(row.step, row.robot); };
  if (!std::ranges::is_sorted(rows, {}, place)) std::ranges::sort(rows, {}, place);

  Plan plan = motionless_plan(format, std::move(starts), false);
  plan.logs.push_back({.rows = std::move(rows)});
  plan.imported->stated.written_steps = written;
  return plan;
}

std::optional<Heading> accept_heading(Scanner& text) {
  constexpr std::array kNames = {"Y_MINUS", "X_PLUS", "Y_PLUS", "X_MINUS"};  // north, east, south, west
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (text.accept(kNames[i])) return static_cast<Heading>(i);
  }
  return std::nullopt;
}

void list_keys(const std::vector<std::string_view>& keys, std::vector<std::string>& unchecked) {
  constexpr std::size_t kMostListed = 20;
  if (keys.empty()) return;
  std::vector<std::string> shown;
  for (const std::string_view key : std::span(keys).first(std::min(keys.size(), kMostListed)))
    shown.push_back(printable(key.substr(0, 40)));
  if (keys.size() > kMostListed) shown.push_back(fmt::format("and {} more", keys.size() - kMostListed));
  unchecked.push_back(fmt::format("what is given as {}", fmt::join(shown, ", ")));
}

void list_other_keys(const json::Value& object, std::initializer_list<std::string_view> read,
                     std::vector<std::string>& unchecked) {
  std::vector<std::string_view> others;
  for (const json::Value member : object.members()) {
    if (std::ranges::find(read, member.key()) == read.end()) others.push_back(member.key());
  }
  list_keys(others, unchecked);
}

}  // namespace gridproof::plans
