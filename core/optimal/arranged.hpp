#pragma once

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// Throws InputError unless the instance says enough to plan `phase`.
inline void require_arranged(const Instance& instance, Phase phase) {
  if (!instance.arrangement) {
    throw InputError({.cause = "the instance has no arrangement", .remedy = "Run `gridproof arrange` first"});
  }
  if (phase == Phase::Storage && !instance.arrival) {
    throw InputError({.cause = "storage was asked for, but the instance has no arrival order",
                      .remedy = "Add `arrival`, or ask for retrieval alone"});
  }
}

}  // namespace gridproof::core
