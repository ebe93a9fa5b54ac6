#include "gridproof/properties/generators/timetables.hpp"

#include <algorithm>

#include "gridproof/properties/generators/pick.hpp"

namespace gridproof::properties {
namespace {

Step step_between(Step first, Step last, core::Random& random) {
  return Step{random.between(first.value, last.value)};
}

/// `slack` is how much later than before an unknown departure may be.
StreamVisits redraw_after(StreamVisits timetable, Step known, int slack, core::Random& random) {
  std::erase_if(timetable.visits,
                [&](const Visit& visit) { return visit.release > known && random.chance(0.3); });
  for (Visit& visit : timetable.visits) {
    if (visit.release > known) {
      visit.release =
          step_between(visit.release, visit.departs ? visit.actual_due : visit.release + 9, random);
      visit.due = step_between(visit.release, std::max(visit.due, visit.release) + slack, random);
    }
    if (visit.departs && visit.actual_due > known)
      visit.actual_due = step_between(std::max(known + 1, visit.release), visit.actual_due + slack, random);
  }
  return timetable;
}

}  // namespace

// Each of `most_loads_at_once` berths takes one load after another, so no more are ever present together.
StreamVisits draw_timetable(const Floor& floor, const TimetableRecipe& recipe, core::Random& random) {
  const int gap = recipe.longest_gap;
  // Times on a coarse clock coincide, which makes batches and trucks.
  const int tick = random.chance(0.5) ? 1 : std::max(1, gap / 3);
  const auto later = [&](Step step, int most) { return step + random.between(0, most) / tick * tick; };
  const double stocked = pick(std::array{0.0, 0.5, 1.0}, random);
  const int error = pick(std::array{0, 0, gap / 4 + 1, 4 * gap}, random);
  const int pause = random.chance(0.5) ? 0 : gap;
  const int rounds = random.between(1, 3);
  CellOrder berths = floor.storage_cells();
  random.shuffle(berths);
  berths.resize(recipe.most_loads_at_once);

  StreamVisits timetable{.by_truck = recipe.by_truck};
  for (const Cell berth : berths) {
    Step free_from{1};
    for (int round = 0, count = random.between(1, rounds); round < count; ++round) {
      Visit& visit = timetable.visits.emplace_back();
      if (round == 0 && random.chance(stocked)) visit.stocked = berth;
      visit.release = visit.stocked ? Step{1} : later(free_from, round == 0 ? gap : pause);
      visit.departs = round + 1 < count || random.chance(0.8);
      visit.actual_due = later(visit.release + (tick - 1), gap);
      visit.due = std::max(visit.release, later(visit.actual_due, 2 * error) - error / tick * tick);
      free_from = visit.actual_due + 1;
    }
  }
  random.shuffle(timetable.visits);
  return timetable;
}

StreamVisits with_other_future(const StreamVisits& given, Step known, int cells, core::Random& random) {
  constexpr int kSlack = 60;
  StreamVisits other = redraw_after(given, known, kSlack, random);
  return peak_fill(other) <= cells ? other : redraw_after(given, known, 0, random);
}

}  // namespace gridproof::properties
