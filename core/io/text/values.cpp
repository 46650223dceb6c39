#include "core/io/text/values.h"

#include <array>
#include <charconv>
#include <cmath>

#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const last = std::to_address(text.end());
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, value);
  if (error != std::errc{} || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

bool only_count(const std::vector<std::string>& cells) {
  const double first = cells.empty() ? -1 : parse_number(cells[0]).value_or(-1);
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (parse_number(cells[at]) != first + static_cast<double>(at)) return false;
  }
  return first == 0 || first == 1;
}

std::optional<double> parse_clock(std::string_view text) {
  const std::string spelled =
      replace_all(replace_all(lower(narrow(text)), "a.m.", "am"), "p.m.", "pm");
  std::string_view rest = trim(spelled);
  const bool afternoon = rest.ends_with("pm");
  const bool twelve_hour = afternoon || rest.ends_with("am");
  if (twelve_hour) rest = trim(rest.substr(0, rest.size() - 2));
  if (rest.empty() || !is_digit(rest.front()) || rest.ends_with(':') || contains(rest, "::")) {
    return std::nullopt;
  }
  if (!twelve_hour && !contains(rest, ":") && !contains(rest, "h")) return std::nullopt;

  const Words parts = split(rest, twelve_hour ? ":." : ":h");
  if (parts.size() > 3) return std::nullopt;
  std::array<double, 3> values{};
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const std::optional<double> value = parse_number(parts[at]);
    const bool well_formed = at == 2 ? is_digit(parts[at][0]) : all_digits(parts[at]);
    if (!value || !well_formed) return std::nullopt;
    if (at > 0 && (parts[at].size() < 2 || *value >= minutes_per_hour)) return std::nullopt;
    values.at(at) = *value;
  }
  auto [hours, minutes, seconds] = values;
  if (twelve_hour) {
    constexpr double noon = 12;
    if (hours > noon) return std::nullopt;
    hours = std::fmod(hours, noon) + (afternoon ? noon : 0);
  }
  return (hours * minutes_per_hour) + minutes + (seconds / seconds_per_minute);
}

double benchmark_number(std::string_view word) {
  if (const auto value = parse_number(word)) return *value;
  const auto value = parse_number(replace_all(replace_all(word, ",", "."), "\u2212", "-"));
  if (!value) fail("{} is not a number", quote(word));
  constexpr std::size_t thousands = std::string_view(",000").size();
  if (word.size() > thousands && word[word.size() - thousands] == ',' && std::abs(*value) >= 1) {
    fail("the comma in {} may mark thousands or decimals; use a point or nothing", quote(word));
  }
  return *value;
}

double non_negative(std::string_view what, double value) {
  if (value < 0) fail("{} {} is negative", what, value);
  return value;
}

int whole_number(double value, std::size_t limit) {
  if (value < 0 || value != std::floor(value)) fail("{} is not a whole number, 0 or more", value);
  if (value > static_cast<double>(limit)) fail("{} is above the limit of {}", value, limit);
  return static_cast<int>(value);
}

Window ordered_window(double open, double close) {
  if (close < open) fail("the window closes at {}, before it opens at {}", close, open);
  return {non_negative("the time", open), as_bound(close)};
}

void check_line_size(std::size_t line, std::size_t bytes) {
  if (bytes <= limits::line_bytes) return;
  fail("line {}: is above the limit of {} MiB", line, limits::line_bytes >> 20U);
}

double as_bound(double value) {
  if (value > limits::magnitude) return infinity;
  return value;
}

std::string_view without_zero_decimals(std::string_view id) {
  const std::size_t mark = id.find_first_of(".,");
  if (mark == std::string_view::npos) return id;
  const bool whole = all_digits(id.substr(0, mark)) && is_one_of("0 00", id.substr(mark + 1));
  return whole ? id.substr(0, mark) : id;
}

void append_exact(std::string& text, double value) {
  std::array<char, 32> digits{};
  const bool whole = std::abs(value) <= limits::magnitude && value == std::floor(value);
  char* const last = std::to_address(digits.end());
  const auto written = whole ? std::to_chars(digits.data(), last, static_cast<std::int64_t>(value))
                             : std::to_chars(digits.data(), last, value);
  text.append(digits.data(), written.ptr);
}

std::string short_numbers(const std::vector<double>& amounts) {
  std::string text;
  for (const double amount : amounts) {
    text += (text.empty() ? "" : " / ") + (amount == infinity ? "any" : short_number(amount));
  }
  return text;
}

std::string short_time(const Problem& problem, double time) {
  if (!problem.clock_times || !std::isfinite(time)) return short_number(time);
  const double minutes = std::round(std::abs(time));
  return fmt::format("{:02.0f}:{:02.0f}", std::floor(minutes / minutes_per_hour),
                     std::fmod(minutes, minutes_per_hour));
}

std::string short_duration(const Problem& problem, double duration) {
  return short_number(duration) + (problem.clock_times ? " min" : "");
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace flexvrp
