#include "gridproof/traces/text/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <memory>
#include <utility>

#include "gridproof/traces/errors.hpp"
#include "gridproof/traces/limits.hpp"
#include "gridproof/traces/text/words.hpp"

namespace gridproof {
namespace {

using namespace std::string_view_literals;

constexpr int kMostLayers = 4;
constexpr std::size_t kTarBlock = 512;
/// What an entry counts for beyond its bytes, so that millions of empty files are past the limit too.
constexpr std::uint64_t kEntryCost = 4096;
using Block = std::array<char, std::size_t{1} << 16>;

enum class Packing : std::uint8_t { None, Gzip, Zip, Tar };

Packing packing_of(std::string_view bytes) {
  constexpr std::size_t kTarMagicAt = 257;
  if (bytes.starts_with("\x1F\x8B")) return Packing::Gzip;
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) return Packing::Zip;
  const std::string_view magic = bytes.substr(std::min(kTarMagicAt, bytes.size()));
  return magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv) ? Packing::Tar : Packing::None;
}

[[noreturn]] void refuse_damaged(const RawFile& file, const char* detail) {
  throw InputError(
      {.file = file.name,
       .cause = fmt::format("the archive is cut short or damaged ({})",
                            printable(trimmed(detail != nullptr ? detail : "it cannot be read"))),
       .remedy = "Copy or pack it again"});
}

void check_unpacked_size(const std::string& name, std::uint64_t size) {
  if (size <= kMaxFileBytes) return;
  throw InputError({.file = name,
                    .cause = fmt::format("unpacked, it is past the limit of {} GiB", kMaxFileBytes >> 30),
                    .remedy = "Check that it is the right file, or split the work"});
}

/// Appends to `out`, or with no `out` only counts. libarchive would not compare gzip's checksum; zlib does.
std::uint64_t gunzip(const RawFile& file, std::string* out) {
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  inflateValidate(&stream, out != nullptr ? 1 : 0);
  stream.next_in = reinterpret_cast<const Bytef*>(file.bytes.data());
  stream.avail_in = static_cast<uInt>(file.bytes.size());
  Block block;
  for (std::uint64_t size = 0;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int result = inflate(&stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END)
      refuse_damaged(file, result == Z_BUF_ERROR ? "it ends too soon" : stream.msg);
    const std::size_t count = block.size() - stream.avail_out;
    check_unpacked_size(file.name, size += count);
    if (out != nullptr) out->append(block.data(), count);
    if (result != Z_STREAM_END) continue;
    // Files joined end to end are one file, and a tape pads with zeros.
    if (file.bytes.find_first_not_of('\0', file.bytes.size() - stream.avail_in) == std::string::npos)
      return size;
    inflateReset(&stream);
  }
}

/// libarchive gives names in the thread's locale, and none at all for one that the locale cannot spell.
class Utf8Locale {
 public:
  Utf8Locale() : before_(uselocale(utf8())) {}
  ~Utf8Locale() { uselocale(before_); }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  static locale_t utf8() {
    static locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t before_;
};

/// What desktops put into an archive unasked.
bool is_litter(std::string_view path) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  return name == ".DS_Store" || name == "Thumbs.db" || name == "desktop.ini" || name.starts_with("._");
}

/// Goes through the files of a zip or a tar.
class ArchiveReader {
 public:
  explicit ArchiveReader(const RawFile& file) : file_(file), archive_(archive_read_new(), archive_read_free) {
    if (!archive_) throw std::bad_alloc();
    if (packing_of(file.bytes) == Packing::Tar) {
      // libarchive takes a tar that stops between two files for a whole one.
      if (!file.bytes.ends_with(std::string(2 * kTarBlock, '\0'))) refuse_damaged(file, "it ends too soon");
      archive_read_support_format_tar(archive_.get());
    } else {
      // This reader starts from the list at the end of the file, which a cut one lacks.
      archive_read_support_format_zip_seekable(archive_.get());
    }
    if (archive_read_open_memory(archive_.get(), file.bytes.data(), file.bytes.size()) != ARCHIVE_OK) {
      refuse_damaged(file, "its list of files is missing");
    }
  }

