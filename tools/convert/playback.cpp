#include "gridproof/convert/playback.hpp"

#include "gridproof/validator/rules/replay.hpp"

namespace gridproof::convert {
namespace {

using validator::Replay;
using validator::Script;

PhasePlayback play(Phase phase, Replay& replay, Script& script) {
  PhasePlayback playback{.phase = phase, .makespan = script.makespan()};
  Step step;
  const auto add = [&](RobotId robot, int line) {
    playback.rows.push_back(
        {.step = step, .robot = robot, .stance = replay.state().robots[robot], .line = line});
  };
  for (const RobotId robot : replay.state().robots.ids()) add(robot, 0);
  validator::Findings ignored;
  replay.begin(script.read(step), ignored);
  while (step < script.makespan()) {
    step = script.next_after(step);
    const validator::Commands commands = script.read(step);
    replay.take(commands, ignored);
    for (const validator::Letter& letter : commands.letters) add(letter.robot, 0);
    for (const LogRow& row : commands.rows) add(row.robot, row.line);
  }
  return playback;
}

}  // namespace

bool for_each_phase(const Plan& plan, const std::function<bool(Phase, Replay&, Script&)>& run) {
  const validator::Submission submission = validator::submission_of(plan);
  const std::optional<Arrangement>& arrangement = submission.instance.arrangement;
  Replay::Handover handover = Replay::first_handover(submission);
  for (const validator::Part& part : submission.parts) {
    if (part.phase == Phase::Retrieval && !arrangement) break;
    Replay replay(submission, part.phase, arrangement ? &*arrangement : nullptr, std::move(handover));
    Script script(submission.executed ? *submission.executed : part);
    if (!run(part.phase, replay, script)) return false;
    handover = std::move(replay).finish();
  }
  return true;
}

std::vector<PhasePlayback> play(const Plan& plan) {
  std::vector<PhasePlayback> phases;
  for_each_phase(plan, [&](Phase phase, Replay& replay, Script& script) {
    phases.push_back(play(phase, replay, script));
    return true;
  });
  return phases;
}

}  // namespace gridproof::convert
