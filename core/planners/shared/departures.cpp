#include "gridproof/core/planners/shared/departures.hpp"

#include <range/v3/view/map.hpp>
#include <range/v3/view/take.hpp>

namespace gridproof::core {

void Departures::expect(LoadId load, Turn turn) {
  entry_of(states_, load) = {turn, forecasts_};
  forecast_.emplace(Key{turn, forecasts_++}, load);
}

void Departures::note_error(const State& state) {
  constexpr std::size_t kCallsRemembered = 64;
  int ahead = 0;
  for (auto entry = forecast_.begin();
       ahead < kFar && entry != forecast_.end() && entry->first.first < state.turn; ++entry) {
    ++ahead;
  }
  errors_.push_back(ahead);
  if (errors_.size() > kCallsRemembered) errors_.pop_front();
}

int Departures::forecast_error() const { return errors_.empty() ? kFar : std::ranges::max(errors_); }

void Departures::call(std::span<const LoadId> truck, Step due) {
  const Turn turn{due, std::numeric_limits<int>::min() + called()};
  for (const LoadId load : truck) {
    State& state = entry_of(states_, load);
    note_error(state);
    forecast_.erase({state.turn, state.number});
    state = {turn, state.number, true};
    called_.push_back(load);
  }
}

std::optional<LoadId> Departures::next_load() const {
  return next_ < called() ? std::optional(load(next_)) : std::nullopt;
}

std::span<const LoadId> Departures::next_truck() const {
  const auto first = called_.begin() + next_;
  if (first == called_.end()) return {};
  return {first, std::partition_point(first, called_.end(),
                                      [&](LoadId load) { return turn_of(load) == turn_of(*first); })};
}

void Departures::take_first(LoadId load) {
  const auto first = called_.begin() + next_;
  const auto chosen = std::find(first, called_.end(), load);
  std::rotate(first, chosen, chosen + 1);
}

Order Departures::expected(int most) const {
  Order order(called_.begin() + next_, called_.begin() + next_ + std::min(called() - next_, most));
  for (const LoadId load :
       forecast_ | ranges::views::values | ranges::views::take(most - std::ssize(order))) {
    order.push_back(load);
  }
  return order;
}

void Departures::schedule_receipts(Site& site) {
  for (; next_ < called() && site.stock.is_at_exit(load(next_)); ++next_) {
    const LoadId leaving = load(next_);
    const Cell cell = site.stock.cell_of(leaving);
    const Step dropped = site.table.unrest(leaving, cell).from;
    last_receipt_ = std::max(turn_of(leaving).due,
                             Step{receipt_step(dropped.value, last_receipt_.value, site.now().value)});
    site.table.rest(leaving, cell, dropped, last_receipt_ - 1);
    site.stock.take(leaving);
    due_.push_back({last_receipt_, leaving});
  }
}

std::optional<LoadId> Departures::take_receipt(Step step) {
  if (next_receipt() != step) return std::nullopt;
  const LoadId leaving = due_.front().load;
  due_.pop_front();
  return leaving;
}

}  // namespace gridproof::core
