#include "core/io/workbook/number_format.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/io/sheet/clock.h"
#include "core/io/sheet/dates.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"

namespace flexvrp {
namespace {

using Kind = NumberFormat::Kind;

constexpr std::int64_t milliseconds_per_day = 86'400'000;
constexpr int false_leap_day = 60;  // Excel has a 29 February 1900.
constexpr double day_after_9999 = 2'958'466;
constexpr double minutes_per_day = 1440;

/// The section of a code for positive numbers, in lower case.
struct Code {
  explicit Code(std::string_view code) {
    const auto take_until = [&code](char end) {
      const std::string_view taken = code.substr(0, code.find(end));
      code.remove_prefix(std::min(taken.size() + 1, code.size()));
      return taken;
    };
    while (!code.empty() && code[0] != ';') {
      const char sign = code[0];
      code.remove_prefix(1);
      if (sign == '"') {
        literals += take_until('"');
      } else if (sign == '[') {
        add_bracket(take_until(']'));
      } else if (sign == '\\' || sign == '_' || sign == '*') {  // The last two only pad.
        if (sign == '\\') literals += code.substr(0, 1);
        code.remove_prefix(std::min<std::size_t>(1, code.size()));
      } else {
        (is_ascii(sign) ? signs : literals) += sign;
      }
    }
  }

  /// Brackets also hold colours, conditions, currencies and languages.
  void add_bracket(std::string_view inside) {
    if (is_one_of("h hh m mm s ss", inside)) is_elapsed = true;
    if (inside.starts_with('$')) currency = inside.substr(1, inside.find('-') - 1);
  }

  [[nodiscard]] bool has_any(std::string_view wanted) const {
    return signs.find_first_of(wanted) != std::string::npos;
  }

