#include "gridproof/properties/runner/ledger.hpp"

#include <algorithm>
#include <limits>

namespace gridproof::properties {
namespace {

void add_instance(Spread& spread, const Features& features) {
  ++spread.instances;
  for (const auto& [size, value] : features.sizes) {
    auto found = std::ranges::find(spread.sizes, size, &Spread::Size::name);
    if (found == spread.sizes.end()) found = spread.sizes.insert(found, {size});
    ++found->counts[value];
  }
  for (const auto& [corner, is] : features.corners) spread.corners[corner] += is ? 1 : 0;
}

void add_paths(PropertyReport& property, const std::vector<Trial::PathCount>& paths) {
  for (const auto& [path, times] : paths) {
    auto found = property.paths.find(path);
    if (found == property.paths.end()) found = property.paths.emplace(path, Reach{}).first;
    found->second.cases += times > 0 ? 1 : 0;
    found->second.times += times;
  }
}

bool ends_property(const Finding& finding) {
  return std::holds_alternative<Failure>(finding) || std::holds_alternative<Untestable>(finding);
}

}  // namespace

RunConclusion Report::conclusion() const {
  const auto any = [&](Status status) {
    return std::ranges::count(properties, status, &PropertyReport::status) > 0;
  };
  if (any(Status::Failed)) return RunConclusion::Failed;
  return stopped || any(Status::Untestable) || !any(Status::Held) ? RunConclusion::Undecided
                                                                  : RunConclusion::Held;
}

Ledger::Ledger(Report& report, const ProblemKind& problem, std::int64_t first)
    : report_(report),
      problem_(problem),
      next_(first),
      ends_(report.properties.size()),
      closed_(report.properties.size(), false) {
  for (auto& end : ends_) end = std::numeric_limits<std::int64_t>::max();
}

std::vector<std::size_t> Ledger::enter(std::int64_t index, CaseRecord record) {
  const std::scoped_lock lock(mutex_);
  for (const CaseRecord::Entry& entry : record.entries) {
    if (ends_property(entry.finding) && wants(entry.property, index)) ends_[entry.property] = index;
  }
  waiting_.emplace(index, std::move(record));
  std::vector<std::size_t> failed;
  while (auto ready = waiting_.extract(next_)) add(next_++, ready.mapped(), failed);
  return failed;
}

void Ledger::flush() {
  const std::scoped_lock lock(mutex_);
  std::vector<std::size_t> failed;
  for (auto& [index, record] : waiting_) add(index, record, failed);
  waiting_.clear();
}

void Ledger::add(std::int64_t index, CaseRecord& record, std::vector<std::size_t>& failed) {
  if (std::ranges::count(closed_, false) == 0) return;
  ++report_.cases_run;
  std::vector<bool> tested(record.instances.size(), false);
  for (CaseRecord::Entry& entry : record.entries) {
    if (closed_[entry.property]) continue;
    closed_[entry.property] = ends_property(entry.finding);
    PropertyReport& property = report_.properties[entry.property];
    const Case& drawn = record.instances[entry.instance];
    if (!tested[entry.instance]) add_instance(report_.spread, problem_.features(drawn));
    tested[entry.instance] = true;
    add_paths(property, entry.paths);
    if (auto* failure = std::get_if<Failure>(&entry.finding)) {
      property.counterexample = {index, drawn.instance.rows, drawn.instance.cols, drawn, std::move(*failure)};
      failed.push_back(entry.property);
    } else if (const auto* untestable = std::get_if<Untestable>(&entry.finding)) {
      property.reason = untestable->reason;
    } else {
      ++(std::holds_alternative<Held>(entry.finding) ? property.passed : property.vacuous);
    }
  }
}

}  // namespace gridproof::properties
