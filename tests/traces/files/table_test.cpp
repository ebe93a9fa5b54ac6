#include <gmock/gmock.h>

#include <fmt/core.h>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/load_instance.hpp"
#include "gridproof/traces/table/manifest.hpp"
#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/traces/table/writer.hpp"

namespace gridproof::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Each row as "line:load=step".
std::vector<std::string> rows_of(const std::string& text) {
  const TextFile file{"f", text};
  TableReader table(file, {{"load"}, {"step"}, {"note", false}});
  std::vector<std::string> rows;
  while (table.next()) {
    rows.push_back(fmt::format("{}:{}={}", table.line(), table.text(0), table.integer(1, 0, 5000)));
  }
  return rows;
}

TEST(TableReader, TakesTablesAsSpreadsheetsSaveThem) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases = {
      {"load,step\nA,1\nB,2", {"2:A=1", "3:B=2"}},
      {"STEP; Load ;kg\r\n7,0;A,B;1,5\r\n", {"2:A,B=7"}},
      {"x\tload\tstep\r\t007\t7.0\r\t\t\r\tB\t8\r", {"2:007=7", "4:B=8"}},
      {"sep=;\n\"Night shift, 5\n\n;;\nload;step;;\nA;1;;;\n", {"6:A=1"}},
      {"\"load\",\"kg\n(net)\",\"step\"\n \"a \"\"b\"\"\nc\" ,,1\n5\" pipe,,2",
       {"3:a \"b\"\nc=1", "5:5\" pipe=2"}},
      {"load|step\n'=1+1|1\nload|step\n=\"007\"|2\n\xC2\xA0é |3", {"2:=1+1=1", "4:007=2", "5:é=3"}}};
  for (const auto& [text, rows] : cases) EXPECT_EQ(rows_of(text), rows) << text;
}

TEST(TableReader, NamesTheLineOfEachFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "the file is empty"},
      {"A,1\n", "Start the table with the header load,step"},
      {"title\nload,stpe\n", "line 2: the header has no column \"step\". If \"stpe\" is that column"},
      {"load,step,Step\n", "line 1: two columns are named \"step\""},
      {"load,step\nA,1\n\"B,2\nC,3\n", "line 3: a quote is never closed"},
      {"load,step\n\"A\"x,1\n", "line 2: a cell goes on after its closing quote"},
      {"load,step\nA,B,1\n", "line 2: the row has 3 cells, but the header has 2"},
      {"load,step\nA\n", "line 2, column step: the value is missing"},
      {"load,step,note\nA,1,x\nB,2", "line 3: the file stops after 2 of the row's 3 cells"},
      {"load,step\nA,1.5\n", "\"1.5\" is not a whole number"},
      {"load,step\nA,1.000\n", "a decimal mark or a thousands separator"},
      {"load,step\nA,99999999999999999999\n", "past the limit of 5000"}};
  for (const auto& test : cases) EXPECT_THAT(refusal([&] { rows_of(test.first); }), HasSubstr(test.second));
}

