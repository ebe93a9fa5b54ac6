#include "gridproof/traces/table/manifest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/load_index.hpp"
#include "gridproof/traces/table/schedule.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

enum Column : std::uint8_t { kLoad, kArrival, kDeparture, kActualDeparture, kGone, kRow, kCol };

bool has_digit(std::string_view cell) { return cell.find_first_of("0123456789") != std::string_view::npos; }

/// Only a stream reads a cell's place beside an arrival column, so `row` and `col` may otherwise be anything.
std::vector<TableColumn> manifest_columns(bool with_cells) {
  std::vector<TableColumn> columns = {
      {"load",
       true,
       nullptr,
       {"pallet", "palett", "lpn", "sscc", "container", "unit", "barcode", "item", "id"}},
      {"arrival",
       false,
       has_digit,
       {"arriv", "inbound", "received", "receiving", "receive_", "receipt", "incoming", "in_date", "in_time",
        "date_in", "time_in", "eta", "ankunft"},
       true},
      {"departure",
       true,
       has_digit,
       {"depart", "outbound", "ship", "dispatch", "due", "outgoing", "out_date", "out_time", "date_out",
        "time_out", "etd", "abfahrt"},
       true},
      {"actual_departure",
       false,
       nullptr,
       {"actual_dep", "actual_ship", "actual_out", "departure_actual", "atd"},
       true},
      {"gone_at", false}};
  if (with_cells) columns.insert(columns.end(), {{"row", false}, {"col", false}});
  return columns;
}

Floor floor_for(const std::string& file, const ManifestOptions& options, const std::optional<Floor>& drawn) {
  std::vector<std::string_view> missing;
  if (!drawn && !options.rows) missing.emplace_back("--rows N");
  if (!drawn && !options.cols) missing.emplace_back("--cols N");
  if (!options.robots) missing.emplace_back("--robots N");
  if (!missing.empty()) {
    throw InputError(
        {.file = file,
         .cause = "a manifest gives neither the floor nor its robots",
         .remedy = fmt::format("Add {}{}", fmt::join(missing, " "),
                               drawn ? "" : "; --floor FILE may stand in place of --rows and --cols")});
  }
  if (drawn) return *drawn;
  if (std::min(*options.rows, *options.cols) < 1 || std::max(*options.rows, *options.cols) > kMaxSide) {
    throw InputError(
        {.cause = fmt::format("a grid of {} x {} is outside the limits", *options.rows, *options.cols),
         .remedy = fmt::format("Give from 1 to {} rows and columns", kMaxSide)});
  }
  return Floor::grid(*options.rows, *options.cols);
}

/// A name is a number in JSON only if no reader would then lose a leading zero or a digit.
LoadName name_from(std::string_view text) {
  constexpr std::size_t kDigitsOfADouble = 15;
  const bool plain = text.size() <= kDigitsOfADouble && (text == "0" || !text.starts_with('0'));
  return {std::string(text), plain && text.find_first_not_of("0123456789") == std::string_view::npos};
}

/// Such as 3.40123E+17.
bool looks_rounded(std::string_view name) {
  return name.find("E+") != std::string_view::npos &&
         name.find_first_not_of("0123456789.,E+") == std::string_view::npos;
}

bool is_spreadsheet_error(std::string_view name) {
  return name == "#N/A" || name == "#NAME?" || (name.starts_with('#') && name.ends_with('!'));
}

class ManifestReader {
 public:
  ManifestReader(const TextFile& file, const ManifestOptions& options, const std::optional<Floor>& drawn)
      : options_(options),
        with_cells_(options.step_seconds || !has_arrivals(file, options)),
        table_(file, manifest_columns(with_cells_), options.table),
        floor_(floor_for(file.name, options, drawn)),
        columns_{{table_, kArrival}, {table_, kDeparture}, {table_, kActualDeparture}} {}

