#include "gridproof/core/plan.hpp"

#include <fmt/core.h>
#include <range/v3/view/enumerate.hpp>

#include <algorithm>

#include "gridproof/core/controller.hpp"
#include "gridproof/traces/actions.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::core {
namespace {

/// The plan that a controller's steps add up to.
class Recording {
 public:
  Recording(Phase phase, int robots) : plan_{phase}, actions_(robots, ActionWriter(phase == Phase::Stream)) {}

  void add(const Commands& commands) {
    for (const RobotId robot : commands.robots.ids())
      actions_[robot].add(commands.step, commands.robots[robot]);
    for (const LoadId load : commands.pushes) pushes_of(plan_).push_back({commands.step, load});
    if (commands.receipt) receipts_of(plan_).push_back({commands.step, *commands.receipt});
    const bool is_idle = commands.conveyor.empty() && std::ranges::all_of(commands.robots, [](Action action) {
                           return action == Action::Wait;
                         });
    idle_steps_ = is_idle ? idle_steps_ + 1 : 0;
  }

  Phase phase() const { return plan_.phase; }
  std::int64_t pushed() const { return std::ssize(pushes_of(plan_)); }
  std::int64_t gone() const { return std::ssize(receipts_of(plan_)); }
  /// Taken one by one, since the last in which something happened.
  std::int64_t idle_steps() const { return idle_steps_; }

  PhasePlan plan() && {
    for (const ActionWriter& actions : actions_) plan_.actions.push_back(actions.letters());
    return std::move(plan_);
  }

 private:
  PhasePlan plan_;
  PerRobot<ActionWriter> actions_;
  std::int64_t idle_steps_ = 0;
};

/// Tells a controller what it may know at a step, and gives the next step at which time alone brings news.
using News = std::function<std::optional<Step>(Step step, const Recording& so_far)>;

Undecided stalled(const Instance& instance, const Recording& recording, Step step) {
  std::string reason = fmt::format("{} made no progress after step {}, with {} pushed and {} received",
                                   name_of(recording.phase()), step.value - 1,
                                   counted(recording.pushed(), "load"), recording.gone());
  if (instance.stream && instance.arrival && recording.pushed() < std::ssize(*instance.arrival)) {
    reason += fmt::format(": no cell was found for load {}, and no other load is to leave",
                          in_quotes(instance.loads[(*instance.arrival)[recording.pushed()]].text));
  }
  return {reason};
}

/// Steps the controller to its goal, and adds the phase to `planned`.
Outcome<Planned> drive(Controller& controller, Phase phase, Planned planned, const Budget& budget,
                       const News& tell) {
  const Instance& instance = planned.trace.instance;
  // Far more than any errand waits. A standstill this long means that an event will never come.
  const std::int64_t longest_idle =
      instance.stream ? kMaxSteps : 12 * (instance.rows + 1) * instance.cols + 1000;
  const auto events = phase == Phase::Stream
                          ? instance.arrival.value_or(Order{}).size() + instance.departure.size()
                          : instance.loads.size();
  Recording recording(phase, instance.robots.count());
  PhaseEffort effort{phase};
  for (;;) {
    const Step step = controller.now() + 1;
    const std::optional<Step> news = tell(step, recording);
    if (!news && controller.done()) break;
    if (budget.spent())
      return Undecided{fmt::format("{} at step {} of {}", budget.reason(), step.value, name_of(phase))};
    if (step.value > kMaxSteps) {
      throw InputError(
          {.cause = fmt::format("{} would pass the limit of {} steps", name_of(phase), kMaxSteps),
           .remedy = "Use more robots, fewer loads or longer steps"});
    }
    const std::optional<Step> busy = controller.next_busy_step();
    if ((!busy && !news) || recording.idle_steps() > longest_idle) return stalled(instance, recording, step);
    if (busy != step) {
      controller.skip_to(news ? *news : *busy);
      continue;
    }
    budget.report(name_of(phase), recording.pushed() + recording.gone(), static_cast<std::int64_t>(events));

    const auto start = Budget::Clock::now();
    const Outcome<Commands> commands = controller.step();
    const double seconds = std::chrono::duration<double>(Budget::Clock::now() - start).count();
    effort.seconds += seconds;
    effort.slowest_step_seconds = std::max(effort.slowest_step_seconds, seconds);
    if (const auto* impossible = std::get_if<Impossible>(&commands)) return *impossible;
    if (const auto* undecided = std::get_if<Undecided>(&commands)) return *undecided;
    recording.add(std::get<Commands>(commands));
  }
  effort.counts = controller.counts();
  planned.effort.push_back(effort);
  planned.trace.phases.push_back(std::move(recording).plan());
  return planned;
}

/// Reveals each truck once the notice reaches one of its loads.
News notice_of(const Instance& instance, int notice, RetrievalController& controller) {
  return [&controller, notice, trucks = effective_departures(instance), next = std::size_t{0},
          revealed = std::int64_t{0}](Step /*step*/, const Recording& so_far) mutable {
    for (; next < trucks.size() && revealed < so_far.gone() + notice; ++next) {
      controller.reveal_truck(trucks[next].loads);
      revealed += std::ssize(trucks[next].loads);
    }
    return std::optional<Step>();
  };
}

/// Announces each arrival, with its forecast, and calls each truck, `foresight` steps ahead.
class Foresight {
 public:
  Foresight(const Instance& instance, int foresight, StreamController& controller)
      : controller_(controller),
        foresight_(std::min(foresight, kMaxSteps)),
        arrivals_(instance.arrival.value_or(Order{})),
        releases_(instance.stream->release),
        trucks_(effective_departures(instance)),
        forecast_(instance.loads.size()) {
    const std::vector<Departure> forecast = forecast_departures(instance);
    for (const auto& [place, truck] : forecast | ranges::views::enumerate) {
      for (const LoadId load : truck.loads) forecast_[load] = {truck.due, static_cast<int>(place)};
    }
  }

