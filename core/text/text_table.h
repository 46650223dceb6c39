#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace flexvrp {

using TextRow = std::vector<std::string>;

enum class Alignment : std::uint8_t { left, right };

/// After an empty line, with users' text escaped; nothing if there is only the heading.
[[nodiscard]] std::string text_table(const std::vector<TextRow>& rows,
                                     Alignment alignment = Alignment::left);

}  // namespace flexvrp
