#pragma once

#include <sys/types.h>

#include <filesystem>
#include <set>
#include <utility>

namespace flexvrp::cli {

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
