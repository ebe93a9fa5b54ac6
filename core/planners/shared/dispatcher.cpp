#include "gridproof/core/planners/shared/dispatcher.hpp"

#include <fmt/core.h>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/transform.hpp>

#include "gridproof/core/planners/shared/refuge.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::core {
namespace {

void require_step(Step step, Step previous, std::string_view what) {
  if (step >= previous && step.value <= kMaxSteps) return;
  throw InputError({.cause = fmt::format("{} at step {} is not from {} to {}", what, step.value,
                                         previous.value, kMaxSteps),
                    .remedy = "Give arrivals, and trucks, in order of time"});
}

}  // namespace

Dispatcher::Dispatcher(const Demand& demand, Search search)
    : site_(demand, search), arrivals_(demand.floor), phase_(demand.phase), names_(demand.names) {
  for (const StockedLoad& stocked : demand.stock) entry_of(is_known_, stocked.load) = true;
  for (const Arrival& arrival : demand.arrivals) announce(arrival, std::nullopt);
  for (const auto& [load, turn] : demand.forecast) expect(load, turn);
}

std::string Dispatcher::name(LoadId load) const {
  const bool is_named = index_of(load) >= 0 && index_of(load) < names_->count();
  return is_named ? "load " + in_quotes((*names_)[load].text)
                  : fmt::format("the load with id {}", index_of(load));
}

void Dispatcher::expect(LoadId load, Turn turn) {
  departures_.expect(load, turn);
  site_.allow_lift(load);
}

void Dispatcher::announce(const Arrival& arrival, std::optional<Turn> expected) {
  if (index_of(arrival.load) < 0 || is_known(arrival.load)) {
    throw InputError({.cause = name(arrival.load) + " cannot arrive: its id is negative or in use",
                      .remedy = "Give each load an id of its own, counting from 0"});
  }
  if (arrivals_.batch_size() == 0) {
    throw InputError(
        {.cause = "a load arrives, and the floor has no inbound dock", .remedy = "Mark one with I or D"});
  }
  require_step(arrival.release, arrivals_.count() > 0 ? arrivals_[arrivals_.count() - 1].release : Step{},
               "a release");
  entry_of(is_known_, arrival.load) = true;
  arrivals_.announce(arrival);
  site_.allow_lift(arrival.load);
  if (expected) expect(arrival.load, *expected);
}

void Dispatcher::call(std::span<const LoadId> truck, Step due) {
  std::set<LoadId> seen;
  for (const LoadId load : truck) {
    if (!is_known(load)) {
      throw InputError({.cause = name(load) + " is called, but is neither in stock nor announced",
                        .remedy = "Call only loads that the controller knows"});
    }
    if (departures_.is_called(load) || !seen.insert(load).second) {
      throw InputError({.cause = name(load) + " is called a second time", .remedy = "Call each load once"});
    }
  }
  if (site_.floor().outbound_docks().empty()) {
    throw InputError(
        {.cause = "a load is called, and the floor has no outbound dock", .remedy = "Mark one with O or D"});
  }
  const int called = departures_.called();
  require_step(due, called > 0 ? departures_.turn_of(departures_.load(called - 1)).due : Step{}, "a due");
  for (const LoadId load : truck) {
    if (departures_.turn_of(load) == Turn{}) site_.allow_lift(load);
  }
  departures_.call(truck, due);
}

std::unique_ptr<Refuges> Dispatcher::refuges() { return refuges_near_docks(site_, departures_); }

std::optional<LoadId> Dispatcher::free_one_of(std::span<const LoadId> truck) {
  const Stock& stock = site_.stock;
  const auto loads =
      truck | ranges::views::filter([&](LoadId load) { return stock.has(load); }) | ranges::to_vector;
  if (loads.empty()) return std::nullopt;
  // A way that leaves the other robots no room would cost relocations, and another load's may be shorter.
  const auto way = [&](LoadId load) {
    const auto route = stock.route(stock.cell_of(load), stock.free(),
                                   [&](Cell cell) { return stock.floor().is_outbound(cell); });
    return route ? std::max(site_.longest_way(), static_cast<int>(route->size())) : kUnreached;
  };
  std::pair best(kUnreached, loads.front());
  for (auto load = loads.begin(); load != loads.end() && best.first > site_.longest_way(); ++load) {
    if (const int cells = way(*load); cells < best.first) best = {cells, *load};
  }
  if (best.first < kUnreached) return best.second;
  const std::optional<LoadId> freed = unblock(site_, *refuges(), loads);
  if (!freed) shut_in_ = loads.front();
  on_change_of_plan();
  return freed;
}

std::optional<LoadId> Dispatcher::next_free_load() {
  for (departures_.schedule_receipts(site_); !shut_in_; departures_.schedule_receipts(site_)) {
    const std::optional<LoadId> listed = departures_.next_load();
    if (!listed || freed_rank_ == departures_.next()) return listed;
    const bool is_free =
        site_.stock.has(*listed) &&
        site_.stock.way_out(site_.stock.cell_of(*listed), site_.distances()) <= site_.longest_way();
    const std::optional<LoadId> load = is_free ? listed : free_one_of(departures_.next_truck());
    if (!load) break;
    if (load != listed) {
      departures_.take_first(*load);
      on_change_of_plan();
    }
    freed_rank_ = departures_.next();
  }
  return std::nullopt;
}

Step Dispatcher::next_work() const {
  return arrivals_.all_claimed() && !departures_.next_load() ? kForever : site_.now();
}

Outcome<Commands> Dispatcher::standstill() const {
  const std::string at =
      fmt::format("{} made no progress at step {}", name_of(phase_), site_.now().value + 1);
  if (shut_in_) {
    if (site_.floor().is_grid() && site_.floor().cols() == 1 && phase_ == Phase::Retrieval) {
      return Impossible{
          name(*shut_in_) +
          " must leave before a load in front of it, and in a single column no load can pass another"};
    }
    return Undecided{
        fmt::format("{}: {} is shut in, and no room was found to let it pass", at, name(*shut_in_))};
  }
  const std::span<const LoadId> truck = departures_.next_truck();
  const auto leaving = std::ranges::find_if(truck, [&](LoadId load) { return site_.stock.has(load); });
  if (leaving != truck.end())
    return Undecided{fmt::format("{}: no robot found a path for {}", at, name(*leaving))};
  const std::string arrival = name(arrivals_[arrivals_.next()].load);
  if (site_.stock.count() >= site_.floor().storage_count()) {
    return Undecided{fmt::format(
        "{}: {} has no free storage cell, and no load was found that can leave first", at, arrival)};
  }
  return Undecided{fmt::format("{}: no robot found a path for {}", at, arrival)};
}

Outcome<Commands> Dispatcher::step() {
  dispatch();
  if (shut_in_ || (site_.fleet.all_idle() && next_work() <= site_.now())) return standstill();
  Commands commands{site_.now() + 1, site_.advance()};
  commands.pushes = arrivals_.take_pushes(commands.step);
  commands.receipt = departures_.take_receipt(commands.step);
  commands.conveyor = commands.pushes;
  if (commands.receipt) commands.conveyor.push_back(*commands.receipt);
  return commands;
}

Step Dispatcher::next_busy_step() const {
  if (!site_.fleet.stands_still()) return site_.now() + 1;
  return std::min(std::max(next_work(), site_.now()) + 1, departures_.next_receipt());
}

void Dispatcher::skip_to(Step step) {
  const Step state = std::min({step, next_busy_step(), Step{kMaxSteps + 1}}) - 1;
  if (state > site_.now()) site_.stand_until(state);
}

}  // namespace gridproof::core
