#include "core/io/workbook/cell_text.h"

#include <charconv>
#include <optional>

#include "core/io/workbook/limits.h"
#include "core/model/fail.h"
#include "core/text/utf8.h"

namespace flexvrp {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();

/// The code of the escape that the text starts with.
std::optional<unsigned> escaped_code(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("_x") || text[escape_size - 1] != '_') {
    return std::nullopt;
  }
  unsigned code = 0;
  const char* const last = &text[escape_size - 1];
  return std::from_chars(&text[2], last, code, 16).ptr == last ? std::optional(code) : std::nullopt;
}

constexpr unsigned first_low_surrogate = 0xDC00;

bool is_surrogate(unsigned code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

}  // namespace

std::string unescape_cell(std::string_view text) {
  if (text.find("_x") == std::string_view::npos) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const std::optional<unsigned> code = escaped_code(text);
    const unsigned second = code ? escaped_code(text.substr(escape_size)).value_or(0) : 0;
    if (code && !is_surrogate(*code)) {
      plain += from_utf16(std::u16string{*code == 0 ? u' ' : static_cast<char16_t>(*code)});
      text.remove_prefix(escape_size);
    } else if (code && *code < first_low_surrogate && is_surrogate(second) &&
               second >= first_low_surrogate) {
      plain +=
          from_utf16(std::u16string{static_cast<char16_t>(*code), static_cast<char16_t>(second)});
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
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    if (length == 0) {
      escaped += "\uFFFD";
    } else if ((byte < ' ' && byte != '\n' && byte != '\t') || escaped_code(text)) {
      escaped += fmt::format("_x{:04X}_", byte);
    } else if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {
      escaped += text[2] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
    } else {
      escaped += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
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
