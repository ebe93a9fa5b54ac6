#include "gridproof/validator/explain/path_sentences.hpp"

#include <fmt/core.h>

#include "gridproof/validator/explain/words.hpp"

namespace gridproof::validator {
namespace {

struct PathTelling {
  const Submission& submission;
  const Violation& violation;

  int robot(std::size_t i = 0) const { return index_of(violation.robots.at(i)); }

  std::string operator()(const detail::Contact& contact) const {
    const std::string cell = words(violation.cell.value());
    if (violation.rule == Rule::RobotCollision)
      return fmt::format("The bodies of robots {} and {} overlap, from {} and {}.", robot(0), robot(1), cell,
                         words(contact.with));
    return fmt::format("The body of robot {} reaches from {} into {}, which is {}.", robot(), cell,
                       words(contact.with), why_barred(submission, contact.with));
  }

  std::string operator()(const detail::FalseSegment& found) const {
    const Ticks::Segment& segment = *found.segment;
    return fmt::format(
        "A segment of robot {}'s path starts at tick {} on {} with counter {}, but the path before it leads "
        "to tick {} "
        "on {} with counter {}.",
        robot(), segment.stated_tick.value, words(segment.pose), segment.counter, segment.tick.value,
        words(found.pose), found.counter);
  }

  std::string why_false(const detail::FalseClaim& found) const {
    using enum detail::FalseClaim::Because;
    if (found.because == Unknown) return "the file lists no such task or errand";
    const TaskRecord::Task& task = submission.tasks->tasks.at(found.claim->task);
    switch (found.because) {
      case Late: return "the paths have ended by then";
      case Elsewhere: return "it is not on " + words(task.errands.at(found.claim->errand - 1));
      case Unreleased: return fmt::format("the task is released at step {}", task.release.value);
      case OutOfTurn: return "that is done already, or the robot has not done the errand before";
      case SameStep: return "a robot does one errand a step, from step 1";
      default:
        return submission.tasks->queued ? "that is not the oldest task assigned to it"
                                        : "it does not hold that task";
    }
  }

  std::string operator()(const detail::FalseClaim& found) const {
    return fmt::format(
        "The file says that robot {} {} task {}, but {}.", robot(),
        submission.tasks->queued ? "finishes" : fmt::format("does errand {} of", found.claim->errand),
        found.claim->task, why_false(found));
  }

  std::string operator()(const detail::Miscount& count) const {
    return fmt::format("The file gives numTaskFinished as {}, but its events finish {}.", count.stated,
                       count.finished);
  }

  std::string operator()(const detail::OtherHeader& header) const {
    return fmt::format("The plan solves another problem: its header has the {} of robot {} on {}, not {}.",
                       header.goal ? "goal" : "start", robot(), words(header.stated),
                       words(violation.cell.value()));
  }

  std::string operator()(const detail::Refused& refused) const {
    return fmt::format(
        "The simulator did not carry this step out: robot {} asked for {} and did {}. It refuses a step in "
        "which "
        "some robot has no action.",
        robot(), refused.asked, refused.done);
  }
};

}  // namespace

std::string path_sentence(const Submission& submission, const Violation& violation,
                          const PathDetail& detail) {
  return std::visit(PathTelling{submission, violation}, detail);
}

}  // namespace gridproof::validator
