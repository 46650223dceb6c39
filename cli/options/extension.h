#pragma once

#include <filesystem>
#include <string>

#include "common/process/files.h"
#include "core/io/text/strings.h"

namespace flexvrp::cli {

/// In lower case. A stream, such as /dev/fd/3, has none to go by and gets `of_stream`.
[[nodiscard]] inline std::string extension_of(const std::filesystem::path& file,
                                              const std::string& of_stream) {
  if (!file.has_extension() && is_stream(file)) return of_stream;
  return lower(file.extension().string());
}

}  // namespace flexvrp::cli
