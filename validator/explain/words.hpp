// The phrases that violations are made of.
#pragma once

#include <span>
#include <string>

#include "gridproof/validator/rules/state.hpp"

namespace gridproof::validator {

std::string words(Cell cell);                                                ///< (2, 0)
std::string words(Pose pose);                                                ///< (2, 0) facing south
std::string words(Ground ground);                                            ///< an inbound dock
std::string words(const LoadName& name);                                     ///< load "PAL-7"
std::string words(const Instance& instance, std::span<const LoadId> loads);  ///< load 1 and load 2
std::string words(const Submission& submission, const Stance& stance);    ///< (2, 0) facing south with load 1
std::string words(const Instance& instance, const Operation& operation);  ///< robot 0's lift
std::string size_of(const Floor& floor);                                  ///< 2 x 3

std::string why_barred(const Submission& submission, Cell cell);  ///< on the conveyor
std::string where_is(const State& state, LoadId load);            ///< it rests on (2, 0)
std::string with_carrier(const State& state, LoadId load);        ///< load 1 (carried by robot 0)

}  // namespace gridproof::validator
