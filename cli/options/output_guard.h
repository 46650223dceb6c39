#pragma once

#include <sys/types.h>

#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

namespace flexvrp::cli {

/// Throws InputError if the path is at fault, and another error if the disk is.
[[noreturn]] void refuse_output(const std::system_error& error);

/// Finds what is wrong with an output's path before any work is spent on its content.
class OutputGuard {
 public:
  /// Marks an input, under whatever name or link it may turn up.
  void protect(const std::filesystem::path& input);

  /// Throws InputError if the file is an input or cannot be written.
  void check(const std::filesystem::path& output) const;

 private:
  std::set<std::pair<dev_t, ino_t>> inputs_;
};

}  // namespace flexvrp::cli
