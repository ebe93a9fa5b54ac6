// Which sheet of a workbook a reader takes.
#pragma once

#include <functional>

#include "gridproof/traces/table/options.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

/// Of the sheets that `options` names, or else of the visible ones, the first that `fits`; failing that, the
/// first. Its name joins the file's, and a notice names any other that fits. A file that is no workbook comes
/// back as it is. Throws InputError if the workbook has no sheet that is named.
TextFile choose_sheet(TextFile file, const TableOptions& options,
                      const std::function<bool(std::string_view)>& fits, std::vector<std::string>& notices);

bool has_named_sheet(const TextFile& file, const TableOptions& options);

}  // namespace gridproof
