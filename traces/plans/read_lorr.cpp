// The output of the League of Robot Runners simulator, and PlanViz's variant with no headings.
// What the file says of its own validity is repeated in notices, and never believed.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/lorr.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

using json::Value;

bool has_ticks(const Value& root) {
  const auto version = root.find("version");
  if (!version || version->string() == "2023 LoRR" || version->string() == "2024 LoRR") return false;
  if (version->string() == "2026 LoRR") return true;
  version->fail(fmt::format("unknown version {}", version->described()),
                "Give a League of Robot Runners file of 2023, 2024 or 2026");
}

bool is_flipped(const Value& root) {
  const auto flipped = root.find(kFlippedKey);
  return flipped && flipped->literal() == "true";
}

bool has_headings(const Value& model) {
  if (model.string() != "MAPF_T" && model.string() != "MAPF") {
    model.fail(fmt::format("unknown action model {}", model.described()), R"(Write "MAPF_T" or "MAPF")");
  }
  return model.string() == "MAPF_T";
}

Pose read_start(const Value& start, bool headings) {
  const auto parts = start.items();
  if (parts.size() != 3 && (headings || parts.size() != 2)) {
    start.fail("this is not a row, a column and a heading", R"(Write [row, col, "E"])");
  }
  const Cell cell{static_cast<int>(parts[0].integer(-kMaxCoordinate, kMaxCoordinate)),
                  static_cast<int>(parts[1].integer(-kMaxCoordinate, kMaxCoordinate))};
  if (!headings) return {cell};
  for (const Heading heading : {Heading::North, Heading::East, Heading::South, Heading::West}) {
    if (parts[2].string() == std::string(1, letter_of(heading))) return {cell, heading};
  }
  parts[2].fail(fmt::format("unknown heading {}", parts[2].described()), "Write N, E, S or W");
}

std::string read_path(const Value& path, bool headings, bool flipped) {
  const std::string_view theirs = headings ? "FRCWT" : flipped ? "DRULWT" : "URDLWT";
  const std::string_view ours = headings ? "FRCWW" : "^>v<WW";
  std::string letters;
  letters.reserve(path.string().size() / 2 + 1);
  for (std::string_view rest = trimmed(path.string()); !rest.empty();) {
    const std::size_t comma = std::min(rest.find(','), rest.size());
    const std::string_view action = comma == 1 ? rest.substr(0, 1) : trimmed(rest.substr(0, comma));
    const std::size_t known = action.size() == 1 ? theirs.find(action.front()) : std::string_view::npos;
    if (known == std::string_view::npos) {
      path.fail(fmt::format("unknown action {} at step {}", in_quotes(action), letters.size() + 1),
                headings ? "In the MAPF_T model write F, R, C, W or T, with commas between"
                         : "In the MAPF model write U, D, L, R, W or T, with commas between");
    }
    letters += ours[known];
    rest.remove_prefix(std::min(comma + 1, rest.size()));
  }
  if (letters.size() > kMaxSteps) {
    path.fail(fmt::format("{} steps are past the limit of {}", letters.size(), kMaxSteps),
              "Shorten the plan");
  }
  return letters;
}

PerRobot<std::string> read_paths(const Value& root, std::string_view key, int robots, bool headings) {
  const Value list = list_for_team(root, key, robots);
  const bool flipped = is_flipped(root);
  PerRobot<std::string> paths;
  for (const Value path : list.items()) paths.push_back(read_path(path, headings, flipped));

  // The simulator writes every step of every robot. Converters to the MAPF model may stop at a robot's goal.
  const auto [shortest, longest] = std::ranges::minmax_element(paths, {}, &std::string::size);
  const auto telling = headings ? shortest : longest;
  const auto makespan = root.find("makespan");
  if (makespan && std::ssize(*telling) < makespan->integer(0, kMaxSteps)) {
    list.items()[telling - paths.begin()].fail(
        fmt::format("the path has {}, but the makespan is {}", counted(std::ssize(*telling), "step"),
                    makespan->described()),
        kCheckWhole);
  }
  return paths;
}

/// The simulator records a request for every step that it executes, and for no other.
void require_every_request(const Value& list, const PerRobot<std::string>& requested,
                           const PerRobot<std::string>& executed) {
  const std::size_t steps = std::ranges::max_element(executed, {}, &std::string::size)->size();
  for (const RobotId robot : requested.ids()) {
    if (requested[robot].size() >= executed[robot].size() && requested[robot].size() <= steps) continue;
    list.items()[index_of(robot)].fail(
        fmt::format("the path has {}, but the robot's actual path has {}",
                    counted(std::ssize(requested[robot]), "step"), executed[robot].size()),
        kCheckWhole);
  }
}

PerRobot<Pose> read_starts(const Value& root, bool headings) {
  const auto robots = static_cast<std::size_t>(root.at("teamSize").integer(1, INT32_MAX));
  if (!root.find("start") && !root.find("actualPaths"))
    root.fail("the run wrote no paths", "Run the simulator with --outputScreen 1 or 2");
  const Value start = root.at("start");
  if (start.items().size() < robots) {
    start.fail(
        fmt::format("there are {} for a teamSize of {}", counted(std::ssize(start.items()), "start"), robots),
        kCheckWhole);
  }
  PerRobot<Pose> starts;
  for (const Value pose : start.items()) {
    if (starts.size() < robots) starts.push_back(read_start(pose, headings));
  }
  return starts;
}

