#include "core/io/json/writer.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/io/text/values.h"
#include "core/text/utf8.h"

namespace flexvrp {

void JsonWriter::new_line() {
  text_.append("\n").append(2 * levels_.size(), ' ');
}

void JsonWriter::separate() {
  if (std::exchange(after_key_, false) || levels_.empty()) return;
  Level& level = levels_.back();
  if (!std::exchange(level.empty, false)) {
    text_ += ',';
    if (!level.lines) text_ += ' ';
  }
  if (level.lines) new_line();
}

JsonWriter& JsonWriter::open(std::string_view brackets, Layout layout) {
  literal(brackets.substr(0, 1));
  levels_.push_back(
      {.closer = brackets[1], .lines = layout == Layout::lines && layout_ == Layout::lines});
  return *this;
}

JsonWriter& JsonWriter::close() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.lines && !level.empty) new_line();
  text_ += level.closer;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::literal(std::string_view json) {
  separate();
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::value(double number) {
  if (!std::isfinite(number)) return literal("null");
  separate();
  append_exact(text_, number);
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  separate();
  text_ += '"';
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] >= ' ' && text[at] <= '~') {
      if (text[at] == '"' || text[at] == '\\') text_ += '\\';
      text_ += text[at];
      continue;
    }
    const Character character(text.substr(at));
    if (character.code == Character::invalid) {
      text_ += "\\ufffd";
    } else {
      text_ += character.is_control() ? fmt::format("\\u{:04x}", character.code) : character.bytes;
    }
    at += character.bytes.size() - 1;
  }
  text_ += '"';
  return *this;
}

JsonWriter& JsonWriter::value(std::span<const double> numbers) {
  list();
  for (const double number : numbers) value(number);
  return close();
}

JsonWriter& JsonWriter::value(std::span<const std::string> texts) {
  list();
  for (const std::string& text : texts) value(text);
  return close();
}

JsonWriter& JsonWriter::field_unless(std::string_view name, double number, double usual) {
  return number == usual ? *this : field(name, number);
}

JsonWriter& JsonWriter::field_if(std::string_view name, std::optional<double> number) {
  return number ? field(name, *number) : *this;
}

}  // namespace flexvrp