TEST(CsvWriter, KeepsTextAsTextAndReadsBack) {
  const std::vector<std::pair<std::string, std::string>> cases = {{"PAL-7", "PAL-7"},
                                                                  {"=1+1", "'=1+1"},
                                                                  {"-3", "'-3"},
                                                                  {"+A", "'+A"},
                                                                  {"@A", "'@A"},
                                                                  {"'A", "''A"},
                                                                  {" =1", "\"' =1\""},
                                                                  {"\tA", "\"'\tA\""},
                                                                  {"a;=1", "\"a;=1\""},
                                                                  {"Å\"b\"", R"("Å""b""")"},
                                                                  {"a\r\nb", "\"a\r\nb\""},
                                                                  {"A ", "\"A \""},
                                                                  {"=\"A\"", R"("'=""A""")"}};
  for (const auto& [name, cell] : cases) {
    CsvWriter csv({"load", "step"});
    csv.text(name).integer(1).end_row();
    EXPECT_EQ(csv.str(), "load,step\n" + cell + ",1\n");
    EXPECT_THAT(rows_of(csv.str()), ElementsAre("2:" + name + "=1"));
  }
}

TEST(DateTime, ReadsTheUsualSpellingsOfOneMoment) {
  const auto moment = [](const char* text) {
    const auto readings = parse_date_time(text).value_or(Moment{}).readings;
    return readings[0] ? readings[0] : readings[1];
  };
  ASSERT_TRUE(moment("2027-03-15 20:05"));
  for (const char* text : {"2027-03-15T20:05:00.000",
                           "2027/3/15 20:05:00",
                           "20270315T200500",
                           "15/03/2027 20:05",
                           "3/15/27 8:05 PM",
                           "15.03.2027, 20.05",
                           "15-Mar-27 20:05",
                           "March 15th, 2027 at 8:05\u202Fp.m.",
                           "20:05 15 March 2027",
                           "Mon, 15 Mar 2027 20:05:00 GMT",
                           "Mon Mar 15 20:05:00 UTC 2027",
                           "2027-03-15T20:05Z",
                           "2027年3月15日 20:05",
                           "2027-03-16T01:35:00+05:30",
                           "2027-03-15 12:05 -0800",
                           "2027-03-15 21:05:00+01",
                           "2027-03-15 21:05 CET",
                           "15-MAR-27 08.05.00.000000 PM",
                           "2027-W11-1T20:05",
                           "20270315 200500",
                           "15032027 20:05",
                           "2027-03-15T21:05+01:00[Europe/Paris]"}) {
    EXPECT_EQ(moment(text), moment("2027-03-15 20:05")) << text;
  }
  EXPECT_EQ(moment("2027-03-15 12:00 AM"), moment("2027-03-15"));
  EXPECT_EQ(moment("2027-03-14 24:00"), moment("2027-03-15"));
  EXPECT_EQ(moment("12 pm"), moment("12:00:00"));
  EXPECT_LT(moment("08:00:00.25"), moment("08:00:00,3"));
  for (const char* text :
       {"soon", "15-Mar", "2027-02-29", "2027-13-01", "2027-03-15 25:00", "2027-03-15 8:60", "13:00 pm",
        "2027-W54", "2027-W02-8", "#####", "-", "8:5", "08:00-09:00 x"}) {
    EXPECT_FALSE(moment(text)) << text;
  }
}

LoadedInstance manifest(const std::string& rows, std::optional<DateOrder> dates = {}) {
  return load_instance({"f", "load;arrival;departure\n" + rows}, {2, 2, 1, dates});
}

/// Such as "AB BA": the arrival order, then the departure order.
std::string orders_of(const LoadedInstance& loaded) {
  std::string text;
  for (const LoadId load : *loaded.instance.arrival) text += loaded.instance.loads[load].text;
  text += ' ';
  for (const LoadId load : loaded.instance.departure) text += loaded.instance.loads[load].text;
  return text;
}

TEST(Manifest, OrdersByRankOrTime) {
  EXPECT_EQ(orders_of(manifest("A;10;1.0\nB;9;2.5\nC;-1;2.25")), "CBA ACB");
  EXPECT_EQ(orders_of(manifest("A;1,5;9:00\nB;1.200;10:00\nC;999;8:59 am")), "ACB CAB");
  EXPECT_EQ(orders_of(manifest("Total;2;1\nB;1;2")), "BTotal TotalB");
  // One date that can be read only one way settles those in both columns.
  EXPECT_EQ(orders_of(manifest("A;01/02/2027;13/02/2027\nB;02/01/2027;01/03/2027")), "BA AB");
  EXPECT_EQ(orders_of(manifest("A;01/02/2027;02/13/2027\nB;02/01/2027;01/03/2027")), "AB BA");
}

TEST(Manifest, AsksForTheOrderOfDayAndMonthWhereItMatters) {
  const std::string rows = "A;01/02/2027;1\nB;02/01/2027;2";
  EXPECT_THAT(refusal([&] { manifest(rows); }),
              HasSubstr("line 2, column arrival: \"01/02/2027\" reads both day-first and month-first"));
  EXPECT_EQ(orders_of(manifest(rows, DateOrder::DayFirst)), "BA AB");
  EXPECT_EQ(orders_of(manifest(rows, DateOrder::MonthFirst)), "AB AB");
  EXPECT_THAT(manifest("A;01/02/2027 9:00;1\nB;01/02/2027 8:00;2").notices,
              ElementsAre(HasSubstr("the same either way")));
  EXPECT_THAT(refusal([] { manifest("A;13/02/2027;1", DateOrder::MonthFirst); }),
              HasSubstr("reads only day-first"));
}

TEST(Manifest, KeepsTiesInFileOrderAndSaysSo) {
  const LoadedInstance loaded = manifest("C;2;1\nA;1;2\nB;2.0;3");
  EXPECT_EQ(orders_of(loaded), "ACB CAB");
  EXPECT_THAT(loaded.notices, ElementsAre(HasSubstr("1 tie in arrival, first on lines 2 and 4")));
}

TEST(Manifest, KeepsLeadingZerosAndLongCodes) {
  EXPECT_THAT(to_json(manifest("007;1;1\n7;2;2\n340123450000000017;3;3").instance),
              HasSubstr(R"("007", 7, "340123450000000017")"));
}

TEST(Manifest, NamesTheRowOfEachFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"A;1;1\n\nA;2;2", "line 4, column load: load \"A\" is already on line 2"},
      {"A;1;1\nB;;2", "line 3, column arrival: the value is missing"},
      {";1;1", "line 2, column load: the value is missing"},
      {"A;1;1\nB;2;2\nC;3;3\nD;4;4\nE;5;5\nF;6;6", "line 6: 6 loads are too many for a grid of 2 x 2"},
      {"A;1;#N/A", "line 2, column departure: \"#N/A\" is not a rank, a date or a time"},
      {"A;2027-02-30;1", "not in the calendar"},
      {"A;1;1\nB;2027-01-01;2", "line 3, column arrival: \"2027-01-01\" is a date, but line 2 has a rank"},
      {"A;2027-01-01 8:00Z;1\nB;2027-01-01 9:00;2", "line 2 has a date with a zone"},
      {"A;13/01/2027;01/13/2027", "reads only month-first, but \"13/01/2027\" (line 2, column arrival)"},
      {"A;1.200;1\nB;999;2", "\"1.200\" reads both with a decimal point and with a decimal comma"},
      {"A;1;2\nB;2;1\nTotal;3;3", "line 4: the last row, \"Total\", looks like a row of totals"},
      {"", "no loads"}};
  for (const auto& test : cases) EXPECT_THAT(refusal([&] { manifest(test.first); }), HasSubstr(test.second));
}

