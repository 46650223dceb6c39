#include "core/text/utf8.h"

#include <utf8.h>

#include <algorithm>

namespace flexvrp {

std::size_t utf8_length(std::string_view text) {
  constexpr std::size_t longest = 4;
  for (std::size_t length = 1; length <= std::min(longest, text.size()); ++length) {
    if (is_utf8(text.substr(0, length))) return length;
  }
  return 0;
}

bool is_utf8(std::string_view text) {
  return utf8::is_valid(text.begin(), text.end());
}

std::string from_utf16(std::u16string_view text) {
  return utf8::utf16to8(text);
}

}  // namespace flexvrp
