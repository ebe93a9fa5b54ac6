// Finds a table's header, and with it the delimiter and the place of each column.
#pragma once

#include <optional>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/table/reader.hpp"

namespace gridproof {

/// Whether a cell of a header is `name`, but for case and for what stands between its words.
bool is_column_name(std::string_view cell, std::string_view name);

/// Under the first name that `options` gives it and `cells` has. With none given, under its own.
std::optional<ColumnPlace> locate(std::span<const std::string_view> cells, const TableColumn& column,
                                  const TableOptions& options);

/// What `options` says that `column` is called.
std::vector<std::string_view> names_given(const TableColumn& column, const TableOptions& options);

/// The records of `text` from its header on, if it has one.
std::optional<Records> find_header(std::string_view text, const std::vector<TableColumn>& columns,
                                   const TableOptions& options);

/// For a file with no header: what the line that comes nearest to one lacks, and the options that may mend
/// that.
InputError missing_header(const TextFile& file, const std::vector<TableColumn>& columns,
                          const TableOptions& options);

}  // namespace gridproof
