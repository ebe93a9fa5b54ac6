#include "gridproof/traces/text/workbook.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <charconv>
#include <deque>
#include <map>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/number_format.hpp"
#include "gridproof/traces/text/utf8.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/traces/types.hpp"

namespace gridproof {
namespace {

constexpr int kSheetRows = 1'048'576;
constexpr int kSheetCols = 16'384;
constexpr std::int64_t kMostMergedCells = std::int64_t{kMaxSide} * kMaxSide;

/// Writers choose their own namespace prefixes.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name(node.name()) == name) found.push_back(node);
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// Joins the runs of formatted text, and reads _x000D_ and the like, by which XML carries control characters.
std::string rich_text(pugi::xml_node item) {
  std::string stored = child_named(item, "t").text().get();
  for (const pugi::xml_node run : children_named(item, "r")) stored += child_named(run, "t").text().get();
  std::string text;
  for (std::string_view rest = stored; !rest.empty();) {
    unsigned char code = 0;
    const bool escape = rest.starts_with("_x00") && rest.size() > 6 && rest[6] == '_' &&
                        std::from_chars(&rest[4], &rest[6], code, 16).ptr == &rest[6] && code > 0 &&
                        code < 0x80;
    text += escape ? static_cast<char>(code) : rest.front();
    rest.remove_prefix(escape ? 7 : 1);
  }
  return text;
}

std::string as_field(std::string text) {
  if (text.find_first_of(",;|\t\"\r\n") == std::string::npos) return text;
  std::string field = "\"";
  for (const char c : trimmed(text)) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

/// From a name such as "B7".
std::optional<Cell> cell_named(std::string_view name) {
  int col = 0;
  for (; !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && col <= kSheetCols; name.remove_prefix(1)) {
    col = col * 26 + (name[0] - 'A' + 1);
  }
  const std::int64_t row = whole_number(name).value_or(0);
  if (col < 1 || col > kSheetCols || row < 1 || row > kSheetRows) return std::nullopt;
  return Cell{static_cast<int>(row) - 1, col - 1};
}

struct Field {
  Cell cell;
  std::string_view text;
};

/// Passes `append` the CSV in pieces: a count of line ends, a count of commas, and a field.
template <class Append>
void lay_out(const std::vector<Field>& fields, Append append) {
  Cell at;
  for (const auto& [cell, text] : fields) {
    append(cell.row - at.row, cell.col - (cell.row == at.row ? at.col : 0), text);
    at = cell;
  }
  append(1, 0, "");
}

class WorkbookReader {
 public:
  WorkbookReader(std::string name, std::vector<RawFile> parts) : name_(std::move(name)) {
    for (RawFile& part : parts) parts_[lower_case(part.name)] = std::move(part.bytes);
  }

  std::vector<Sheet> read() {
    std::map<std::string, std::string> paths;
    for (const pugi::xml_node link : children_named(open("xl/_rels/workbook.xml.rels"), "Relationship")) {
      const std::string target = link.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = link.attribute("Type").value();
      if (type.ends_with("/sharedStrings")) read_strings(open(path));
      if (type.ends_with("/styles")) read_formats(open(path));
      paths[link.attribute("Id").value()] = path;
    }
    const pugi::xml_node book = open("xl/workbook.xml");
    counts_from_1904_ = child_named(book, "workbookPr").attribute("date1904").as_bool();
    std::vector<Sheet> sheets;
    for (const pugi::xml_node entry : children_named(child_named(book, "sheets"), "sheet")) {
      const auto id =
          entry.find_attribute([](pugi::xml_attribute a) { return local_name(a.name()) == "id"; });
      const std::vector<Field> fields = read_fields(open(paths[id.value()]));
      if (fields.empty()) continue;
      const std::string_view state = entry.attribute("state").as_string("visible");
      sheets.push_back({printable(entry.attribute("name").value()), as_csv(fields), state != "visible"});
    }
    if (sheets.empty())
      throw InputError({name_, "", "the workbook is empty", "Check that it is the right file"});
    return sheets;
  }

 private:
  [[noreturn]] void refuse(std::string_view fault) const {
    throw InputError(
        {name_, "", fmt::format("the workbook is damaged: {}", fault), "Save it again, or as CSV"});
  }

  /// Each part is opened once, so the work follows the size of the file.
  pugi::xml_node open(const std::string& path) {
    const auto part = parts_.extract(lower_case(path));
    if (!part) refuse(fmt::format("its part {} is missing or is used twice", in_quotes(path)));
    pugi::xml_document& document = documents_.emplace_back();
    const auto parsed =
        document.load_buffer(part.mapped().data(), part.mapped().size(),
                             pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed) refuse(fmt::format("its part {} is not XML", in_quotes(path)));
    return document.document_element();
  }

  void read_strings(pugi::xml_node table) {
    for (const pugi::xml_node item : children_named(table, "si"))
      strings_.push_back(as_field(rich_text(item)));
  }

  void read_formats(pugi::xml_node styles) {
    std::map<int, NumberFormat> own;
    for (const pugi::xml_node format : children_named(child_named(styles, "numFmts"), "numFmt")) {
      own[format.attribute("numFmtId").as_int()] =
          NumberFormat::of_code(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(own.contains(id) ? own[id] : NumberFormat::built_in(id));
    }
  }

  std::string_view keep(std::string text) {
    return text.empty() ? std::string_view() : kept_.emplace_back(as_field(std::move(text)));
  }

  std::string_view text_of(pugi::xml_node cell) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = child_named(cell, "v").text().get();
    if (type == "inlineStr") return keep(rich_text(child_named(cell, "is")));
    // An empty cell has a meaning, which a formula that was never worked out must not take on.
    if (value.empty()) return type != "str" && child_named(cell, "f") ? "#UNCALCULATED!" : "";
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::int64_t index = whole_number(value).value_or(-1);
      if (index < 0 || index >= std::ssize(strings_)) refuse("a cell refers to text that is not there");
      return strings_[index];
    }
    if (type != "n") return keep(std::string(value));
    const std::size_t style = cell.attribute("s").as_uint();
    return keep(
        (style < formats_.size() ? formats_[style] : NumberFormat{}).text_of(value, counts_from_1904_));
  }

  Cell place_of(std::string_view name) const {
    const auto cell = cell_named(name);
    if (!cell) refuse(fmt::format("{} names no cell", in_quotes(name)));
    return *cell;
  }

  /// The cells that are not empty, in reading order.
  std::vector<Field> read_fields(pugi::xml_node sheet) {
    std::vector<Field> fields;
    Cell at{-1, -1};
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      at = {row.attribute("r") ? place_of(std::string("A") + row.attribute("r").value()).row : at.row + 1,
            -1};
      for (const pugi::xml_node cell : children_named(row, "c")) {
        at = cell.attribute("r") ? place_of(cell.attribute("r").value()) : Cell{at.row, at.col + 1};
        if (!fields.empty() && at <= fields.back().cell) refuse("its cells are out of order");
        if (const std::string_view text = text_of(cell); !text.empty()) fields.push_back({at, text});
      }
    }
    fill_merged(child_named(sheet, "mergeCells"), fields);
    return fields;
  }

