#include "gridproof/traces/load_index.hpp"

#include <algorithm>

#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// Without what a spreadsheet or a typist changes unasked: case, blanks around it, leading zeros.
std::string loosely(std::string_view name) {
  name = trimmed(name);
  return lower_case(name.substr(std::min(name.find_first_not_of('0'), name.size())));
}

}  // namespace

LoadIndex::LoadIndex(const PerLoad<LoadName>& loads) : loads_(loads) {
  ids_.reserve(loads.size());
  for (const LoadId load : loads.ids()) ids_.try_emplace(loads[load].text, load);
}

std::optional<LoadId> LoadIndex::find(std::string_view name) const {
  const auto found = ids_.find(name);
  if (found == ids_.end()) return std::nullopt;
  return found->second;
}

std::string LoadIndex::remedy_for(std::string_view name) const {
  const std::string wanted = loosely(name);
  for (const LoadName& load : loads_) {
    if (loosely(load.text) == wanted) return "If you meant " + in_quotes(load.text) + ", write it exactly so";
  }
  return "Name only the instance's loads: those that depart, or in a stream its stock and arrivals";
}

void sort_by_name(PerLoad<LoadName>& loads) {
  std::ranges::sort(loads, [](const LoadName& a, const LoadName& b) {
    return a.text.size() != b.text.size() ? a.text.size() < b.text.size() : a.text < b.text;
  });
}

}  // namespace gridproof
