#include "gridproof/cli/certifying/commands.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdlib>
#include <ctime>
#include <utility>

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/cli/shell/proved_checker.hpp"
#include "gridproof/evidence/audit/audit.hpp"
#include "gridproof/evidence/documents/documents.hpp"
#include "gridproof/evidence/folder/disk.hpp"
#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::cli {
namespace {

using evidence::Role;

std::optional<std::int64_t> source_date_epoch() {
  const char* value = std::getenv("SOURCE_DATE_EPOCH");
  if (value == nullptr || *value == '\0') return std::nullopt;
  const std::string_view digits = value;
  std::int64_t seconds = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), seconds);
  if (error == std::errc{} && end == digits.end() && seconds >= 0 && seconds <= evidence::kLatestTime)
    return seconds;
  throw InputError({.place = "SOURCE_DATE_EPOCH",
                    .cause = in_quotes(digits) + " is not a number of seconds since 1970",
                    .remedy = "Set it as `date +%s` prints it, or unset it"});
}

/// Each file is read once, so what is judged is what is copied. Its folder is no part of the evidence.
std::vector<evidence::Input> read_inputs(const CertifyOptions& options) {
  std::vector<evidence::Input> inputs;
  for (const auto& [role, path] : {std::pair{Role::Plan, options.plan},
                                   {Role::Floor, options.input.instance.floor},
                                   {Role::Instance, options.input.instance.path},
                                   {Role::Map, options.input.map},
                                   {Role::Scenario, options.input.scenario}}) {
    if (path.empty()) continue;
    inputs.push_back({role, display_name(std::filesystem::path(path).filename().string()), read_bytes(path)});
  }
  return inputs;
}

evidence::Request request_of(const CertifyOptions& options) {
  const std::optional<std::int64_t> fixed = source_date_epoch();
  evidence::Request request = options.request;
  request.inputs = read_inputs(options);
  request.manifest = options.input.instance.manifest;
  request.terms = options.input.terms;
  request.build = evidence::this_build();
  request.checker = find_proved_checker();
  request.time = fixed.value_or(std::time(nullptr));
  request.time_is_fixed = fixed.has_value();
  return request;
}

ExitCode exit_code_for(evidence::Conclusion conclusion) {
  switch (conclusion) {
    case evidence::Conclusion::Passed: return ExitCode::Yes;
    case evidence::Conclusion::Invalid: return ExitCode::No;
    case evidence::Conclusion::Incomplete: return ExitCode::Undecided;
    case evidence::Conclusion::ToolFault: break;
  }
  return ExitCode::Fault;
}

}  // namespace

ExitCode run_certify(const CertifyOptions& options) {
  const auto replace = options.replace ? evidence::Replace::AnyInputs : evidence::Replace::SameInputs;
  evidence::Request request = request_of(options);
  // Before the long work, and again as the folder is written.
  evidence::check_destination(options.output, evidence::files_of(request), replace);

  const Budget budget = watch(options.time_limit);
  const std::optional<evidence::Evidence> found = evidence::examine(std::move(request), budget);
  if (!found) {
    tell(fmt::format("undecided: {}. No folder was written.", budget.reason()));
    return ExitCode::Undecided;
  }
  evidence::write_folder(options.output, evidence::make_folder(*found), replace);
  tell(evidence::to_summary(*found));
  tell("The report is " +
       printable((std::filesystem::path(options.output) / evidence::kReportFile).string()));
  return exit_code_for(found->conclusion());
}

ExitCode run_audit(const AuditOptions& options) {
  const evidence::Audit audit =
      evidence::audit(options.folder, watch(options.time_limit), find_proved_checker());
  print(options.json ? to_json(audit, options.folder) : to_text(audit, options.folder));
  if (audit.result == evidence::Audit::Result::Failed) return ExitCode::No;
  if (audit.result != evidence::Audit::Result::Confirmed) return ExitCode::Undecided;
  const evidence::Conclusion conclusion = audit.remade->conclusion();
  const bool gate = options.require_passed || options.require_second_verdict;
  // A build that fails its own checks can confirm nothing.
  if (!gate && conclusion != evidence::Conclusion::ToolFault) return ExitCode::Yes;
  if (conclusion == evidence::Conclusion::Passed && options.require_second_verdict &&
      !audit.remade->has_second_verdict()) {
    tell(
        "undecided: the verdict is the validator's alone. Certify the plan again with gridproof-verified "
        "installed, or with a higher --replay-limit.");
    return ExitCode::Undecided;
  }
  return exit_code_for(conclusion);
}

}  // namespace gridproof::cli
