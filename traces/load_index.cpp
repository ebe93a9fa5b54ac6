#include "gridproof/traces/load_index.hpp"

#include <algorithm>
#include <bit>

#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

/// Without what a spreadsheet or a typist changes unasked: case, blanks around it, leading zeros.
std::string loosely(std::string_view name) {
  name = trimmed(name);
  return lower_case(name.substr(std::min(name.find_first_not_of('0'), name.size())));
}

}  // namespace

LoadIndex::LoadIndex(const PerLoad<LoadName>& loads)
    : loads_(loads), slots_(std::bit_ceil(2 * loads.size() + 1)) {
  for (const LoadId load : loads.ids()) {
    std::optional<LoadId>& slot = slots_[slot_of(loads[load].text)];
    if (!slot) slot = load;
  }
}

std::size_t LoadIndex::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>{}(name)&mask;
  while (slots_[slot] && loads_[*slots_[slot]].text != name) slot = (slot + 1) & mask;
  return slot;
}

std::optional<LoadId> LoadIndex::find(std::string_view name) const { return slots_[slot_of(name)]; }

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
