// The commands `certify` and `audit`.
#pragma once

#include <optional>
#include <string>

#include "gridproof/cli/validation/plan_input.hpp"
#include "gridproof/evidence/request.hpp"

namespace gridproof::cli {

struct CertifyOptions {
  std::string plan;
  PlanInput input;
  std::string output;
  bool replace = false;
  evidence::Request request;  ///< only its options on how much is checked
  std::optional<double> time_limit;
};
ExitCode run_certify(const CertifyOptions& options);

struct AuditOptions {
  std::string folder;
  bool require_passed = false;
  bool require_second_verdict = false;
  bool json = false;
  std::optional<double> time_limit;
};
ExitCode run_audit(const AuditOptions& options);

}  // namespace gridproof::cli
