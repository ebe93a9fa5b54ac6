// Turns a manifest's columns of ranks or times into orders and steps, without guessing at what they mean.
#pragma once

#include "gridproof/traces/load_instance.hpp"
#include "gridproof/traces/table/text_column.hpp"

namespace gridproof {

/// A column that is absent or blank gives no order.
struct ScheduleColumns {
  TextColumn arrival;
  TextColumn departure;
  TextColumn actual_departure;
};

/// Sets the orders and trucks of `instance`, and in a stream its steps and clock. `loads` has each row's
/// load. Throws InputError for a value that is missing or unreadable, for an order that depends on a
/// convention which nothing settles, and for a load that leaves before it comes.
void read_schedule(const ScheduleColumns& columns, const std::vector<LoadId>& loads,
                   const ManifestOptions& options, Instance& instance, std::vector<std::string>& notices);

}  // namespace gridproof
