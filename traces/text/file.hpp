// Reading a user's file whole, and writing a document whole or not at all.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gridproof {

enum class Encoding : std::uint8_t { Utf8, Utf16, Utf32, Windows1252 };

struct Sheet {
  std::string name;
  std::string text;  ///< as CSV
  bool hidden = false;
};

struct TextFile {
  std::string name;  ///< as messages show it
  std::string text;  ///< valid UTF-8, with no byte-order mark and no NUL
  Encoding saved_as = Encoding::Utf8;
  std::vector<Sheet> sheets = {};  ///< of a workbook, whose `text` is that of the first
};

/// The name that messages give to `path`: "standard input" for "-", and never a control character.
std::string display_name(const std::string& path);

/// The bytes of a file, or of standard input for "-". Throws InputError, past kMaxFileBytes too.
std::string read_bytes(const std::string& path);

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and other text as Windows-1252.
/// First it opens gzip, a zip or tar of one file, and an .xlsx workbook. Throws InputError for what is no
/// text or is damaged.
TextFile decode(std::string name, std::string bytes);

/// `read_bytes`, then `decode`.
TextFile read_text(const std::string& path);

/// Writes to `path`, or to standard output if that is empty or "-". Throws OutputError.
///
/// A regular file is replaced in one step, so a failure leaves it as it was. It keeps its permissions, and a
/// symbolic link to it stays a link. Devices, pipes and open descriptors (/dev/stdout) are written in place.
void write_document(const std::string& path, std::string_view bytes);

}  // namespace gridproof