TEST(Manifest, TellsARowAboveTheHeaderFromATitle) {
  const auto loads_below = [](const std::string& top) {
    const TextFile file{"f", top + "\nload,arrival,departure\nZ,1,1\n"};
    return read_manifest(file, {.rows = 1, .cols = 2, .robots = 1}).instance.loads.count();
  };
  EXPECT_EQ(loads_below("Week 12,Dock 4,North"), 1);
  EXPECT_THAT(refusal([&] { loads_below("A,2,2"); }), HasSubstr("line 1: this looks like a row"));
}

TEST(LoadInstance, TellsTheTwoFormsApartByContent) {
  const TextFile table = read_text(source_path("traces/examples/manifest.csv"));
  const Instance instance = load_instance(table, {10, 12, 6}).instance;
  EXPECT_EQ(instance.loads.count(), 120);
  EXPECT_EQ(load_instance({"f", "[Export]\n" + table.text}, {10, 12, 6}).instance, instance);
  const TextFile json{"manifest.csv", to_json(instance)};
  EXPECT_EQ(load_instance(json).instance, instance);

  EXPECT_THAT(refusal([&] { load_instance(table, {.cols = 12}); }), HasSubstr("Add --rows N --robots N"));
  EXPECT_THAT(refusal([&] { load_instance(table, {10, 12, 13}); }), HasSubstr("13 robots do not fit"));
  EXPECT_THAT(refusal([&] { load_instance(json, {.robots = 5}); }), HasSubstr("--robots: the option says 5"));
  EXPECT_THAT(refusal([&] { load_instance({"f", "// note\n" + json.text}); }), HasSubstr("no comments"));
}

}  // namespace
}  // namespace gridproof::testing
