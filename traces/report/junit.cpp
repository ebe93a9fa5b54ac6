#include "gridproof/traces/report/junit.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <span>
#include <sstream>

#include "gridproof/traces/report/markup.hpp"

namespace gridproof::junit {
namespace {

void set(pugi::xml_node node, const char* attribute, const std::string& value) {
  node.append_attribute(attribute) = xml_characters(value).c_str();
}

void set_counts(pugi::xml_node node, std::span<const Suite> suites) {
  const auto count = [&](TestOutcome outcome) {
    std::int64_t total = 0;
    for (const Suite& suite : suites) total += std::ranges::count(suite.cases, outcome, &TestCase::outcome);
    return total;
  };
  const std::int64_t failures = count(TestOutcome::Failed);
  const std::int64_t errors = count(TestOutcome::Error);
  const std::int64_t skipped = count(TestOutcome::Skipped);
  set(node, "tests", std::to_string(count(TestOutcome::Passed) + failures + errors + skipped));
  set(node, "failures", std::to_string(failures));
  set(node, "errors", std::to_string(errors));
  // The schema of Jenkins's xUnit plugin allows it on a suite only.
  if (std::string_view(node.name()) == "testsuite") set(node, "skipped", std::to_string(skipped));
}

const char* element_for(TestOutcome outcome) {
  switch (outcome) {
    case TestOutcome::Passed: return "system-out";
    case TestOutcome::Failed: return "failure";
    case TestOutcome::Skipped: return "skipped";
    default: return "error";
  }
}

void add_case(pugi::xml_node parent, const Suite& suite, const TestCase& test) {
  pugi::xml_node node = parent.append_child("testcase");
  set(node, "classname", suite.name);
  set(node, "name", test.name);
  if (test.seconds) set(node, "time", fmt::format("{:.3f}", *test.seconds));

  const bool passed = test.outcome == TestOutcome::Passed;
  if (passed && test.details.empty()) return;
  pugi::xml_node result = node.append_child(element_for(test.outcome));
  if (!passed) set(result, "message", test.message);
  if (!test.details.empty()) result.text() = xml_characters(test.details).c_str();
}

void add_suite(pugi::xml_node parent, const Suite& suite) {
  pugi::xml_node node = parent.append_child("testsuite");
  set(node, "name", suite.name);
  set_counts(node, {&suite, 1});
  if (!suite.properties.empty()) {
    pugi::xml_node properties = node.append_child("properties");
    for (const auto& [name, value] : suite.properties) {
      const pugi::xml_node property = properties.append_child("property");
      set(property, "name", name);
      set(property, "value", value);
    }
  }
  for (const TestCase& test : suite.cases) add_case(node, suite, test);
}

}  // namespace

std::string to_xml(const std::string& name, const std::vector<Suite>& suites) {
  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set(declaration, "version", "1.0");
  set(declaration, "encoding", "UTF-8");
  const pugi::xml_node root = document.append_child("testsuites");
  set(root, "name", name);
  set_counts(root, suites);
  for (const Suite& suite : suites) add_suite(root, suite);

  std::ostringstream text;
  document.save(text, "  ", pugi::format_default, pugi::encoding_utf8);
  return text.str();
}

}  // namespace gridproof::junit
