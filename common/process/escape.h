#pragma once

#include <string>
#include <string_view>

namespace flexvrp {

/// The text with control characters and bytes that are not UTF-8 spelt out, as in `\n` and `\x1b`,
/// so that it can neither forge a log line nor steer a terminal.
[[nodiscard]] std::string escape_controls(std::string_view text);

/// The same, cut to at most `bytes`, and never inside a character.
[[nodiscard]] std::string escape_and_cut(std::string_view text, std::size_t bytes);

}  // namespace flexvrp
