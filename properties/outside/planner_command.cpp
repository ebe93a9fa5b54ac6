#include "gridproof/properties/outside/planner_command.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <cstring>

#include "gridproof/properties/generators/cases.hpp"
#include "gridproof/properties/outside/process.hpp"
#include "gridproof/properties/outside/shell.hpp"
#include "gridproof/properties/trial.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/read.hpp"
#include "gridproof/traces/plans/respell.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/validator/validate.hpp"

namespace gridproof::properties {
namespace {

namespace fs = std::filesystem;

/// A command that cannot start says so at once; one that hangs is left to the run proper.
constexpr double kSecondsToStart = 2;

class Workspace {
 public:
  Workspace() {
    const char* const chosen = std::getenv("TMPDIR");
    const fs::path parent = fs::absolute(chosen != nullptr && *chosen != '\0' ? chosen : "/tmp");
    std::string pattern = parent / "gridproof-check-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
      throw OutputError(
          fmt::format("cannot make a folder in {}: {}. Set TMPDIR to a folder that can be written.",
                      display_name(parent), std::strerror(errno)));
    }
    folder_ = pattern;
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  fs::path instance() const { return folder_ / "instance.json"; }
  fs::path trace() const { return folder_ / "trace.json"; }

  /// The folder's name is random, and a report must not be.
  std::string without_folder(std::string text) const {
    const std::string name = folder_ / "";
    for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos;) text.erase(at, name.size());
    return text;
  }

 private:
  fs::path folder_;
};

std::string last_words(std::string_view output) {
  output = trimmed(output);
  const std::string_view line = output.substr(output.rfind('\n') + 1);
  constexpr std::size_t kLongest = 300;
  return line.empty() ? "" : fmt::format(" Its last line: {}", printable(line.substr(0, kLongest)));
}

std::optional<Failure> failure_of(const ProcessResult& result, double seconds) {
  switch (result.ending) {
    case Ending::OutOfTime:
      return Failure{"time-out", fmt::format("The planner was stopped after {} s.", seconds)};
    case Ending::Flooded:
      return Failure{"flood", fmt::format("The planner was stopped after writing over {} MiB.",
                                          kMaxPlannerOutputBytes >> 20)};
    case Ending::Signalled:
      return Failure{"crash", fmt::format("The planner was ended by signal {}.{}", result.code,
                                          last_words(result.tail))};
    case Ending::Exited: break;
  }
  if (result.code == 0) return std::nullopt;
  return Failure{"crash",
                 fmt::format("The planner exited with code {}.{}", result.code, last_words(result.tail))};
}

/// A log is judged as it stands, since a trace cannot show all of its faults.
std::variant<Trace, Failure> as_answer(const Plan& plan) {
  if (!plan.logs.empty()) {
    const validator::Verdict verdict = validator::validate(plan);
    if (!verdict.valid())
      return Failure{"invalid-plan", describe(verdict.violations.at(0)), exhibits_of(plan, verdict)};
  }
  return spelt_in_letters(plan);
}

class Program {
 public:
  explicit Program(PlannerCommand command) : command_(std::move(command)) {
    // Named variables, since a script that calls a function or `shift` has lost its arguments.
    script_ = "gridproof_instance=$1 gridproof_trace=$2; set --; " +
              with_variable(with_variable(command_.line, "{instance}", "gridproof_instance"), "{trace}",
                            "gridproof_trace");
  }

  void require_start(const Budget& budget) const {
    const auto refuse = [](const std::string& cause, const std::string& remedy) {
      throw InputError({.place = "--planner-cmd", .cause = cause, .remedy = remedy});
    };
    for (const std::string_view placeholder : {"{instance}", "{trace}"}) {
      if (command_.line.find(placeholder) != std::string::npos) continue;
      refuse(fmt::format("the command has no {}", placeholder),
             "Write it as in 'planner {instance} {trace}' or 'planner < {instance} > {trace}'");
    }
    const ProcessLimits limits{budget.within(kSecondsToStart), kMaxPlannerOutputBytes};
    const ProcessResult parsed = run_process({"/bin/sh", "-n", "-c", script_, "sh"}, limits);
    if (parsed.ending == Ending::Exited && parsed.code != 0) {
      refuse("the shell cannot parse the command: " + printable(trimmed(parsed.tail)),
             "Check its quotes and brackets");
    }
    const Instance sample = draw_case({.max_rows = 1,
                                       .min_cols = 3,
                                       .max_cols = 3,
                                       .max_robots = 1,
                                       .max_robustness = 0,
                                       .full_only = true,
                                       .default_starts = true},
                                      0, 0)
                                .instance;
    const Workspace workspace;
    const ProcessResult tried = run(workspace, as_given(sample), limits.budget);
    if (tried.ending == Ending::Exited && (tried.code == 126 || tried.code == 127)) {
      refuse("the command cannot start: " + printable(trimmed(tried.tail)),
             "Check the program's path, and that it may be executed");
    }
  }

  Attempt operator()(const Instance& instance, const Request& request) const {
    const Workspace workspace;
    const Instance given = as_given(instance);
    const ProcessResult result = run(workspace, given, request.budget);
    Attempt attempt;
    if (!result.tail.empty()) attempt.exhibits.push_back({"planner-output.txt", result.tail});
    if (given != instance) attempt.exhibits.push_back({"given.json", to_json(given)});
    std::error_code error;
    if (auto failure = failure_of(result, command_.seconds)) {
      attempt.answer = std::move(*failure);
    } else if (!fs::is_regular_file(workspace.trace(), error) || fs::is_empty(workspace.trace(), error)) {
      attempt.answer = Failure{"no-output", "The planner exited with code 0, but wrote nothing to {trace}." +
                                                last_words(result.tail)};
    } else {
      read_answer(attempt, workspace, given);
    }
    return attempt;
  }

 private:
  Instance as_given(Instance instance) const {
    if (!command_.given_arrangement) instance.arrangement.reset();
    return instance;
  }

  ProcessResult run(const Workspace& workspace, const Instance& given, const Budget& budget) const {
    write_document(workspace.instance(), to_json(given));
    ProcessResult result =
        run_process({"/bin/sh", "-c", script_, "sh", workspace.instance(), workspace.trace()},
                    {budget.within(command_.seconds), kMaxPlannerOutputBytes, workspace.trace()});
    result.tail = workspace.without_folder(std::move(result.tail));
    return result;
  }

  void read_answer(Attempt& attempt, const Workspace& workspace, const Instance& given) const {
    std::string bytes;
    try {
      bytes = read_bytes(workspace.trace());
      attempt.answer =
          as_answer(read_plan(decode("{trace}", bytes), {.instance = given, .phases = command_.phases}));
    } catch (const InputError& error) {
      attempt.answer =
          Failure{"unreadable-plan", "The plan cannot be read: " + workspace.without_folder(error.what())};
      attempt.exhibits.push_back({"trace.txt", std::move(bytes)});
    }
  }

  PlannerCommand command_;
  std::string script_;
};

}  // namespace

void require_start(const PlannerCommand& command, const Budget& budget) {
  Program(command).require_start(budget);
}

Subject outside_planner(const PlannerCommand& command) {
  return {.name = "outside",
          .phases = command.phases,
          .may_relocate = command.may_relocate,
          .arranges = !command.given_arrangement,
          .notice = command.notice,
          .plan = Program(command)};
}

}  // namespace gridproof::properties
