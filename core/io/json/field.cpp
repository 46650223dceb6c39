#include "core/io/json/field.h"

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {

std::string Field::description() const {
  switch (value().kind) {
    case JsonKind::null:
      return "null";
    case JsonKind::boolean:
      return value().number != 0 ? "true" : "false";
    case JsonKind::number:
      return fmt::format("the number {}", value().number);
    case JsonKind::string:
      return "the text " + quote(document_->text(at_));
    case JsonKind::object:
      return "an object";
    default:
      return "a list";
  }
}

std::string Field::place() const {
  const std::string path = document_->path(at_);
  if (missing_) return member_path(path, *missing_);
  return path.empty() ? "top level" : path;
}

void Field::refuse(std::string_view cause) const {
  fail("{}: {}", place(), cause);
}

void Field::expect(JsonKind kind, std::string_view what) const {
  if (missing_) refuse(fmt::format("is missing; expected {}", what));
  if (!is(kind)) refuse(fmt::format("expected {}, found {}", what, description()));
}

Field Field::operator[](std::string_view name) const {
  if (missing_) return {document_, at_, fmt::format("{}.{}", *missing_, name)};
  if (*this) {
    expect(JsonKind::object, "an object");
    for (std::size_t at = at_ + 1, end = value().end; at < end;) {
      const Json::Value& member = document_->values[at];
      if (member.label == name.size() && document_->key(at) == name) return {document_, at};
      at = member.end;
    }
  }
  return {document_, at_, std::string(name)};
}

std::vector<Field> Field::items(std::size_t limit) const {
  std::vector<Field> fields;
  if (!*this) return fields;
  expect(JsonKind::list, "a list");
  for (std::size_t at = at_ + 1, end = value().end; at < end; at = document_->values[at].end) {
    if (fields.size() == limit) refuse(fmt::format("is above the limit of {} items", limit));
    fields.push_back({document_, at});
  }
  return fields;
}

std::vector<Field> Field::one_or_more() const {
  return is(JsonKind::list) ? items() : std::vector{*this};
}

std::vector<std::string_view> Field::keys(std::size_t limit) const {
  expect(JsonKind::object, "an object");
  Words all;
  for (std::size_t at = at_ + 1, end = value().end; at < end; at = document_->values[at].end) {
    if (all.size() == limit) refuse(fmt::format("is above the limit of {} items", limit));
    all.push_back(document_->key(at));
  }
  return all;
}

void Field::allow_keys(std::span<const std::string_view> vocabularies) const {
  for (const std::string_view key : keys()) {
    const auto has_key = [key](std::string_view words) { return is_one_of(words, key); };
    if (std::ranges::any_of(vocabularies, has_key)) continue;
    const std::string known = join({vocabularies.begin(), vocabularies.end()}, " ");
    refuse(fmt::format("unknown key {}; the nearest known key is \"{}\"", quote(key),
                       nearest(key, split(known))));
  }
}

double Field::number() const {
  if (is(JsonKind::string)) {
    if (const auto quoted = quoted_number(document_->text(at_))) return *quoted;
  }
  expect(JsonKind::number, "a number");
  return value().number;
}

std::optional<double> Field::optional_number() const {
  return *this ? std::optional(number()) : std::nullopt;
}

int Field::count(std::size_t limit) const {
  const double given = number();
  return within(place(), [&] { return whole_number(given, limit); });
}

bool Field::boolean() const {
  if (is(JsonKind::string)) {
    if (const auto truth = position_in("false true", lower(trim(text())))) return *truth == 1;
  }
  expect(JsonKind::boolean, "true or false");
  return value().number != 0;
}

std::string Field::text() const {
  if (!is(JsonKind::number)) expect(JsonKind::string, "a text or a number");
  return std::string(document_->text(at_));
}

std::vector<std::string> Field::texts() const {
  std::vector<std::string> all;
  for (const Field& item : *this ? one_or_more() : items()) {
    all.push_back(item.text());
    if (item.is(JsonKind::number)) all.back().resize(without_zero_decimals(all.back()).size());
  }
  return all;
}

std::size_t Field::choice(std::string_view vocabulary) const {
  if (!*this) return 0;
  if (const auto position = position_in(vocabulary, lower(trim(text())))) return *position;
  refuse(fmt::format("{} is not one of {}", quote(text()), replace_all(vocabulary, " ", ", ")));
}

Matrix Field::matrix() const {
  expect(JsonKind::matrix, "a square matrix, as a list of rows");
  return document_->matrices[static_cast<std::size_t>(value().number)];
}

}  // namespace flexvrp
