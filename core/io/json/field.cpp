#include "core/io/json/field.h"

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/printable.h"

namespace flexvrp {
namespace {

std::string describe(const Json& value) {
  switch (value.kind) {
    case JsonKind::null:
      return "null";
    case JsonKind::boolean:
      return value.number != 0 ? "true" : "false";
    case JsonKind::number:
      return fmt::format("the number {}", value.number);
    case JsonKind::string:
      return "the text " + quote(value.text);
    case JsonKind::object:
      return "an object";
    default:
      return "a list";
  }
}

}  // namespace

void Field::refuse(std::string_view cause) const {
  fail("{}: {}", place(), cause);
}

void Field::expect(JsonKind kind, std::string_view what) const {
  if (value_ == nullptr) refuse(fmt::format("is missing; expected {}", what));
  if (!is(kind)) refuse(fmt::format("expected {}, found {}", what, describe(*value_)));
}

Field Field::operator[](std::string_view name) const {
  std::string path = path_.empty() ? printable(name) : path_ + '.' + printable(name);
  if (*this) {
    expect(JsonKind::object, "an object");
    for (const Json& child : value_->children) {
      if (child.key == name) return {&child, std::move(path)};
    }
  }
  return {nullptr, std::move(path)};
}

std::vector<Field> Field::items() const {
  std::vector<Field> fields;
  if (!*this) return fields;
  expect(JsonKind::list, "a list");
  for (const Json& child : value_->children) {
    fields.push_back({&child, fmt::format("{}[{}]", path_, fields.size())});
  }
  return fields;
}

void Field::allow_keys(std::string_view vocabulary) const {
  expect(JsonKind::object, "an object");
  for (const Json& child : value_->children) {
    if (is_one_of(vocabulary, child.key)) continue;
    refuse(fmt::format("unknown key {}; the nearest known key is \"{}\"", quote(child.key),
                       nearest(child.key, split(vocabulary))));
  }
}

double Field::number() const {
  expect(JsonKind::number, "a number");
  return value_->number;
}

std::optional<double> Field::optional_number() const {
  return *this ? std::optional(number()) : std::nullopt;
}

int Field::count(std::size_t limit) const {
  const double value = number();
  return within(path_, [&] { return whole_number(value, limit); });
}

bool Field::boolean() const {
  expect(JsonKind::boolean, "true or false");
  return value_->number != 0;
}

const std::string& Field::text() const {
  if (!is(JsonKind::number)) expect(JsonKind::string, "a text or a number");
  return value_->text;
}

std::vector<std::string> Field::texts() const {
  if (is(JsonKind::string) || is(JsonKind::number)) return {text()};
  std::vector<std::string> all;
  for (const Field& item : items()) all.push_back(item.text());
  return all;
}

std::size_t Field::choice(std::string_view vocabulary) const {
  if (!*this) return 0;
  if (const auto position = position_in(vocabulary, lower(trim(text())))) return *position;
  refuse(fmt::format("{} is not one of {}", quote(text()), replace_all(vocabulary, " ", ", ")));
}

Matrix Field::matrix() const {
  expect(JsonKind::matrix, "a square matrix, as a list of rows");
  return value_->matrix;
}

}  // namespace flexvrp
