#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <optional>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/text/file.hpp"
#include "gridproof/traces/text/utf8.hpp"
#include "gridproof/traces/text/words.hpp"
#include "gridproof/traces/text/workbook.hpp"

namespace gridproof {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr const char* kSaveAsUtf8 = "Save it as UTF-8 text";

struct Charset {
  const char* name;  ///< as iconv knows it
  Encoding encoding;
};

std::optional<Charset> wide_charset(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return Charset{"UTF-32LE", Encoding::Utf32};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return Charset{"UTF-32BE", Encoding::Utf32};
  if (bytes.starts_with("\xFF\xFE")) return Charset{"UTF-16LE", Encoding::Utf16};
  if (bytes.starts_with("\xFE\xFF")) return Charset{"UTF-16BE", Encoding::Utf16};

  // With no mark, the zeros of the first characters tell.
  std::string zeros;
  for (const char byte : bytes.substr(0, 4)) zeros += byte == '\0' ? '0' : 'x';
  if (zeros == "x000") return Charset{"UTF-32LE", Encoding::Utf32};
  if (zeros == "000x") return Charset{"UTF-32BE", Encoding::Utf32};
  if (zeros == "x0x0") return Charset{"UTF-16LE", Encoding::Utf16};
  if (zeros == "0x0x") return Charset{"UTF-16BE", Encoding::Utf16};
  return std::nullopt;
}

void refuse_other_containers(const std::string& name, std::string_view bytes) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError({name, "", "this is an .xls workbook, or one with a password",
                      "Save it as .xlsx with no password, or as CSV"});
  }
  for (const auto& [magic, format] : {std::pair{"\x28\xB5\x2F\xFD"sv, "zstd"},
                                      {"\xFD\x37zXZ"sv, "xz"},
                                      {"BZh91AY"sv, "bzip2"},
                                      {"7z\xBC\xAF"sv, "7-Zip"},
                                      {"Rar!\x1A"sv, "RAR"}}) {
    if (!bytes.starts_with(magic)) continue;
    throw InputError({name, "",
                      fmt::format("the file is compressed with {}, and only gzip and zip are read", format),
                      "Unpack it first, or pipe it in and give - as the file"});
  }
}

RawFile only_file_in(RawFile file) {
  const std::string name = file.name;
  std::vector<RawFile> files = unpack(std::move(file));
  if (files.size() == 1) return std::move(files.front());
  throw InputError({name, "", fmt::format("the archive holds {} files, where one is expected", files.size()),
                    "Unpack the one that is meant; only `validate` takes several plans at once"});
}

[[noreturn]] void refuse_at(const std::string& name, std::string_view text, std::size_t offset,
                            std::string cause) {
  throw InputError({name, fmt::format("line {}", line_at(text, offset)), std::move(cause), kSaveAsUtf8});
}

std::string convert(const std::string& name, std::string& bytes, const char* charset) {
  iconv_t opened = iconv_open("UTF-8", charset);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError({name, "", fmt::format("this system cannot decode {}", charset), kSaveAsUtf8});
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string text;
  char* next = bytes.data();
  std::size_t left = bytes.size();
  std::array<char, std::size_t{1} << 16> block;
  while (left > 0) {
    char* out = block.data();
    std::size_t room = block.size();
    const bool stopped = iconv(converter.get(), &next, &left, &out, &room) == static_cast<std::size_t>(-1);
    const bool failed = stopped && errno != E2BIG;
    text.append(block.data(), out);
    if (failed) refuse_at(name, text, text.size(), fmt::format("the text is neither UTF-8 nor {}", charset));
  }
  return text;
}

/// Throws if much of the text is UTF-8: read as Windows-1252, those of its accents would be garbled.
void refuse_damaged_utf8(const std::string& name, std::string_view bytes) {
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto character = first_character(rest);
    strays += character ? 0 : 1;
    sequences += character && character->bytes > 1 ? 1 : 0;
    rest.remove_prefix(character.value_or(Character{}).bytes);
  }
  if (2 * sequences < strays && !bytes.starts_with(kUtf8Mark)) return;
  const std::size_t good = valid_utf8_prefix(bytes);
  refuse_at(name, bytes, good,
            fmt::format("byte 0x{:02X} is not UTF-8, as other parts of the file are",
                        static_cast<unsigned char>(bytes[good])));
}

TextFile decode_text(std::string name, std::string bytes) {
  refuse_other_containers(name, bytes);
  TextFile file{.name = std::move(name)};
  if (const auto charset = wide_charset(bytes)) {
    file.text = convert(file.name, bytes, charset->name);
    file.saved_as = charset->encoding;
  } else if (is_utf8(bytes)) {
    file.text = std::move(bytes);
  } else {
    refuse_damaged_utf8(file.name, bytes);
    file.text = convert(file.name, bytes, "Windows-1252");
    file.saved_as = Encoding::Windows1252;
  }

  std::size_t marks = 0;
  while (std::string_view(file.text).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  file.text.erase(0, marks);
  // DOS tools end a file with Ctrl-Z.
  if (file.text.ends_with('\x1A')) file.text.pop_back();
  if (const std::size_t nul = file.text.find('\0'); nul != std::string::npos) {
    refuse_at(file.name, file.text, nul, "there is a NUL byte, so the file is damaged or is not text");
  }
  return file;
}

}  // namespace

TextFile decode(std::string name, std::string bytes) {
  RawFile file = only_file_in({std::move(name), std::move(bytes)});
  if (!is_workbook(file)) return decode_text(std::move(file.name), std::move(file.bytes));
  std::vector<Sheet> sheets = read_workbook(file.name, parts_of(file));
  return {.name = file.name, .text = sheets.front().text, .sheets = std::move(sheets)};
}

}  // namespace gridproof
