// An outside program as a planner under test.
#pragma once

#include "gridproof/properties/outside/program.hpp"
#include "gridproof/properties/subject.hpp"

namespace gridproof::properties {

struct PlannerCommand {
  Program program;  ///< `{instance}` stands for a file to read, and `{trace}` for one to write
  Phases phases = Phases::Both;
  bool given_arrangement = true;  ///< if not, the planner chooses one
  bool may_relocate = false;
  std::optional<int> notice;  ///< the notice that it claims to keep to; by default the model's
  Wider wider = {};
};

/// Runs the command once, on a tiny instance. Throws InputError if it lacks a placeholder, or if the shell
/// cannot parse, find or execute it: then there is no planner to blame.
void require_start(const PlannerCommand& command, const Budget& budget = {});

/// The failures of its attempts are those of `execute`, "no-output", "unreadable-plan" and, for a log,
/// "invalid-plan". The plan may be a trace or either log.
Subject outside_planner(const PlannerCommand& command);

}  // namespace gridproof::properties
