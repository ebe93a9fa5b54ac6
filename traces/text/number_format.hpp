// A workbook keeps dates, times and padded codes as plain numbers. Only a cell's format tells which it is.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gridproof {

struct NumberFormat {
  bool date = false;
  bool time = false;
  std::size_t digits = 0;  ///< a whole number has zeros in front up to this length

  static NumberFormat built_in(int id);
  /// From a code such as "dd/mm/yyyy hh:mm" or "000000".
  static NumberFormat of_code(std::string_view code);

  /// What the `stored` number means, in full however little of it the format shows. Times are rounded to the
  /// millisecond, which is all that the number can hold.
  std::string text_of(std::string_view stored, bool counts_from_1904) const;
};

}  // namespace gridproof
