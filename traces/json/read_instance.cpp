#include <fmt/core.h>
#include <range/v3/view/zip.hpp>

#include <algorithm>

#include "gridproof/traces/json/fields.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/read_site.hpp"
#include "gridproof/traces/json/read_stream.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::json {
namespace {

/// A load where the file names it.
struct Mention {
  Value value;
  Cell cell = {};  ///< in an arrangement
};
using Mentions = std::vector<Mention>;

/// One of the lists that name loads, flattened. It is empty if its key is absent.
struct LoadList {
  std::optional<Value> whole;
  Mentions mentions = {};
  Trucks trucks = {};
};

LoadList read_arrivals(const std::optional<Value>& list) {
  LoadList arrivals{list};
  if (!list) return arrivals;
  for (const Value item : list->items()) arrivals.mentions.push_back({item});
  return arrivals;
}

LoadList read_departures(const std::optional<Value>& list, Version version) {
  LoadList departures{list};
  if (!list) return departures;
  for (const Value entry : list->items()) {
    if (!entry.is(Kind::Array)) {
      departures.mentions.push_back({entry});
      departures.trucks.push_back(1);
      continue;
    }
    require_version_two(version, entry, "a truck");
    if (entry.items().empty()) entry.fail("the truck is empty", "Give it a load, or leave it out");
    for (const Value item : entry.items()) departures.mentions.push_back({item});
    departures.trucks.push_back(static_cast<int>(entry.items().size()));
  }
  if (departures.trucks.size() == departures.mentions.size()) departures.trucks = {};
  return departures;
}

/// `height` leaves out the docks where the file gives `rows`, and not where it draws them.
LoadList read_cells(const std::optional<Value>& rows, const Floor& floor, int height) {
  LoadList placed{rows};
  if (!rows) return placed;
  if (std::ssize(rows->items()) != height) {
    rows->fail(fmt::format("the arrangement has {}, where {} are expected",
                           counted(std::ssize(rows->items()), "row"), height),
               "List one from the top for each line of \"floor\", or as many as \"rows\" says");
  }
  Cell cell;
  for (const Value row : rows->items()) {
    if (std::ssize(row.items()) != floor.cols()) {
      row.fail(fmt::format("the row has {}, but the floor has {}", counted(std::ssize(row.items()), "cell"),
                           counted(floor.cols(), "column")),
               "Write null for each empty cell");
    }
    for (const Value item : row.items()) {
      if (!item.is(Kind::Null)) {
        if (!floor.is_storage(cell)) {
          item.fail(fmt::format("there is a load on row {}, column {}, which is no storage cell", cell.row,
                                cell.col),
                    "Put loads only where the floor has \".\"");
        }
        placed.mentions.push_back({item, cell});
      }
      ++cell.col;
    }
    cell = {cell.row + 1, 0};
  }
  return placed;
}

PerLoad<LoadName> names_in(std::initializer_list<const LoadList*> lists) {
  PerLoad<LoadName> loads;
  for (const LoadList* list : lists) {
    for (const Mention& mention : list->mentions) loads.push_back(read_load_name(mention.value));
  }
  sort_by_name(loads);
  return loads;
}

/// Turns names into ids, and sees that none comes twice.
class RollCall {
 public:
  RollCall(const PerLoad<LoadName>& loads, const LoadIndex& index)
      : loads_(loads), index_(index), named_(loads.size(), false) {}

  Order take(const LoadList& list) {
    Order order;
    order.reserve(list.mentions.size());
    for (const Mention& mention : list.mentions) {
      const LoadId load = order.emplace_back(read_load(mention.value, index_));
      if (named_[load])
        mention.value.fail(fmt::format("load {} is listed twice", quoted(load)), "List each load once");
      named_[load] = true;
    }
    return order;
  }

  /// As `take`, for a list that must name just the loads of `departure`.
  Order take_all_of(const Order& departure, const LoadList& list) {
    constexpr const char* kRemedy = "Name the same loads in both";
    Order order = take(list);
    for (const LoadId load : departure) {
      if (!named_[load])
        list.whole->fail(fmt::format("load {} is in \"departure\", but not here", quoted(load)), kRemedy);
      named_[load] = false;
    }
    for (const LoadId load : order) {
      if (named_[load])
        list.whole->fail(fmt::format("load {} is here, but not in \"departure\"", quoted(load)), kRemedy);
    }
    return order;
  }