void add_steps(const Value& root, bool planner_paths, Plan& plan) {
  const int robots = plan.trace.instance.robots.count();
  const bool headings = plan.imported->headings;
  PerRobot<std::string>& actual = plan.trace.phases.front().actions;
  actual = read_paths(root, "actualPaths", robots, headings);
  if (!headings && !is_flipped(root)) {
    plan.notices.emplace_back("U is read as row - 1. PlanViz's player, since 2.1.0, plays it as row + 1.");
  }
  if (!planner_paths) return;
  plan.imported->requested = read_paths(root, "plannerPaths", robots, headings);
  require_every_request(root.at("plannerPaths"), *plan.imported->requested, actual);
  plan.notices.emplace_back(
      "Each step of plannerPaths is judged from the state that actualPaths had reached.");
  plan.unchecked.insert(plan.unchecked.end(), {"tasks and their schedule", "actualPaths"});
}

void note_makespan(const Value& root, Plan& plan) {
  const auto stated = root.find("makespan");
  if (!stated) return;
  const std::int64_t makespan = stated->integer(0, kMaxSteps);
  const std::optional<Ticks>& ticks = plan.imported->ticks;
  if (!ticks || makespan <= ticks->length) {
    plan.imported->stated.makespan = makespan;
    return;
  }
  plan.notices.push_back(
      fmt::format("The paths are {} short of the makespan, as when a planner is late; a task's time may be "
                  "that far ahead.",
                  counted(makespan - ticks->length, "tick")));
}

void note_recorded_faults(const Value& root, const PlanContext& context, Plan& plan) {
  const auto count = [&](std::string_view number_key, std::string_view list_key) {
    const auto number = root.find(number_key);
    const auto list = root.find(list_key);
    return std::max<std::int64_t>(number ? number->integer(0, INT64_MAX) : 0,
                                  list && list->is(json::Kind::Array) ? std::ssize(list->items()) : 0);
  };
  const auto note = [&](std::int64_t number, std::string_view noun, std::string_view advice = {}) {
    if (number > 0)
      plan.notices.push_back(fmt::format("The file records {}{}.", counted(number, noun), advice));
  };
  const bool judged = context.planner_paths || plan.imported->ticks;
  note(count("numPlannerErrors", "errors"), "planner error",
       judged                      ? ""
       : root.find("plannerPaths") ? "; --planner-paths judges what the planner asked for"
                                   : "; a run with --outputScreen 1 keeps what --planner-paths needs");
  note(count("numScheduleErrors", "scheduleErrors"), "schedule error");
  note(count("numEntryTimeouts", ""), "time-out");
  if (const auto valid = root.find("AllValid"); valid && valid->described() != "\"Yes\"")
    plan.notices.push_back(fmt::format("The file gives AllValid as {}.", valid->described()));
}

}  // namespace

Value list_for_team(const Value& root, std::string_view key, int robots) {
  const Value list = root.at(key);
  if (std::ssize(list.items()) == robots) return list;
  list.fail(
      fmt::format("there are {} for a teamSize of {}", counted(std::ssize(list.items()), "item"), robots),
      kCheckWhole);
}

std::optional<Plan> read_lorr(const Source& source, const PlanContext& context) {
  const auto root = source.object_with({"actionModel", "actualPaths", "teamSize"});
  if (!root || root->find("agentFile")) return std::nullopt;
  const bool ticks = has_ticks(*root);
  const bool headings = has_headings(root->at("actionModel"));
  Plan plan = motionless_plan(PlanFormat::Lorr, read_starts(*root, headings), headings);
  if (!ticks) {
    add_steps(*root, context.planner_paths, plan);
  } else if (!headings) {
    root->at("actionModel").fail("a plan in ticks needs headings", R"(Give a file of the model "MAPF_T")");
  } else if (context.planner_paths) {
    refuse_plan("in 2026 the simulator refuses requests robot by robot, so plannerPaths is no plan",
                "Leave --planner-paths out; a notice says whether any was refused");
  } else {
    add_ticks(*root, plan);
    if (!context.robot_size)
      plan.notices.emplace_back("Robots are taken to be 1 cell wide (see --robot-size).");
  }
  if (!context.planner_paths) {
    add_tasks(*root, plan);
    if (root->find("plannerPaths"))
      plan.unchecked.emplace_back(ticks ? "plannerPaths" : "plannerPaths (see --planner-paths)");
  }
  note_makespan(*root, plan);
  note_recorded_faults(*root, context, plan);
  list_other_keys(*root,
                  {"actionModel",
                   "version",
                   "teamSize",
                   "start",
                   "actualPaths",
                   "plannerPaths",
                   "makespan",
                   "events",
                   "tasks",
                   "actualSchedule",
                   "numTaskFinished",
                   "AllValid",
                   "errors",
                   "numPlannerErrors",
                   "scheduleErrors",
                   "numScheduleErrors",
                   "numEntryTimeouts",
                   "agentMaxCounter",
                   "outputSegmentSize",
                   kFlippedKey},
                  plan.unchecked);
  return plan;
}

}  // namespace gridproof::plans
