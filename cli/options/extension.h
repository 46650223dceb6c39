#pragma once

#include <filesystem>
#include <string>

#include "core/io/text/strings.h"

namespace flexvrp::cli {

/// In lower case. A device or a pipe, such as /dev/fd/3, has none to go by and gets `of_device`.
[[nodiscard]] inline std::string extension_of(const std::filesystem::path& file,
                                              const std::string& of_device) {
  std::error_code absent;
  if (!file.has_extension() && is_other(file, absent)) return of_device;
  return lower(file.extension().string());
}

}  // namespace flexvrp::cli
