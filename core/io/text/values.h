#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/model/problem.h"
#include "core/text/short_number.h"

namespace flexvrp {

inline constexpr double minutes_per_hour = 60;
inline constexpr double seconds_per_minute = 60;
inline constexpr double metres_per_km = 1000;

/// The finite number that the whole text spells, with a decimal point.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
/// Whether the cells only count from 0 or 1, as data tools number rows.
[[nodiscard]] bool only_count(const std::vector<std::string>& cells);
/// Minutes after midnight for "8:30", "08:30:00", "8:30 PM", "8pm" or "8h30". Hours may pass 24.
[[nodiscard]] std::optional<double> parse_clock(std::string_view text);

/// These throw InputError with the cause. In a benchmark file a comma can only be a decimal one.
[[nodiscard]] double benchmark_number(std::string_view word);
[[nodiscard]] double non_negative(std::string_view what, double value);
[[nodiscard]] int whole_number(double value, std::size_t limit);
[[nodiscard]] Window ordered_window(double open, double close);
void check_line_size(std::size_t line, std::size_t bytes);

/// People write "no limit" or "no road" as a huge number; past our own limit, that is infinity.
[[nodiscard]] double as_bound(double value);
/// An id without the decimals that a spreadsheet adds: "10.00" is "10".
[[nodiscard]] std::string_view without_zero_decimals(std::string_view id);

/// The shortest text that reads back to the same finite number.
void append_exact(std::string& text, double value);
/// Short numbers, one for each load dimension: "30 / 2.5".
[[nodiscard]] std::string short_numbers(const std::vector<double>& amounts);
/// "08:30" if the problem has clock times, or else a short number.
[[nodiscard]] std::string short_time(const Problem& problem, double time);
/// A short number, with "min" if the problem has clock times.
[[nodiscard]] std::string short_duration(const Problem& problem, double duration);
/// "1 stop", "2 stops".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace flexvrp
