// A floor as someone would draw it: lines of text, or a sheet with a cell in each field.
#pragma once

#include "gridproof/traces/floor.hpp"
#include "gridproof/traces/table/options.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// The drawing may have a margin, numbered rows and columns, a title above it and a key beside or below it; a
/// notice names each line of words that is passed over. Positions count from the drawing's own top left.
/// Throws InputError, with the row and column, for a gap, a ragged row or an unknown cell.
Floor read_floor(TextFile file, const TableOptions& options, std::vector<std::string>& notices);

}  // namespace gridproof
