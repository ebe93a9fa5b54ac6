// All that an evidence folder is made from. Every other byte of the folder is a function of this.
#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "gridproof/evidence/build.hpp"
#include "gridproof/evidence/folder/folder.hpp"
#include "gridproof/traces/load_instance.hpp"
#include "gridproof/validator/explain/judge.hpp"

namespace gridproof::evidence {

inline constexpr std::string_view kRequestFormat = "gridproof-evidence-request/";  ///< then the edition
inline constexpr int kLatestEdition = 2;
inline constexpr std::int64_t kLatestTime = 253'402'300'799;  ///< the last second of the year 9999
inline constexpr int kMostRuns = 100'000'000;
inline constexpr int kLargestReplayLimit = 10'000'000;

enum class Role : std::uint8_t { Plan, Floor, Instance, Map, Scenario };
std::string_view name_of(Role role);

struct Input {
  Role role = Role::Plan;
  std::string name;  ///< of its file, with no folder and no control character
  std::string bytes;
};

/// The work that can be left out, in the order in which it is done: what may take long comes last.
enum class OptionalPart : std::uint8_t { ProvedVerdict, Lemmas, Properties, SecondVerdict, Optimum };
inline constexpr std::array kParts{OptionalPart::ProvedVerdict, OptionalPart::Lemmas,
                                   OptionalPart::Properties, OptionalPart::SecondVerdict,
                                   OptionalPart::Optimum};
std::string_view name_of(OptionalPart part);

using gridproof::name_of;

struct Request {
  std::vector<Input> inputs;  ///< the plan first, then the others in the order of `Role`
  ManifestOptions manifest;   ///< its floor is ignored: `inputs` has it
  validator::Terms terms;     ///< its instance, map and scenario are ignored: `inputs` has them

  std::uint64_t seed = 1;
  int runs = 200;                     ///< cases of the property run
  int replay_limit = 50'000;          ///< the most robots x steps on which Z3 gives a second verdict
  std::uint64_t effort = 15'000'000;  ///< Z3's resource count for the optimum of each phase
  std::set<OptionalPart> skipped;

  Build build;
  std::int64_t time = 0;       ///< seconds since 1970
  bool time_is_fixed = false;  ///< it came from SOURCE_DATE_EPOCH, not from the clock
  /// Parts that the clock cut short. Nothing of their work is kept, since it could not be made again.
  std::set<OptionalPart> timed_out;
  /// The path of gridproof-verified, if it is there. Only whether it was is recorded; read back, it is empty.
  std::optional<std::string> checker;
  int edition = kLatestEdition;

  /// An input's place in the folder, such as "inputs/plan.json". No character of it is the user's.
  std::string path_of(const Input& input) const;
};

/// Such as "2027-03-04T05:06:07Z".
std::string timestamp(const Request& request);

/// The inputs, and request.json.
Folder files_of(const Request& request);

/// The inverse of `files_of`. Throws InputError.
Request read_request(const Folder& folder);

/// Whether the folder's request.json says that it is of a later edition than this gridproof knows.
bool is_later_edition(const Folder& folder);

/// The `gridproof validate` command that gives the same verdict, when run in the folder.
std::string validate_command(const Request& request);

}  // namespace gridproof::evidence
