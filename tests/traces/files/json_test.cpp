#include <gmock/gmock.h>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <random>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/text.hpp"
#include "gridproof/traces/json/write.hpp"

namespace gridproof::testing {
namespace {

using ::testing::HasSubstr;

constexpr std::string_view kTrace = R"({"format": "gridproof-trace/1",
 "instance": {"rows": 2, "cols": 2, "robots": [{"row": 1, "col": 0, "heading": "S"}],
  "arrival": ["A", 7], "departure": [7, "A"], "actual_departure": ["A", "7"], "robustness": 1,
  "arrangement": [[null, null], ["A", 7]], "meta": {"by": [1.50, true, "\u00e9\n"]}},
 "phases": [{"phase": "storage", "actions": ["WFP"], "conveyor": [[1, "A"]]},
            {"phase": "retrieval", "actions": [""], "conveyor": []}]})";

constexpr std::string_view kStream = R"({"$schema": "trace.schema.json", "format": "gridproof-trace/2",
 "instance": {"floor": [".#.", "...", "I-O"], "robots": 2,
  "arrangement": [["OLD", null, null], [null, null, null], [null, null, null]],
  "arrival": ["A", "B"], "release": [1, 40], "departure": [["OLD", "A"]], "due": [60],
  "actual_departure": ["A", ["OLD"]], "actual_due": [50, 70],
  "step_seconds": 0.1, "start_time": "2027-03-15T06:00:00.5+01:00"},
 "phases": [{"phase": "stream", "actions": ["W350FP", ""], "pushes": [[1, "A"]], "receipts": []}]})";

std::string changed(std::string_view from, std::string_view to, std::string_view in = kTrace) {
  std::string text(in);
  return text.replace(text.find(from), from.size(), to);
}

Trace trace_from(std::string_view text, const Instance* fallback = nullptr) {
  return read_trace(TextFile{"f", std::string(text)}, fallback);
}

struct Fault {
  const char* from;
  const char* to;
  const char* message;
  bool seen_by_schema = true;
};

const std::vector<Fault> kFaults = {
    {"trace/1", "trace/3", "line 1, format: the format is \"gridproof-trace/3\""},
    {"WFP", "W2FP", "a count of waits needs version 2"},
    {"[7, \"A\"]", "[[7, \"A\"]]", "departure[0]: a truck needs version 2"},
    {R"("rows": 2, "cols": 2)", R"("floor": ["..", "DD"])", "a floor needs version 2"},
    {"\"robustness\": 1", "\"due\": [1, 1]", "a stream needs version 2"},
    {R"([{"row": 1, "col": 0, "heading": "S"}])", "3", "more robots than columns needs version 2", false},
    {"\"conveyor\": []", "\"receipts\": []", "unknown key \"receipts\""},
    {"actual_departure", "actual_departures", "line 3, instance.actual_departures: unknown key"},
    {"\"robustness\"", "\"Robustnes\"", "If you meant \"robustness\""},
    {"\"cols\": 2, ", "", "line 2, instance: the key \"cols\" is missing"},
    {"\"rows\": 2", "\"rows\": 2001", "2001 is past the limit of 2000"},
    {"\"rows\": 2", "\"rows\": \"2\"", "without quotes"},
    {"\"robustness\": 1", "\"robustness\": -1", "-1 is less than 0"},
    {"\"S\"", "\"south\"", "robots[0].heading: unknown heading"},
    {"[\"A\", 7]", "[\"\", 7]", "arrival[0]: \"\" cannot name a load"},
    {"[\"A\", 7]", "[\"A\", 7.5]", "7.5 cannot name a load"},
    {"[7, \"A\"]", "[7, 7]", "departure[1]: load \"7\" is listed twice"},
    {"WFP", "WFé", "line 5, phases[0].actions[0]: unknown action \"é\" at step 3"},
    {"[1, \"A\"]", "[1.9, \"A\"]", "conveyor[0][0]: expected a whole number, but found 1.9"},
    {"[1, \"A\"]", "[0, \"A\"]", "0 is less than 1"},
    {"[1, \"A\"]", "[18446744073709551617, \"A\"]", "past the limit of 100000000"},
    {"[1, \"A\"]", "[1]", "not a pair"},
    {"\"retrieval\"", "\"storage\"", "line 6, phases[1]: storage comes after storage"},
    {"[1, \"A\"]", "[1, \"a\"]", "unknown load \"a\". If you meant \"A\"", false},
    {"\"rows\": 2", "\"rows\": 2, \"r\\u006fws\": 2", "instance.rows: the key \"rows\" is repeated", false},
    {"true", "{\"a\": 1, \"a\": 1}", "line 4, instance.meta.by[1].a: the key \"a\" is repeated", false},
    {"\"row\": 1", "\"row\": 3", "starts off the floor", false},
    {"\"S\"}", R"("S"}, {"row": 1, "col": 0, "heading": "N"})", "robots 0 and 1 start on one cell", false},
    {R"([{"row": 1, "col": 0, "heading": "S"}])", "2000", "2000 robots do not fit", false},
    {"[\"A\", 7]", "[\"A\"]", "arrival: load \"7\" is in \"departure\", but not here", false},
    {"[7, \"A\"]", "[7, \"A\", 1, 2, 3]", "5 loads do not fit", false},
    {"[null, null]", "[null, \"7\"]", "arrangement[1][1]: load \"7\" is listed twice", false},
    {"[null, null]", "[null]", "arrangement[0]: the row has 1 cell", false},
    {"[null, null], ", "", "the arrangement has 1 row", false},
    {"\"arrival\": [\"A\", 7], ", "", "the instance has no arrival order", false},
    {"[\"WFP\"]", "[]", "0 action strings for 1 robot", false},
    {"[\"WFP\"]", "[\"WFP\",]", "line 5, column 52: not JSON", false},
    {"true", "// note\n true", "JSON has no comments", false},
    {"[]}]}", "[]}]} {}", "expected end of input", false},
    {"[]}]}", "[]}]", "ends in the middle", false},
};

