#include "gridproof/traces/table/guess.hpp"

#include <algorithm>
#include <numeric>

#include "gridproof/traces/table/header.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// "ShipDate (UTC)" as "_ship_date__utc_", in which "_ship" is found at the start of a word only.
std::string as_words(std::string_view cell) {
  std::string words = "_";
  for (const char c : cell) {
    const bool capital = c >= 'A' && c <= 'Z';
    if (capital && words.back() >= 'a' && words.back() <= 'z') words += '_';
    words += capital || (c >= 'a' && c <= 'z') ? c : '_';
  }
  return lower_case(words);
}

class Guesser {
 public:
  explicit Guesser(std::span<const std::string_view> header)
      : header_(header), free_(header.begin(), header.end()) {}

  void take(std::size_t cell) { free_[cell] = {}; }

  std::optional<std::size_t> likeliest(const TableColumn& column) {
    std::optional<std::size_t> found = hinted(column, "date");
    if (!found) found = hinted(column, "");
    // Too many words are a slip away from a short one.
    const bool may_be_misspelt = !found && (column.required || column.holds_times);
    if (const auto near = !may_be_misspelt ? std::nullopt : closest_word(column.name, free_)) {
      found = std::ranges::find(free_, *near) - free_.begin();
    }
    if (found) take(*found);
    return found;
  }

  /// The column that has the times for the dates in `cell`.
  std::optional<std::size_t> times_for(std::size_t cell, const TableColumn& column) {
    if (!column.holds_times || as_words(header_[cell]).find("time") != std::string::npos) return std::nullopt;
    const bool follows = cell + 1 < free_.size() && is_column_name(free_[cell + 1], "time");
    const auto found = follows ? cell + 1 : hinted(column, "time");
    if (found) take(*found);
    return found;
  }

 private:
  std::optional<std::size_t> hinted(const TableColumn& column, std::string_view word) const {
    std::vector<std::string_view> hints = column.hints;
    hints.insert(hints.begin(), column.name);
    for (const std::string_view hint : hints) {
      const auto found = std::ranges::find_if(free_, [&](std::string_view cell) {
        const std::string words = as_words(cell);
        return words.find('_' + std::string(hint)) != std::string::npos &&
               words.find(word) != std::string::npos;
      });
      if (found != free_.end() && (column.holds_times || word.empty())) return found - free_.begin();
    }
    return std::nullopt;
  }

  std::span<const std::string_view> header_;
  std::vector<std::string_view> free_;
};

std::string column_option(std::string_view field, std::string_view name) {
  std::string option = "--column '" + std::string(field) + '=';
  std::string one_line(name);
  std::ranges::replace_if(one_line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  for (const char c : printable(one_line)) option += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return option + '\'';
}

}  // namespace

std::vector<std::string> guess_options(std::span<const std::string_view> header,
                                       const std::vector<TableColumn>& columns, const TableOptions& options) {
  Guesser guesser(header);
  std::vector<std::optional<ColumnPlace>> places;
  for (const TableColumn& column : columns) {
    const auto& place = places.emplace_back(locate(header, column, options));
    if (place) guesser.take(place->cell);
    if (place && place->joined) guesser.take(*place->joined);
  }
  // The longer name chooses first, so that "departure" does not take "Actual departure time".
  std::vector<std::size_t> turns(columns.size());
  std::iota(turns.begin(), turns.end(), 0);
  std::ranges::stable_sort(turns, std::greater(), [&](std::size_t i) { return columns[i].name.size(); });

  std::vector<std::string> guesses(columns.size());
  for (const std::size_t i : turns) {
    const auto cell = places[i] ? places[i]->cell : guesser.likeliest(columns[i]);
    if (!cell || (places[i] && places[i]->joined)) continue;
    std::string name(header[*cell]);
    const auto times = guesser.times_for(*cell, columns[i]);
    if (times) name.append("+").append(header[*times]);
    if (times || !places[i]) guesses[i] = column_option(columns[i].name, name);
  }
  return guesses;
}

}  // namespace gridproof