  LoadedInstance read() && {
    Instance& instance = loaded_.instance;
    set_floor(instance, floor_);
    instance.robots = default_robots(floor_, *options_.robots);
    if (!table_.has(kArrival) && !table_.guess(kArrival).empty()) {
      table_.fail("the header has no column \"arrival\"",
                  fmt::format("If that is what it holds, add {}; if not, rename that column",
                              table_.guess(kArrival)));
    }
    while (table_.next()) {
      if (is_gone()) {
        ++gone_;
      } else {
        read_row();
      }
    }
    if (names_.empty() && gone_ == 0)
      throw InputError(
          {table_.file_name(), "", "the manifest has a header and no loads", "Add a row for each load"});

    instance.loads = names_;
    sort_by_name(instance.loads);
    const LoadIndex index(instance.loads);
    std::vector<LoadId> loads;
    for (const LoadName& name : names_) loads.push_back(index.find(name.text).value());
    read_schedule(columns_, loads, options_, instance, loaded_.notices);
    check_floor_serves(instance);
    place_stock(loads, instance);
    notice_what_is_left_out();
    return std::move(loaded_);
  }

 private:
  static bool has_arrivals(const TextFile& file, const ManifestOptions& options) {
    TableReader table(file, manifest_columns(false), options.table);
    return table.next() && !trimmed(table.text(kArrival)).empty();
  }

  void notice(std::string_view text) {
    loaded_.notices.push_back(fmt::format("{}: {}.", table_.file_name(), text));
  }

  /// So the table of `plan --loads` lists a load that has left. One with an arrival comes again.
  bool is_gone() const {
    const auto is_filled = [&](Column column) { return !trimmed(table_.text(column)).empty(); };
    if (!is_filled(kGone) || is_filled(kArrival)) return false;
    if (!is_filled(kDeparture) && !is_filled(kActualDeparture)) return true;
    table_.fail(kGone, "the load is gone, and yet it is to depart",
                "Clear its departure; or clear gone_at, if it is still on its cell");
  }

  void read_row() {
    refuse_totals();
    LoadName name = name_from(table_.required_text(kLoad));
    if (is_spreadsheet_error(name.text))
      table_.fail(kLoad, in_quotes(name.text) + " is a spreadsheet's error, not a name",
                  "Mend the formula, and save again");
    if (const auto [first, fresh] = lines_.try_emplace(name.text, table_.line()); !fresh) {
      table_.fail(kLoad, fmt::format("load {} is already on line {}", in_quotes(name.text), first->second),
                  looks_rounded(name.text)
                      ? "A spreadsheet may have rounded a long number: format the column as text"
                      : "List each load once");
    }
    for (TextColumn* column : {&columns_.arrival, &columns_.departure, &columns_.actual_departure})
      column->add(table_);
    if (with_cells_ && columns_.arrival.text(names_.size()).empty()) read_cell();
    names_.push_back(std::move(name));
  }

  /// A row that adds up the ranks above it would otherwise pass for one more load.
  void refuse_totals() const {
    constexpr std::array<std::string_view, 6> kWords{
        "total", "totals", "total:", "grand total", "sum", "summe"};
    if (std::ranges::none_of(kWords, [&](std::string_view word) { return table_.is_word(kLoad, word); }))
      return;
    if (TableReader(table_).next()) return;
    table_.fail(fmt::format("the last row, {}, looks like a row of totals", in_quotes(table_.text(kLoad))),
                "Remove it, or move it up if it is a load");
  }

  void read_cell() {
    if (table_.text(kRow).empty() && table_.text(kCol).empty()) {
      if (!options_.step_seconds) return;
      table_.fail(kArrival, "with no arrival the load is stock, but it has no cell",
                  "Give its arrival, or its cell in the columns row and col");
    }
    const Cell cell{static_cast<int>(table_.integer(kRow, 0, floor_.rows() - 1)),
                    static_cast<int>(table_.integer(kCol, 0, floor_.cols() - 1))};
    if (!floor_.is_storage(cell)) {
      table_.fail(fmt::format("row {}, column {} is no storage cell", cell.row, cell.col),
                  "Count rows and columns from 0 at the top left");
    }
    if (const auto [other, fresh] = stock_.try_emplace(cell, names_.size()); !fresh) {
      table_.fail(fmt::format("row {}, column {} already holds the load of line {}", cell.row, cell.col,
                              columns_.arrival.line(other->second)),
                  "Give each load its own cell");
    }
  }

