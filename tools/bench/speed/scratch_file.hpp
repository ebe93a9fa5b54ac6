// An input for a benchmark, which is removed afterwards.
#pragma once

#include <filesystem>

#include "cost.hpp"
#include "gridproof/traces/text/file.hpp"

namespace gridproof {

class ScratchFile {
 public:
  /// `make` runs in a child, so that its memory counts in no later cost.
  ScratchFile(const std::string& name, const std::function<std::string()>& make)
      : path_(std::filesystem::temp_directory_path() /
              ("gridproof-" + std::to_string(getpid()) + "-" + name)) {
    in_child([&] { write_document(path_, make()); });
  }
  ~ScratchFile() { unlink(path_.c_str()); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  const std::string& path() const { return path_; }
  double bytes() const { return static_cast<double>(std::filesystem::file_size(path_)); }

 private:
  std::string path_;
};

}  // namespace gridproof
