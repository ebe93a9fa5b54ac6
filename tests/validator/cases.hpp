// Short ways to write a plan and to state its verdict.
#pragma once

#include <functional>
#include <string>

#include "gridproof/tests/validator/reference.hpp"
#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::testing {

/// A file of traces/conformance, without ".json".
Trace conformance_trace(const std::string& name);

/// A file of traces/sites.
TextFile site_file(const std::string& name);

std::optional<FirstFault> first_fault(const validator::Verdict& verdict);
/// Each violation as "storage 7 robot-collision r0 r1", with "; " between, or "valid", or "undecided".
std::string brief(const validator::Verdict& verdict);

/// The message of the InputError that `call` throws, or "no error".
std::string error_of(const std::function<void()>& call);

/// Three rows of four cells, with an obstacle on (1, 1).
validator::Terms on_small_map();
validator::Terms with_instance(Instance instance, std::optional<Phases> phases = Phases::Storage);

validator::Judgement judge_text(const std::string& text, const validator::Terms& terms);

}  // namespace gridproof::testing