  bool next() {
    while (true) {
      const int result = archive_read_next_header(archive_.get(), &entry_);
      if (result == ARCHIVE_EOF) return false;
      if (result != ARCHIVE_OK || archive_entry_size(entry_) < 0) fail();
      if (archive_entry_filetype(entry_) == AE_IFDIR || is_litter(path())) continue;
      if (archive_entry_is_encrypted(entry_) != 0) refuse("has a password");
      if (archive_entry_filetype(entry_) != AE_IFREG || archive_entry_hardlink(entry_) != nullptr)
        refuse("is a link or a device");
      return true;
    }
  }

  std::string_view path() const {
    const char* const stored = archive_entry_pathname(entry_);
    const std::string_view path = stored != nullptr ? stored : "";
    return path.substr(path.starts_with("./") ? 2 : 0);
  }

  /// As the archive states it; `read` holds it to that.
  std::uint64_t size() const { return archive_entry_size(entry_); }

  std::string read() {
    std::string bytes;
    Block block;
    while (const la_ssize_t count = archive_read_data(archive_.get(), block.data(), block.size())) {
      if (count < 0) fail();
      if (bytes.size() + count > size()) refuse_damaged(file_, "a file is larger than it says");
      bytes.append(block.data(), count);
    }
    if (bytes.size() != size()) refuse_damaged(file_, "a file is smaller than it says");
    return bytes;
  }

 private:
  [[noreturn]] void fail() const { refuse_damaged(file_, archive_error_string(archive_.get())); }
  [[noreturn]] void refuse(std::string_view fault) const {
    throw InputError(
        {file_.name, "", fmt::format("{} {}", in_quotes(path()), fault), "Unpack the archive first"});
  }

  const Utf8Locale locale_;
  const RawFile& file_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  archive_entry* entry_ = nullptr;
};

std::uint64_t size_inside(const RawFile& file) {
  const Packing packing = packing_of(file.bytes);
  if (packing == Packing::None) return file.bytes.size();
  if (packing == Packing::Gzip) return gunzip(file, nullptr);
  std::uint64_t size = 0;
  for (ArchiveReader entries(file); entries.next();) {
    check_unpacked_size(file.name, size += entries.size() + entries.path().size() + kEntryCost);
  }
  return size;
}

std::vector<RawFile> read_entries(const RawFile& file) {
  std::vector<RawFile> files;
  for (ArchiveReader entries(file); entries.next();)
    files.push_back({printable(entries.path()), entries.read()});
  return files;
}

std::vector<RawFile> open_one_layer(const RawFile& file) {
  std::vector<RawFile> files;
  if (packing_of(file.bytes) == Packing::Gzip) {
    gunzip(file, &files.emplace_back().bytes);
  } else {
    files = read_entries(file);
  }
  if (files.empty()) throw InputError({file.name, "", "the archive holds no file", "Pack it again"});
  for (RawFile& inner : files) inner.name = files.size() == 1 ? file.name : file.name + '/' + inner.name;
  return files;
}

bool is_packed(const RawFile& file) { return packing_of(file.bytes) != Packing::None && !is_workbook(file); }

}  // namespace

bool is_workbook(const RawFile& file) {
  if (packing_of(file.bytes) != Packing::Zip) return false;
  for (ArchiveReader entries(file); entries.next();) {
    const std::string path = lower_case(entries.path());
    if (path == "xl/workbook.xml") return true;
    if (path == "xl/workbook.bin" || path == "meta-inf/manifest.xml") {
      throw InputError(
          {file.name, "", "this is a workbook, but not an .xlsx one", "Save it as .xlsx or as CSV"});
    }
  }
  return false;
}

std::vector<RawFile> parts_of(const RawFile& workbook) {
  check_unpacked_size(workbook.name, size_inside(workbook));
  return read_entries(workbook);
}

std::vector<RawFile> unpack(RawFile file) {
  const std::string name = file.name;
  std::vector<RawFile> files;
  files.push_back(std::move(file));
  for (int layer = 0; std::ranges::any_of(files, is_packed); ++layer) {
    if (layer == kMostLayers) {
      throw InputError({name, "", fmt::format("it is packed past the limit of {} layers", kMostLayers),
                        "Unpack it first"});
    }
    std::uint64_t size = 0;
    for (const RawFile& each : files) check_unpacked_size(name, size += size_inside(each));
    for (RawFile& each : std::exchange(files, {})) {
      if (is_packed(each)) {
        std::ranges::move(open_one_layer(each), std::back_inserter(files));
      } else {
        files.push_back(std::move(each));
      }
    }
  }
  return files;
}

}  // namespace gridproof
