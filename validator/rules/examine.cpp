#include "gridproof/validator/rules/examine.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "gridproof/traces/load_index.hpp"
#include "gridproof/validator/rules/form.hpp"
#include "gridproof/validator/rules/infer.hpp"
#include "gridproof/validator/rules/measure.hpp"
#include "gridproof/validator/rules/rules.hpp"
#include "gridproof/validator/rules/ticks.hpp"

namespace gridproof::validator {
namespace {

/// Robots that share a cell are reported at every step, but not through an idle stretch longer than this.
constexpr int kLongestIdleReported = 100;
constexpr std::size_t kScenes = 20;
/// Steps and actions between two looks at the clock.
constexpr std::size_t kWorkPerLook = 1 << 16;

void check_options(const Submission& submission, const Options& options) {
  const Instance& problem = options.instance != nullptr ? *options.instance : submission.instance;
  if (options.phases && (options.phases == Phases::Stream) != problem.stream.has_value()) {
    form::refuse("--phase", problem.stream ? "a stream has no phase but stream" : "the instance is no stream",
                 "Leave the option out");
  }
  if (submission.parts.front().phase == Phase::Retrieval && !submission.instance.arrangement &&
      !problem.arrangement) {
    form::refuse("retrieval", "nothing says where the loads start",
                 "Give the instance an `arrangement`, or put the storage phase first");
  }
}

bool is_demanded(Phase phase, const Options& options) {
  if (options.phases) return includes(*options.phases, phase);
  if (options.instance == nullptr) return false;
  if (options.instance->stream) return phase == Phase::Stream;
  return includes(options.instance->arrival ? Phases::Both : Phases::Retrieval, phase);
}

/// Whether a plan of this kind could break `rule`.
bool applies(Rule rule, const Submission& submission, const Options& options) {
  const bool has_loads = submission.has_docks() || !submission.instance.loads.empty();
  const bool states = std::ranges::any_of(submission.parts, &Part::gives_states);
  const bool receives = has_loads && submission.parts.back().phase != Phase::Storage;
  switch (rule) {
    case Rule::Bounds: return true;
    case Rule::RobotCollision: return submission.instance.robots.size() > 1;
    case Rule::DirectionalCollision:
      return submission.instance.robots.size() > 1 && submission.run == nullptr &&
             submission.ticks == nullptr;
    case Rule::LoadCollision:
    case Rule::Pick:
    case Rule::Drop: return has_loads;
    case Rule::ConveyorBatch:
    case Rule::ConveyorClearance: return has_loads && submission.parts.front().phase != Phase::Retrieval;
    case Rule::ConveyorOrder:
    case Rule::ConveyorReach: return receives;
    case Rule::ConveyorRate: return receives && submission.run == nullptr;
    case Rule::Goal:
      return has_loads || submission.goals != nullptr ||
             (submission.tasks != nullptr && !submission.tasks->claims.empty());
    case Rule::Instance:
      return options.instance != nullptr || submission.starts != nullptr || (has_loads && states);
    case Rule::Jump: return states || submission.ticks != nullptr;
    case Rule::ConveyorTime: return submission.instance.stream.has_value();
    case Rule::Overlap: break;
  }
  return submission.run != nullptr;
}

class Examination {
 public:
  Examination(const Submission& submission, const Options& options, const Narrator& narrator)
      : submission_(submission),
        options_(options),
        handover_(Replay::first_handover(submission)),
        found_{.limit = kMaxViolations, .narrator = &narrator, .phase = submission.parts.front().phase} {}

  Verdict run() && {
    if (options_.instance != nullptr) rules::instance(submission_, *options_.instance, found_);
    check_options(submission_, options_);
    arrangement_ = arrangement_for(submission_.instance, options_.instance);

    verdict_.phases.reserve(submission_.parts.size());
    for (const Phase phase : {Phase::Storage, Phase::Retrieval, Phase::Stream}) {
      const auto part = std::ranges::find(submission_.parts, phase, &Part::phase);
      // Absent storage is at the very first step, whatever else is.
      const bool is_first = phase == Phase::Storage && !submission_.instance.stream;
      if (part != submission_.parts.end()) {
        if (goes_on()) judge_phase(*part);
      } else if (is_demanded(phase, options_) && (goes_on() || is_first)) {
        found_.phase = phase;
        found_.step = Step{0};
        found_.add(Rule::Goal, {}, detail::AbsentPhase{});
      }
    }
    return conclude();
  }

 private:
  bool goes_on() const {
    return !stopped_ && (found_.violations.empty() || (options_.all && !found_.full()));
  }

  void judge_phase(const Part& part) {
    // Retrieval has nothing to start from if it was for storage to give the arrangement, and that failed.
    if (part.phase == Phase::Retrieval && !arrangement_) {
      stopped_ = found_.violations.empty();
      return;
    }
    Replay replay(submission_, part.phase, arrangement_ ? &*arrangement_ : nullptr, std::move(handover_));
    const bool untimed = part.pushes.empty() && part.receipts.empty() && submission_.run == nullptr;
    if (options_.infer_conveyor && untimed && submission_.has_docks()) {
      judge_inferred(part, replay);
    } else if (submission_.ticks != nullptr) {
      stopped_ = !judge_ticks(submission_, options_.all, options_.budget, found_);
      verdict_.phases.push_back(measure_ticks(submission_));
    } else {
      judge_steps(part, replay);
    }
    found_.state = nullptr;
    if (submission_.tasks != nullptr && found_.violations.empty() && !stopped_)
      rules::task_claims(submission_, Step{verdict_.phases.back().makespan}, options_.all, found_);
    handover_ = std::move(replay).finish();
  }

