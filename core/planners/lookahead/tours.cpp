#include "gridproof/core/planners/lookahead/tours.hpp"

#include <algorithm>
#include <stdexcept>

namespace gridproof::core {
namespace {

constexpr float kLeastGain = 0.05F;
/// An exchange is looked into only if the job would cost its new robot at most this much more than the two
/// jobs concerned cost now. Most that gain are found from one of their two sides all the same.
constexpr float kMostDearer = 1;
constexpr int kLeastCapacity = 64;
constexpr int kJobsPerTour = 12;
constexpr int kLeastReach = 8;

}  // namespace

struct Tours::Exchange {
  enum class Kind : std::uint8_t { None, Move, Swap, SwapTails };
  Kind kind = Kind::None;
  RobotId other{};
  int place = 0;
  float gain = kLeastGain;

  void offer(const Exchange& exchange) {
    if (exchange.gain > gain) *this = exchange;
  }
};

Tours::Tours(const Site& site, Phase phase, int wanted)
    : tours_(site.fleet.count()),
      phase_(phase),
      capacity_(std::min(wanted, std::max(kLeastCapacity, kJobsPerTour * site.fleet.count()))),
      reach_(std::max(kLeastReach, 3 * site.floor().cols() / std::max(site.fleet.count(), 1))) {}

Whereabouts Tours::whereabouts(Cell cell, const Distances& distances) const {
  const int depth = phase_ == Phase::Storage ? distances.to_inbound(cell) : distances.to_outbound(cell);
  return {cell, std::min(depth, kFarthest)};
}

Job Tours::job(int id, Cell from, Cell to, const Distances& distances) const {
  constexpr int kMostCellsInTables = 30'000'000;
  Job job{id, whereabouts(from, distances), whereabouts(to, distances)};
  if (distances.has_walls() && distances.floor().cell_count() < kMostCellsInTables / capacity_)
    job.distances = distances.to(from);
  job.steps = std::min(job.travel_from(job.to), kFarthest) + kHandling;
  return job;
}

void Tours::refresh(const Site& site) {
  for (const RobotId robot : tours_.ids()) {
    const Whereabouts from = whereabouts(site.fleet.free_pose(robot).cell, site.distances());
    const int state = site.fleet.free_at(robot).value;
    const Progress& before = tours_[robot].before(0);
    if (state != before.state || from.cell != before.where.cell) tours_[robot].set_out(from, state);
  }
}

void Tours::refresh(const Site& site, const std::function<Terms(const Job&)>& terms_of) {
  const auto order_of = [](const Job& job) { return job.terms.order; };
  for (const RobotId robot : tours_.ids()) {
    Tour& tour = tours_[robot];
    for (Job& job : tour.jobs) job.terms = terms_of(job);
    if (!std::ranges::is_sorted(tour.jobs, {}, order_of)) std::ranges::stable_sort(tour.jobs, {}, order_of);
    tour.set_out(whereabouts(site.fleet.free_pose(robot).cell, site.distances()),
                 site.fleet.free_at(robot).value);
  }
}

void Tours::vary(std::uint64_t seed, int noise) {
  for (const RobotId robot : tours_.ids()) tours_[robot].vary(seed * tours_.size() + index_of(robot), noise);
}

RobotId Tours::robot_of(int id) const {
  if (!has(id)) throw std::logic_error("no tour has the job");
  return robots_[id];
}

int Tours::place_of(int id) const {
  const std::vector<Job>& jobs = of(robot_of(id)).jobs;
  return static_cast<int>(std::ranges::find(jobs, id, &Job::id) - jobs.begin());
}

void Tours::recount(RobotId robot) {
  tours_[robot].recount();
  for (const Job& job : tours_[robot].jobs) robots_[job.id] = robot;
}

void Tours::add(const Job& job) {
  Exchange best{.gain = -kBoundless};
  for (const RobotId robot : tours_.ids()) {
    const Tour& tour = tours_[robot];
    for (int at = tour.size(); at >= 0 && (at == tour.size() || tour.jobs[at].terms.order >= job.terms.order);
         --at) {
      const float cost = tour.finish(tour.then(tour.before(at), job), tour, at, tour.cost() - best.gain);
      best.offer({Exchange::Kind::Move, robot, at, tour.cost() - cost});
    }
  }
  std::vector<Job>& jobs = tours_[best.other].jobs;
  jobs.insert(jobs.begin() + best.place, job);
  if (job.id >= std::ssize(robots_)) robots_.resize(job.id + 1, kNoRobot);
  recount(best.other);
  ++size_;
}

void Tours::swap(int id, int other) {
  apply(robot_of(id), place_of(id), {Exchange::Kind::Swap, robot_of(other), place_of(other)});
}

void Tours::remove(int id) {
  Tour& tour = tours_[robot_of(id)];
  tour.jobs.erase(tour.jobs.begin() + place_of(id));
  tour.recount();
  robots_[id] = kNoRobot;
  --size_;
}

void Tours::clear() {
  for (Tour& tour : tours_) {
    for (const Job& job : tour.jobs) robots_[job.id] = kNoRobot;
    tour.jobs.clear();
    tour.recount();
  }
  size_ = 0;
}

void Tours::consider_other_tour(const Tour& own, int place, float without, RobotId other,
                                Exchange& best) const {
  const Tour& theirs = tours_[other];
  const Job& job = own.jobs[place];
  const Progress& here = own.before(place);
  const float dearest = own.before(place + 1).cost - here.cost + kMostDearer;
  const float now = own.cost() + theirs.cost();
  const auto limit = [&] { return now - best.gain; };
  for (int at = 0; at <= theirs.size() && theirs.before(at).order <= job.terms.order; ++at) {
    const bool at_end = at == theirs.size();
    if (!at_end && theirs.jobs[at].terms.order < here.order) continue;
    if (job.sideways_from(theirs.before(at).where) > reach_) continue;
    const Progress with_job = theirs.then(theirs.before(at), job);
    if (with_job.cost - theirs.before(at_end ? at : at + 1).cost > dearest) continue;
    const auto offer = [&](Exchange::Kind kind, float own_cost, const Tour& rest, int first) {
      if (own_cost + with_job.cost >= limit()) return;
      best.offer(
          {kind, other, at, now - own_cost - theirs.finish(with_job, rest, first, limit() - own_cost)});
    };
    offer(Exchange::Kind::Move, without, theirs, at);
    const float tail_limit = limit() - own.least_cost(with_job, place + 1);
    offer(Exchange::Kind::SwapTails, own.finish(here, theirs, at, tail_limit), own, place + 1);
    if (at_end) break;
    const float swapped =
        own.finish(own.then(here, theirs.jobs[at]), own, place + 1, limit() - with_job.cost);
    offer(Exchange::Kind::Swap, swapped, theirs, at + 1);
  }
}

void Tours::consider_own_tour(RobotId robot, int place, Exchange& best) const {
  const Tour& tour = tours_[robot];
  const Job& job = tour.jobs[place];
  const auto is_alike = [&](int at) {
    return at >= 0 && at < tour.size() && tour.jobs[at].terms.order == job.terms.order;
  };
  const auto offer = [&](int at, const Progress& progress, int rest) {
    best.offer(
        {Exchange::Kind::Move, robot, at, tour.cost() - tour.finish(progress, tour, rest, tour.cost())});
  };
  for (int at = place - 1; is_alike(at); --at) {
    Progress progress = tour.then(tour.before(at), job);
    for (int between = at; between < place; ++between) progress = tour.then(progress, tour.jobs[between]);
    offer(at, progress, place + 1);
  }
  Progress progress = tour.before(place);
  for (int at = place + 1; is_alike(at); ++at) {
    progress = tour.then(progress, tour.jobs[at]);
    offer(at, tour.then(progress, job), at + 1);
  }
}

void Tours::apply(RobotId robot, int place, const Exchange& exchange) {
  std::vector<Job>& own = tours_[robot].jobs;
  std::vector<Job>& theirs = tours_[exchange.other].jobs;
  if (exchange.kind == Exchange::Kind::Swap) {
    std::swap(own[place], theirs[exchange.place]);
  } else if (exchange.kind == Exchange::Kind::Move) {
    const Job job = own[place];
    own.erase(own.begin() + place);
    theirs.insert(theirs.begin() + exchange.place, job);
  } else {
    const std::vector<Job> tail(own.begin() + place, own.end());
    own.resize(place);
    own.insert(own.end(), theirs.begin() + exchange.place, theirs.end());
    theirs.resize(exchange.place);
    theirs.insert(theirs.end(), tail.begin(), tail.end());
  }
  recount(robot);
  recount(exchange.other);
}

bool Tours::improve(int id) {
  const RobotId robot = robot_of(id);
  const int place = place_of(id);
  const Tour& own = tours_[robot];
  Exchange best;
  consider_own_tour(robot, place, best);
  const float without = own.finish(own.before(place), own, place + 1, kBoundless);
  for (const RobotId other : tours_.ids()) {
    if (other != robot) consider_other_tour(own, place, without, other, best);
  }
  if (best.kind == Exchange::Kind::None) return false;
  apply(robot, place, best);
  return true;
}

}  // namespace gridproof::core
