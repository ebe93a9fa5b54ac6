#include "gridproof/core/optimal/state_store.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

namespace gridproof::core::joint {
namespace {

std::uint32_t hash_of(const State& state) {
  static_assert(std::has_unique_object_representations_v<State>);
  std::array<std::uint64_t, (sizeof(State) + 7) / 8> words{};
  std::memcpy(words.data(), &state, sizeof(State));
  std::uint64_t hash = 0;
  for (const std::uint64_t word : words) hash = (hash ^ (hash >> 32) ^ word) * 0x9e3779b97f4a7c15;
  return static_cast<std::uint32_t>(hash >> 32);
}

}  // namespace

std::pair<StateStore::Id, bool> StateStore::insert(const State& state) {
  if (4 * nodes_.size() >= 3 * slots_.size()) grow();
  const std::uint32_t hash = hash_of(state);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].id != kNoParent; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && nodes_[slots_[at].id].state == state) return {slots_[at].id, false};
  }
  slots_[at] = {hash, static_cast<Id>(nodes_.size())};
  nodes_.push_back({state});
  return {slots_[at].id, true};
}

void StateStore::grow() {
  std::vector<Bucket> larger(2 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Bucket slot : slots_) {
    if (slot.id == kNoParent) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].id != kNoParent) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

std::vector<State> StateStore::path_to(Id id) const {
  std::vector<State> path;
  for (; id != kNoParent; id = nodes_[id].parent) path.push_back(nodes_[id].state);
  std::ranges::reverse(path);
  return path;
}

}  // namespace gridproof::core::joint