  /// A value that is merged down stands for each row, as a truck's time does for its loads. Only a floor's
  /// letter stands for each column too: a title does not.
  void fill_merged(pugi::xml_node merges, std::vector<Field>& fields) {
    std::vector<Field> copies;
    for (const pugi::xml_node merge : children_named(merges, "mergeCell")) {
      const std::string_view range = merge.attribute("ref").value();
      const Cell first = place_of(range.substr(0, range.find(':')));
      const Cell last = place_of(range.substr(range.find(':') + 1));
      const auto source = std::ranges::lower_bound(fields, first, {}, &Field::cell);
      if (source == fields.end() || source->cell != first) continue;
      const int last_col = source->text.size() == 1 ? std::max(first.col, last.col) : first.col;
      for (int row = first.row; row <= last.row; ++row) {
        merged_ += last_col - first.col + 1;
        if (merged_ > kMostMergedCells)
          refuse(fmt::format("its merged cells are past the limit of {}", kMostMergedCells));
        for (int col = first.col; col <= last_col; ++col) copies.push_back({{row, col}, source->text});
      }
    }
    if (copies.empty()) return;
    fields.insert(fields.begin(), copies.begin(), copies.end());
    std::ranges::stable_sort(fields, {}, &Field::cell);
    fields.erase(std::ranges::unique(fields, {}, &Field::cell).begin(), fields.end());
  }

  std::string as_csv(const std::vector<Field>& fields) {
    // A few bytes can repeat a long text, or skip thousands of cells.
    lay_out(fields,
            [&](int lines, int commas, std::string_view text) { size_ += lines + commas + text.size(); });
    if (size_ > kMaxFileBytes) {
      throw InputError({name_, "",
                        fmt::format("as text, it is past the limit of {} GiB", kMaxFileBytes >> 30),
                        "Check that it is the right file, or split the work"});
    }
    std::string csv;
    lay_out(fields, [&](int lines, int commas, std::string_view text) {
      csv.append(lines, '\n').append(commas, ',').append(text);
    });
    if (!is_utf8(csv)) refuse("its text is not UTF-8");
    return csv;
  }

  std::string name_;
  std::map<std::string, std::string> parts_;
  std::deque<pugi::xml_document> documents_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;
  std::deque<std::string> kept_;
  bool counts_from_1904_ = false;
  std::int64_t merged_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace

std::vector<Sheet> read_workbook(const std::string& name, std::vector<RawFile> parts) {
  return WorkbookReader(name, std::move(parts)).read();
}

}  // namespace gridproof
