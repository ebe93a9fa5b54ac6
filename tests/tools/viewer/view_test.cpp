#include <gmock/gmock.h>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "gridproof/convert/convert.hpp"
#include "gridproof/core/arrange/arrange.hpp"
#include "gridproof/core/arrange/generate.hpp"
#include "gridproof/core/plan.hpp"
#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/traces/json/read.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/plans/write.hpp"
#include "gridproof/viewer/page.hpp"

namespace gridproof::testing {
namespace {

using Json = nlohmann::json;
using ::testing::HasSubstr;

const std::vector<std::string> kNames = {"</script><b>", "=1+1",        "\"Å\" 'é'",
                                         "<!--<script>", "<img src=x>", "/*DATA*/"};

constexpr const char* kCollision = R"({"instance": {"rows": 1, "cols": 3, "arrival": [], "departure": [],
  "robots": [{"row": 0, "col": 0, "heading": "E"}, {"row": 0, "col": 2, "heading": "W"}]},
  "phases": [{"phase": "storage", "actions": ["FWF", "WF"]}]})";

/// Its load is stored by step 7, and received 50 steps after it is due, three weeks later.
constexpr const char* kStream = R"({"instance": {"floor": ["..#", "IO-"], "arrival": ["A"], "release": [1],
  "robots": [{"row": 0, "col": 0, "heading": "S"}], "departure": ["A"], "due": [1000001],
  "step_seconds": 2, "start_time": "2027-03-30T06:00:00"},
  "phases": [{"phase": "stream", "actions": ["WFPRRFDW1000000PRFRFD"], "pushes": [[1, "A"]],
              "receipts": [[1000051, "A"]]}]})";

constexpr const char* kRun =
    "robot,action,start,end,load,phase\nconveyor,push,0,1,A,stream\n0,F,{},2,,stream\n";

std::string one_load() { return read_whole(source_path("traces/examples/one-load.trace.json")); }

Trace planned(int side, int robots) {
  Instance instance = core::generate({.rows = side, .cols = side, .robots = robots});
  instance.arrangement = std::get<core::Arranged>(core::arrange(instance)).arrangement;
  return std::get<core::Planned>(core::plan(instance)).trace;
}

/// The same plan with some of its letters changed, which breaks most of the rules somewhere.
Trace garbled(Trace trace) {
  core::Random random(1);
  for (PhasePlan& phase : trace.phases) {
    for (std::string& letters : phase.actions) {
      for (int i = 0; i < 3; ++i) letters[random.below(letters.size())] = "FRCWPD"[random.below(6)];
    }
  }
  return trace;
}

std::string with_awkward_names() {
  const Json instance{
      {"rows", 1}, {"cols", 6}, {"robots", 1}, {"departure", kNames}, {"arrangement", Json::array({kNames})}};
  const Json phase{{"phase", "retrieval"}, {"actions", {"W"}}, {"conveyor", {{1, kNames[0]}}}};
  return Json{{"instance", instance}, {"phases", {phase}}}.dump();
}

Json final_states(const validator::Verdict& verdict) {
  Json phases = Json::array();
  for (const validator::PhaseReport& report : verdict.phases) {
    Json phase{{"length", report.makespan}, {"poses", Json::array()}, {"cells", Json::array()}};
    for (const auto& [cell, heading] : report.final_poses)
      phase["poses"].push_back({cell.row, cell.col, heading});
    for (const auto& cell : report.final_cells) {
      phase["cells"].push_back(cell ? Json{cell->row, cell->col} : Json());
    }
    if (report.run) phase["length"] = std::stod(report.run->span.length().text());
    phases.push_back(phase);
  }
  return {{"valid", verdict.valid()}, {"phases", phases}};
}

