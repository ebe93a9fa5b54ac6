#include "gridproof/traces/json/fields.hpp"

#include <fmt/core.h>

#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::json {

Version read_version(const Value& object, std::string_view format) {
  const auto mark = object.find("format");
  if (!mark) return Version::Two;
  for (const Version version : {Version::One, Version::Two}) {
    if (mark->string() == format_name(format, version)) return version;
  }
  mark->fail(
      fmt::format("the format is {0}, where \"{1}/1\" or \"{1}/2\" is expected", mark->described(), format),
      mark->string().starts_with(format) ? "Use a version of gridproof that reads it"
                                         : "Check that it is the right file");
}

void require_version_two(Version version, const Value& value, std::string_view what) {
  if (version == Version::Two) return;
  value.fail(fmt::format("{} needs version 2, but the file is marked as version 1", what),
             "Change the /1 in \"format\" to /2");
}

Step read_step(const Value& value) { return {static_cast<int>(value.integer(1, kMaxSteps))}; }

LoadName read_load_name(const Value& value) {
  if (value.is(Kind::String) && !value.string().empty()) return {std::string(value.string()), false};
  if (value.is(Kind::Number)) {
    const std::string_view literal = value.literal();
    if (literal.find_first_of("-.eE") == std::string_view::npos) return {std::string(literal), true};
    if (auto digits = Decimal::parse(literal).value().whole_digits()) return {std::move(*digits), true};
  }
  value.fail(fmt::format("{} cannot name a load", value.described()),
             "Give an integer, or text in quotes that is not empty");
}

LoadId read_load(const Value& value, const LoadIndex& index) {
  const LoadName name = read_load_name(value);
  if (const auto load = index.find(name.text)) return *load;
  value.fail(fmt::format("unknown load {}", in_quotes(name.text)), index.remedy_for(name.text));
}

}  // namespace gridproof::json