  std::optional<Step> operator()(Step step, const Recording& /*so_far*/) {
    for (; announced_ < arrivals_.size() && releases_[announced_] <= step + foresight_; ++announced_) {
      const auto [due, place] = forecast_[arrivals_[announced_]];
      controller_.announce(arrivals_[announced_], releases_[announced_], due, place);
    }
    for (; called_ < trucks_.size() && trucks_[called_].due <= step + foresight_; ++called_) {
      controller_.call(trucks_[called_].loads, trucks_[called_].due);
    }
    std::optional<Step> next;
    if (announced_ < arrivals_.size()) next = releases_[announced_];
    if (called_ < trucks_.size() && (!next || trucks_[called_].due < *next)) next = trucks_[called_].due;
    return next ? std::optional(*next - foresight_) : std::nullopt;
  }

 private:
  StreamController& controller_;
  int foresight_;
  Order arrivals_;
  std::span<const Step> releases_;
  std::vector<Departure> trucks_;
  PerLoad<std::pair<std::optional<Step>, int>> forecast_;
  std::size_t announced_ = 0;
  std::size_t called_ = 0;
};

}  // namespace

Outcome<Planned> plan(const Instance& instance, const PlanOptions& options) {
  if (options.notice && *options.notice < 1) {
    throw InputError(
        {.place = "notice", .cause = "it is less than 1", .remedy = "Reveal at least the next load"});
  }
  if (options.foresight < 0)
    throw InputError({.place = "foresight", .cause = "it is negative", .remedy = "Give 0 or more steps"});
  Outcome<Planned> outcome = Planned{{instance}};
  const auto so_far = [&] { return std::get<Planned>(std::move(outcome)); };
  if (instance.stream || options.phases == Phases::Stream) {
    StreamController stream(instance, options.planner);
    return drive(stream, Phase::Stream, so_far(), options.budget,
                 Foresight(instance, options.foresight, stream));
  }
  Instance current = instance;
  if (includes(options.phases, Phase::Storage)) {
    StorageController storage(instance, options.planner);
    outcome = drive(storage, Phase::Storage, so_far(), options.budget,
                    [](Step, const Recording&) { return std::nullopt; });
    current.robots = storage.robots();
  }
  if (!includes(options.phases, Phase::Retrieval) || !std::holds_alternative<Planned>(outcome))
    return outcome;
  RetrievalController retrieval(current, options.planner);
  const int notice = options.notice.value_or(default_notice(instance));
  return drive(retrieval, Phase::Retrieval, so_far(), options.budget, notice_of(instance, notice, retrieval));
}

}  // namespace gridproof::core
