#pragma once

#include <fmt/core.h>

#include <string>

#include "gridproof/traces/instance.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::core {

/// The loads' names for a message, as in `"A", "B" and "C"`; a long list is cut short.
inline std::string load_list(const Instance& instance, const std::vector<LoadId>& loads) {
  constexpr std::size_t kMostNamed = 12;
  std::string text;
  for (std::size_t i = 0; i < loads.size(); ++i) {
    if (i == kMostNamed) return text + fmt::format(" and {} more", loads.size() - i);
    if (i > 0) text += i + 1 == loads.size() ? " and " : ", ";
    text += in_quotes(instance.loads[loads[i]].text);
  }
  return text;
}

}  // namespace gridproof::core
