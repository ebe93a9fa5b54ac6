// The rules on pushes and receipts.
#include <algorithm>

#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

std::optional<Cell> dock_if_any(const Demand& demand, LoadId load) {
  return demand.terms[load].arrives() ? std::optional(demand.dock_of(load)) : std::nullopt;
}

/// Whether the receipts can be ordered so that each is in the first entry that still has a load to go.
[[gnu::noinline]] bool can_be_in_turn(const State& before, std::vector<LoadId> receipts) {
  const auto entry_of = [&](LoadId load) { return before.demand.terms[load].entry; };
  std::ranges::stable_sort(receipts, {}, entry_of);
  int open = before.next_entry;
  int to_go = 0;
  bool can_end = false;  // only a load that is received once can be the last of its entry
  for (auto load = receipts.begin(); load != receipts.end();) {
    if (entry_of(*load) != open) return false;
    if (load == receipts.begin() || entry_of(load[-1]) != open) {
      to_go = before.to_go[open];
      can_end = false;
    }
    const auto next = std::find_if(load, receipts.end(), [&](LoadId other) { return other != *load; });
    if (!before.is(*load, Whereabouts::Gone)) {
      --to_go;
      can_end = can_end || next == load + 1;
    }
    load = next;
    if (to_go > 0 || (load != receipts.end() && entry_of(*load) == open)) continue;
    if (!can_end) return false;
    open = before.open_entry_from(open + 1);
  }
  return true;
}

}  // namespace

bool conveyor_batch(const State& before, LoadId load, std::span<const LoadId> earlier, Findings& found) {
  ++found.exercised[Rule::ConveyorBatch];
  const bool repeated = !earlier.empty() && earlier.back() == load;
  if (before.is(load, Whereabouts::OnConveyor) && !repeated) return true;
  const bool awaited = before.is(load, Whereabouts::NotArrived);
  found.add(Rule::ConveyorBatch, {{}, {load}, awaited ? std::nullopt : dock_if_any(before.demand, load)});
  return false;
}

void conveyor_clearance(const State& after, std::span<const LoadId> pushes, Findings& found) {
  for (const LoadId load : pushes) {
    ++found.exercised[Rule::ConveyorClearance];
    const Cell dock = after.demand.dock_of(load);
    after.robot_cells.for_each_on(
        dock, [&](RobotId robot) { found.add(Rule::ConveyorClearance, {{robot}, {load}, dock}); });
  }
}

void conveyor_order(const State& before, std::span<const LoadId> receipts, Findings& found) {
  found.exercised[Rule::ConveyorOrder] += std::ssize(receipts);
  if (receipts.empty()) return;
  const bool in_turn = receipts.size() == 1 ? before.demand.terms[receipts[0]].entry == before.next_entry
                                            : can_be_in_turn(before, {receipts.begin(), receipts.end()});
  if (!in_turn)
    found.add(Rule::ConveyorOrder, {{}, {receipts.begin(), receipts.end()}, before.cell_of(receipts[0])});
}

void conveyor_reach(const State& before, const Changes& changes, Findings& found) {
  for (const LoadId load : changes.receipts) {
    ++found.exercised[Rule::ConveyorReach];
    const std::optional<Cell> cell = before.cell_of(load);
    const auto lift = std::ranges::find(changes.lifts, load, &Lift::load);
    if (!before.is(load, Whereabouts::Resting) || !before.submission->floor.is_outbound(*cell)) {
      found.add(Rule::ConveyorReach, {before.carriers_of(load), {load}, cell});
    } else if (lift != changes.lifts.end()) {
      found.add(Rule::ConveyorReach, {{lift->robot}, {load}, cell});
    }
  }
}

void conveyor_rate(const State& before, std::span<const LoadId> receipts, Findings& found) {
  found.exercised[Rule::ConveyorRate] += std::ssize(receipts);
  if (receipts.size() <= 1) return;
  found.add(Rule::ConveyorRate, {{}, {receipts.begin(), receipts.end()}, before.cell_of(receipts[0])});
}

void conveyor_time(const State& before, const Commands& commands, Findings& found) {
  const std::optional<Stream>& stream = before.submission->instance.stream;
  if (!stream) return;
  const Demand& demand = before.demand;
  const auto is_before = [&](Step earliest) {
    ++found.exercised[Rule::ConveyorTime];
    return commands.timed != nullptr ? commands.timed->start < stream->start_of(earliest).seconds
                                     : commands.step < earliest;
  };
  for (const auto [step, load] : commands.pushes) {
    if (!demand.terms[load].arrives() || !is_before(demand.terms[load].release)) continue;
    found.add(Rule::ConveyorTime, {{}, {load}, demand.dock_of(load)},
              detail::Early{true, demand.terms[load].release});
  }
  for (const auto [step, load] : commands.receipts) {
    if (!demand.terms[load].departs() || !is_before(demand.due_of(load))) continue;
    found.add(Rule::ConveyorTime, {{}, {load}, before.cell_of(load)},
              detail::Early{false, demand.due_of(load)});
  }
}

}  // namespace gridproof::validator::rules
