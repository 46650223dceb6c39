#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flexvrp {

/// One code point, or one byte that is not UTF-8.
struct Character {
  static constexpr int invalid = -1;

  /// The first of a text that is not empty.
  explicit Character(std::string_view text);

  [[nodiscard]] bool is_control() const;
  /// White space, no-break and zero-width spaces included.
  [[nodiscard]] bool is_blank() const;
  /// Whether it breaks the line or changes the direction of what follows.
  [[nodiscard]] bool steers_layout() const;

  int code = invalid;
  std::string_view bytes;
};

/// The size of the longest start of the text that is UTF-8.
[[nodiscard]] std::size_t utf8_size(std::string_view text);
[[nodiscard]] inline bool is_utf8(std::string_view text) {
  return utf8_size(text) == text.size();
}
[[nodiscard]] inline bool is_utf8_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}
[[nodiscard]] std::string utf8_of(int code);
/// The columns that it takes in a terminal.
[[nodiscard]] std::size_t display_width(std::string_view text);

// In text that is not UTF-8, these change nothing outside ASCII.

/// Case-folded, for comparing: "STRASSE" and "Straße" are both "strasse". The size may change.
[[nodiscard]] std::string lower(std::string_view text);
/// With full-width characters and no-break spaces as their plain twins, and with each accent joined
/// to its letter, from which macOS parts it.
[[nodiscard]] std::string narrow(std::string_view text);
/// "Dépôt" is "Depot".
[[nodiscard]] std::string without_accents(std::string_view text);

}  // namespace flexvrp
