#include "gridproof/traces/table/sheets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

bool is_named(const Sheet& sheet, const TableOptions& options) {
  return std::ranges::any_of(options.sheets, [&](const std::string& name) {
    return lower_case(trimmed(name)) == lower_case(trimmed(sheet.name));
  });
}

[[noreturn]] void refuse_sheets(const TextFile& file, const TableOptions& options) {
  std::vector<std::string> names;
  for (const Sheet& sheet : file.sheets) names.push_back(in_quotes(sheet.name));
  throw InputError(
      {file.name, "--sheet",
       options.sheets.empty()
           ? "every sheet that holds anything is hidden"
           : fmt::format("the workbook has no sheet {}, or it is empty", in_quotes(options.sheets.front())),
       fmt::format("Give the option once for each workbook; this one has {}", fmt::join(names, ", "))});
}

}  // namespace

bool has_named_sheet(const TextFile& file, const TableOptions& options) {
  return std::ranges::any_of(file.sheets, [&](const Sheet& sheet) { return is_named(sheet, options); });
}

TextFile choose_sheet(TextFile file, const TableOptions& options,
                      const std::function<bool(std::string_view)>& fits, std::vector<std::string>& notices) {
  if (file.sheets.empty()) return file;
  Sheet* first = nullptr;
  std::vector<Sheet*> fitting;
  for (Sheet& sheet : file.sheets) {
    if (options.sheets.empty() ? sheet.hidden : !is_named(sheet, options)) continue;
    if (first == nullptr) first = &sheet;
    if (fits(sheet.text)) fitting.push_back(&sheet);
  }
  if (first == nullptr) refuse_sheets(file, options);
  Sheet& chosen = fitting.empty() ? *first : *fitting.front();
  if (fitting.size() > 1) {
    std::vector<std::string> others;
    for (std::size_t i = 1; i < fitting.size(); ++i) others.push_back(in_quotes(fitting[i]->name));
    notices.push_back(fmt::format("{}: only sheet {} was read, and not {}; --sheet chooses another.",
                                  file.name, in_quotes(chosen.name), fmt::join(others, ", ")));
  }
  return {fmt::format("{}, sheet {}", file.name, in_quotes(chosen.name)), std::move(chosen.text)};
}

}  // namespace gridproof
