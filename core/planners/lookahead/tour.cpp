#include "gridproof/core/planners/lookahead/tour.hpp"

#include "gridproof/core/random.hpp"

namespace gridproof::core {

int Tour::start(int place) const {
  return before(place + 1).state - jobs[place].steps - jobs[place].terms.hold_up;
}

void Tour::set_out(Whereabouts where, int state) {
  stops_.front().progress = {where, state};
  recount();
}

void Tour::recount() {
  stops_.resize(jobs.size() + 1);
  for (int place = 0; place < size(); ++place) stops_[place + 1] = {then(before(place), jobs[place])};
  for (int place = size() - 1; place > 0; --place) {
    const Terms& terms = jobs[place].terms;
    // A job that has to wait passes no small delay on.
    if (start(place) == terms.ready) continue;
    Stop& stop = stops_[place];
    stop = {stop.progress, stops_[place + 1].slope, stops_[place + 1].curve};
    for (const auto& [due, weight] :
         {std::pair(terms.due, terms.urgency), std::pair(terms.deadline, kOverrun)}) {
      const float late = static_cast<float>(before(place + 1).state) - due;
      if (late <= 0) continue;
      stop.slope += 2 * late * weight;
      stop.curve += weight;
    }
  }
}

void Tour::vary(std::uint64_t seed, int noise) {
  seed_ = Random(seed).next();
  noise_ = noise;
  recount();
}

float Tour::noise_for(const Job& job) const {
  return static_cast<float>(Random(seed_ + job.id).unit() * noise_);
}

float Tour::finish(Progress progress, const Tour& tour, int first, float limit) const {
  if (first == tour.size()) return progress.cost;
  progress = then(progress, tour.jobs[first]);
  if (const float least = tour.least_cost(progress, first + 1); least > limit) return least;
  for (int place = first + 1; place < tour.size() && progress.cost <= limit; ++place)
    progress = then(progress, tour.jobs[place]);
  return progress.cost;
}

}  // namespace gridproof::core
