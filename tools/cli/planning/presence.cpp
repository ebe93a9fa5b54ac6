#include "gridproof/cli/planning/presence.hpp"

#include <fmt/core.h>

#include <map>

#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

using FillChanges = std::map<Step, int>;

/// The peak of the stock plus the changes, and the first step at which that is over `most`.
std::pair<Peak, std::optional<Step>> scan(const Stream& stream, const FillChanges& changes, int most) {
  Peak peak{static_cast<int>(stream.stock.size()), Step{1}};
  std::optional<Step> first_over;
  int present = peak.loads;
  for (const auto& [step, change] : changes) {
    present += change;
    if (present > peak.loads) peak = {present, step};
    if (present > most && !first_over) first_over = step;
  }
  return {peak, first_over};
}

}  // namespace

std::string clock_at(const Stream& stream, Step step) {
  return to_text(stream.start_of(step)) + (stream.start_time.kind == ClockTime::Kind::Plain ? " s" : "");
}

Peak peak_fill(const Trace& trace) {
  FillChanges changes;
  for (const ConveyorEvent& push : trace.phases.at(0).pushes) ++changes[push.step];
  for (const ConveyorEvent& receipt : trace.phases.at(0).receipts) --changes[receipt.step];
  return scan(trace.instance.stream.value(), changes, 0).first;
}

std::optional<std::string> overflow_notice(const Instance& instance) {
  const Stream& stream = instance.stream.value();
  FillChanges changes;
  for (const Step release : stream.release) ++changes[release];
  for (const Departure& truck : effective_departures(instance))
    changes[truck.due + 1] -= static_cast<int>(truck.loads.size());
  const int cells = floor_of(instance).storage_count();
  const auto [peak, first_over] = scan(stream, changes, cells);
  if (!first_over) return std::nullopt;
  return fmt::format(
      "More loads are present than the floor's {} can hold, first at step {} ({}), and by {} at most, at "
      "step {} ({}). "
      "Arrivals wait for room.",
      counted(cells, "storage cell"), first_over->value, clock_at(stream, *first_over), peak.loads - cells,
      peak.step.value, clock_at(stream, peak.step));
}

}  // namespace gridproof::cli
