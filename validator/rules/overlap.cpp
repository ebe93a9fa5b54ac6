// The rule on which rows of a run may be under way at once.
#include <algorithm>

#include "gridproof/validator/rules/rules.hpp"

namespace gridproof::validator::rules {
namespace {

using Because = detail::Overlapping::Because;
using Touch = Footprint::Touch;

bool may_share_a_cell(Touch one, Touch other) {
  return (one == Touch::Receipt && other == Touch::Beneath) ||
         (one == Touch::Beneath && other == Touch::Receipt);
}

void report_overlap(const detail::Overlapping& pair, std::optional<Cell> cell, Findings& found) {
  Parties parties{.cell = cell};
  for (const TimedOperation* row : {pair.earlier, pair.later}) {
    const auto& [kind, robot, action, load] = row->operation;
    if (kind != Operation::Kind::Robot) {
      parties.loads.push_back(*load);
    } else if (std::ranges::count(parties.robots, robot) == 0) {
      parties.robots.push_back(robot);
    }
  }
  std::ranges::sort(parties.robots);
  found.add(Rule::Overlap, std::move(parties), pair);
}

}  // namespace

void overlap(const Timetable& earlier, const Footprint& footprint, Findings& found) {
  ++found.exercised[Rule::Overlap];
  std::vector<Timetable::Row> reported;
  const auto must_have_ended = [&](Timetable::Row other, Because because, std::optional<Cell> cell) {
    if (other == nullptr || other->end <= footprint.row->start || std::ranges::count(reported, other) > 0)
      return;
    reported.push_back(other);
    report_overlap({because, other, footprint.row}, cell, found);
  };

  const Operation& operation = footprint.row->operation;
  must_have_ended(earlier.of_phase_before(), Because::Phases, footprint.cell);
  if (operation.kind == Operation::Kind::Robot)
    must_have_ended(earlier.of_robot(operation.robot), Because::OneRobot, footprint.cell);
  if (operation.kind == Operation::Kind::Receipt)
    must_have_ended(earlier.of_receipts(), Because::Receipts, footprint.cell);
  if (footprint.batch)
    must_have_ended(earlier.of_pushes_outside(*footprint.batch), Because::Batches, footprint.cell);
  for (const std::optional<Cell>& cell : {footprint.cell, footprint.entered}) {
    for (const Touch touch : {Touch::Receipt, Touch::Beneath, Touch::Other}) {
      if (cell && !may_share_a_cell(footprint.touch, touch))
        must_have_ended(earlier.on(*cell, touch), Because::OneCell, cell);
    }
  }
}

}  // namespace gridproof::validator::rules
