// Made-up instances. The same options give the same instance on any machine.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "gridproof/core/random.hpp"
#include "gridproof/traces/instance.hpp"

namespace gridproof::core {

/// How the order of departure depends on the order of arrival.
enum class Family : std::uint8_t {
  Random,      ///< not at all, as in the paper
  Fifo,        ///< first in, first out
  NearlyFifo,  ///< the same, but for loads at most a tenth of the stock apart
  Lifo,        ///< last in, first out
  Runs,        ///< runs of a truckload leave as they came, and the runs in random order
};

inline constexpr std::array<std::pair<const char*, Family>, 5> kFamilies{{{"random", Family::Random},
                                                                          {"fifo", Family::Fifo},
                                                                          {"nearly-fifo", Family::NearlyFifo},
                                                                          {"lifo", Family::Lifo},
                                                                          {"runs", Family::Runs}}};

/// The pallets on one trailer.
inline constexpr int kTruckload = 26;

struct StreamShape {
  int steps = 86'400;     ///< the last truck is due by then
  int fill_percent = 80;  ///< of the storage cells, at the peak
};

struct GenerateOptions {
  int rows = 0;
  int cols = 0;
  int robots = 1;
  /// By default one for each storage cell. In a stream, as many as keep the robots about half busy.
  std::optional<int> loads;
  int robustness = 0;
  /// Adds `actual_departure`, in which entries at most this many places apart have changed order. In a stream
  /// the trucks keep their times and sizes, and loads about this many places apart change trucks.
  std::optional<int> perturb;
  std::uint64_t seed = 1;
  std::optional<Floor> floor = {};  ///< in place of `rows` and `cols`
  Family family = Family::Random;
  /// Loads to a truck; by default 1. In a stream, from half of this to all of it; by default a truckload.
  std::optional<int> truck = {};
  std::optional<StreamShape> stream = {};
};

/// Loads named from 1 in order of departure; no arrangement. The arrival order depends only on the seed, the
/// family and the number of loads.
///
/// A stream's loads are named in order of arrival. Its floor starts and ends empty. In between, trucks come
/// and go at an even pace, and the stock rises to the peak and stays near it.
///
/// Throws InputError if a number is past its limit, the robots or the loads do not fit, or a dock is missing.
Instance generate(const GenerateOptions& options);

/// Loads 0 to `count` - 1 in a uniformly random order.
Order random_order(int count, Random& random);

/// `order` sorted by rank + uniform[0, k + 1), so that only loads at most `k` places apart change order.
Order perturbed(const Order& order, int k, Random& random);

}  // namespace gridproof::core