  void judge_inferred(Part part, Replay& replay) {
    PhasePlan timing = infer_conveyor(part, replay, options_.budget);
    stopped_ = options_.budget.spent();
    part.pushes = pushes_of(timing);
    part.receipts = receipts_of(timing);
    judge_steps(part, replay);
    PhaseReport& report = verdict_.phases.back();
    report.inferred_conveyor = std::move(timing.conveyor);
    report.inferred_pushes = std::move(timing.pushes);
    report.inferred_receipts = std::move(timing.receipts);
  }

  void judge_steps(const Part& part, Replay& replay) {
    Script script(part);
    const std::size_t earlier = found_.violations.size();
    replay.begin(script.read(Step{0}), found_);
    show(replay.state());
    if (submission_.executed) {
      take_requests(replay, script, Script(*submission_.executed));
    } else {
      take_steps(replay, script);
    }
    if (goes_on() && found_.violations.size() == earlier) {
      found_.step = script.makespan();
      rules::goal(replay.state(), found_);
      show(replay.state());
      if (part.phase == Phase::Storage && found_.violations.size() == earlier)
        keep_arrangement(replay.state());
    }
    verdict_.phases.push_back(measure(part, script.makespan(), replay));
  }

  void take_steps(Replay& replay, Script& script) {
    for (Step step; step < script.makespan() && goes_on();) {
      const Step next = script.next_after(step);
      step = replay.robots_share_a_cell() && next - step <= kLongestIdleReported ? step + 1 : next;
      const Commands commands = script.read(step);
      replay.take(commands, found_);
      show(replay.state());
      look_at_clock(commands, script.makespan());
    }
  }

  /// Judges each requested step from the state that the executed steps before it led to.
  void take_requests(Replay& replay, Script& requested, Script executed) {
    for (Step step{1}; step <= requested.makespan() && goes_on(); ++step) {
      const Commands commands = requested.read(step);
      const Commands done = executed.read(step);
      if (std::ranges::equal(commands.letters, done.letters)) {
        replay.take(commands, found_);
        show(replay.state());
      } else {
        Replay attempt = replay;
        const std::size_t earlier = found_.violations.size();
        attempt.take(commands, found_);
        if (found_.violations.size() == earlier)
          rules::refused_request(attempt.state(), commands.letters, done.letters, found_);
        show(attempt.state());
        Findings ignored{.limit = kMaxViolations};
        replay.take(done, ignored);
        found_.state = &replay.state();
      }
      look_at_clock(commands, requested.makespan());
    }
  }

  /// Where none was given, it is where storage left the loads.
  void keep_arrangement(const State& stored) {
    if (arrangement_) return;
    arrangement_.emplace();
    for (const LoadId load : stored.loads.ids()) arrangement_->push_back(stored.load_cells.cell_of(load));
  }

  /// Gives the violations of the first bad step their scenes.
  void show(const State& state) {
    if (found_.violations.empty() || std::exchange(shown_, true)) return;
    for (Violation& violation :
         std::span(found_.violations).first(std::min(kScenes, found_.violations.size()))) {
      if (violation.cell) violation.scene = found_.narrator->scene(state, *violation.cell);
    }
  }

  void look_at_clock(const Commands& commands, Step makespan) {
    work_ += 1 + commands.letters.size() + commands.rows.size();
    if (work_ < kWorkPerLook) return;
    work_ = 0;
    options_.budget.report(name_of(found_.phase), commands.step.value, makespan.value);
    stopped_ = options_.budget.spent();
  }

  Verdict conclude() {
    using enum Verdict::Ending;
    verdict_.ending = stopped_ ? Stopped : found_.full() ? ListIsFull : Complete;
    verdict_.rules = submission_.rules;
    for (const Rule rule : kRules)
      verdict_.uses[rule] = {applies(rule, submission_, options_), found_.exercised[rule]};
    std::vector<Violation>& violations = verdict_.violations = std::move(found_.violations);
    std::ranges::stable_sort(violations, {},
                             [](const Violation& v) { return std::tie(v.phase, v.step, v.rule, v.robots); });
    for (Violation& violation : violations) {
      violation.possibly_consequent =
          violation.phase != violations.front().phase || violation.step != violations.front().step;
    }
    return std::move(verdict_);
  }

  const Submission& submission_;
  const Options& options_;
  std::optional<Arrangement> arrangement_;
  Replay::Handover handover_;
  Findings found_;
  Verdict verdict_;
  std::size_t work_ = 0;
  bool stopped_ = false;
  bool shown_ = false;
};

}  // namespace

Verdict examine(const Submission& submission, const Options& options, const Narrator& narrator) {
  return Examination(submission, options, narrator).run();
}

std::optional<Arrangement> arrangement_for(const Instance& own, const Instance* given) {
  if (own.arrangement || own.stream || given == nullptr || !given->arrangement) return own.arrangement;
  // Where this gives up, the `instance` rule is broken.
  if (floor_of(*given) != floor_of(own)) return std::nullopt;
  const LoadIndex index(given->loads);
  Arrangement arrangement;
  for (const LoadName& name : own.loads) {
    const std::optional<LoadId> load = index.find(name.text);
    if (!load) return std::nullopt;
    arrangement.push_back((*given->arrangement)[*load]);
  }
  return arrangement;
}

}  // namespace gridproof::validator
