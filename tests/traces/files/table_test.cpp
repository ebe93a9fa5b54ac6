#include <gmock/gmock.h>

#include <fmt/core.h>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/json/write.hpp"
#include "gridproof/traces/load_instance.hpp"
#include "gridproof/traces/table/manifest.hpp"
#include "gridproof/traces/table/moment.hpp"
#include "gridproof/traces/table/reader.hpp"
#include "gridproof/traces/table/times.hpp"
#include "gridproof/traces/table/writer.hpp"

namespace gridproof::testing {
namespace {

using ::testing::Contains;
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
      {"A,1\n", "Start the table with a header that has load,step"},
      {"title\nload,stpe\n", R"(line 2: the header has no column "step"; it has "load", "stpe")"},
      {"load,stpe\n", "add --column 'step=stpe'"},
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
  return load_instance({"f", "load;arrival;departure\n" + rows}, {2, 2, 1, {dates}});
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
  EXPECT_EQ(orders_of(manifest("A;4\u00A0000;1\u2019000\nB;999;1001")), "BA AB");
  EXPECT_EQ(orders_of(manifest("Total;2;1\nB;1;2")), "BTotal TotalB");
  // One date that can be read only one way settles those in both columns.
  EXPECT_EQ(orders_of(manifest("A;01/02/2027;13/02/2027\nB;02/01/2027;01/03/2027")), "BA AB");
  EXPECT_EQ(orders_of(manifest("A;01/02/2027;02/13/2027\nB;02/01/2027;02/03/2027")), "AB BA");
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
      {"A;1;1\nB;2;2\nC;3;3\nD;4;4\nE;5;5\nF;6;6", "line 6: 6 loads are too many for 4 storage cells"},
      {"A;1;#N/A", "line 2, column departure: \"#N/A\" is not a number, a date or a time"},
      {"A;2027-02-30;1", "not in the calendar"},
      {"A;1;1\nB;2027-01-01;2", "line 3, column arrival: \"2027-01-01\" is a date, but \"1\" (line 2"},
      {"A;2027-01-01 8:00Z;1\nB;2027-01-01 9:00;2", "(line 2, column arrival) is a date with a zone"},
      {"A;13/01/2027;01/13/2027", "reads only month-first, but \"13/01/2027\" (line 2, column arrival)"},
      {"A;1.200;1\nB;999;2", "\"1.200\" reads both with a decimal point and with a decimal comma"},
      {"A;1;2\nB;2;1\nTotal;3;3", "line 4: the last row, \"Total\", looks like a row of totals"},
      {"A;2027-03-16;2027-03-15",
       "line 2, column departure: the load leaves at \"2027-03-15\", before it arrives"},
      {"A;30.03;1\nB;01.04;2", "look like dates"},
      {"A;8:00 CST;1\nB;9:00 CDT;2", "are in different zones"},
      {"#REF!;1;1", "a spreadsheet's error"},
      {"", "no loads"}};
  for (const auto& test : cases) EXPECT_THAT(refusal([&] { manifest(test.first); }), HasSubstr(test.second));
}

TEST(Manifest, ReadsDatesThatLookLikeNumbersAndZonesThatChange) {
  EXPECT_EQ(orders_of(manifest("A;1042027;3\nB;31032027;2")), "BA BA");
  EXPECT_EQ(orders_of(manifest("A;010420270800;3\nB;310320270900;2")), "BA BA");
  EXPECT_EQ(orders_of(manifest("A;2027-10-31 02:10 CET;1\nB;2027-10-31 02:50 CEST;2")), "BA AB");
  EXPECT_EQ(orders_of(manifest("A;2026-03-15 9:00 IST;2026-W53\nB;2026-03-15 8:00 IST;2027-W01-1")), "BA AB");
}

TEST(Manifest, SaysWhatItsValuesMayAlsoMean) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"A;23:30;2\nB;00:15;1", "seem to cross midnight"},
      {"A;2330;2\nB;0015;1", "seem to cross midnight"},
      {"A;22:00;05:00", "taken to stay past midnight"},
      {"A;300327;1\nB;100427;2", "look like dates"},
      {"A;2027-03-15 8:00;2027-03-15\nB;2027-03-16 0:00;2027-03-17", "after 1 of the 2 are due out"},
      {"A;0;60\nB;120;180", "--step-seconds"},
      {"3.4E+17;1;1", "a spreadsheet has rounded"},
      {"A;1;1\nB;2;1", "--ties any"},
      {"A;;1", "retrieval alone"}};
  for (const auto& [rows, notice] : cases) EXPECT_THAT(manifest(rows).notices, Contains(HasSubstr(notice)));
  for (const char* rows : {"A;1;3\nB;2;1\nC;3;2", "A;1;1\nB;2;2", "A;8:00;17:00\nB;9:00;18:00"}) {
    EXPECT_THAT(manifest(rows).notices, ElementsAre()) << rows;
  }
}

