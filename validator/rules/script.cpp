#include "gridproof/validator/rules/script.hpp"

#include <algorithm>

namespace gridproof::validator {
namespace {

constexpr std::uintptr_t kCacheLine = 64;

template <class Item>
std::span<const Item> leading_at(Step step, std::span<const Item> items) {
  std::size_t count = 0;
  while (count < items.size() && items[count].step == step) ++count;
  return items.first(count);
}

/// Every letter comes after the digits, so one test finds both a count and the end of a string.
bool is_letter(char c) { return c > '9'; }

}  // namespace

Script::Events::Events(std::span<const ConveyorEvent> events) : events_(events.begin(), events.end()) {
  if (!std::ranges::is_sorted(events_)) std::ranges::sort(events_);
}

std::span<const ConveyorEvent> Script::Events::read(Step step) {
  const auto events = leading_at<ConveyorEvent>(step, std::span(events_).subspan(read_));
  read_ += events.size();
  return events;
}

Script::Script(const Part& part)
    : letters_(part.actions.size()),
      rows_(part.rows),
      pushes_(part.pushes),
      receipts_(part.receipts),
      timed_(part.timed),
      makespan_(std::max({part.tally.length, rows_.empty() ? Step{0} : rows_.back().step, pushes_.last(),
                          receipts_.last(), Step{static_cast<int>(timed_.size())}})) {
  awake_.reserve(part.actions.size());
  for (std::size_t robot = 0; robot < part.actions.size(); ++robot) {
    if (!part.actions[robot].empty())
      awake_.push_back({static_cast<RobotId>(robot), part.actions[robot].c_str()});
  }
}

Step Script::next_after(Step step) const {
  if (!awake_.empty() || !timed_.empty()) return step + 1;
  return std::min({sleepers_.empty() ? makespan_ : sleepers_.top().wakes,
                   rows_.empty() ? makespan_ : rows_.front().step, pushes_.next_or(makespan_),
                   receipts_.next_or(makespan_)});
}

Commands Script::read(Step step) {
  if (!timed_.empty() && step > Step{0}) return read_timed(step);
  const auto rows = leading_at(step, rows_);
  rows_ = rows_.subspan(rows.size());
  return {step, step > Step{0} ? read_letters(step) : std::span<const Letter>(), rows, pushes_.read(step),
          receipts_.read(step)};
}

std::span<const Letter> Script::read_letters(Step step) {
  if (!sleepers_.empty() && sleepers_.top().wakes == step) wake(step);
  const std::span<Letter> letters(letters_.data(), awake_.size());
  bool all_go_on = true;
  auto letter = letters.begin();
  for (Cursor& cursor : awake_) {
    const char* const at = cursor.next++;
    // There are more strings than a processor follows by itself.
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(at) + kCacheLine));
    all_go_on &= is_letter(at[1]);
    *letter++ = {cursor.robot, at[0]};
  }
  if (!all_go_on) put_to_sleep(step);
  return letters;
}

void Script::wake(Step step) {
  const std::ptrdiff_t before = std::ssize(awake_);
  for (; !sleepers_.empty() && sleepers_.top().wakes == step; sleepers_.pop())
    awake_.push_back(sleepers_.top().cursor);
  std::ranges::inplace_merge(awake_, awake_.begin() + before, {}, &Cursor::robot);
}

/// A count follows the wait of `step`, which is the first of that many.
void Script::put_to_sleep(Step step) {
  std::erase_if(awake_, [&](Cursor cursor) {
    if (is_letter(*cursor.next)) return false;
    int count = 0;
    for (; *cursor.next != '\0' && !is_letter(*cursor.next); ++cursor.next)
      count = count * 10 + (*cursor.next - '0');
    if (*cursor.next != '\0') sleepers_.push({step + count, cursor});
    return true;
  });
}

Commands Script::read_timed(Step step) {
  Commands commands{.step = step, .timed = timed_[step.value - 1]};
  const Operation& operation = commands.timed->operation;
  if (operation.kind == Operation::Kind::Robot) {
    timed_row_ = {step, operation.robot, operation.action, {.load = operation.load}, commands.timed->line};
    commands.rows = {&timed_row_, 1};
  } else {
    timed_event_ = {step, *operation.load};
    (operation.kind == Operation::Kind::Push ? commands.pushes : commands.receipts) = {&timed_event_, 1};
  }
  return commands;
}

}  // namespace gridproof::validator
