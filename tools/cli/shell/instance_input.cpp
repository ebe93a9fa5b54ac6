#include "gridproof/cli/shell/instance_input.hpp"

#include "gridproof/cli/shell/console.hpp"
#include "gridproof/traces/table/floor_file.hpp"

namespace gridproof::cli {
namespace {

void tell_notices(const std::vector<std::string>& notices) {
  for (const std::string& notice : notices) tell("notice: " + notice);
}

}  // namespace

Instance read_input(const InstanceInput& input) {
  ManifestOptions options = input.manifest;
  if (!input.floor.empty()) options.floor = read_text(input.floor);
  LoadedInstance loaded = load_instance(read_text(input.path), options);
  tell_notices(loaded.notices);
  if (input.robustness) loaded.instance.robustness = *input.robustness;
  return std::move(loaded.instance);
}

Floor read_input(const FloorInput& input) {
  std::vector<std::string> notices;
  Floor floor = read_floor(read_text(input.path), input.table, notices);
  tell_notices(notices);
  return floor;
}

}  // namespace gridproof::cli
