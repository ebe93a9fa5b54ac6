// A table of results, for a CSV file or for the summary.
#pragma once

#include <string>
#include <vector>

namespace gridproof::bench {

struct ResultTable {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;

  std::string csv() const;
  /// Padded, so that it also reads in a terminal.
  std::string markdown() const;
};

/// `value` to so many decimal places; empty if it is not a finite number.
std::string fixed(double value, int places);

}  // namespace gridproof::bench
