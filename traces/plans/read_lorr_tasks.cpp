// The tasks, events and schedule of a League of Robot Runners file.
#include <fmt/core.h>

#include <algorithm>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/plans/lorr.hpp"
#include "gridproof/traces/plans/scanner.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

using json::Value;

std::vector<Value> fields_of(const Value& list, std::size_t count, std::string_view shape) {
  if (list.items().size() != count) list.fail(fmt::format("this is not {}", shape), "Write it so");
  std::vector<Value> fields;
  for (const Value field : list.items()) fields.push_back(field);
  return fields;
}

Step step_in(const Value& number) { return {static_cast<int>(number.integer(0, kMaxSteps))}; }
std::int64_t task_in(const Value& number) { return number.integer(0, INT64_MAX); }

/// `[id, row, col]` in 2023, and later `[id, release, [row, col, row, col, ...]]`.
void read_task_entry(const Value& entry, TaskRecord& record) {
  const std::vector<Value> fields = fields_of(entry, 3, "[id, row, col] or [id, release, [row, col, ...]]");
  TaskRecord::Task task;
  std::vector<int> numbers;
  const auto take = [&](const Value& number) {
    numbers.push_back(static_cast<int>(number.integer(-kMaxCoordinate, kMaxCoordinate)));
  };
  if (fields[2].is(json::Kind::Array)) {
    task.release = {static_cast<int>(fields[1].integer(-1, kMaxSteps))};
    for (const Value number : fields[2].items()) take(number);
  } else {
    take(fields[1]);
    take(fields[2]);
  }
  if (numbers.size() % 2 != 0) fields[2].fail("a row has no column", kCheckWhole);
  for (std::size_t i = 0; i < numbers.size(); i += 2) task.errands.push_back({numbers[i], numbers[i + 1]});
  if (!record.tasks.emplace(task_in(fields[0]), std::move(task)).second)
    entry.fail("a task with this id is listed already", "List each task once");
}

/// 2023: for each robot a list of `[task, step, "assigned" or "finished"]`.
void read_robot_events(const Value& events, TaskRecord& record) {
  record.queued = true;
  record.schedule.emplace();
  for (const Value list : events.items()) {
    const auto robot = static_cast<RobotId>(record.schedule->count());
    record.schedule->emplace_back();
    for (const Value event : list.items()) {
      const std::vector<Value> fields = fields_of(event, 3, R"([task, step, "assigned" or "finished"])");
      if (fields[2].string() == "assigned") {
        record.schedule->back().push_back({step_in(fields[1]), task_in(fields[0])});
      } else if (fields[2].string() == "finished") {
        record.claims.push_back({step_in(fields[1]), robot, task_in(fields[0])});
      } else {
        fields[2].fail("unknown event " + fields[2].described(), R"(Write "assigned" or "finished")");
      }
    }
    std::ranges::stable_sort(record.schedule->back(), {}, &TaskRecord::Assignment::step);
  }
}

void read_errand_events(const Value& events, int robots, TaskRecord& record) {
  for (const Value event : events.items()) {
    const std::vector<Value> fields = fields_of(event, 4, "[step, robot, task, errand]");
    record.claims.push_back({step_in(fields[0]), static_cast<RobotId>(fields[1].integer(0, robots - 1)),
                             task_in(fields[2]), static_cast<int>(fields[3].integer(1, INT32_MAX))});
  }
}

/// `"step:task,step:task"`. Version 3.1.0 of the kit, which has ticks, leaves the first step uninitialised.
std::vector<TaskRecord::Assignment> read_assignments(const Value& value, bool ticks) try {
  const TextFile file{.text = std::string(value.string())};
  Scanner text(file);
  std::vector<TaskRecord::Assignment> assignments;
  for (text.next_line(); !text.at_end(); text.accept(",")) {
    const Step step{text.integer("a step", INT32_MIN, INT32_MAX)};
    text.expect(":");
    assignments.push_back(
        {ticks && assignments.empty() ? Step{0} : step, text.integer("a task", -1, INT32_MAX)});
  }
  std::ranges::stable_sort(assignments, {}, &TaskRecord::Assignment::step);
  return assignments;
} catch (const InputError& error) {
  value.fail(error.parts().cause, error.parts().remedy);
}

bool lists_events_by_robot(const Value& events) {
  if (events.items().empty()) return false;
  const Value first = events.items()[0];
  return first.items().empty() || first.items()[0].is(json::Kind::Array);
}

}  // namespace

void add_tasks(const Value& root, Plan& plan) {
  const auto events = root.find("events");
  const auto tasks = root.find("tasks");
  if (!events || !tasks) {
    plan.unchecked.emplace_back("tasks and their schedule");
    return;
  }
  const int robots = plan.trace.instance.robots.count();
  const std::optional<Ticks>& ticks = plan.imported->ticks;
  TaskRecord& record = plan.imported->tasks.emplace();
  for (const Value task : tasks->items()) read_task_entry(task, record);
  if (const auto finished = root.find("numTaskFinished")) record.finished = finished->integer(0, INT64_MAX);

  if (lists_events_by_robot(*events)) {
    if (const auto version = root.find("version"); version && version->string() != "2023 LoRR")
      events->fail("these are events of 2023, in a file of " + version->described(),
                   "Write one list of [step, robot, task, errand]");
    read_robot_events(list_for_team(root, "events", robots), record);
  } else {
    read_errand_events(*events, robots, record);
    if (root.find("actualSchedule")) {
      record.schedule.emplace();
      for (const Value list : list_for_team(root, "actualSchedule", robots).items())
        record.schedule->push_back(read_assignments(list, ticks.has_value()));
    } else if (!record.claims.empty()) {
      plan.unchecked.emplace_back("that each robot held its tasks, since the file has no actualSchedule");
    }
  }
  std::ranges::stable_sort(record.claims, {}, &TaskRecord::Claim::step);
  if (const auto makespan = root.find("makespan"); makespan && ticks)
    record.lost_ticks = std::max(0, step_in(*makespan).value - ticks->length);
}

}  // namespace gridproof::plans
