#include <gmock/gmock.h>

#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/table/floor_file.hpp"

namespace gridproof::testing {
namespace {

Floor drawn(const std::string& text) {
  std::vector<std::string> notices;
  return read_floor({"f", text}, {}, notices);
}

TEST(FloorFile, TakesADrawingAsPeopleMakeIt) {
  for (const char* text :
       {"#..\n---\nIDO", "\r\n  #..\r\n  ---\r\n  ido \r\n\r\n", "# . .\n- - -\nI D O\n",
        "#,.,.\n-,-,-\nI,D,O\n", ";;;;\n;#;.;.;\n;'-;=\"-\";\"-\";\n;I;D;O;\n;;;;\n",
        "#\t.\t.\r-\t-\t-\rI\tD\tO", "\"#..\",\n'---,\nIDO,\n",
        "Hall 3, north side\n\n#..\n---\nIDO\n\n. is storage\n",
        "Hall 3;;;\n;0;1;2\n0;#;.;.\n1;-;-;-\n2;I;D;O\n;;;\n;#;wall;\n",
        "#,.,.,,Key\n-,-,-,,.,storage\nI,D,O,,#,wall\n,,,,-,aisle\n", "A,B,C\n#,.,.\n-,-,-\nI,D,O\n"}) {
    EXPECT_EQ(refusal([&] { EXPECT_EQ(drawn(text), Floor::from_lines({"#..", "---", "IDO"})) << text; }),
              "accepted")
        << text;
  }
  EXPECT_EQ(drawn(".\nD\n"), Floor::grid(1, 1));
}

TEST(FloorFile, NamesTheRowAndColumnOfEachFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"...\n..\nDDD", "f: row 1, column 2: the floor is ragged"},
      {"XXX\n...\nDDD", "line 1, row 0, column 0: \"X\" is no kind of cell"},
      {"...\n...\nDD0", "line 3, row 2, column 2: \"0\" is no kind of cell"},
      {".,pillar,.\n.,.,.\nD,D,D", "row 0, column 1: \"pillar\" is no kind of cell"},
      {"...\nsome words\nDDD", "row 1, column 0"},
      {".,,.\nD,D,D", "row 0, column 1: the cell is empty"},
      {",.,.\nD,D,", "row 0, column 0: the cell is empty"},
      {" ..\nDD", "row 0, column 0: the cell is empty"},
      {".. .\nDDDD", "row 0, column 2: the cell is empty"},
      {"..\n\nDD", "line 3, row 1, column 0: there is an empty line above"},
      {"load,arrival,departure\n", "row 0, column 0: \"load\" is no kind of cell"},
      {"", "the file is empty"},
      {std::string(2001, 'D'), "limit of 2000"}};
  for (const auto& test : cases)
    EXPECT_THAT(refusal([&] { drawn(test.first); }), ::testing::HasSubstr(test.second));
}

}  // namespace
}  // namespace gridproof::testing
