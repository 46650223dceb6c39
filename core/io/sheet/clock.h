#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/io/text/values.h"

// Times of day as people type them into cells and flags.

namespace flexvrp {

/// What parse_clock() reads, and also "noon", "8 Uhr", "8.30 uur", "8u30" and "9時30分".
[[nodiscard]] std::optional<double> parse_typed_clock(std::string_view text);
/// Minutes after midnight for "0930", "930" or "9.30", which could be plain numbers as well.
[[nodiscard]] std::optional<double> parse_compact_clock(std::string_view text);
/// Whether its leading zero shows that such a text is no plain number.
[[nodiscard]] bool is_padded_clock(std::string_view text);

/// "1時間30分" as "1 h 30 min".
[[nodiscard]] std::string with_latin_units(std::string_view duration);
/// A clock's 00:00 at the end of a window is the day's end.
[[nodiscard]] inline double as_closing(double clock) {
  return clock == 0 ? 24 * minutes_per_hour : clock;
}

/// The texts of two times with a dash or a word such as "to" between them. An AM or PM that only
/// one has is given to the other too, or else its opposite, so that the range runs forward.
[[nodiscard]] std::optional<std::pair<std::string, std::string>> find_range(std::string_view text);
/// The same, but throws InputError if there is none.
[[nodiscard]] std::pair<std::string, std::string> split_range(std::string_view text);

}  // namespace flexvrp
