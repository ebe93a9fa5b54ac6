// The instance that a command is given. instance_arguments.hpp has the arguments that fill this in.
#pragma once

#include <optional>
#include <string>

#include "gridproof/traces/load_instance.hpp"

namespace gridproof::cli {

struct InstanceInput {
  std::string path;  ///< "-" is standard input; empty if an optional instance was not given
  ManifestOptions manifest;
  std::optional<int> robustness;  ///< replaces the instance's own
  std::string floor = {};         ///< the path of `manifest.floor`, or empty
};

struct FloorInput {
  std::string path;  ///< empty if it was not given
  TableOptions table;
};

/// These read the files, and tell the user of any notices. They throw InputError.
Instance read_input(const InstanceInput& input);
Floor read_input(const FloorInput& input);

}  // namespace gridproof::cli
