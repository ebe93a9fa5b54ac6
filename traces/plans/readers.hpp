// The reader of each format, and what they share. Use them through read.hpp.
#pragma once

#include <array>
#include <initializer_list>
#include <memory>

#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/plans/read.hpp"

namespace gridproof {
class Scanner;
}  // namespace gridproof

namespace gridproof::plans {

/// A file as the readers see it: as a document if it is JSON or YAML, else as text.
class Source {
 public:
  explicit Source(TextFile file);

  const TextFile* text() const { return document_ ? nullptr : &file_; }
  std::optional<json::Value> root() const;
  /// The root, if it is an object with one of `keys` and no trace.
  std::optional<json::Value> object_with(std::initializer_list<std::string_view> keys) const;

 private:
  TextFile file_;
  std::unique_ptr<json::Document> document_;
};

/// Gives nothing for a file of another format. A path-finding plan comes back with its robots, their motion
/// and `imported`; `put_on_map` does the rest.
using Reader = std::optional<Plan>(const Source&, const PlanContext&);
Reader read_lorr, read_schedule, read_tracker, read_eecbs, read_lacam, refuse_foreign;
/// The formats of other tools, in the order in which they are tried.
inline constexpr std::array kReaders = {read_lorr,  read_schedule, read_tracker,
                                        read_eecbs, read_lacam,    refuse_foreign};

bool is_log(std::string_view text, const TableOptions& options = {});
Plan read_log(const TextFile& file, const PlanContext& context);

/// A YAML problem. Throws InputError.
MapFile read_problem(const TextFile& file);

/// The remedy for what looks like a truncated file.
inline constexpr const char* kCheckWhole = "Check that the file is not cut short";

/// Throws InputError, for `read_plan` to add the file's name.
[[noreturn]] void refuse_plan(std::string cause, std::string remedy);

/// A path-finding plan in which the robots at `starts` do nothing.
Plan motionless_plan(PlanFormat format, PerRobot<Pose> starts, bool headings);

/// Where a robot with no heading is from `step` on.
struct Waypoint {
  Step step;
  Cell cell;
  int line = 0;
};
/// Each path starts at step 0, and its steps rise.
Plan plan_of_visits(PlanFormat format, const PerRobot<std::vector<Waypoint>>& paths);

/// Takes X_PLUS, Y_MINUS or the like, if one comes next.
std::optional<Heading> accept_heading(Scanner& text);

/// Adds the keys of `object` that are not `read` to what `unchecked` lists.
void list_other_keys(const json::Value& object, std::initializer_list<std::string_view> read,
                     std::vector<std::string>& unchecked);
void list_keys(const std::vector<std::string_view>& keys, std::vector<std::string>& unchecked);

/// The starts and goals that the context gives, if any.
const Scenario* scenario_in(const PlanContext& context);
/// Gives a notice if what `who` calls `named` is not the file at `path`. `kind` is "map" or "scenario".
void compare_names(std::string_view who, std::string_view kind, std::string_view named, std::string_view path,
                   Plan& plan);
/// Puts a path-finding plan on its map, with the scenario's starts and goals. Throws InputError.
void put_on_map(Plan& plan, const PlanContext& context);

}  // namespace gridproof::plans
