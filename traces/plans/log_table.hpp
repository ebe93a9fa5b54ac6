// The cells that action logs, position logs and timed logs have in common.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "gridproof/traces/load_index.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/traces/table/reader.hpp"

namespace gridproof::plans {

/// Each reading is of the current row, and throws InputError with the line and the column.
class LogTable : public TableReader {
 public:
  /// A kind of log's own columns follow these.
  enum Column : std::uint8_t { kPhase, kRobot, kLoad, kAction, kOwn };
  static constexpr std::array kPhases = {Phase::Storage, Phase::Retrieval, Phase::Stream};

  /// `context` has an instance. Both arguments must outlive the table.
  LogTable(const TextFile& file, const PlanContext& context, bool needs_action, std::vector<TableColumn> own);

  Phase phase() const;
  /// A phase may have nothing in it, and a row with its name alone says that it is there.
  bool is_bare() const;
  bool is_conveyor() const { return is_word(kRobot, "conveyor"); }
  RobotId robot() const;
  Action action() const;
  Heading heading(std::size_t column) const;
  std::optional<LoadId> named_load() const;

  /// What a conveyor row says. Without `is_spelt`, its phase says whether it is a push or a receipt.
  Operation conveyor_operation(Phase phase, bool is_spelt) const;

  static std::optional<std::int64_t> number_from(std::string_view cell);
  [[noreturn]] static void refuse_empty();

 private:
  LoadId load() const;

  const PlanContext& context_;
  LoadIndex loads_;
  std::size_t columns_;
};

/// The reader of the third kind. `read_log` calls it.
Plan read_timed_log(const TextFile& file, const PlanContext& context);

}  // namespace gridproof::plans
