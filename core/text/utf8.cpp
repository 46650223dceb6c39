// The only file that includes utf8proc.
#include "core/text/utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

namespace flexvrp {
namespace {

constexpr int soft_hyphen = 0xAD;

bool is_plain_byte(char byte) {
  return static_cast<unsigned char>(byte) < 0x80;
}

const utf8proc_uint8_t* unsigned_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// `swap` replaces each code point before the options apply.
std::string mapped(std::string text, unsigned options, utf8proc_custom_func swap = nullptr) {
  if (std::ranges::all_of(text, is_plain_byte)) return text;
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map_custom(unsigned_bytes(text), std::ssize(text), &result,
                          static_cast<utf8proc_option_t>(options), swap, nullptr);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size >= 0) text.assign(result, result + size);
  return text;
}

/// NFKC would go further, and make 121 of "12¹".
int plain_twin(int code, void* /*unused*/) {
  const int type = utf8proc_get_property(code)->decomp_type;
  if (type == UTF8PROC_DECOMP_TYPE_WIDE || type == UTF8PROC_DECOMP_TYPE_NARROW ||
      type == UTF8PROC_DECOMP_TYPE_NOBREAK) {
    int twin = code;
    constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    if (utf8proc_decompose_char(code, &twin, 1, options, nullptr) == 1) return twin;
  }
  return code;
}

/// UTF8PROC_STRIPMARK would also take the vowels of Hindi and Thai, and the voicing of kana.
int ignorable_if_accent(int code, void* /*unused*/) {
  return code >= 0x300 && code <= 0x36F ? soft_hyphen : code;
}

}  // namespace

Character::Character(std::string_view text) {
  const utf8proc_ssize_t size = utf8proc_iterate(unsigned_bytes(text), std::ssize(text), &code);
  bytes = text.substr(0, size > 0 ? static_cast<std::size_t>(size) : 1);
}

bool Character::is_control() const {
  return utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
}

bool Character::is_blank() const {
  return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS || (code >= '\t' && code <= '\r') ||
         bytes == "\u200B" || bytes == "\uFEFF";
}

bool Character::steers_layout() const {
  return (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

std::size_t utf8_size(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_plain_byte(text[at])) continue;
    const Character character(text.substr(at));
    if (character.code == Character::invalid) return at;
    at += character.bytes.size() - 1;
  }
  return text.size();
}

std::string utf8_of(int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(code, bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character character(text);
    width += static_cast<std::size_t>(utf8proc_charwidth(character.code));
    text.remove_prefix(character.bytes.size());
  }
  return width;
}

std::string lower(std::string_view text) {
  std::string lowered(text);
  for (char& byte : lowered) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return mapped(std::move(lowered), UTF8PROC_CASEFOLD);
}

std::string narrow(std::string_view text) {
  return mapped(std::string(text), UTF8PROC_COMPOSE, plain_twin);
}

std::string without_accents(std::string_view text) {
  return mapped(mapped(std::string(text), UTF8PROC_DECOMPOSE), UTF8PROC_COMPOSE | UTF8PROC_IGNORE,
                ignorable_if_accent);
}

}  // namespace flexvrp
