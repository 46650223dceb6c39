#include "common/process/escape.h"

#include <fmt/core.h>

#include <array>
#include <bit>

namespace flexvrp {
namespace {

bool is_harmless(char32_t code) {
  const bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
  const bool reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  const bool surrogate = code >= 0xd800 && code <= 0xdfff;
  return !control && !reorders && !surrogate && code <= 0x10ffff;
}

bool continues_character(char byte) {
  return std::countl_one(static_cast<unsigned char>(byte)) == 1;
}

/// The length of the harmless UTF-8 character that the text starts with, or 0.
std::size_t harmless_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return is_harmless(lead) ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;

  char32_t code = lead & (0x7fU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if (!continues_character(next)) return 0;
    code = (code << 6U) | (static_cast<unsigned char>(next) & 0x3fU);
  }
  constexpr std::array<char32_t, 5> least_code_of_length = {0, 0, 0x80, 0x800, 0x10000};
  return code >= least_code_of_length[length] && is_harmless(code) ? length : 0;
}

}  // namespace

std::string escape_controls(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = harmless_length(text);
    if (length > 0) {
      escaped += text.substr(0, length);
    } else if (text.front() == '\n') {
      escaped += "\\n";
    } else {
      escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    }
    text.remove_prefix(length > 0 ? length : 1);
  }
  return escaped;
}

std::string escape_and_cut(std::string_view text, std::size_t bytes) {
  const std::string escaped = escape_controls(text);
  while (bytes < escaped.size() && continues_character(escaped[bytes])) --bytes;
  return escaped.substr(0, bytes);
}

}  // namespace flexvrp
