#include "gridproof/core/planners/lookahead/tours.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace gridproof::core {
namespace {

constexpr float kOutOfOrder = 1e9F;
constexpr float kLeastGain = 0.05F;
constexpr int kLeastCapacity = 64;
constexpr int kJobsPerTour = 12;
constexpr int kLeastReach = 12;
constexpr int kFarthest = 1 << 20;

/// The finaliser of SplitMix64: a draw that depends on its input alone.
std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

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

Tours::Tours(const Site& site, Phase phase, int round)
    : tours_(site.fleet.count()),
      phase_(phase),
      capacity_(std::min(round, std::max(kLeastCapacity, kJobsPerTour * site.fleet.count()))),
      reach_(std::max(kLeastReach, 3 * site.floor().cols() / std::max(site.fleet.count(), 1))) {}

Spot Tours::spot(Cell cell, const Distances& distances) const {
  return {cell, phase_ == Phase::Storage ? distances.to_inbound(cell) : distances.to_outbound(cell)};
}

Job Tours::job(int rank, Cell from, Cell to, const Distances& distances) const {
  constexpr int kMostCellsInTables = 30'000'000;
  Job job{rank, spot(from, distances), spot(to, distances)};
  if (distances.has_walls() && distances.floor().cell_count() < kMostCellsInTables / capacity_)
    job.distances = distances.to(from);
  job.steps = job.travel_from(job.to) + kHandling;
  job.timed = phase_ == Phase::Storage ? 0 : job.steps;
  return job;
}

inline Tours::Progress Tours::then(Progress progress, RobotId robot, const Job& job) const {
  constexpr int kTurns = 2;
  const int sideways = job.sideways_from(progress.spot);
  // Where walls part a robot from the job, the sums must still fit.
  const int travel = std::min(job.travel_from(progress.spot), kFarthest);
  const int start = std::max(progress.state + travel + kTurns, pace_.ready.value);
  const float due = pace_.first + pace_.interval * static_cast<float>(job.rank - pace_.rank);
  const float late = std::max(0.0F, static_cast<float>(start + job.timed) - due);
  float cost = progress.cost + static_cast<float>(sideways) + late * late / pace_.patience;
  if (phase_ == Phase::Retrieval && job.rank < progress.rank) cost += kOutOfOrder;
  if (noise_ > 0) {
    const std::uint64_t draw = mixed(seed_ + mixed(std::uint64_t(job.rank) << 16U | index_of(robot)));
    cost += static_cast<float>(draw % 256) * static_cast<float>(noise_) / 255;
  }
  return {job.to, start + job.steps, job.rank, cost};
}

float Tours::finish(Progress progress, RobotId robot, const Tour& tour, int first) const {
  for (auto job = tour.jobs.begin() + first; job != tour.jobs.end(); ++job)
    progress = then(progress, robot, *job);
  return progress.cost;
}

void Tours::recount(RobotId robot) {
  Tour& tour = tours_[robot];
  tour.before.resize(1);
  for (const Job& job : tour.jobs) tour.before.push_back(then(tour.before.back(), robot, job));
}

void Tours::refresh(const Site& site, const Pace& pace) {
  pace_ = pace;
  for (const RobotId robot : tours_.ids()) {
    tours_[robot].before.assign(
        1, {spot(site.fleet.free_pose(robot).cell, site.distances()), site.fleet.free_at(robot).value});
    recount(robot);
  }
}

Step Tours::first_start(RobotId robot) const {
  return {tours_[robot].before[1].state - tours_[robot].jobs.front().steps};
}

Step Tours::end_of(int rank) const {
  const auto [robot, place] = find(rank);
  return {tours_[robot].before[place + 1].state};
}

std::pair<RobotId, int> Tours::find(int rank) const {
  for (const RobotId robot : tours_.ids()) {
    const std::vector<Job>& jobs = tours_[robot].jobs;
    const auto job = std::ranges::find(jobs, rank, &Job::rank);
    if (job != jobs.end()) return {robot, static_cast<int>(job - jobs.begin())};
  }
  throw std::logic_error("no tour has the job");
}

void Tours::add(const Job& job) {
  Exchange best{.gain = -std::numeric_limits<float>::infinity()};
  for (const RobotId robot : tours_.ids()) {
    const Tour& tour = tours_[robot];
    for (int place = 0; place <= std::ssize(tour.jobs); ++place) {
      const float cost = finish(then(tour.before[place], robot, job), robot, tour, place);
      best.offer({Exchange::Kind::Move, robot, place, tour.cost() - cost});
    }
  }
  std::vector<Job>& jobs = tours_[best.other].jobs;
  jobs.insert(jobs.begin() + best.place, job);
  recount(best.other);
  ++size_;
}

void Tours::swap(int rank, int other) {
  const auto [robot, place] = find(rank);
  const auto [other_robot, other_place] = find(other);
  apply(robot, place, {Exchange::Kind::Swap, other_robot, other_place});
}

void Tours::remove(int rank) {
  const auto [robot, place] = find(rank);
  tours_[robot].jobs.erase(tours_[robot].jobs.begin() + place);
  recount(robot);
  --size_;
}

void Tours::clear() {
  for (Tour& tour : tours_) tour.jobs.clear();
  size_ = 0;
}

void Tours::consider_other_tour(RobotId robot, int place, RobotId other, float without,
                                Exchange& best) const {
  const Tour& own = tours_[robot];
  const Tour& theirs = tours_[other];
  const Job& job = own.jobs[place];
  const float now = own.cost() + theirs.cost();
  for (int at = 0; at <= std::ssize(theirs.jobs); ++at) {
    if (job.sideways_from(theirs.before[at].spot) > reach_) continue;
    if (phase_ == Phase::Retrieval && theirs.before[at].rank > job.rank) break;
    const Progress with_job = then(theirs.before[at], other, job);
    best.offer({Exchange::Kind::Move, other, at, now - without - finish(with_job, other, theirs, at)});
    best.offer(
        {Exchange::Kind::SwapTails, other, at,
         now - finish(own.before[place], robot, theirs, at) - finish(with_job, other, own, place + 1)});
    if (at == std::ssize(theirs.jobs)) break;
    const float swapped = finish(then(own.before[place], robot, theirs.jobs[at]), robot, own, place + 1);
    best.offer({Exchange::Kind::Swap, other, at, now - swapped - finish(with_job, other, theirs, at + 1)});
  }
}

void Tours::consider_own_tour(RobotId robot, int place, Exchange& best) const {
  const Tour& tour = tours_[robot];
  const Job& job = tour.jobs[place];
  for (int at = 0; at < place; ++at) {
    Progress progress = then(tour.before[at], robot, job);
    for (int between = at; between < place; ++between) progress = then(progress, robot, tour.jobs[between]);
    best.offer({Exchange::Kind::Move, robot, at, tour.cost() - finish(progress, robot, tour, place + 1)});
  }
  Progress progress = tour.before[place];
  for (int at = place + 1; at < std::ssize(tour.jobs); ++at) {
    progress = then(progress, robot, tour.jobs[at]);
    best.offer({Exchange::Kind::Move, robot, at,
                tour.cost() - finish(then(progress, robot, job), robot, tour, at + 1)});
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

bool Tours::improve(int rank) {
  const auto [robot, place] = find(rank);
  Exchange best;
  if (phase_ == Phase::Storage) consider_own_tour(robot, place, best);
  const float without = finish(tours_[robot].before[place], robot, tours_[robot], place + 1);
  for (const RobotId other : tours_.ids()) {
    if (other != robot) consider_other_tour(robot, place, other, without, best);
  }
  if (best.kind == Exchange::Kind::None) return false;
  apply(robot, place, best);
  return true;
}

}  // namespace gridproof::core
