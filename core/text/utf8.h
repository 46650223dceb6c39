#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flexvrp {

/// The bytes in the character that non-empty `text` starts with, or 0 if it is not UTF-8.
[[nodiscard]] std::size_t utf8_length(std::string_view text);

[[nodiscard]] bool is_utf8(std::string_view text);

[[nodiscard]] inline bool is_utf8_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Surrogates must come in pairs.
[[nodiscard]] std::string from_utf16(std::u16string_view text);

}  // namespace flexvrp
