// An .xlsx workbook as text, so that every reader of tables takes one.
#pragma once

#include <vector>

#include "gridproof/traces/text/archive.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// The sheets that hold anything, in order, each as CSV with a line for each row. A formula gives its saved
/// value, and a date is in ISO form. Throws InputError, also if the text would be past kMaxFileBytes.
std::vector<Sheet> read_workbook(const std::string& name, std::vector<RawFile> parts);

}  // namespace gridproof
