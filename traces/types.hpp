// The words of the model as plain data. Nothing here knows what an action does.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace gridproof {

/// Counted from 0 at the top left.
struct Cell {
  int row = 0;
  int col = 0;
  friend constexpr auto operator<=>(Cell, Cell) = default;
};

enum class Heading : std::uint8_t { North, East, South, West };

struct Pose {
  Cell cell;
  Heading heading = Heading::South;
  friend constexpr auto operator<=>(Pose, Pose) = default;
};

/// Each value is the action's letter in a trace.
enum class Action : char {
  Forward = 'F',
  Clockwise = 'R',
  CounterClockwise = 'C',
  Wait = 'W',
  Pick = 'P',
  Drop = 'D',
};

enum class Phase : std::uint8_t { Storage, Retrieval, Stream };
enum class Phases : std::uint8_t { Storage, Retrieval, Both, Stream };

constexpr bool includes(Phases phases, Phase phase) {
  if (phase == Phase::Stream) return phases == Phases::Stream;
  return phases == Phases::Both || phases == (phase == Phase::Storage ? Phases::Storage : Phases::Retrieval);
}
constexpr std::string_view name_of(Phase phase) {
  if (phase == Phase::Stream) return "stream";
  return phase == Phase::Storage ? "storage" : "retrieval";
}
constexpr char letter_of(Heading heading) { return "NESW"[static_cast<int>(heading)]; }
constexpr char letter_of(Action action) { return static_cast<char>(action); }

/// A point in a phase: step t, from 1, and the state that it leads to. Steps differ by plain integers.
struct Step {
  int value = 0;
  friend constexpr auto operator<=>(Step, Step) = default;
  friend constexpr Step operator+(Step step, int later) { return {step.value + later}; }
  friend constexpr Step operator-(Step step, int earlier) { return {step.value - earlier}; }
  friend constexpr int operator-(Step a, Step b) { return a.value - b.value; }
  constexpr Step& operator++() { return *this = *this + 1; }
  constexpr Step& operator--() { return *this = *this - 1; }
};

/// A load's place in `Instance::loads`.
enum class LoadId : std::int32_t {};
/// A robot's place in `Instance::robots`.
enum class RobotId : std::int32_t {};

constexpr int index_of(LoadId load) { return static_cast<int>(load); }
constexpr int index_of(RobotId robot) { return static_cast<int>(robot); }

/// A vector that is indexed by one kind of id only.
template <class Id, class T>
class IdVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;
  decltype(auto) operator[](Id id) { return std::vector<T>::operator[](static_cast<std::size_t>(id)); }
  decltype(auto) operator[](Id id) const { return std::vector<T>::operator[](static_cast<std::size_t>(id)); }
  int count() const { return static_cast<int>(this->size()); }

  /// Every id in order: `for (const LoadId load : cells.ids())`.
  auto ids() const { return Ids{count()}; }

 private:
  struct Ids {
    struct Cursor {
      int index;
      Id operator*() const { return static_cast<Id>(index); }
      void operator++() { ++index; }
      bool operator==(const Cursor&) const = default;
    };
    int count;
    Cursor begin() const { return {0}; }
    Cursor end() const { return {count}; }
  };
};

template <class T>
using PerLoad = IdVector<LoadId, T>;
template <class T>
using PerRobot = IdVector<RobotId, T>;

}  // namespace gridproof
