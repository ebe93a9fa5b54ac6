// How the folders of one format are worded and laid out. An audit sets a folder's findings in the edition
// that the folder names, so a released edition never changes: a new report is a new edition.
//
// editions/N holds what differs from the edition before:
//
//   words.json          rules, requirements, caveats and fingerprints, as a JSON merge patch
//   templates.mustache  the report, in parts that each begin with a line "== NAME"
//   sayings.txt         patterns of the sentences that folders quote from Z3 and, once there is a later
//                       edition, from the validator
#pragma once

#include <map>
#include <string>
#include <vector>

#include "gridproof/evidence/json.hpp"

namespace gridproof::evidence {

class Edition {
 public:
  /// From 1 to kLatestEdition.
  static const Edition& numbered(int number);

  const Json& words(const char* key) const { return words_.at(key); }

  /// The part of that name, filled from `view`, whose text is escaped unless the name ends in ".txt".
  ///
  /// Beside each list or object `x` a template finds `x?`, true unless it is empty. An item of a list has
  /// `first` and `last`, and `text` if it is a scalar. `count` gives 1, 2, 3 and so on.
  std::string render(const std::string& part, const Json& view) const;

  /// Whether a release that wrote this edition could have said that.
  bool could_say(const std::string& sentence) const;

 private:
  void add_templates(const std::string& text);
  void add_sayings(const std::string& text);

  Json words_ = Json::object();
  std::map<std::string, std::string> parts_;
  std::map<std::string, std::string> terms_;  ///< what `<name>` stands for in a saying
  std::string sayings_;                       ///< alternatives of a POSIX regular expression
};

/// A file of the source tree that is built into the program, by its path there.
std::string source_file(const std::string& path);

}  // namespace gridproof::evidence
