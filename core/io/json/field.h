#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/json/document.h"
#include "core/model/limits.h"
#include "core/model/matrix.h"

namespace flexvrp {

/// A JSON value that knows its place. Asked for what it is not, it throws an InputError that
/// names the place. The document must outlive it.
class Field {
 public:
  explicit Field(const Json& document) : document_(&document) {}

  /// Neither missing nor null.
  explicit operator bool() const { return !missing_ && !is(JsonKind::null); }
  [[nodiscard]] bool is(JsonKind kind) const { return !missing_ && value().kind == kind; }
  [[nodiscard]] std::string place() const;

  /// An object's member, which may be missing. All members of a missing object are missing.
  [[nodiscard]] Field operator[](std::string_view name) const;
  /// A list's items; none if it is missing.
  [[nodiscard]] std::vector<Field> items(std::size_t limit = limits::json_items) const;
  /// A list's items, or this value if it is not a list.
  [[nodiscard]] std::vector<Field> one_or_more() const;
  /// An object's keys, as they were written.
  [[nodiscard]] std::vector<std::string_view> keys(std::size_t limit = limits::json_items) const;
  /// Refuses any key that is not in the vocabulary, and suggests the nearest.
  void allow_keys(std::string_view vocabulary) const { allow_keys(std::span(&vocabulary, 1)); }
  void allow_keys(std::span<const std::string_view> vocabularies) const;

  /// It may stand in quotes, as may a boolean.
  [[nodiscard]] double number() const;
  [[nodiscard]] std::optional<double> optional_number() const;
  [[nodiscard]] double number_or(double fallback) const { return *this ? number() : fallback; }
  [[nodiscard]] int count(std::size_t limit) const;
  [[nodiscard]] bool boolean() const;
  /// A string, or a number as it was written.
  [[nodiscard]] std::string text() const;
  /// The texts of a list, or a lone one. The number 1.0, as a data tool writes 1, is "1".
  [[nodiscard]] std::vector<std::string> texts() const;
  /// The position of this text in the vocabulary; 0 if it is missing.
  [[nodiscard]] std::size_t choice(std::string_view vocabulary) const;
  [[nodiscard]] Matrix matrix() const;

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  Field(const Json* document, std::size_t at, std::optional<std::string> missing = {})
      : document_(document), at_(at), missing_(std::move(missing)) {}
  [[nodiscard]] const Json::Value& value() const { return document_->values[at_]; }
  [[nodiscard]] std::string description() const;
  void expect(JsonKind kind, std::string_view what) const;

  const Json* document_;
  std::size_t at_ = 0;
  std::optional<std::string> missing_;  ///< If it is: the keys that lead on from `at_`.
};

}  // namespace flexvrp