  std::string signs;
  std::string literals;
  std::string currency;  ///< It may be any text, such as a unit.
  bool is_elapsed = false;
};

Kind kind_of(const Code& code) {
  if (code.is_elapsed) return Kind::duration;
  if (contains(code.signs, "general") || code.signs.starts_with('0') || code.has_any("#?@")) {
    const bool has_colon = code.literals == ":" || code.has_any(":");
    return has_colon && code.signs.ends_with("00") ? Kind::digits_as_time : Kind::number;
  }
  const bool has_time = code.has_any("hs");
  if (code.has_any("yd")) return has_time ? Kind::date_and_time : Kind::date;
  if (has_time) return Kind::time_of_day;
  return code.has_any("m") ? Kind::date : Kind::number;
}

std::string clock_text(std::int64_t milliseconds) {
  const std::int64_t seconds = milliseconds / 1000;
  std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (milliseconds % 60'000 != 0) text += fmt::format(":{:02}", seconds % 60);
  if (milliseconds % 1000 != 0) text += fmt::format(".{:03}", milliseconds % 1000);
  return text;
}

std::string date_text(std::int64_t day, DateSystem dates) {
  using namespace std::chrono;

  sys_days origin = 1899y / December / (day < false_leap_day ? 31 : 30);
  if (dates == DateSystem::from_1904) origin = 1904y / January / 1;
  return iso_date(static_cast<Day>(origin.time_since_epoch().count() + day));
}

/// "T1H30M" or "1DT2H".
std::optional<double> days_of_duration(std::string_view text) {
  double days = 0;
  for (const auto& [sign, per_day] :
       {std::pair('D', 1.0), std::pair('H', 24.0), std::pair('M', minutes_per_day),
        std::pair('S', 60 * minutes_per_day)}) {
    if (sign == 'H' && text.starts_with('T')) text.remove_prefix(1);
    const std::size_t end = text.find(sign);
    const std::optional<double> count =
        end == std::string_view::npos ? std::nullopt : parse_number(text.substr(0, end));
    if (!count) continue;
    days += *count / per_day;
    text.remove_prefix(end + 1);
  }
  return text.empty() ? std::optional(days) : std::nullopt;
}

std::string number_text(double value, const NumberFormat& format) {
  std::string text;
  append_exact(text, value);
  if (all_digits(text)) {
    const bool is_time = format.kind == Kind::digits_as_time;
    const std::size_t least = is_time ? 4 : format.least_digits;
    if (text.size() < least) text.insert(0, least - text.size(), '0');
    if (is_time) text.insert(text.size() - 2, ":");
  }
  if (!format.unit.empty()) text.append(" ").append(format.unit);
  return text;
}

}  // namespace

NumberFormat NumberFormat::built_in(std::size_t id) {
  const auto between = [id](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  // ECMA-376, 18.8.30. Those from 27 to 36 and from 50 are East Asian and Thai.
  if (id == 22 || id == 77) return {.kind = Kind::date_and_time};
  if (id == 46 || id == 79) return {.kind = Kind::duration};
  if (id == 47 || id == 80) return {.kind = Kind::time_of_day, .splits_seconds = true};
  if (between(18, 21) || between(32, 33) || id == 45 || between(75, 78)) {
    return {.kind = Kind::time_of_day};
  }
  if (between(14, 17) || between(27, 36) || between(50, 58) || between(71, 81)) {
    return {.kind = Kind::date};
  }
  return {};
}

NumberFormat NumberFormat::of_code(std::string_view text) {
  const Code code(lower(text));
  NumberFormat format{.kind = kind_of(code), .splits_seconds = contains(code.signs, ".0")};
  if (format.kind != Kind::number) return format;
  constexpr std::size_t most_digits = 30;
  if (code.signs.find_first_not_of('0') == std::string::npos) {
    format.least_digits = static_cast<std::uint8_t>(std::min(code.signs.size(), most_digits));
  }
  // A comma after the digits shows thousands, so the unit is not that of the value.
  if (trim(code.signs).ends_with(',')) return format;
  const std::string shown = with_latin_units(code.literals.empty() ? code.currency : code.literals);
  const Header word("(" + shown + ")");
  if (word.names_unit() && word.is_only_units() && !word.mentions("money") && is_letter(shown[0])) {
    // After "12.25", an "h" could make a clock time.
    const bool is_hours =
        word.is("time") && word.unit(Quantity::time).value_or(minute_unit).size == minutes_per_hour;
    format.unit = is_hours ? "hours" : shown;
  } else {
    format.has_other_word = !word.has_only("money quantity pallet parcel box crate");
  }
  return format;
}

std::optional<std::string> spell(double value, const NumberFormat& format, DateSystem dates) {
  if (format.kind == Kind::number || format.kind == Kind::digits_as_time) {
    return number_text(value, format);
  }
  if (value < 0 || value >= day_after_9999) return std::nullopt;
  const std::int64_t step = format.splits_seconds ? 1 : 1000;
  const std::int64_t milliseconds =
      step * std::llround(value * milliseconds_per_day / static_cast<double>(step));
  const std::int64_t day = milliseconds / milliseconds_per_day;
  const std::int64_t time = milliseconds % milliseconds_per_day;
  if (format.kind == Kind::duration || day == 0) return clock_text(milliseconds);
  if (format.kind == Kind::time_of_day && value < first_day_of_dates) {
    // An 8 typed into such a cell is eight days, and shows as midnight.
    return day > 1 && time == 0 ? std::nullopt : std::optional(clock_text(milliseconds));
  }
  if (format.kind == Kind::date && time == 0) return date_text(day, dates);
  return date_text(day, dates) + ' ' + clock_text(time);
}

std::optional<double> days_of_iso(std::string_view text, DateSystem dates) {
  if (text.starts_with('P')) return days_of_duration(text.substr(1));
  if (text.ends_with('Z')) text.remove_suffix(1);
  const Stamp stamp(text.starts_with('T') ? text.substr(1) : text);
  const std::optional<double> minutes = stamp.time.empty() ? 0 : parse_clock(stamp.time);
  if (!minutes) return std::nullopt;
  const double time = *minutes / minutes_per_day;
  const std::optional<Day> day = stamp.day(DateOrder::day_first);
  if (!day) return time;
  constexpr Day last_of_1899 = -25'568;
  constexpr Day first_of_1904 = -24'107;
  // A time alone is on 30 or 31 December 1899, and the latter alone is 24:00.
  if (*day <= last_of_1899) return *day == last_of_1899 && time == 0 ? 1 : time;
  if (dates == DateSystem::from_1904) return *day - first_of_1904 + time;
  const int serial = *day - last_of_1899;
  return serial + (serial >= false_leap_day ? 1 : 0) + time;
}

NumberFormat format_of_iso(std::string_view text) {
  if (text.starts_with('P') || text.starts_with("1899")) return {.kind = Kind::duration};
  return {.kind = contains(text, ":") ? Kind::time_of_day : Kind::date};
}

}  // namespace flexvrp
