#include "gridproof/validator/rules/timetable.hpp"

namespace gridproof::validator {
namespace {

bool ends_later(Timetable::Row row, Timetable::Row other) {
  return other == nullptr || row->end > other->end;
}

void keep_later(Timetable::Row& kept, Timetable::Row row) {
  if (ends_later(row, kept)) kept = row;
}

}  // namespace

Footprint::Footprint(const State& before, const TimedOperation& of, const Changes& changes) : row(&of) {
  const auto& [kind, robot, action, load] = of.operation;
  if (kind == Operation::Kind::Robot) {
    cell = before.robots[robot].pose.cell;
    for (const Move& move : changes.moves) entered = move.to;
    const bool turns = action == Action::Clockwise || action == Action::CounterClockwise;
    if (turns || (action == Action::Forward && !before.robots[robot].load)) touch = Touch::Beneath;
  } else if (kind == Operation::Kind::Receipt) {
    touch = Touch::Receipt;
    cell = before.cell_of(*load);
    if (cell && !before.submission->floor.is_outbound(*cell)) cell.reset();
  } else if (before.demand.terms[*load].arrives()) {
    cell = before.demand.dock_of(*load);
    batch = before.demand.batch_of(*load);
  }
}

Timetable::Timetable(const Submission& submission)
    : submission_(&submission), robots_(submission.instance.robots.size()) {}

void Timetable::start_phase() {
  robots_.assign(robots_.size(), nullptr);
  receipt_ = nullptr;
  pushes_ = {};
  cells_.clear();
  is_fresh_ = true;
  closest_.reset();
}

void Timetable::enter(const Footprint& footprint) {
  const Operation& operation = footprint.row->operation;
  if (operation.kind == Operation::Kind::Robot) keep_later(robots_[operation.robot], footprint.row);
  if (operation.kind == Operation::Kind::Receipt) keep_later(receipt_, footprint.row);
  if (footprint.batch) enter_push({footprint.row, *footprint.batch});
  for (const std::optional<Cell>& cell : {footprint.cell, footprint.entered}) {
    if (cell)
      keep_later(cells_[submission_->floor.index(*cell)][static_cast<std::size_t>(footprint.touch)],
                 footprint.row);
  }
  if (footprint.entered) note_following(footprint);
  keep_later(last_, footprint.row);
  is_fresh_ = false;
}

void Timetable::enter_push(Push push) {
  auto& [last, other] = pushes_;
  const bool same_batch = last.batch == push.batch;
  if (ends_later(push.row, last.row)) {
    if (!same_batch) other = last;
    last = push;
  } else if (!same_batch && ends_later(push.row, other.row)) {
    other = push;
  }
}

void Timetable::note_following(const Footprint& move) {
  const TimedOperation& follower = *move.row;
  const Row leader = last_to_leave_[submission_->floor.index(*move.entered)];
  last_to_leave_[submission_->floor.index(*move.cell)] = move.row;
  if (leader == nullptr || leader->operation.robot == follower.operation.robot) return;
  const Seconds gap = follower.start - leader->end;
  if (closest_ && closest_->gap <= gap) return;
  closest_ = {gap,
              *move.entered,
              leader->operation.robot,
              follower.operation.robot,
              submission_->run->clock_time(follower.start),
              leader->line,
              follower.line};
}

Timetable::Row Timetable::on(Cell cell, Footprint::Touch touch) const {
  const auto rows = cells_.find(submission_->floor.index(cell));
  return rows == cells_.end() ? nullptr : rows->second[static_cast<std::size_t>(touch)];
}

}  // namespace gridproof::validator
