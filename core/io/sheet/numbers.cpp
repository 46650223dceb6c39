#include "core/io/sheet/numbers.h"

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::size_t group_size = 3;

std::string_view unsigned_part(std::string_view text) {
  return text.starts_with('-') || text.starts_with('+') ? text.substr(1) : text;
}

/// Whether the text is a whole number with its thousands marked, such as "12,500,000".
bool is_grouped(std::string_view text, char mark) {
  text = unsigned_part(text);
  const std::size_t first = text.find(mark);
  if (first > group_size || !all_digits(text.substr(0, first)) || text[0] == '0') return false;
  for (text.remove_prefix(first); !text.empty(); text.remove_prefix(group_size + 1)) {
    if (text.size() <= group_size || text[0] != mark) return false;
    if (!all_digits(text.substr(1, group_size))) return false;
  }
  return true;
}

std::optional<double> parse_with(std::string_view text, char decimal_mark) {
  const std::size_t point = std::min(text.find(decimal_mark), text.size());
  std::string plain(text.substr(0, point));
  for (const char mark : {'.', ',', ' ', '\''}) {
    if (is_grouped(plain, mark)) std::erase(plain, mark);
  }
  if (contains(plain, ".")) return std::nullopt;
  if (point < text.size()) plain.append(".").append(text.substr(point + 1));
  return parse_number(plain);
}

std::string with_plain_signs(std::string_view cell) {
  std::string text = replace_all(replace_all(narrow(cell), "\u2212", "-"), "\u2019", "'");
  for (const std::string_view sign : {"$", "\u20AC", "\u00A3", "\u00B0"}) {
    text = replace_all(text, sign, " ");
  }
  return std::string(trim(text));
}

}  // namespace

std::optional<std::pair<double, double>> parse_pair(std::string_view text) {
  const std::string plain = replace_all(with_plain_signs(text), ", ", " ");
  Words parts = split(plain, "; /()[]");
  if (parts.size() != 2) parts = split(plain, ", ()[]");
  if (parts.size() != 2) return std::nullopt;
  const auto first = parse_number(replace_all(parts[0], ",", "."));
  const auto second = parse_number(replace_all(parts[1], ",", "."));
  return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

char NumberReader::decimal_mark(std::string_view cell, char mark) {
  if (mark == '.' && table_.separator() == ',') return '.';
  for (CsvRow row; table_.next(row);) {
    for (const std::string& other : row.cells) {
      const bool by_point = parse_with(other, '.').has_value();
      const bool by_comma = parse_with(other, ',').has_value();
      has_decimal_points_ = has_decimal_points_ || (by_point && !by_comma);
      has_decimal_commas_ = has_decimal_commas_ || (by_comma && !by_point);
    }
  }
  if (has_decimal_points_ != has_decimal_commas_) return has_decimal_points_ ? '.' : ',';
  // Semicolons part the cells where commas are decimal, and a point is no more suspect than usual
  // between tabs or spaces.
  if (!has_decimal_points_ && (mark == ',') == (table_.separator() == ';')) return mark;
  fail("the \"{}\" in {} may mark thousands or decimals; write it without, or add a decimal place",
       mark, quote(cell));
}

double NumberReader::read(std::string_view cell) {
  if (table_.separator() == ',' || cell.size() <= group_size || !is_grouped(cell, '.')) {
    if (const auto plain = parse_number(cell)) return *plain;
  }
  const std::string text = with_plain_signs(cell);
  const std::optional<double> by_point = parse_with(text, '.');
  const std::optional<double> by_comma = parse_with(text, ',');
  if (!by_point && !by_comma) fail("{} is not a number", quote(cell));
  if (!by_point || !by_comma || *by_point == *by_comma) return by_point ? *by_point : *by_comma;
  return decimal_mark(cell, contains(text, ",") ? ',' : '.') == '.' ? *by_point : *by_comma;
}

}  // namespace flexvrp
