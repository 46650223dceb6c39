#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/utf8.h"

namespace flexvrp {

using Words = std::vector<std::string_view>;

[[nodiscard]] inline bool is_ascii(char byte) {
  return static_cast<unsigned char>(byte) < 0x80;
}
[[nodiscard]] inline bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}
[[nodiscard]] inline bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}
[[nodiscard]] bool all_digits(std::string_view text);
[[nodiscard]] bool contains(std::string_view text, std::string_view part);

/// Without the white space at its ends, no-break and zero-width spaces included.
[[nodiscard]] std::string_view trim(std::string_view text);
/// In lower case, without ASCII spaces and punctuation: "Ready_Time " is "readytime".
[[nodiscard]] std::string fold(std::string_view text);
[[nodiscard]] std::string replace_all(std::string_view text, std::string_view old_part,
                                      std::string_view new_part);

/// The trimmed, non-empty parts between any of the separators.
[[nodiscard]] Words split(std::string_view text, std::string_view separators = " \t");
/// Takes the next word off the front of the text, up to white space; empty at the end.
[[nodiscard]] std::string_view take_word(std::string_view& text);
[[nodiscard]] std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// Vocabularies are words with single spaces between them, as in "leg drive service".
[[nodiscard]] std::optional<std::size_t> position_in(std::string_view vocabulary,
                                                     std::string_view word);
[[nodiscard]] inline bool is_one_of(std::string_view vocabulary, std::string_view word) {
  return position_in(vocabulary, word).has_value();
}
/// The candidate that takes the fewest edits to reach; empty if there is none.
[[nodiscard]] std::string_view nearest(std::string_view word, const Words& candidates);

/// Walks the lines of a text that are not blank.
class Lines {
 public:
  explicit Lines(std::string_view text, std::size_t first_number = 1)
      : rest_(text), number_(first_number - 1) {}

  /// Moves to the next line; false at the end.
  bool next();
  [[nodiscard]] std::string_view text() const { return line_; }  ///< Trimmed.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string place() const { return "line " + std::to_string(number_); }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_;
};

}  // namespace flexvrp
