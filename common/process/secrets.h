// The parts of a URL that may be secret are its login and its query.
#pragma once

#include <string>
#include <string_view>

namespace flexvrp {

/// Stands in a message for what it must not show.
inline constexpr std::string_view secret_mark = "***";

/// Whether one whole value, which may have any signs in its password, is a URL with such a part.
[[nodiscard]] bool is_url_with_secret(std::string_view value);

/// A message with those parts hidden, also in URLs that lack their scheme or were cut short.
[[nodiscard]] std::string without_secrets(std::string_view message);

}  // namespace flexvrp
