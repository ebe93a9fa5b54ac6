// A small path-finding solver, with switches that plant faults. It shares nothing with gridproof.
//
//     toy_solver MAP SCEN ROBOTS PLAN [FAULT]
//
// Robots are planned one after another, so it is sound, but neither complete nor optimal.
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

namespace {

/// Cells are numbered in reading order.
using Path = std::vector<int>;

struct Toy {
  std::string fault;
  int width = 0;
  std::string cells;
  std::vector<std::pair<int, int>> tasks;
  std::vector<Path> paths;

  bool read(const char* map_name, const char* scenario_name, int robots) {
    std::FILE* map = std::fopen(map_name, "r");
    std::FILE* scenario = std::fopen(scenario_name, "r");
    bool good = std::fscanf(map, "type octile height %*d width %d map", &width) == 1 &&
                std::fscanf(scenario, "version 1") == 0;
    for (char cell = 0; std::fscanf(map, " %c", &cell) == 1;) cells += cell;
    for (int x = 0, y = 0, goal_x = 0, goal_y = 0; good && std::ssize(tasks) < robots;) {
      good = std::fscanf(scenario, "%*d %*s %*d %*d %d %d %d %d %*f", &x, &y, &goal_x, &goal_y) == 4;
      tasks.emplace_back(y * width + x, goal_y * width + goal_x);
    }
    std::fclose(map);
    std::fclose(scenario);
    return good;
  }

  /// The cell itself, and its free neighbours.
  std::vector<int> reach(int cell) const {
    std::vector<int> next{cell, cell - width, cell + width};
    if (cell % width > 0) next.push_back(cell - 1);
    if (cell % width + 1 < width) next.push_back(cell + 1);
    std::erase_if(next, [&](int to) { return to < 0 || to >= std::ssize(cells) || cells[to] != '.'; });
    return next;
  }

  static int at(const Path& path, std::size_t step) { return path[std::min(step, path.size() - 1)]; }

  std::size_t makespan() const {
    std::size_t steps = 0;
    for (const Path& path : paths) steps = std::max(steps, path.size() - 1);
    return steps;
  }

  bool is_clear(int from, int to, std::size_t step) const {
    return std::ranges::none_of(paths, [&](const Path& other) {
      if (fault == "forgets-arrived" && step >= other.size()) return false;
      if (fault == "skips-parked" && other.front() == other.back()) return false;
      return at(other, step) == to ||
             (fault != "ignores-swaps" && at(other, step - 1) == to && at(other, step) == from);
    });
  }

  bool may_stay(int cell, std::size_t step) const {
    for (std::size_t later = step + 1; later <= makespan(); ++later) {
      if (!is_clear(cell, cell, later)) return false;
    }
    return true;
  }

  /// Breadth first through space and time. Empty if there is no way.
  Path search(int start, int goal) const {
    if (fault == "skips-parked" && start == goal) return {start};
    std::vector<std::map<int, int>> came_from{{{start, start}}};
    while (!came_from.back().contains(goal) || !may_stay(goal, came_from.size() - 1)) {
      if (came_from.size() > makespan() + cells.size()) return {};
      std::map<int, int> next;
      for (const auto& [from, before] : came_from.back()) {
        for (const int to : reach(from)) {
          if (is_clear(from, to, came_from.size())) next.emplace(to, from);
        }
      }
      came_from.push_back(std::move(next));
    }
    Path path{goal};
    for (; came_from.size() > 1; came_from.pop_back())
      path.insert(path.begin(), came_from.back().at(path.front()));
    return path;
  }

  bool is_corridor() const {
    std::size_t most = 0;
    for (int cell = 0; cell < std::ssize(cells); ++cell)
      most = std::max(most, cells[cell] == '.' ? reach(cell).size() - 1 : 0);
    return most == 2;
  }

  void write(std::FILE* out) const {
    std::size_t cost = 0;
    for (Path path : paths) {
      while (path.size() > 1 && path.end()[-2] == path.back()) path.pop_back();
      cost += path.size() - 1;
    }
    if (fault == "understates-cost" && paths.size() > 1) cost = makespan();
    std::fprintf(out, "solved=1\nsoc=%zu\nmakespan=%zu\nsolution=\n", cost, makespan());
    for (std::size_t step = 0; step <= makespan(); ++step) {
      std::fprintf(out, "%zu:", step);
      for (const Path& path : paths) {
        auto [y, x] = std::div(at(path, step), width);
        if (fault == "swaps-axes") std::swap(x, y);
        std::fprintf(out, "(%d,%d),", x, y);
      }
      std::fputc('\n', out);
    }
  }
};

}  // namespace

int main(int argc, char** argv) {
  Toy toy{.fault = argc > 5 ? argv[5] : ""};
  if (argc < 5 || !toy.read(argv[1], argv[2], std::atoi(argv[3]))) return 2;
  if (toy.fault == "crashes-in-corridor" && toy.is_corridor()) kill(getpid(), SIGUSR1);
  for (const auto& [start, goal] : toy.tasks) {
    Path path = toy.search(start, goal);
    if (path.empty()) return 0;
    toy.paths.push_back(std::move(path));
  }
  std::FILE* out = std::fopen(argv[4], "w");
  toy.write(out);
  return std::fclose(out);
}
