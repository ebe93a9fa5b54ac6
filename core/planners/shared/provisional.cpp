#include "gridproof/core/planners/shared/provisional.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/stable_sort.hpp>
#include <range/v3/view/reverse.hpp>
#include <range/v3/view/take.hpp>

#include "gridproof/core/planners/shared/make_way.hpp"

namespace gridproof::core {
namespace {

/// A robot needs a step to turn before it can get out of anyone's way, so its parking binds that long at
/// least.
constexpr int kGrace = 1;
/// One that is still boxed in with this much grace keeps the parking that it has.
constexpr int kLongestGrace = 30;
constexpr int kHindsight = 28;
constexpr int kRobotsTried = 3;
constexpr int kApron = 2;

PerRobot<Step> firm_parts(const Fleet& fleet) {
  PerRobot<Step> firm(fleet.count());
  for (const RobotId robot : fleet.ids()) firm[robot] = fleet.free_at(robot) + kGrace;
  return firm;
}

/// Changes to provisional actions that can be taken back.
class Revision {
 public:
  explicit Revision(Site& site) : site_(site) {}

  void replace(RobotId robot, const Path& path) {
    before_.emplace_back(robot, site_.fleet.provisional(robot).actions);
    site_.fleet.replace_provisional(robot, path.actions, site_.table);
  }
  void undo() {
    for (const auto& [robot, actions] : before_ | ranges::views::reverse) {
      site_.fleet.replace_provisional(robot, actions, site_.table);
    }
  }

 private:
  Site& site_;
  std::vector<std::pair<RobotId, std::string>> before_;
};

/// Finds new parking for each displaced robot, which may displace others in turn, but none twice. Returns a
/// robot that has nowhere to go, if there is one.
std::optional<RobotId> park_again(Site& site, std::vector<RobotId> displaced, PerRobot<Step> yielding,
                                  Revision& revision) {
  for (std::size_t i = 0; i < displaced.size(); ++i) {
    const RobotId robot = displaced[i];
    Errand errand = site.errand(robot, std::nullopt);
    errand.firm_until = &yielding;
    const std::optional<Path> path = site.search(errand);
    if (!path) return robot;
    revision.replace(robot, *path);
    yielding[robot] = kForever;
    for (const RobotId other : site.table.crossed_by(site.fleet.provisional(robot))) {
      if (std::ranges::count(displaced, other) == 0) displaced.push_back(other);
    }
  }
  return std::nullopt;
}

/// Queues the path, or changes nothing and returns a robot that it would box in.
std::optional<RobotId> queue_over_parking(Site& site, const Errand& errand, const Path& path,
                                          PerRobot<Step> firm) {
  Revision revision(site);
  revision.replace(errand.robot, path);
  std::vector<RobotId> displaced = site.table.crossed_by(site.fleet.provisional(errand.robot));
  const bool pushes = errand.haul && errand.haul->pushed;
  const Step push = pushes ? site.timing(errand.robot).push() : Step{};
  if (pushes) {
    for (const Stay& stay : site.table.stays(errand.haul->from)) {
      const bool is_new = std::ranges::count(displaced, stay.robot) == 0;
      if (is_new && !admits_presence(stay.hold(), push.value)) displaced.push_back(stay.robot);
    }
    site.table.reserve_push(errand.haul->from, push);
  }
  firm[errand.robot] = kForever;
  const std::optional<RobotId> boxed_in = park_again(site, std::move(displaced), std::move(firm), revision);
  if (pushes) site.table.release_push(errand.haul->from, push);
  if (boxed_in) {
    revision.undo();
  } else if (errand.haul) {
    site.commit_haul(errand.robot, *errand.haul);
  } else {
    site.fleet.make_firm(errand.robot);
  }
  return boxed_in;
}

bool try_errand(Site& site, Errand errand, PerRobot<Step> firm) {
  errand.firm_until = &firm;
  errand.hindsight = kHindsight;
  // Each round gives a boxed-in robot more time to get away.
  while (const std::optional<Path> path = site.search(errand)) {
    const std::optional<RobotId> boxed_in = queue_over_parking(site, errand, *path, firm);
    if (!boxed_in) return true;
    if (firm[*boxed_in] == kForever) throw std::logic_error("a path crosses parking that bound it");
    const int grace = firm[*boxed_in] - site.fleet.free_at(*boxed_in);
    firm[*boxed_in] = grace > kLongestGrace ? kForever : firm[*boxed_in] + grace + 1;
  }
  return false;
}

}  // namespace

bool try_haul(Site& site, RobotId robot, const Haul& haul) {
  // A robot that parked in a door, or by a dock that many want, would be boxed in by the next ones. So there
  // its way back out is firm too.
  const Distances& distances = site.distances();
  const bool is_busy = !haul.to && 2 * site.fleet.count() > 3 * std::ssize(site.floor().outbound_docks());
  const int apron = is_busy ? std::min(kApron, distances.to_outbound(haul.from)) : 0;
  const auto is_outside = [&](Cell cell) {
    return !distances.is_in_door(cell) && (apron == 0 || distances.to_outbound(cell) >= apron);
  };
  if (!try_errand(site, site.errand(robot, haul, {.allows = is_outside}), firm_parts(site.fleet)))
    return false;
  while (!is_outside(site.fleet.free_pose(robot).cell)) site.fleet.make_firm(robot, 1);
  return true;
}

bool try_drive(Site& site, RobotId robot, Cell cell) {
  const Errand errand = site.errand(robot, std::nullopt, {.cell = cell});
  // Robots that wait beneath loads would otherwise drive each other off in turn.
  PerRobot<Step> firm = firm_parts(site.fleet);
  for (const RobotId other : site.fleet.ids()) {
    const Cell parking = site.fleet.parking(other);
    if (parking != cell && site.floor().is_storage(parking) && site.stock.load_at(parking))
      firm[other] = kForever;
  }
  return try_errand(site, errand, firm) || try_errand(site, errand, firm_parts(site.fleet));
}

bool try_haul_by_any_robot(Site& site, const Haul& haul) {
  std::vector<RobotId> robots;
  for (const RobotId robot : site.fleet.ids()) robots.push_back(robot);
  // Of those that are in time, the nearest.
  ranges::stable_sort(robots, {}, [&](RobotId robot) {
    const int way = site.distances().between(site.fleet.free_pose(robot).cell, haul.from);
    return std::pair(std::max(site.fleet.free_at(robot) + way, haul.ready), way);
  });
  return ranges::any_of(robots | ranges::views::take(kRobotsTried),
                        [&](RobotId robot) { return try_haul(site, robot, haul); });
}

bool haul_by_any_robot(Site& site, const Haul& haul) {
  return try_haul_by_any_robot(site, haul) || force_haul(site, haul);
}

}  // namespace gridproof::core
