// How many robots an arrangement leaves room for: the condition 1 <= m <= F - L + 1 of docs/model.md.
#pragma once

#include <optional>

#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// L: the number of cells in the longest of the loads' shortest ways, dock and own cell included; 1 if there
/// are no loads. None unless the instance's arrangement satisfies the orders of `phases`, which are the
/// arrival order, if it has one, and the effective departure order.
///
/// A truck's loads are taken nearest first, which makes every one of their ways as short as it can be.
/// It floods the floor a few times for each inbound dock.
std::optional<int> longest_way(const Instance& instance, Phases phases = Phases::Both);

/// F - L + 1: any number of robots up to this has a direct plan. None where `longest_way` is, or where the
/// floor is not connected.
std::optional<int> most_robots_sure_to_work(const Instance& instance, Phases phases = Phases::Both);

}  // namespace gridproof::core
