#include "gridproof/traces/text/archive.hpp"

#include <gmock/gmock.h>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/load_instance.hpp"

namespace gridproof::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::Field;
using ::testing::HasSubstr;

std::string pack(const char* format, const std::vector<RawFile>& files, bool gzip = false) {
  std::string bytes(std::size_t{1} << 20, '\0');
  std::size_t used = 0;
  archive* out = archive_write_new();
  archive_write_set_format_by_name(out, format);
  if (gzip) archive_write_add_filter_gzip(out);
  archive_write_set_bytes_in_last_block(out, 1);
  archive_write_open_memory(out, bytes.data(), bytes.size(), &used);
  for (const RawFile& file : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, file.name.c_str());
    archive_entry_set_mode(entry, (file.name.ends_with('/') ? AE_IFDIR : AE_IFREG) | 0644);
    archive_entry_set_size(entry, std::ssize(file.bytes));
    archive_write_header(out, entry);
    archive_write_data(out, file.bytes.data(), file.bytes.size());
    archive_entry_free(entry);
  }
  archive_write_free(out);
  return bytes.substr(0, used);
}

std::string gzipped(const std::string& bytes) { return pack("raw", {{"data", bytes}}, true); }

TEST(Archive, GivesTheTextThroughEveryLayer) {
  const std::string text = "load,departure\nA,1\n";
  const std::vector<RawFile> littered = {
      {"day/", ""}, {"day/m.csv", text}, {"__MACOSX/day/._m.csv", "x"}, {".DS_Store", "x"}};
  for (const std::string& bytes :
       {gzipped(text), gzipped("load,departure\n") + gzipped("A,1\n"), pack("zip", littered),
        pack("ustar", littered, true), pack("zip", {{"m.gz", gzipped(text)}})}) {
    EXPECT_EQ(decode("f", bytes).text, text);
  }
}

TEST(Archive, NamesEachOfSeveralFiles) {
  const std::string bytes =
      pack("zip", {{"a.json", "1"}, {"more.tgz", pack("ustar", {{"./b", "2"}, {"c", "3"}}, true)}});
  EXPECT_THAT(unpack({"f", bytes}),
              ElementsAre(Field(&RawFile::name, "f/a.json"), Field(&RawFile::name, "f/more.tgz/b"),
                          Field(&RawFile::bytes, "3")));
  EXPECT_THAT(refusal([&] { decode("f", bytes); }), HasSubstr("holds 3 files"));
  EXPECT_THAT(refusal([] { unpack({"f", pack("zip", {{"day/", ""}})}); }), HasSubstr("holds no file"));
}

TEST(Archive, IsNeverReadInPartOrAltered) {
  const std::vector<RawFile> files = {{"a", "the first plan"}, {"b", "the second plan"}};
  for (const std::string& whole : {pack("zip", files), pack("ustar", files, true), gzipped("a plan")}) {
    const std::vector<RawFile> right = unpack({"f", whole});
    for (std::size_t at = 4; at < whole.size(); ++at) {
      EXPECT_THAT(refusal([&] { unpack({"f", whole.substr(0, at)}); }), HasSubstr("cut short")) << at;
      std::string altered = whole;
      altered[at] ^= 1;
      std::vector<RawFile> read;
      if (refusal([&] { read = unpack({"f", altered}); }) != "accepted") continue;
      EXPECT_TRUE(std::ranges::equal(read, right, {}, &RawFile::bytes, &RawFile::bytes)) << at;
    }
  }
  EXPECT_THAT(refusal([&] { unpack({"f", pack("ustar", files).substr(0, 1024)}); }), HasSubstr("cut short"));
}

TEST(Archive, StopsAtItsLimits) {
  std::string deep = "text";
  for (int layer = 0; layer < 5; ++layer) deep = gzipped(deep);
  EXPECT_THAT(refusal([&] { unpack({"f", deep}); }), HasSubstr("limit of 4 layers"));

  // Each inner archive says that it holds 1.5 GiB, in its list of files.
  std::string inner = pack("zip", {{"a", "text"}});
  inner.replace(inner.find("PK\x01\x02") + 24, 4, std::string("\0\0\0\x60", 4));
  inner.replace(22, 4, std::string("\0\0\0\x60", 4));
  EXPECT_THAT(refusal([&] { unpack({"f", inner}); }), HasSubstr("damaged"));
  EXPECT_THAT(refusal([&] { unpack({"f", pack("zip", {{"1", inner}, {"2", inner}})}); }),
              HasSubstr("limit of 2 GiB"));
}

struct DrawnSheet {
  std::string attributes;
  std::string rows;
  std::string after = {};
};

