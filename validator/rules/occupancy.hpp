// Which robots, or which loads, are on a cell.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "gridproof/traces/types.hpp"

namespace gridproof::validator {

/// A cell may hold several ids, in a chain: that is what a collision looks like. Where the floor is large for
/// the number of ids, distant cells share a chain, so that memory follows the ids and not the floor.
template <class Id>
class Occupancy {
 public:
  /// `rows` and `cols` only size the table.
  Occupancy(int ids, int rows, int cols)
      : stride_(cols | 1),
        buckets_(std::bit_ceil(std::min(stride_ * rows, kBucketsPerId * ids + 1)), kEnd),
        mask_(buckets_.size() - 1),
        entries_(ids) {}

  /// `id` must be on no cell.
  void put(Id id, Cell cell) {
    const int next = std::exchange(buckets_[bucket_of(cell)], index_of(id));
    entries_[index_of(id)] = {cell, next};
    if (next != kEnd) ++links_;
  }

  /// `id` must be on a cell.
  void remove(Id id) {
    const Entry& entry = entries_[index_of(id)];
    int* link = &buckets_[bucket_of(entry.cell)];
    if (*link != index_of(id) || entry.next != kEnd) --links_;
    while (*link != index_of(id)) link = &entries_[*link].next;
    *link = entry.next;
  }

  /// `id` must be on `from`. All is read before anything is written, which some processors need for speed.
  void move(Id id, Cell from, Cell to) {
    int& left = buckets_[bucket_of(from)];
    int& entered = buckets_[bucket_of(to)];
    Entry& entry = entries_[index_of(id)];
    if (left == index_of(id) && entry.next == kEnd && entered == kEnd) [[likely]] {
      left = kEnd;
      entered = index_of(id);
      entry.cell = to;
    } else {
      remove(id);
      put(id, to);
    }
  }

  /// Where `id` was last put.
  Cell cell_of(Id id) const { return entries_[index_of(id)].cell; }

  template <class Visit>
  void for_each_on(Cell cell, Visit visit) const {
    for (int id = first_on(cell); id != kEnd; id = next_on(cell, id)) visit(static_cast<Id>(id));
  }

  std::vector<Id> all_on(Cell cell) const {
    std::vector<Id> ids;
    for_each_on(cell, [&](Id id) { ids.push_back(id); });
    return ids;
  }

  /// If not, no cell is shared.
  bool has_chains() const { return links_ > 0; }

  bool is_shared(Cell cell) const {
    const int first = first_on(cell);
    return first != kEnd && next_on(cell, first) != kEnd;
  }

 private:
  static constexpr int kEnd = -1;
  static constexpr std::size_t kBucketsPerId = 512;
  struct Entry {
    Cell cell;
    int next = kEnd;
  };

  std::size_t bucket_of(Cell cell) const { return (cell.row * stride_ + cell.col) & mask_; }
  int skip_to(Cell cell, int id) const {
    while (id != kEnd && entries_[id].cell != cell) id = entries_[id].next;
    return id;
  }
  int first_on(Cell cell) const { return skip_to(cell, buckets_[bucket_of(cell)]); }
  int next_on(Cell cell, int id) const { return skip_to(cell, entries_[id].next); }

  std::size_t stride_;  // odd, so that the cells of a column fall in different buckets
  std::vector<int> buckets_;
  std::size_t mask_;
  std::vector<Entry> entries_;
  std::int64_t links_ = 0;  // the entries that have a next
};

}  // namespace gridproof::validator
