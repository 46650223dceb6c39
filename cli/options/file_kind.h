#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace flexvrp::cli {

enum class FileKind : std::uint8_t {
  plan,        ///< In any form that -o writes, edited or not.
  by_product,  ///< A road server's reply, VROOM's output, or what `tradeoff` or `summary` writes.
  other,
};

/// By content. Whatever is damaged or in doubt is `other`, so that a problem is neither passed over
/// nor replaced.
[[nodiscard]] FileKind kind_of(const std::filesystem::path& file);

/// How many of a workbook's visible sheets hold anything; 0 for any other file.
[[nodiscard]] std::size_t filled_sheets(const std::filesystem::path& file);

}  // namespace flexvrp::cli