TEST(Player, WorksInChromium) {
  const Sandbox box;
  Json pages;
  const auto add = [&](const std::string& page, const std::string& text, const PlanContext& context = {}) {
    const auto judgement =
        validator::judge({"folder/<i>&amp;.json", text}, {.context = context, .all = true});
    box.write(page, viewer::make_page(judgement).value());
    pages[page] = final_states(judgement.verdict);
  };
  const Trace cycle = planned(5, 3);
  add("cycle.html", to_json(cycle));
  add("garbled.html", to_json(garbled(planned(8, 8))));
  add("one-load.html", one_load());
  add("collision.html", kCollision);
  add("names.html", with_awkward_names());
  add("actions.html", to_csv(convert::as_action_log({.trace = cycle})), {.instance = cycle.instance});
  add("positions.html", to_csv(convert::as_position_log({.trace = cycle})), {.instance = cycle.instance});
  add("jump.html", "step,robot,row,col,heading,load\n0,0,0,0,S,\n90000000,0,1,1,W,\n",
      {.instance = read_trace({"f", one_load()}).instance, .phases = Phases::Storage});
  add("stream.html", kStream);
  PlanContext site{.instance = read_trace({"f", kStream}).instance};
  site.instance->stream->start_time = {};
  add("run.html", fmt::format(fmt::runtime(kRun), 1), site);
  add("overlap.html", fmt::format(fmt::runtime(kRun), 0.5), site);

  const PlanContext maze{.map = read_map({"m", "type octile\nheight 2\nwidth 3\nmap\n...\n.@.\n"})};
  add("lacam.html", "0:(0,1),(2,0),\n1:(0,0),(2,1),\n2:(1,0),(2,1),\n", maze);
  add("eecbs.html", "Agent 0: (1,0)->(0,0)->(0,1)->\nAgent 1: (0,2)->(0,2)->(0,1)->\n", maze);
  add("lorr.html",
      R"({"actionModel": "MAPF_T", "teamSize": 1, "start": [[1, 0, "N"]], "actualPaths": ["F,R,F"]})", maze);
  PlanContext vanishing = maze;
  vanishing.vanish = true;
  add("vanish.html", "Agent 0: (0,0)->(0,1)->\nAgent 1: (1,2)->(0,2)->(0,1)->\n", vanishing);
  add("ticks.html",
      R"json({"actionModel": "MAPF_T", "version": "2026 LoRR", "teamSize": 1, "agentMaxCounter": 4,
              "start": [[0, 0, "E"]], "actualPaths": ["[(0,0,0,0,0):(F 1,W 2,F 7,C 12)]"]})json",
      maze);
  box.write("expected.json", Json{{"pages", pages}, {"names", kNames}}.dump());

  const testing::Run run =
      box.shell("timeout 600 node '" + source_path("tests/tools/viewer/player.mjs").string() + "'");
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("passed: keepsNamesAsText"));
}

TEST(Page, IsNotMadeFromAnUnfinishedVerdict) {
  validator::Judgement judgement = validator::judge({"f", one_load()});
  EXPECT_TRUE(viewer::make_page(judgement));
  judgement.verdict.ending = validator::Verdict::Ending::Stopped;
  EXPECT_FALSE(viewer::make_page(judgement));
}

TEST(View, WritesTheSamePageToAFileAndToStandardOutput) {
  const Sandbox box;
  box.write("plan.json", one_load());
  EXPECT_EQ(box.gridproof({"view", "plan.json", "-o", "plan.html"}).exit_code, 0);
  EXPECT_TRUE(box.read("plan.html").starts_with("<!DOCTYPE html>"));
  EXPECT_TRUE(box.gridproof({"view", "plan.json"}).out == box.read("plan.html"));
}

TEST(View, WarnsOfAnInvalidPlan) {
  const Sandbox box;
  box.write("plan.json", kCollision);
  const testing::Run run = box.gridproof({"view", "plan.json", "-o", "plan.html"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_THAT(run.err, HasSubstr("the plan is invalid: storage step 2: robot-collision"));
}

TEST(View, LosesNothingOnBadInput) {
  const Sandbox box;
  box.write("plan.json", one_load());
  box.write("cut.json", one_load().substr(0, 100));
  box.write("plan.html", "old");
  EXPECT_EQ(box.gridproof({"view", "cut.json", "-o", "plan.html"}).exit_code, 2);
  EXPECT_EQ(box.gridproof({"view", "plan.json", "-o", "plan.json"}).exit_code, 2);
  EXPECT_EQ(box.gridproof({"view", "plan.json", "-o", "no/plan.html"}).exit_code, 4);
  EXPECT_EQ(box.read("plan.html"), "old");
  EXPECT_EQ(box.read("plan.json"), one_load());
}

}  // namespace
}  // namespace gridproof::testing
