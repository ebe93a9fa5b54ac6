#include "gridproof/validator/rules/track.hpp"

#include <algorithm>

#include "gridproof/validator/rules/geometry.hpp"

namespace gridproof::validator {

char Track::next_action() const {
  if (ended() || letters_.front().letter == 'W') return 'W';
  return counter_ > 0 ? under_way_ : letters_.front().letter;
}

Cell Track::direction_of(char action) const {
  if (action == 'F') return neighbour({}, pose_.heading);
  const std::size_t compass = kCompassLetters.find(action);
  return compass == std::string_view::npos ? Cell{} : neighbour({}, static_cast<Heading>(compass));
}

Step Track::steady_until() const {
  const bool stands = next_action() == letters_.front().letter && next_direction() == Cell{};
  return now_ + (stands ? ticks_left() : std::min(ticks_left(), per_action_ - counter_));
}

void Track::advance_to(Step tick) {
  while (now_ < tick && !ended()) {
    const char action = next_action();
    int ticks = std::min(tick - now_, ticks_left());
    if (action != letters_.front().letter) ticks = std::min(ticks, per_action_ - counter_);
    if (action != 'W') {
      under_way_ = action;
      complete(action, (counter_ + ticks) / per_action_);
      counter_ = (counter_ + ticks) % per_action_;
    }
    now_ = now_ + ticks;
    used_ += ticks;
    if (ticks_left() > 0) continue;
    letters_ = letters_.subspan(1);
    used_ = 0;
  }
}

void Track::complete(char action, int times) {
  if (action == 'R' || action == 'C') {
    for (int turn = 0; turn < times % 4; ++turn)
      pose_.heading = action == 'R' ? clockwise(pose_.heading) : counter_clockwise(pose_.heading);
    turns_ += times;
    return;
  }
  const Cell change = direction_of(action);
  pose_.cell = {pose_.cell.row + change.row * times, pose_.cell.col + change.col * times};
  moves_ += times;
}

}  // namespace gridproof::validator
