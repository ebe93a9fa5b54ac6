#include "gridproof/traces/plans/log_table.hpp"

#include <fmt/core.h>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::plans {
namespace {

template <class Value>
using Word = std::pair<std::string_view, Value>;

constexpr auto kActionWords = std::to_array<Word<Action>>({{"f", Action::Forward},
                                                           {"r", Action::Clockwise},
                                                           {"c", Action::CounterClockwise},
                                                           {"w", Action::Wait},
                                                           {"p", Action::Pick},
                                                           {"d", Action::Drop},
                                                           {"forward", Action::Forward},
                                                           {"cw", Action::Clockwise},
                                                           {"ccw", Action::CounterClockwise},
                                                           {"wait", Action::Wait},
                                                           {"pick", Action::Pick},
                                                           {"drop", Action::Drop}});
constexpr auto kHeadingWords = std::to_array<Word<Heading>>({{"n", Heading::North},
                                                             {"e", Heading::East},
                                                             {"s", Heading::South},
                                                             {"w", Heading::West},
                                                             {"north", Heading::North},
                                                             {"east", Heading::East},
                                                             {"south", Heading::South},
                                                             {"west", Heading::West}});
constexpr auto kPhaseWords = std::to_array<Word<Phase>>(
    {{"storage", Phase::Storage}, {"retrieval", Phase::Retrieval}, {"stream", Phase::Stream}});

template <class Value, std::size_t N>
Value read_word(const TableReader& table, std::size_t column, const std::array<Word<Value>, N>& words,
                std::string_view what, std::string_view remedy) {
  for (const auto& [word, value] : words) {
    if (table.is_word(column, word)) return value;
  }
  table.fail(column, fmt::format("unknown {} {}", what, in_quotes(table.required_text(column))),
             std::string(remedy));
}

std::vector<TableColumn> with_common_columns(bool needs_action, std::vector<TableColumn> own) {
  const auto is_filled = [](std::string_view cell) { return !cell.empty(); };
  own.insert(own.begin(),
             {{"phase", false},
              {"robot", true, is_filled, {"robot", "agv", "amr", "vehicle", "agent", "bot"}},
              {"load", false},
              {"action", needs_action, nullptr, {"action", "operation", "activity", "command", "event"}}});
  return own;
}

}  // namespace

LogTable::LogTable(const TextFile& file, const PlanContext& context, bool needs_action,
                   std::vector<TableColumn> own)
    : TableReader(file, with_common_columns(needs_action, own), context.table),
      context_(context),
      loads_(context.instance->loads),
      columns_(kOwn + own.size()) {}

std::optional<std::int64_t> LogTable::number_from(std::string_view cell) {
  return whole_number(trimmed(cell), cell.find(',') == std::string_view::npos ? '.' : ',');
}

void LogTable::refuse_empty() {
  throw InputError(
      {.cause = "the log has a header and no rows", .remedy = "Check that the file is not cut short"});
}

Phase LogTable::phase() const {
  const bool is_stream = context_.instance->stream.has_value();
  if (!text(kPhase).empty()) {
    const Phase named = read_word(*this, kPhase, kPhaseWords, "phase", "Write storage, retrieval or stream");
    if (is_stream == (named == Phase::Stream)) return named;
    fail(kPhase,
         is_stream ? "the instance is a stream, which has no other phase" : "the instance is no stream",
         is_stream ? "Write stream" : "Write storage or retrieval, or read a manifest with --step-seconds");
  }
  if (is_stream) return Phase::Stream;
  if (context_.phases == Phases::Storage) return Phase::Storage;
  if (context_.phases == Phases::Retrieval) return Phase::Retrieval;
  fail("nothing says which phase the row is in",
       "Fill in a `phase` column, or give --phase storage or --phase retrieval");
}

bool LogTable::is_bare() const {
  for (std::size_t column = kRobot; column < columns_; ++column) {
    if (!text(column).empty()) return false;
  }
  return !text(kPhase).empty();
}

RobotId LogTable::robot() const {
  const int first = context_.first_robot;
  const int count = context_.instance->robots.count();
  if (!number_from(required_text(kRobot))) {
    fail(kRobot, fmt::format("unknown robot {}", in_quotes(text(kRobot))),
         "Give the robot's number, or the word conveyor");
  }
  const std::int64_t number = integer(kRobot, 0, INT32_MAX);
  if (number >= first && number - first < count) return static_cast<RobotId>(number - first);
  const std::string cause = fmt::format("there is no robot {} among the instance's {}, numbered from {}",
                                        number, counted(count, "robot"), first);
  if (number == count && first == 0) {
    fail(kRobot, cause + ", so the robots seem to be counted from 1",
         "Number them from 0, or give --first-robot 1");
  }
  fail(kRobot, cause, "Check the instance and --first-robot");
}

Action LogTable::action() const {
  return read_word(*this, kAction, kActionWords, "action",
                   "Write F, R, C, W, P or D, or forward, cw, ccw, wait, pick or drop");
}

Heading LogTable::heading(std::size_t column) const {
  return read_word(*this, column, kHeadingWords, "heading", "Write N, E, S or W");
}

LoadId LogTable::load() const {
  const std::string_view name = required_text(kLoad);
  if (const auto load = loads_.find(name)) return *load;
  if (const auto load = loads_.find(trimmed(name))) return *load;
  // A data frame writes 7.0 for 7 in a column that has empty cells.
  const std::size_t point = name.find_first_of(".,");
  if (point != std::string_view::npos && (name.substr(point + 1) == "0" || name.substr(point + 1) == "00")) {
    const auto load = loads_.find(name.substr(0, point));
    if (load && whole_number(name.substr(0, point))) return *load;
  }
  fail(kLoad, fmt::format("unknown load {}", in_quotes(name)), loads_.remedy_for(name));
}

std::optional<LoadId> LogTable::named_load() const {
  return text(kLoad).empty() ? std::nullopt : std::optional(load());
}

Operation LogTable::conveyor_operation(Phase phase, bool is_spelt) const {
  const bool pushes = phase != Phase::Retrieval && (!is_spelt || is_word(kAction, "push"));
  const bool receives = phase != Phase::Storage && (!is_spelt || is_word(kAction, "receive"));
  if (!pushes && !receives) {
    if (!has(kAction)) fail("nothing says whether this is a push or a receipt", "Add an `action` column");
    fail(kAction,
         fmt::format("{} is not what the conveyor does in {}", in_quotes(text(kAction)), name_of(phase)),
         phase == Phase::Stream
             ? "Write push or receive"
             : fmt::format("Write {}, or correct the phase", phase == Phase::Storage ? "push" : "receive"));
  }
  if (!has(kLoad)) fail("the conveyor's row names no load", "Add a `load` column");
  return {.kind = pushes ? Operation::Kind::Push : Operation::Kind::Receipt, .load = load()};
}

}  // namespace gridproof::plans
