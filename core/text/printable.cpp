#include "core/text/printable.h"

#include <fmt/core.h>

#include "core/text/utf8.h"

namespace flexvrp {

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const Character character(text);
    if (character.code == '\n') {
      safe += "\\n";
    } else if (character.code == Character::invalid || character.is_control() ||
               character.steers_layout()) {
      for (const char byte : character.bytes) {
        safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
      }
    } else {
      safe += character.bytes;
    }
    text.remove_prefix(character.bytes.size());
  }
  return safe;
}

std::string quote(std::string_view text) {
  std::size_t shown = 60;
  if (text.size() <= shown) return '"' + printable(text) + '"';
  while (shown > 0 && is_utf8_continuation(text[shown])) --shown;
  return '"' + printable(text.substr(0, shown)) + "...\"";
}

}  // namespace flexvrp
