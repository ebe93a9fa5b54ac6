#include "gridproof/traces/plans/plan.hpp"

namespace gridproof {
namespace {

template <class Value>
const Value* if_given(const Plan& plan, std::optional<Value> Imported::* member) {
  if (!plan.imported) return nullptr;
  const std::optional<Value>& value = (*plan.imported).*member;
  return value ? &*value : nullptr;
}

}  // namespace

FloorKind Plan::floor_kind() const {
  return imported ? FloorKind::Map : trace.instance.floor ? FloorKind::Drawn : FloorKind::Grid;
}

const PerRobot<Cell>* Plan::starts() const { return if_given(*this, &Imported::starts); }
const PerRobot<Cell>* Plan::goals() const { return if_given(*this, &Imported::goals); }
const PerRobot<std::string>* Plan::requested() const { return if_given(*this, &Imported::requested); }
const Ticks* Plan::ticks() const { return if_given(*this, &Imported::ticks); }
const TaskRecord* Plan::tasks() const { return if_given(*this, &Imported::tasks); }
const Stated* Plan::stated() const { return imported ? &imported->stated : nullptr; }

Floor floor_of(const Map& map) {
  std::vector<std::string> lines(map.rows, std::string(map.cols, static_cast<char>(Ground::Storage)));
  auto blocked = map.blocked.begin();
  for (std::string& line : lines) {
    for (char& cell : line) {
      if (*blocked++) cell = static_cast<char>(Ground::Blocked);
    }
  }
  return Floor::from_lines(lines);
}

Floor floor_of(const Plan& plan) {
  return plan.imported ? floor_of(plan.imported->map) : floor_of(plan.trace.instance);
}

Map map_of(const Floor& floor) {
  Map map{floor.rows(), floor.cols()};
  for (int index = 0; index < floor.cell_count(); ++index)
    map.blocked.push_back(!floor.is_open(floor.cell(index)));
  return map;
}

}  // namespace gridproof
