#include "core/io/workbook/cell_text.h"

#include <charconv>
#include <cstdint>

#include "core/io/workbook/limits.h"
#include "core/model/fail.h"
#include "core/text/utf8.h"

namespace flexvrp {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();

/// The code of the escape that the text starts with, or -1.
int escaped_code(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("_x") || text[escape_size - 1] != '_')
    return -1;
  std::uint16_t code = 0;
  const char* const last = &text[escape_size - 1];
  return std::from_chars(&text[2], last, code, 16).ptr == last ? code : -1;
}

}  // namespace

std::string unescape_cell(std::string_view text) {
  if (text.find("_x") == std::string_view::npos) return std::string(text);
  constexpr int high = 0xD800;  // Surrogates come in two ranges of this size.
  constexpr int range = 0x400;
  std::string plain;
  while (!text.empty()) {
    const int code = escaped_code(text);
    const int low = code < 0 ? -1 : escaped_code(text.substr(escape_size)) - high - range;
    if (code >= 0 && (code < high || code >= high + (2 * range))) {
      plain += utf8_of(code == 0 ? ' ' : code);
      text.remove_prefix(escape_size);
    } else if (code < high + range && low >= 0 && low < range) {
      plain += utf8_of(0x10000 + ((code - high) * range) + low);
      text.remove_prefix(2 * escape_size);
    } else {
      plain += text[0];
      text.remove_prefix(1);
    }
  }
  return plain;
}

std::string escape_cell(std::string_view text) {
  constexpr std::size_t most_bytes = 32'000;
  std::string escaped;
  while (!text.empty() && escaped.size() < most_bytes) {
    const auto [code, bytes] = Character(text);
    if (code == Character::invalid) {
      escaped += "\uFFFD";
    } else if ((code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF ||
               escaped_code(text) >= 0) {
      escaped += fmt::format("_x{:04X}_", code);
    } else {
      escaped += bytes;
    }
    text.remove_prefix(bytes.size());
  }
  return escaped;
}

void CellText::open(std::string_view tag) {
  if (tag == "rPh") in_pronunciation_ = true;
  in_text_ = (tag == "v" || tag == "t") && !in_pronunciation_;
}

void CellText::close(std::string_view tag) {
  if (tag == "rPh") in_pronunciation_ = false;
  in_text_ = false;
}

void CellText::add(std::string_view piece) {
  if (!in_text_) return;
  if (text_.size() + piece.size() > limits::markup_bytes) {
    fail("has a cell above the limit of {} MiB", limits::markup_bytes >> 20U);
  }
  text_ += piece;
}

}  // namespace flexvrp