 private:
  std::string quoted(LoadId load) const { return in_quotes(loads_[load].text); }

  const PerLoad<LoadName>& loads_;
  const LoadIndex& index_;
  PerLoad<bool> named_;
};

void check_floor_serves(const Floor& floor, const LoadList& arrivals, const LoadList& departures,
                        bool stream) {
  if (!arrivals.mentions.empty() && floor.inbound_docks().empty()) {
    arrivals.whole->fail("loads arrive, but the floor has no inbound dock", "Mark a cell I or D");
  }
  if (!departures.mentions.empty() && floor.outbound_docks().empty()) {
    departures.whole->fail("loads depart, but the floor has no outbound dock", "Mark a cell O or D");
  }
  if (!stream && std::ssize(departures.mentions) > floor.storage_count()) {
    departures.whole->fail(
        fmt::format("{} loads do not fit on {}", departures.mentions.size(),
                    counted(floor.storage_count(), "storage cell")),
        "Enlarge the floor, remove loads, or make it a stream with \"release\" and \"due\"");
  }
}

/// The loads are a stream's stock and arrivals. Otherwise they are those that depart, and every list has all.
void read_loads(const Value& object, const Floor& floor, Version version, Instance& instance) {
  const LoadList arrivals = read_arrivals(object.find("arrival"));
  const LoadList departures = read_departures(object.at("departure"), version);
  const LoadList actual = read_departures(object.find("actual_departure"), version);
  const LoadList placed =
      read_cells(object.find("arrangement"), floor, object.find("floor") ? floor.rows() : instance.rows);
  check_floor_serves(floor, arrivals, departures, instance.stream.has_value());

  instance.loads = instance.stream ? names_in({&placed, &arrivals}) : names_in({&departures});
  const LoadIndex index(instance.loads);
  const auto roll_call = [&] { return RollCall(instance.loads, index); };
  instance.departure = roll_call().take(departures);
  instance.trucks = departures.trucks;
  if (actual.whole) instance.actual_departure = roll_call().take_all_of(instance.departure, actual);
  instance.actual_trucks = actual.trucks;

  if (instance.stream) {
    RollCall present = roll_call();
    const Order stock = present.take(placed);
    for (const auto& [load, mention] : ranges::views::zip(stock, placed.mentions))
      instance.stream->stock.push_back({load, mention.cell});
    if (arrivals.whole) instance.arrival = present.take(arrivals);
    return;
  }
  if (arrivals.whole) instance.arrival = roll_call().take_all_of(instance.departure, arrivals);
  if (!placed.whole) return;
  const Order order = roll_call().take_all_of(instance.departure, placed);
  Arrangement& arrangement = instance.arrangement.emplace(order.size());
  for (const auto& [load, mention] : ranges::views::zip(order, placed.mentions))
    arrangement[load] = mention.cell;
}

/// No two loads are further apart than the largest grid has cells, so a larger k would say no more.
int read_robustness(const Value& value) {
  return static_cast<int>(std::min<std::int64_t>(value.integer(0, INT64_MAX), kMaxSide * kMaxSide));
}

}  // namespace

Instance read_instance_within(const Value& object, Version enclosing) {
  if (object.find("phases")) {
    object.fail("this is a trace, where an instance is expected", "Give the instance that it was made from");
  }
  const Version version = std::min(enclosing, read_version(object, kInstanceFormat));
  object.allow_only({"format", "rows", "cols", "floor", "robots", "arrival", "departure", "robustness",
                     "arrangement", "actual_departure", "release", "due", "actual_due", "step_seconds",
                     "start_time", "meta", "$schema"});
  Instance instance;
  const Floor floor = read_floor(object, version);
  set_floor(instance, floor);
  instance.robots = read_robots(object.at("robots"), floor, version);
  if (is_stream(object, version)) instance.stream = Stream{};
  read_loads(object, floor, version, instance);
  if (instance.stream) read_steps_and_clock(object, instance);
  if (const auto k = object.find("robustness")) instance.robustness = read_robustness(*k);
  if (const auto meta = object.find("meta")) instance.meta = on_one_line(*meta);
  return instance;
}

}  // namespace gridproof::json

namespace gridproof {

Instance read_instance(const json::Value& object) { return read_instance_within(object, json::Version::Two); }

Instance read_instance(TextFile file) { return read_instance(json::Document(std::move(file)).root()); }

}  // namespace gridproof
