#include <gmock/gmock.h>

#include <fcntl.h>
#include <pugixml.hpp>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

#include "gridproof/tests/support/sandbox.hpp"
#include "gridproof/tests/traces/files/refusal.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/report/junit.hpp"
#include "gridproof/traces/report/markup.hpp"
#include "gridproof/traces/text/decimal.hpp"
#include "gridproof/traces/text/descriptor.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof::testing {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using ::testing::HasSubstr;

TEST(Decode, GivesTheSameTextFromEveryEncoding) {
  const std::vector<std::pair<std::string, Encoding>> saved = {
      {"a,é€", Encoding::Utf8},
      {"\xEF\xBB\xBF"
       "a,é€\x1A",
       Encoding::Utf8},
      {"\xFF\xFE"
       "a\0,\0\xE9\0\xAC\x20"s,
       Encoding::Utf16},
      {"\xFE\xFF\0a\0,\0\xE9\x20\xAC"s, Encoding::Utf16},
      {"a\0,\0\xE9\0\xAC\x20"s, Encoding::Utf16},
      {"\xFF\xFE\0\0a\0\0\0,\0\0\0\xE9\0\0\0\xAC\x20\0\0"s, Encoding::Utf32},
      {"a,\xE9\x80", Encoding::Windows1252}};
  for (const auto& [bytes, encoding] : saved) {
    const TextFile file = decode("f", bytes);
    EXPECT_EQ(file.text, "a,é€");
    EXPECT_EQ(file.saved_as, encoding);
  }
  EXPECT_EQ(decode("f", std::string(100'000, '\x80')).text.size(), 300'000U);
}

TEST(Decode, RefusesWhatIsNotWholeText) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"\xD0\xCF\x11\xE0", ".xls workbook"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd"},
      {"one\ntwo\0"s, "line 2: there is a NUL byte"},
      {"é\r\n\xE9", "line 2: byte 0xE9 is not UTF-8"},
      {"\xE9 é é", "line 1: byte 0xE9 is not UTF-8"},
      {"a\r\x81", "line 2: the text is neither UTF-8 nor Windows-1252"},
      {"\xFF\xFEx", "UTF-16LE"}};
  for (const auto& test : cases)
    EXPECT_THAT(refusal([&] { decode("f", test.first); }), HasSubstr(test.second));
}

TEST(ReadBytes, NamesWhatItCannotRead) {
  const Sandbox box;
  box.write("huge", "");
  fs::resize_file(box.path("huge"), kMaxFileBytes + 1);
  EXPECT_THAT(refusal([&] { read_bytes(box.path("huge")); }), HasSubstr("limit of 2 GiB"));
  EXPECT_THAT(refusal([&] { read_bytes(box.path("absent")); }), HasSubstr("absent: cannot be read"));
  EXPECT_THAT(refusal([&] { read_bytes(box.path()); }), HasSubstr("Name a file inside it"));
}

TEST(WriteDocument, KeepsLinksAndPermissions) {
  const Sandbox box;
  box.write("real", "old");
  fs::permissions(box.path("real"), fs::perms(0640));
  fs::create_symlink("real", box.path("link"));
  fs::create_symlink("later", box.path("dangling"));
  write_document(box.path("link"), "new");
  write_document(box.path("dangling"), "made");
  EXPECT_EQ(box.read("real"), "new");
  EXPECT_EQ(box.read("later"), "made");
  EXPECT_TRUE(fs::is_symlink(box.path("link")));
  EXPECT_EQ(fs::status(box.path("real")).permissions(), fs::perms(0640));
}

TEST(WriteDocument, LeavesTheOldFileWhenTheWriteFails) {
  const Sandbox box;
  box.write("plan", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  EXPECT_THROW(write_document(box.path("plan"), std::string(1000, 'x')), OutputError);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(box.read("plan"), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(box.path()), {}), 1);
}