const std::vector<Fault> kStreamFaults = {
    {"\"robots\"", R"("rows": 2, "robots")", "instance.rows: \"floor\" already gives the size"},
    {"I-O", "I-X", "instance.floor: row 2, column 2: \"X\" is no kind of cell"},
    {"[\"OLD\"]]", "[]]", "actual_departure[1]: the truck is empty"},
    {"[\"OLD\"]]", "[[\"OLD\"]]]", "a list cannot name a load"},
    {"\"release\": [1, 40], ", "", "instance.arrival: in a stream this order needs \"release\""},
    {", \"actual_due\": [50, 70]", "", "needs \"actual_due\""},
    {", \"due\": [60]", "", "instance.release: only a stream has this key"},
    {"[60]", "[0]", "0 is less than 1"},
    {"0.1", "0", "a step must take some time"},
    {"2027-03-15T", "15/03/2027 ", "is not an ISO date and time"},
    {"W350", "W00", "the wait at step 1 has a count of 0"},
    {"FP", "F2P", "the count after step 351 follows no wait"},
    {"FP", "Fx", "unknown action \"x\" at step 352"},
    {"\"pushes\"", "\"conveyor\"", "unknown key \"conveyor\""},
    {"trace/2", "trace/1", "needs version 2"},
    {"W350", "W99999999", "past the limit of 100000000", false},
    {"W350", "W4294967297", "past the limit of 100000000", false},
    {"I-O", "I-", "row 2, column 2: the floor is ragged", false},
    {"I-O", "O-O", "no inbound dock", false},
    {"I-O", "I-I", "no outbound dock", false},
    {"\"robots\": 2", R"("robots": [{"row": 0, "col": 1, "heading": "S"}])", "a blocked cell", false},
    {"\"robots\": 2", "\"robots\": 9", "9 robots do not fit on 8 open cells", false},
    {"[\"OLD\", null", "[null, \"OLD\"", "row 0, column 1, which is no storage cell", false},
    {"\"B\"", "\"OLD\"", "arrival[1]: load \"OLD\" is listed twice", false},
    {"[\"OLD\", \"A\"]", "[\"OLD\", \"Z\"]", "unknown load \"Z\"", false},
    {"[\"OLD\"]]", "[\"OLD\", \"B\"]]", "load \"B\" is here, but not in \"departure\"", false},
    {"[1, 40]", "[41, 40]", "release[1]: the steps fall", false},
    {"[1, 40]", "[55, 55]", "actual_due[0]: load \"A\" is due at step 50, before its release", false},
    {"[1, 40]", "[61, 61]", "instance.due[0]: load \"A\" is due at step 60", false},
    {"[60]", "[60, 60]", "a truck is one entry", false},
    {"03-15", "02-30", "is not an ISO date and time", false},
    {R"("stream", "actions": ["W350FP", ""], "pushes": [[1, "A"]], "receipts": [])",
     R"("storage", "actions": ["", ""])", "the instance is a stream", false},
};

