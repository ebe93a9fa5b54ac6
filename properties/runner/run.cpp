#include "gridproof/properties/runner/run.hpp"

#include <algorithm>
#include <deque>

#include "gridproof/properties/generators/exhaustive.hpp"
#include "gridproof/properties/runner/ledger.hpp"
#include "gridproof/properties/runner/minimize.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/support/parallel.hpp"

namespace gridproof::properties {
namespace {

constexpr std::int64_t kMostFreshDraws = 50'000;

class Run {
 public:
  Run(const std::vector<Property>& properties, const RunOptions& options)
      : properties_(properties), options_(options) {
    if (options.replay) {
      report_.source = CaseSource::Replay;
    } else if (options.exhaustive) {
      enumeration_.emplace(*options.exhaustive, options.limits);
      report_.source = CaseSource::Exhaustive;
    }
    for (const Property& property : properties) {
      domains_.push_back(within(property.domain, options.limits));
      least_stride_ = std::min(least_stride_, property.stride);
      report_.properties.push_back({property.name, property.planner, property.title(), property.statement});
    }
    total_ = options.replay ? 1 : enumeration_ ? enumeration_->size() : options.runs;
    const auto bound = [&](std::int64_t part) {
      const int parts = options.shard.count;
      return total_ / parts * part + std::min(part, total_ % parts);
    };
    next_ = first_ = bound(options.shard.index - 1);
    end_ = bound(options.shard.index);
    report_.seed = options.seed;
    report_.shard = options.shard;
    report_.cases_planned = end_ - first_;
  }

  Report finish() && {
    const auto started = Budget::Clock::now();
    Ledger ledger(report_, *options_.problem, first_);
    const int threads = options_.threads > 0 ? options_.threads : available_cores();
    parallel_for(threads, [&](std::size_t) { work(ledger); }, threads);
    ledger.flush();
    if (cut_short_) report_.stopped = options_.budget.reason();
    for (std::size_t i = 0; i < properties_.size(); ++i) {
      const bool demanded = std::ranges::count(options_.demanded, properties_[i].name) +
                                std::ranges::count(options_.demanded, properties_[i].group) >
                            0;
      PropertyReport& property = report_.properties[i];
      if (auto& found = property.counterexample) {
        found->summary = options_.problem->summary(found->shrunk);
        found->instance = options_.problem->write(found->shrunk);
      }
      if (demanded && property.status() == Status::NotRun)
        property.reason = "It was asked for, and no case applied to it.";
    }
    report_.seconds = std::chrono::duration<double>(Budget::Clock::now() - started).count();
    return std::move(report_);
  }

 private:
  void work(Ledger& ledger) try {
    for (std::int64_t index = next_++; index < end_ && any_wanted(ledger, index); index = next_++) {
      CaseRecord record = test_case(ledger, index);
      // What a property finds while its work is being broken off says nothing of the claim.
      if (options_.budget.spent()) {
        cut_short_ = true;
        return;
      }
      for (const std::size_t failed : ledger.enter(index, std::move(record))) shrink_failure(failed);
      options_.budget.report("cases", index - first_, end_ - first_);
    }
  } catch (...) {
    next_ = end_;
    throw;
  }

  bool any_wanted(const Ledger& ledger, std::int64_t index) const {
    for (std::size_t property = 0; property < properties_.size(); ++property) {
      if (ledger.wants(property, index)) return true;
    }
    return false;
  }

  int stride_of(std::size_t property) const {
    return enumeration_ ? 1 : properties_[property].stride / least_stride_;
  }

  std::optional<Case> case_for(const Domain& domain, std::int64_t index) const {
    if (rows_in(domain).empty()) return std::nullopt;
    if (report_.source == CaseSource::Random) return options_.problem->draw(domain, options_.seed, index);
    Case given = enumeration_ ? (*enumeration_)[index] : *options_.replay;
    if (!enumeration_) given.salt = options_.seed;
    if (!options_.problem->belongs(given, domain)) return std::nullopt;
    return given;
  }

  /// Properties with the same domain share one trial, and so its plans.
  CaseRecord test_case(const Ledger& ledger, std::int64_t index) const {
    CaseRecord record;
    std::vector<Domain> drawn_from;
    std::deque<Trial> trials;
    for (std::size_t property = 0; property < properties_.size() && !options_.budget.spent(); ++property) {
      if (index % stride_of(property) != 0 || !ledger.wants(property, index)) continue;
      const std::size_t place = std::ranges::find(drawn_from, domains_[property]) - drawn_from.begin();
      if (place == trials.size()) {
        std::optional<Case> drawn = case_for(domains_[property], index);
        if (!drawn) continue;
        drawn_from.push_back(domains_[property]);
        record.instances.push_back(*drawn);
        trials.emplace_back(std::move(*drawn), options_.budget);
      }
      Finding finding = trials[place].test(properties_[property]);
      record.entries.push_back({property, place, std::move(finding), trials[place].take_paths()});
    }
    return record;
  }

  void shrink_failure(std::size_t property) {
    if (report_.source == CaseSource::Replay) return;
    const std::int64_t draws = enumeration_ ? 0 : std::min(total_, kMostFreshDraws) / stride_of(property);
    minimize(*report_.properties[property].counterexample, properties_[property], *options_.problem,
             {domains_[property], options_.seed, draws, options_.budget});
    if (options_.budget.spent()) cut_short_ = true;
  }

  const std::vector<Property>& properties_;
  const RunOptions& options_;
  std::vector<Domain> domains_;
  std::optional<Enumeration> enumeration_;
  int least_stride_ = std::numeric_limits<int>::max();
  std::int64_t total_ = 0;
  std::int64_t first_ = 0;
  std::int64_t end_ = 0;
  std::atomic<std::int64_t> next_ = 0;
  std::atomic<bool> cut_short_ = false;
  Report report_;
};

}  // namespace

Report run(const std::vector<Property>& properties, const RunOptions& options) {
  if (rows_in(options.limits.with(kWholeModel)).empty()) {
    throw InputError({.cause = "no grid is within the limits on rows, columns and cells",
                      .remedy = "Raise a greatest size, or lower a least one"});
  }
  return Run(properties, options).finish();
}

}  // namespace gridproof::properties