/// Styles 1 to 5 are a date, a date and time, a time, a padded code, and a weight whose unit has a "d" in it.
std::string workbook(const std::vector<DrawnSheet>& sheets, const std::string& strings = "",
                     const std::string& properties = "") {
  std::vector<RawFile> parts = {
      {"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
      {"xl/styles.xml",
       R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\.mm\.yyyy\ hh:mm;@"/>
        <numFmt numFmtId="165" formatCode="000000"/><numFmt numFmtId="166" formatCode="[Red]0.0&quot; pounds&quot;"/></numFmts>
        <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>)"}};
  std::string links =
      R"(<Relationship Id="t" Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Id="s" Type="x/styles" Target="/xl/styles.xml"/>)";
  std::string list;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    links += fmt::format(R"(<Relationship Id="r{0}" Type="x/worksheet" Target="worksheets/{0}.xml"/>)", i);
    list += fmt::format(R"(<x:sheet {} r:id="r{}"/>)", sheets[i].attributes, i);
    parts.push_back(
        {fmt::format("xl/worksheets/{}.xml", i),
         "<worksheet><sheetData>" + sheets[i].rows + "</sheetData>" + sheets[i].after + "</worksheet>"});
  }
  parts.push_back({"xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>"});
  parts.push_back(
      {"xl/workbook.xml",
       fmt::format("<x:workbook><x:workbookPr {}/><x:sheets>{}</x:sheets></x:workbook>", properties, list)});
  return pack("zip", parts);
}

std::string sheet_row(std::initializer_list<std::string_view> texts) {
  std::string row = "<row>";
  for (const std::string_view text : texts)
    row += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", text);
  return row + "</row>";
}

TEST(Workbook, GivesEachKindOfCellAsItIsMeant) {
  const auto read = [](const std::string& cell, const std::string& properties = "") {
    const std::string strings = R"(<si><r><t>a, </t></r><r><t>"b"_x000A_c</t></r><rPh><t>no</t></rPh></si>)";
    return decode("f", workbook({{"name='S'", "<row>" + cell + "</row>"}}, strings, properties)).text;
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"<c t='s'><v>0</v></c>", "\"a, \"\"b\"\"\nc\""},
      {"<c r='C2'><v>0.10000000000000001</v></c>", "\n,,0.1"},
      {"<c s='1'><v>46461</v></c>", "2027-03-15"},
      {"<c s='1'><v>46461.5</v></c>", "2027-03-15T12:00:00"},
      {"<c s='2'><f>A9+1</f><v>46461.753472222219</v></c>", "2027-03-15T18:05:00"},
      {"<c s='3'><v>0.33680555555555558</v></c>", "08:05:00"},
      {"<c s='4'><v>4711</v></c>", "004711"},
      {"<c s='5'><v>46461</v></c>", "46461"},
      {"<c><v>340123450000000000</v></c>", "3.4012345E+17"},
      {"<c t='e'><v>#N/A</v></c>", "#N/A"},
      {"<c><f>A9+1</f><v/></c>", "#UNCALCULATED!"}};
  for (const auto& [cell, text] : cases) EXPECT_EQ(read(cell), text + "\n") << cell;
  EXPECT_EQ(read("<c s='1'><v>44999</v></c>", "date1904='1'"), "2027-03-15\n");
  EXPECT_THAT(refusal([&] { read("<c t='s'><v>1</v></c>"); }), HasSubstr("damaged"));
  EXPECT_THAT(refusal([&] { read("<c r='B1'><v>1</v></c><c r='A1'><v>1</v></c>"); }),
              HasSubstr("out of order"));
}

TEST(Workbook, StopsAtTheLimitBeforeItHoldsTheText) {
  std::string rows;
  for (int row = 0; row < 2200; ++row) rows += "<row><c t='s'><v>0</v></c></row>";
  const std::string bytes =
      workbook({{"name='S'", rows}}, "<si><t>" + std::string(1'000'000, 'x') + "</t></si>");
  EXPECT_THAT(refusal([&] { decode("f", bytes); }), HasSubstr("limit of 2 GiB"));
}

TEST(Workbook, HoldsManifestsAndTheirFloor) {
  const std::string header = sheet_row({"load", "arrival", "departure"});
  const TextFile book =
      decode("f", workbook({{"name='Old' state='hidden'", header + sheet_row({"X", "1", "1"})},
                            {"name='Notes'", sheet_row({"Week 12"})},
                            {"name='Monday'", header + sheet_row({"A", "1", "5"}) + sheet_row({"B", "2"}),
                             "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>"},
                            {"name='Tuesday'", header + sheet_row({"C", "1", "1"})},
                            {"name='Hall'", sheet_row({".", "", "#"}) + sheet_row({"I", "-", "O"}),
                             "<mergeCells><mergeCell ref='A1:B1'/></mergeCells>"}}));
  ManifestOptions options{.robots = 1, .ties = Ties::Any, .floor = book};
  const LoadedInstance monday = load_instance(book, options);
  EXPECT_EQ(monday.instance.floor, Floor::from_lines({"..#", "I-O"}));
  EXPECT_EQ(monday.instance.trucks, Trucks{2});
  EXPECT_THAT(monday.notices, ElementsAre(HasSubstr("only sheet \"Monday\" was read, and not \"Tuesday\"")));

  options.table.sheets = {"tuesday"};
  EXPECT_EQ(load_instance(book, options).instance.loads, PerLoad<LoadName>{{"C"}});
  options.table.sheets = {"Friday"};
  EXPECT_THAT(refusal([&] { load_instance(book, options); }), HasSubstr("no sheet \"Friday\""));
}

}  // namespace
}  // namespace gridproof::testing