  void check_floor_serves(const Instance& instance) const {
    const std::string floor = options_.floor ? options_.floor->name : "";
    if (!columns_.arrival.is_blank() && floor_.inbound_docks().empty()) {
      throw InputError({floor, "", "loads arrive, but the floor has no inbound dock", "Mark a cell I or D"});
    }
    if (!instance.departure.empty() && floor_.outbound_docks().empty()) {
      throw InputError({floor, "", "loads depart, but the floor has no outbound dock", "Mark a cell O or D"});
    }
    if (instance.stream || names_.count() <= floor_.storage_count()) return;
    throw InputError({table_.file_name(),
                      fmt::format("line {}", columns_.departure.line(floor_.storage_count())),
                      fmt::format("{} loads are too many for {}", names_.size(),
                                  counted(floor_.storage_count(), "storage cell")),
                      "Enlarge the floor or remove loads. If they come and go, plan them as a stream with "
                      "--step-seconds S"});
  }

  void place_stock(const std::vector<LoadId>& loads, Instance& instance) const {
    if (instance.stream) {
      for (const auto& [cell, row] : stock_) instance.stream->stock.push_back({loads[row], cell});
      return;
    }
    if (stock_.empty()) return;
    if (stock_.size() != loads.size()) {
      throw InputError(
          {table_.file_name(), "",
           fmt::format("only {} of the {} loads have a row and a col", stock_.size(), loads.size()),
           "Give every load its cell, or none"});
    }
    Arrangement& arrangement = instance.arrangement.emplace(loads.size());
    for (const auto& [cell, row] : stock_) arrangement[loads[row]] = cell;
  }

  void notice_what_is_left_out() {
    if (gone_ > 0)
      notice(fmt::format("it lists {} as gone, under gone_at; only the others are read",
                         counted(gone_, "load")));
    if (!loaded_.instance.arrival) notice("it has no arrivals, so it is a problem of retrieval alone");
    for (const Column column : {kArrival, kDeparture, kActualDeparture}) {
      if (table_.guess(column).empty()) continue;
      notice(fmt::format("a column that may belong to {} is not read; to read it, add {}",
                         table_.name(column), table_.guess(column)));
    }
    for (const Column column : {kLoad, kRow, kCol}) {
      if ((column == kLoad || with_cells_) && table_.ignores_name_given(column)) {
        notice(fmt::format("it has no column of the name that --column gives for {0}, so \"{0}\" is read",
                           table_.name(column)));
      }
    }
    const auto rounded = std::ranges::find_if(names_, looks_rounded, &LoadName::text);
    if (rounded == names_.end()) return;
    notice(
        fmt::format("line {}: the name {} looks like a long number that a spreadsheet has rounded. Export "
                    "the column as text to keep its digits",
                    lines_.at(rounded->text), in_quotes(rounded->text)));
  }

  const ManifestOptions& options_;
  bool with_cells_;
  TableReader table_;
  Floor floor_;
  ScheduleColumns columns_;
  PerLoad<LoadName> names_;  ///< for each row
  std::unordered_map<std::string, std::int64_t> lines_;
  std::map<Cell, std::size_t> stock_;  ///< the row that puts a load on each cell
  std::int64_t gone_ = 0;
  LoadedInstance loaded_;
};

}  // namespace

bool has_manifest_header(std::string_view text, const TableOptions& options) {
  return has_table_header(text, manifest_columns(false), options);
}

LoadedInstance read_manifest(const TextFile& file, const ManifestOptions& options,
                             const std::optional<Floor>& drawn) {
  return ManifestReader(file, options, drawn).read();
}

}  // namespace gridproof