TEST(ReadTrace, ReadsEveryPartOfAStream) {
  const Trace trace = trace_from(kStream);
  const LoadId a{0};
  const LoadId old{2};
  EXPECT_EQ(trace.instance.floor, Floor::from_lines({".#.", "...", "I-O"}));
  EXPECT_EQ(trace.instance.robots, (PerRobot<Pose>{{{0, 2}}, {{1, 1}}}));
  EXPECT_EQ(trace.instance.departure, (Order{old, a}));
  EXPECT_EQ(trace.instance.trucks, Trucks{2});
  EXPECT_EQ(trace.instance.actual_trucks, Trucks{});
  EXPECT_EQ(trace.instance.stream, (Stream{{{old, {0, 0}}},
                                           {Step{1}, Step{40}},
                                           {Step{60}},
                                           {Step{50}, Step{70}},
                                           Seconds(1, 1),
                                           {Seconds(18'050'868'005, 1), ClockTime::Kind::Zoned}}));
  EXPECT_EQ(trace.phases.at(0), (PhasePlan{Phase::Stream, {"W350FP", ""}, {}, {{Step{1}, a}}}));
  EXPECT_EQ(trace_from(to_json(trace)), trace);
  EXPECT_THAT(to_json(trace), HasSubstr("2027-03-15T06:00:00.5+01:00"));
}

TEST(WriteJson, WritesVersionOneWheneverThatHoldsTheContent) {
  const auto rewritten = [](const std::string& text) { return to_json(read_instance({"f", text})); };
  const std::string grid =
      rewritten(R"({"rows": 1, "cols": 2, "robots": 1, "departure": [1, 2], "arrangement": [[2, 1]]})");
  EXPECT_THAT(grid, HasSubstr("gridproof-instance/1"));
  EXPECT_EQ(
      rewritten(
          R"({"floor": ["..", "DD"], "robots": 1, "departure": [[1], 2], "arrangement": [[2, 1], [null, null]]})"),
      grid);
  EXPECT_THAT(rewritten(R"({"rows": 1, "cols": 2, "robots": 1, "departure": [[1, 2]]})"),
              HasSubstr("gridproof-instance/2"));
  Trace trace = trace_from(kTrace);
  trace.phases.back().actions.front() = "W9F";
  EXPECT_EQ(trace_from(to_json(trace)), trace);
}

TEST(ReadTrace, ReadsEveryPart) {
  const Trace trace = trace_from(kTrace);
  const LoadId seven{0};
  const LoadId a{1};
  EXPECT_EQ(trace.instance.loads, (PerLoad<LoadName>{{"7"}, {"A"}}));
  EXPECT_EQ(trace.instance.arrival, (Order{a, seven}));
  EXPECT_EQ(trace.instance.departure, (Order{seven, a}));
  EXPECT_EQ(trace.instance.actual_departure, (Order{a, seven}));
  EXPECT_EQ(trace.instance.arrangement, (Arrangement{{1, 1}, {1, 0}}));
  EXPECT_EQ(trace.instance.robustness, 1);
  EXPECT_EQ(trace.instance.meta, R"({"by": [1.50, true, "é\u000a"]})");
  EXPECT_EQ(trace.phases.at(0), (PhasePlan{Phase::Storage, {"WFP"}, {{Step{1}, a}}}));
  EXPECT_EQ(trace_from(changed("[1, \"A\"]", "[1.0, \"\\u0041\"]")), trace);
}

TEST(ReadTrace, NamesThePlaceAndCauseOfEachFault) {
  for (const Fault& fault : kFaults) {
    EXPECT_THAT(refusal([&] { trace_from(changed(fault.from, fault.to)); }), HasSubstr(fault.message));
  }
  for (const Fault& fault : kStreamFaults) {
    EXPECT_THAT(refusal([&] { trace_from(changed(fault.from, fault.to, kStream)); }),
                HasSubstr(fault.message));
  }
}

TEST(ReadTrace, TakesTheFallbackOnlyWhenItHasNoInstance) {
  Instance other = trace_from(kTrace).instance;
  other.robustness = 5;
  const char* bare = R"({"phases": [{"phase": "retrieval", "actions": ["P"], "conveyor": [[2, 7]]}]})";
  EXPECT_EQ(trace_from(bare, &other).instance, other);
  EXPECT_EQ(trace_from(kTrace, &other).instance.robustness, 1);
  EXPECT_THAT(refusal([&] { trace_from(bare); }), HasSubstr("--instance"));
}

TEST(ReadTrace, SaysWhenItIsGivenTheOtherKindOfFile) {
  const std::string instance = to_json(trace_from(kTrace).instance);
  EXPECT_THAT(refusal([&] { trace_from(instance); }), HasSubstr("this is an instance"));
  EXPECT_THAT(refusal([] { read_instance({"f", std::string(kTrace)}); }), HasSubstr("this is a trace"));
}

TEST(WriteJson, KeepsEveryNameAndReadsBack) {
  const std::string names = R"(-3, "007", "=1+1", "\"Å\\\"", "</script>\u001b", 123456789012345678901234)";
  const Instance instance =
      read_instance({"f", fmt::format(R"({{"rows": 2, "cols": 3, "robots": 2, "departure": [{}]}})", names)});
  EXPECT_THAT(to_json(instance), HasSubstr(names));
  EXPECT_EQ(instance.robots, (PerRobot<Pose>{{{1, 0}, Heading::South}, {{1, 2}, Heading::South}}));
  EXPECT_EQ(read_instance({"f", to_json(instance)}), instance);
  EXPECT_EQ(trace_from(to_json(trace_from(kTrace))), trace_from(kTrace));
}

TEST(Document, StopsAtTheLimitOfDepth) {
  const auto nested = [](std::size_t depth) {
    return refusal([=] { json::Document({"f", std::string(depth, '[') + std::string(depth, ']')}); });
  };
  EXPECT_EQ(nested(64), "accepted");
  EXPECT_THAT(nested(65), HasSubstr("limit of 64"));
  EXPECT_THAT(nested(1'000'000), HasSubstr("limit of 64"));
}

std::string mutated(std::string text, std::mt19937& random) {
  constexpr std::string_view kBytes = "{}[],:\"\\ \n-+.01eutn";
  for (int edits = 1 + random() % 2; edits > 0; --edits) {
    text.replace(random() % text.size(), random() % 3, random() % 2, kBytes[random() % kBytes.size()]);
  }
  return text;
}

TEST(Document, AcceptsExactlyWhatASecondParserAccepts) {
  const std::string seed =
      R"({"one": [1, -0.5e1, "a\"\u00e9", [], {}], "other": {"k": null}, "last": [true, "b"]})";
  std::mt19937 random(1);
  int accepted = 0;
  for (int run = 0; run < 5000; ++run) {
    const std::string text = mutated(seed, random);
    std::string copy;
    const std::string message =
        refusal([&] { copy = json::on_one_line(json::Document({"f", text}).root()); });
    ASSERT_EQ(message == "accepted", nlohmann::json::accept(text)) << text << '\n' << message;
    if (message != "accepted") continue;
    ASSERT_EQ(nlohmann::json::parse(copy), nlohmann::json::parse(text)) << text;
    ++accepted;
  }
  EXPECT_GT(accepted, 500);
}

/// The names of the files that the schema refuses, as Debian's python3-jsonschema prints them.
Run check_schema(const Sandbox& box, const std::string& schema, const std::string& files) {
  return box.shell(fmt::format("/usr/bin/python3 -m jsonschema --output pretty $(printf -- '-i %s ' {}) '{}'",
                               files, (source_path("traces/schemas") / schema).string()));
}

TEST(Schemas, DefineAnInstanceAlike) {
  const auto read = [](const char* name) {
    return nlohmann::json::parse(read_whole(source_path("traces/schemas") / name));
  };
  nlohmann::json instance = read("instance.schema.json");
  const nlohmann::json copies = read("trace.schema.json").at("$defs");
  for (const auto& [name, definition] : instance.at("$defs").items())
    EXPECT_EQ(copies.at(name), definition) << name;
  for (const char* key : {"$schema", "title", "description", "$defs"}) instance.erase(key);
  EXPECT_EQ(copies.at("instance"), instance);
}

TEST(Schemas, AcceptTheExamplesAndWhatIsWritten) {
  const Sandbox box;
  box.write("given.trace.json", std::string(kTrace));
  box.write("given-stream.trace.json", std::string(kStream));
  box.write("stream.trace.json", to_json(trace_from(kStream)));
  box.write("stream.instance.json", to_json(trace_from(kStream).instance));
  box.write("written.trace.json", to_json(trace_from(kTrace)));
  box.write("written.instance.json", to_json(trace_from(kTrace).instance));
  for (const auto& entry : std::filesystem::directory_iterator(source_path("traces/examples"))) {
    if (entry.path().extension() != ".json") continue;
    const TextFile file = read_text(entry.path());
    const bool is_trace = file.name.ends_with(".trace.json");
    EXPECT_EQ(refusal([&] { is_trace ? read_trace(file).instance : read_instance(file); }), "accepted");
    box.write(entry.path().stem().string() + (is_trace ? ".json" : ".instance.json"), file.text);
  }
  for (const std::string kind : {"trace", "instance"}) {
    const testing::Run run = check_schema(box, kind + ".schema.json", "*." + kind + ".json");
    EXPECT_EQ(run.exit_code, 0) << run.err;
  }
}

TEST(Schemas, RefuseEachFaultOfShape) {
  const Sandbox box;
  std::vector<std::string> names;
  for (const auto& [faults, sound] : {std::pair{&kFaults, kTrace}, {&kStreamFaults, kStream}}) {
    for (const Fault& fault : *faults) {
      if (!fault.seen_by_schema) continue;
      names.push_back(fmt::format("{}.json", names.size()));
      box.write(names.back(), changed(fault.from, fault.to, sound));
    }
  }
  const testing::Run run = check_schema(box, "trace.schema.json", "*.json");
  for (const std::string& name : names) EXPECT_THAT(run.err, HasSubstr("[ValidationError]===(" + name + ")"));
}

}  // namespace
}  // namespace gridproof::testing
