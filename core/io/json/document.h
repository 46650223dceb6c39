#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/matrix.h"

namespace flexvrp {

enum class JsonKind : std::uint8_t { null, boolean, number, string, list, object, matrix };

/// A parsed JSON value. A list of lists under a matrix's key is kept as plain numbers, at eight
/// bytes an entry.
struct Json {
  JsonKind kind = JsonKind::null;
  std::string key;    ///< In its parent, if that is an object.
  std::string text;   ///< A string, or a number as written.
  double number = 0;  ///< A number or a boolean.
  std::vector<Json> children;
  Matrix matrix;  ///< null is infinity.
};

/// Whether the text starts as JSON does.
[[nodiscard]] bool looks_like_json(std::string_view text);

/// Throws InputError for bad syntax, a repeated key, a ragged matrix or a size past our limits.
[[nodiscard]] Json parse_json(std::string_view text);

}  // namespace flexvrp