TEST(Manifest, SuggestsColumnsAndTakesThem) {
  const TextFile file{
      "f",
      "Week 12\nPallet's ID,InboundDate,Inbound Time,Ship date,Actual ship date\n"
      "A,2027-03-15 00:00:00,18:05,2027-03-17,2027-03-19\nB,2027-03-15,1700,2027-03-18,2027-03-18\n"};
  EXPECT_THAT(refusal([&] { load_instance(file, {2, 2, 1}); }),
              HasSubstr(R"(add --column 'load=Pallet'\''s ID' --column 'arrival=InboundDate+Inbound Time' )"
                        "--column 'departure=Ship date' --column 'actual_departure=Actual ship date'."));
  ManifestOptions options{2, 2, 1, {.columns = {"load=pallet's id", "departure=Ship date"}}};
  EXPECT_THAT(refusal([&] { load_instance(file, options); }), HasSubstr("no column \"arrival\""));
  options.table.columns.emplace_back("arrival=InboundDate+Inbound Time");
  const LoadedInstance loaded = load_instance(file, options);
  EXPECT_EQ(orders_of(loaded), "BA AB");
  EXPECT_THAT(loaded.notices, ElementsAre(HasSubstr("--column 'actual_departure=Actual ship date'")));
  options.table.columns.emplace_back("actual_departure=Actual ship");
  EXPECT_THAT(refusal([&] { load_instance(file, options); }), HasSubstr("no column \"Actual ship\""));
}

Instance streamed(const std::string& rows, std::optional<Ties> ties = {}) {
  return load_instance(
             {"f", "load,arrival,departure,row,col,actual departure\n" + rows},
             {.robots = 1, .ties = ties, .step_seconds = Seconds(2), .floor = TextFile{"floor", ".#\nIO"}})
      .instance;
}

TEST(Manifest, MakesAStream) {
  const std::string rows =
      "A,2027-03-15 06:00:03,2027-03-15 06:01,0,1,2027-03-15 06:02\nB,2027-03-15 06:00,,,,\n"
      "C,,2027-03-15 06:01,0,0,2027-03-15 06:00:00.001\n";
  const Instance instance = streamed(rows);
  EXPECT_EQ(
      instance,
      load_instance({"f", R"({"floor": [".#", "IO"], "robots": 1, "arrangement": [["C", null], [null, null]],
      "arrival": ["B", "A"], "release": [1, 3], "departure": [["A", "C"]], "due": [31],
      "actual_departure": ["C", "A"], "actual_due": [2, 61], "step_seconds": 2, "start_time": "2027-03-15T06:00"})"})
          .instance);
  EXPECT_THAT(streamed(rows, Ties::FileOrder).stream->due, ElementsAre(Step{31}, Step{31}));
  EXPECT_THAT(streamed("A,0.1,4.100\nB,2.1,4.11\n").stream->due, ElementsAre(Step{3}, Step{4}));
}

TEST(Manifest, NamesTheRowOfEachFaultOfAStream) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"A,,5\n", "line 2, column arrival: with no arrival the load is stock, but it has no cell"},
      {"A,,5,1,0\n", "line 2: row 1, column 0 is no storage cell"},
      {"A,,5,0,0\nB,,5,0,0\n", "line 3: row 0, column 0 already holds the load of line 2"},
      {"A,5.5,5.4\n", "line 2, column departure: the load leaves at"},
      {"A,22:00,05:00\n", "add the dates"},
      {"A,1,2027-03-15\n", "Write them all in one form"},
      {"A,01/02/2027,03/04/2027\n", "--dates"},
      {"A,0,200000000\n", "past the limit of 100000000 steps"},
      {"A,1800000000000,\n", "too many digits for seconds"},
      {"A,1,2,,,3\nB,1,2\n", "line 3, column actual_departure: the value is missing"}};
  for (const auto& test : cases) EXPECT_THAT(refusal([&] { streamed(test.first); }), HasSubstr(test.second));
}

