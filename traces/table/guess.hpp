// Which columns a user probably means. A guess is only ever offered, as an option to add.
#pragma once

#include "gridproof/traces/table/reader.hpp"

namespace gridproof {

/// For each of `columns`, an option such as `--column 'load=Pallet ID'`, or "". It is for a column that is
/// not found, or for one that has its times of day in another.
std::vector<std::string> guess_options(std::span<const std::string_view> header,
                                       const std::vector<TableColumn>& columns, const TableOptions& options);

}  // namespace gridproof
