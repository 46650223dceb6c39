#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flexvrp {

/// Days since 1970 began.
using Day = int;

/// Which of the first two numbers of "04/01/2027" is the day.
enum class DateOrder : std::uint8_t { day_first, month_first };

/// A cell as a date, a time and an offset from UTC. Any of them may be missing.
struct Stamp {
  explicit Stamp(std::string_view cell);

  [[nodiscard]] bool has_date() const { return days[0] || days[1]; }
  [[nodiscard]] std::optional<Day> day(DateOrder order) const {
    return days.at(static_cast<std::size_t>(order));
  }
  /// Data tools write a date as its midnight.
  [[nodiscard]] bool is_only_date() const;

  std::array<std::optional<Day>, 2> days;  ///< By DateOrder.
  std::string_view time;                   ///< What is left of the cell.
  std::optional<int> offset;               ///< In minutes.
};

/// From 0 for Monday.
[[nodiscard]] std::size_t weekday_of(Day day);
[[nodiscard]] std::string iso_date(Day day);

}  // namespace flexvrp
