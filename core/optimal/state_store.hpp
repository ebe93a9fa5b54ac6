// The states that a search has met, each stored once.
#pragma once

#include <deque>
#include <utility>

#include "gridproof/core/optimal/joint_space.hpp"

namespace gridproof::core::joint {

class StateStore {
 public:
  using Id = std::uint32_t;
  static constexpr Id kNoParent = ~Id{0};

  struct Node {
    State state;
    Id parent = kNoParent;
    std::int16_t steps = 0;  ///< from the start, by way of `parent`
    std::int16_t to_go = 0;  ///< the heuristic's value
  };

  /// A node, its share of the index while that doubles, and its entry in a queue.
  static constexpr std::uint64_t kBytesPerState = sizeof(Node) + 32 + 16;

  /// The state's id, and whether it is new. Ids and references stay valid.
  std::pair<Id, bool> insert(const State& state);
  Node& operator[](Id id) { return nodes_[id]; }
  std::int64_t size() const { return static_cast<std::int64_t>(nodes_.size()); }
  /// The states from the start to `id`.
  std::vector<State> path_to(Id id) const;

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    Id id = kNoParent;
  };

  void grow();

  std::deque<Node> nodes_;
  // Open addressing takes a third of the memory of std::unordered_map, and memory is what ends a search.
  std::vector<Bucket> slots_ = std::vector<Bucket>(256);
};

}  // namespace gridproof::core::joint