TEST(WriteDocument, WritesDescriptorsAndPipesInPlace) {
  const Sandbox box;
  box.write("log", "first ");
  const Descriptor log(open(box.path("log").c_str(), O_WRONLY | O_APPEND));
  write_document("/dev/fd/" + std::to_string(log.number()), "second");
  EXPECT_EQ(box.read("log"), "first second");

  ASSERT_EQ(mkfifo(box.path("pipe").c_str(), 0600), 0);
  const Descriptor pipe(open(box.path("pipe").c_str(), O_RDONLY | O_NONBLOCK));
  write_document(box.path("pipe"), "x");
  char received = 0;
  EXPECT_EQ(read(pipe.number(), &received, 1), 1);
  EXPECT_TRUE(fs::is_fifo(box.path("pipe")));
}

TEST(WriteDocument, ReportsAPathThatCannotBeWritten) {
  const Sandbox box;
  fs::create_symlink("loop", box.path("loop"));
  for (const char* name : {"no/folder", "loop", "."}) {
    EXPECT_THROW(write_document(box.path(name), "x"), OutputError) << name;
  }
}

TEST(Words, KeepATerminalSafe) {
  EXPECT_EQ(printable("é\x1B[2J\n\xFF\u009B"), "é\\u001B[2J\\n\\xFF\\u009B");
  EXPECT_EQ(in_quotes(std::string(79, 'a') + "éé"), '"' + std::string(79, 'a') + "...\"");
}

TEST(Decimal, ReadsWholeNumbersExactly) {
  const std::vector<std::pair<const char*, std::optional<std::int64_t>>> cases = {
      {"7", 7},
      {"+007.00", 7},
      {"70e-1", 7},
      {"-1.5e1", -15},
      {"-0.0", 0},
      {"1e999999999999999999", INT64_MAX},
      {"-99999999999999999999", INT64_MIN},
      {"1.9", {}},
      {"1.00000000000000000001", {}},
      {"", {}},
      {".", {}},
      {"1e", {}},
      {"0x10", {}}};
  for (const auto& [text, value] : cases) EXPECT_EQ(whole_number(text), value) << text;
}

TEST(Decimal, OrdersAsTheNumbersDo) {
  const std::vector<const char*> ascending = {"-1e3",
                                              "-20",
                                              "-2.5",
                                              "-0.01",
                                              "0",
                                              "0.009",
                                              "0.01",
                                              "0.11",
                                              "2",
                                              "10",
                                              "9007199254740992",
                                              "9007199254740993"};
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    for (std::size_t j = 0; j < ascending.size(); ++j) {
      EXPECT_TRUE((*Decimal::parse(ascending[i]) <=> *Decimal::parse(ascending[j])) == (i <=> j)) << i << j;
    }
  }
}

TEST(Markup, KeepsTextAsText) {
  EXPECT_EQ(escape_markup("</script><b a=\"1\" c='é'>&\x01"),
            "&lt;/script&gt;&lt;b a=&quot;1&quot; c=&#39;é&#39;&gt;&amp;\\u0001");
  EXPECT_EQ(json_for_script(R"(["</script><!--"])"), R"(["\u003c/script>\u003c!--"])");
}

TEST(JUnit, CountsOutcomesAndHoldsAnyName) {
  using junit::TestOutcome;
  const std::string name = "</script><b> \"Å\" & ]]> =1+1";
  const junit::Suite first{"first",
                           {{name, TestOutcome::Failed, name, "bell\a\n\xFF"}, {"good", TestOutcome::Passed}},
                           {{"seed", "1"}}};
  const junit::Suite second{"second", {{"slow", TestOutcome::Skipped}, {"unread", TestOutcome::Error}}};
  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(junit::to_xml("all", {first, second}).c_str()));
  const auto text_of = [&](const char* path) { return pugi::xpath_query(path).evaluate_string(document); };
  EXPECT_EQ(text_of("concat(/*/@tests, /*/@failures, /*/@errors, count(/*/@skipped), /*/*[2]/@skipped)"),
            "41101");
  EXPECT_EQ(text_of("concat(/*/*[2]/@tests, /*/*[2]/@failures)"), "20");
  EXPECT_EQ(text_of("//testcase[failure]/@name"), name);
  EXPECT_EQ(text_of("//failure/@message"), name);
  EXPECT_EQ(text_of("//failure"), "bell\\u0007\n\\xFF");
  EXPECT_EQ(text_of("//property[@name='seed']/@value"), "1");
}

}  // namespace
}  // namespace gridproof::testing
