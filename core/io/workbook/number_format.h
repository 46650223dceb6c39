#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flexvrp {

/// What a cell's format says about the meaning of its number. Times and dates count days.
struct NumberFormat {
  enum class Kind : std::uint8_t {
    number,
    digits_as_time,  ///< 830 is shown as 08:30.
    time_of_day,     ///< Whole days are not shown.
    duration,
    date,
    date_and_time,
  };

  [[nodiscard]] static NumberFormat built_in(std::size_t id);
  /// From a code such as "[h]:mm" or "00000".
  [[nodiscard]] static NumberFormat of_code(std::string_view text);

  Kind kind = Kind::number;
  std::uint8_t least_digits = 0;  ///< For ids with leading zeros.
  bool splits_seconds = false;
  std::string unit;             ///< Shown beside the number, as in `0.0 "t"`.
  bool has_other_word = false;  ///< It shows a word that is no unit that is known.
};

/// The day from which a workbook counts.
enum class DateSystem : std::uint8_t { from_1900, from_1904 };

/// A time-of-day format hides a number's whole days. Below this many they are not a date.
inline constexpr double first_day_of_dates = 367;

/// The value as a CSV file would have it: "12.5", "08:30" or "2026-03-02 08:30". Nothing if it
/// cannot be the time or date that its format says.
[[nodiscard]] std::optional<std::string> spell(double value, const NumberFormat& format,
                                               DateSystem dates);

/// The number that a Strict workbook stores as an ISO 8601 date, time or duration.
[[nodiscard]] std::optional<double> days_of_iso(std::string_view text, DateSystem dates);
/// For such a cell whose own format is that of a number.
[[nodiscard]] NumberFormat format_of_iso(std::string_view text);

}  // namespace flexvrp