TEST(TableReader, IsNotSoughtBelowVeryLongLines) {
  const auto below = [](std::size_t length) {
    return has_table_header(std::string(length, 'x') + '\n' + std::string(length, 'y') + "\nname\n",
                            {{"name"}});
  };
  EXPECT_TRUE(below(100'000));
  EXPECT_FALSE(below(200'000));
}

TEST(Manifest, SaysWhenAStreamsSecondsMayBeDays) {
  const auto notices = [](const std::string& row) {
    return load_instance({"f", "load,arrival,departure\n" + row},
                         {.rows = 1, .cols = 1, .robots = 1, .step_seconds = Seconds(1)})
        .notices;
  };
  EXPECT_THAT(notices("A,46461.25,46462.5\n"), ElementsAre(HasSubstr("day numbers")));
  EXPECT_THAT(notices("A,46461,50000\n"), ElementsAre());
}

TEST(Manifest, LeavesOutTheLoadsThatAreGone) {
  const auto read = [](const std::string& rows) {
    return load_instance({"f", "load,arrival,departure,row,col,due_at,gone_at\n" + rows},
                         {.rows = 1, .cols = 2, .robots = 1, .step_seconds = Seconds(1)});
  };
  const LoadedInstance stock = read("A,,,0,1,5,9\nB,,,0,1,,\n");
  EXPECT_EQ(stock.instance,
            load_instance({"f", R"({"rows": 1, "cols": 2, "robots": 1, "arrival": [], "release": [],
      "arrangement": [[null, "B"]], "departure": [], "due": []})"})
                .instance);
  EXPECT_THAT(stock.notices, ElementsAre(HasSubstr("1 load as gone")));
  EXPECT_EQ(read("A,,,0,1,5,9\n").instance.loads.size(), 0);
  EXPECT_EQ(read("A,,,0,1,5,9\nA,20,30,,,,9\n").instance.arrival->size(), 1);
  EXPECT_THAT(refusal([&] { read("A,,30,0,1,5,9\n"); }),
              HasSubstr("line 2, column gone_at: the load is gone"));
}

TEST(Manifest, WithNoArrivalsTakesItsCellsAsTheArrangement) {
  const auto read = [](const std::string& text) { return load_instance({"f", text}, {1, 2, 1}).instance; };
  EXPECT_EQ(read("load,departure,row,col\nA,1,0,1\nB,2,0,0\n").arrangement, (Arrangement{{0, 1}, {0, 0}}));
  EXPECT_EQ(read("load,arrival,departure,row,row\nA,1,1,north,9\n").arrangement, std::nullopt);
  EXPECT_THAT(refusal([&] { read("load,departure,row,col\nA,1,0,1\nB,2,,\n"); }),
              HasSubstr("only 1 of the 2"));
}

TEST(Times, AreExactAndFollowTheFilesConvention) {
  const auto read = [](const std::string& text) {
    const TextFile file{"f", text};
    TableReader table(file, {{"start"}, {"end"}});
    std::array cells{TextColumn(table, 0), TextColumn(table, 1)};
    while (table.next()) std::ranges::for_each(cells, [&](TextColumn& column) { column.add(table); });
    std::vector<std::string> notices;
    const ClockTimes times = read_times(cells, {}, notices);
    std::string shown;
    for (const auto& column : times.seconds) {
      for (const Seconds time : column) shown += to_text({time, times.kind, times.offset_minutes}) + ' ';
    }
    return shown;
  };
  EXPECT_EQ(read("start,end\n1.250,2.500"), "1.25 2.5 ");
  EXPECT_EQ(read("start,end\n0.1,1800000000.000000001\n1.250,7"), "0.1 1.25 1800000000.000000001 7 ");
  EXPECT_EQ(read("start;end\n1.250;1.250,5"), "1250 1250.5 ");
  EXPECT_EQ(read("start,end\n3/4/2027 8:00,3/14/2027 8:00:00.5"),
            "2027-03-04T08:00:00 2027-03-14T08:00:00.5 ");
  EXPECT_EQ(read("start,end\n2027-03-15T08:00+01:00,2027-03-15T08:00Z"),
            "2027-03-15T08:00:00+01:00 2027-03-15T09:00:00+01:00 ");
  for (const char* text : {"start;end\n1.250;2.500", "start,end\n3/4/2027,3/5/2027",
                           "start,end\n2027-03-15,5", "start,end\n1,\n"}) {
    EXPECT_THAT(refusal([&] { read(text); }), HasSubstr("line 2, column")) << text;
  }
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
  EXPECT_THAT(refusal([&] { load_instance(table, {10, 12, 133}); }), HasSubstr("133 robots do not fit"));
  EXPECT_THAT(refusal([&] { load_instance(json, {.robots = 5}); }), HasSubstr("--robots: the option says 5"));
  EXPECT_THAT(refusal([&] { load_instance({"f", "// note\n" + json.text}); }), HasSubstr("no comments"));
}

}  // namespace
}  // namespace gridproof::testing
