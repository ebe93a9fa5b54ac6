// Results as JUnit XML, which CI servers display.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace gridproof::junit {

enum class TestOutcome : std::uint8_t {
  Passed,
  Failed,   ///< the answer is no
  Error,    ///< there is no answer: unusable input or a fault
  Skipped,  ///< not run, or undecided
};

struct TestCase {
  std::string name;
  TestOutcome outcome = TestOutcome::Error;
  std::string message;  ///< one line on why it did not pass
  std::string details;
  std::optional<double> seconds;  ///< leave it out where the same input must give the same bytes
};

struct Suite {
  std::string name;
  std::vector<TestCase> cases;
  std::vector<std::pair<std::string, std::string>> properties;  ///< such as a seed
};

/// A well-formed document, whatever bytes the strings hold.
std::string to_xml(const std::string& name, const std::vector<Suite>& suites);

}  // namespace gridproof::junit
