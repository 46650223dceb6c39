#include "core/io/sheet/dates.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/cell_words.h"

namespace flexvrp {
namespace {

using Days = std::array<std::optional<Day>, 2>;

int number(std::string_view digits) {
  return all_digits(digits) && digits.size() <= 4
             ? static_cast<int>(parse_number(digits).value_or(0))
             : 0;
}

std::optional<Day> day_of(std::string_view year_text, int month, int day) {
  constexpr int century = 2000;
  if (!all_digits(year_text) || (year_text.size() != 2 && year_text.size() != 4))
    return std::nullopt;
  const int year = number(year_text) + (year_text.size() == 2 ? century : 0);
  if (year < 1899 || year > 2200 || month > 12 || day > 31) return std::nullopt;
  const auto date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return static_cast<Day>(std::chrono::sys_days(date).time_since_epoch().count());
}

int month_named(std::string_view word) {
  const std::string name = cell_word(word);
  for (const std::size_t length : {4U, 3U}) {
    if (const auto month = list_with(cell_words::months, name.substr(0, length)))
      return static_cast<int>(*month) + 1;
  }
  return 0;
}

Days read_date(std::string_view text) {
  std::string plain(text);
  for (const std::string_view sign : {"年", "月", "日", "년", "월", "일"})
    plain = replace_all(plain, sign, "-");
  Words parts = split(plain, "-/., ");
  std::erase(parts, "de");
  if (parts.size() == 4 && list_with(cell_words::weekdays, parts[0])) parts.erase(parts.begin());
  if (parts.size() != 3) return {};
  const auto both = [](std::optional<Day> day) { return Days{day, day}; };
  if (parts[0].size() == 4 && is_digit(parts[0][0]))
    return both(day_of(parts[0], number(parts[1]), number(parts[2])));
  if (!is_digit(parts[1][0]))
    return both(day_of(parts[2], month_named(parts[1]), number(parts[0])));
  if (!is_digit(parts[0][0]))
    return both(day_of(parts[2], month_named(parts[0]), number(parts[1])));
  const std::optional<Day> day_first = day_of(parts[2], number(parts[1]), number(parts[0]));
  if (contains(text, ".")) return both(day_first);
  return {day_first, day_of(parts[2], number(parts[0]), number(parts[1]))};
}

/// Takes "Z", "+09:00" or "-0500" off the end of a time. A minus could also make a range.
std::optional<int> take_offset(std::string_view& time, bool has_date) {
  if (!contains(time, ":")) return std::nullopt;
  for (const std::string_view utc : {"Z", "UTC"}) {
    if (!time.ends_with(utc)) continue;
    time = trim(time.substr(0, time.size() - utc.size()));
    return 0;
  }
  const std::size_t sign = time.find_last_of("+-");
  if (sign == std::string_view::npos || sign == 0) return std::nullopt;
  const bool is_behind = time[sign] == '-';
  if (is_behind && (!has_date || std::ranges::count(time.substr(0, sign), ':') < 2))
    return std::nullopt;
  const std::string digits = replace_all(time.substr(sign + 1), ":", "");
  if (!all_digits(digits) || (digits.size() != 2 && digits.size() != 4)) return std::nullopt;
  time = trim(time.substr(0, sign));
  return (is_behind ? -1 : 1) * ((60 * number(digits.substr(0, 2))) + number(digits.substr(2)));
}

}  // namespace

Stamp::Stamp(std::string_view cell) : time(cell) {
  constexpr std::size_t shortest = 6;
  constexpr std::size_t longest = 60;
  if (cell.size() < shortest || cell.size() > longest) return;
  const std::size_t colon = cell.find(':');
  // Without a colon, the whole cell may be the date, or all but a last word such as "8h30".
  for (const std::size_t end :
       {colon == std::string_view::npos ? cell.size() : cell.find_last_of(" T", colon),
        cell.find_first_of(" T")}) {
    if (end == std::string_view::npos || has_date()) continue;
    days = read_date(cell.substr(0, end));
    if (has_date()) time = trim(cell.substr(std::min(end + 1, cell.size())));
  }
  offset = take_offset(time, has_date());
}

bool Stamp::is_only_date() const {
  return has_date() && (time.empty() || parse_clock(time) == 0);
}

std::size_t weekday_of(Day day) {
  return std::chrono::weekday(std::chrono::sys_days(std::chrono::days(day))).iso_encoding() - 1;
}

std::string iso_date(Day day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace flexvrp
