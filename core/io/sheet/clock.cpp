#include "core/io/sheet/clock.h"

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/words.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

bool has_half_of_day(std::string_view time) {
  return time.ends_with("am") || time.ends_with("pm");
}

void share_half_of_day(std::string& from, std::string& to) {
  if (has_half_of_day(from) == has_half_of_day(to)) return;
  std::string& lacking = has_half_of_day(from) ? to : from;
  const bool afternoon = from.ends_with("pm") || to.ends_with("pm");
  const std::string bare = lacking;
  if (bare.starts_with("0:") || bare.starts_with("00")) return;  // A 24-hour clock.
  for (const bool pm : {afternoon, !afternoon}) {
    lacking = bare + (pm ? " pm" : " am");
    const std::optional<double> open = parse_clock(from);
    const std::optional<double> close = parse_clock(to);
    if (open && close && *open < *close) return;
  }
  lacking = bare;
}

/// A Japanese, Chinese or Korean time of day, such as "午後2時半", as "2:30 pm".
std::string in_latin(std::string time) {
  if (std::ranges::all_of(time, is_ascii)) return time;
  time = std::string(trim(time));
  for (const auto& [words, half] :
       {std::pair("午前 上午 오전", " am"), std::pair("午後 下午 오후", " pm")}) {
    for (const std::string_view word : split(words)) {
      if (time.starts_with(word)) time = time.substr(word.size()) + half;
    }
  }
  for (const std::string_view hour : {"時", "时", "点", "點", "시"}) {
    const std::size_t at = time.find(hour);
    if (at == std::string::npos) continue;
    std::string rest =
        replace_all(replace_all(time.substr(at + hour.size()), "半", "30"), "반", "30");
    rest = std::string(trim(replace_all(replace_all(rest, "分", ""), "분", "")));
    const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
    return time.substr(0, at) + ':' + std::string(2 - std::min<std::size_t>(digits, 2), '0') + rest;
  }
  return time;
}

}  // namespace

std::optional<double> parse_typed_clock(std::string_view text) {
  if (all_digits(text)) return std::nullopt;
  if (const auto time = parse_clock(text)) return time;
  const std::string spelled = in_latin(lower(narrow(text)));
  if (const auto time = parse_clock(spelled)) return time;
  if (spelled == "midnight") return 0;
  if (is_one_of("noon midday", spelled) || spelled == "12 noon") return parse_clock("12:00");
  for (const std::string_view word : split(clock_words)) {
    if (!spelled.ends_with(word)) continue;
    const std::string_view time =
        trim(std::string_view(spelled).substr(0, spelled.size() - word.size()));
    if (all_digits(time) && time.size() > 2) return parse_compact_clock(time);
    return parse_clock(replace_all(time, ".", ":") + (all_digits(time) ? ":00" : ""));
  }
  return contains(spelled, "u") ? parse_clock(replace_all(spelled, "u", ":")) : std::nullopt;
}

std::string with_latin_units(std::string_view duration) {
  std::string text = narrow(duration);
  for (const auto& [words, unit] : {std::pair("時間 小时 시간", " h "),
                                    std::pair("分钟 分 분", " min "), std::pair("秒 초", " s ")}) {
    for (const std::string_view word : split(words)) text = replace_all(text, word, unit);
  }
  return std::string(trim(text));
}

std::optional<double> parse_compact_clock(std::string_view text) {
  constexpr double latest = 30 * minutes_per_hour;
  if (text.size() < 3) return std::nullopt;
  std::string_view hours = text.substr(0, text.size() - 2);
  if (hours.ends_with('.')) hours.remove_suffix(1);
  if (hours.size() > 2 || !all_digits(hours)) return std::nullopt;
  const auto time =
      parse_clock(std::string(hours) + ':' + std::string(text.substr(text.size() - 2)));
  return time && *time <= latest ? time : std::nullopt;
}

bool is_padded_clock(std::string_view text) {
  return text.size() > 3 && text[0] == '0' && is_digit(text[1]) && parse_compact_clock(text) > 0;
}

std::optional<std::pair<std::string, std::string>> find_range(std::string_view text) {
  std::string dashed = lower(narrow(text));
  if (!std::ranges::all_of(
          dashed, [](char byte) { return is_digit(byte) || byte == ':' || byte == '-'; })) {
    dashed = replace_all(replace_all(dashed, "a.m.", "am"), "p.m.", "pm");
    for (const std::string_view dash : {"\u2013", "\u2014", "\u2212", "\u301C", "..", "~"}) {
      dashed = replace_all(dashed, dash, "-");
    }
    std::string rest;
    for (const std::string_view word : split(dashed)) {
      if (rest.empty() && is_one_of(range_openers, word)) continue;
      rest.append(is_one_of(range_links, word) ? "-" : word).append(" ");
    }
    dashed = rest;
  }
  const Words ends = split(dashed, "-");
  if (ends.size() != 2 || dashed.starts_with('-') || contains(dashed, "--")) return std::nullopt;
  std::string from = in_latin(std::string(ends[0]));
  std::string to = in_latin(std::string(ends[1]));
  share_half_of_day(from, to);
  // In "8-12 Uhr" and "8-12h", the word holds for both.
  const std::string word = to.substr(std::min(to.find_first_not_of("0123456789.: "), to.size()));
  if (is_one_of(clock_words, word) && !parse_typed_clock(from)) from += ' ' + word;
  return std::pair(std::move(from), std::move(to));
}

std::pair<std::string, std::string> split_range(std::string_view text) {
  auto range = find_range(text);
  if (!range) fail("{} is not a range such as 08:00-17:00", quote(text));
  return std::move(*range);
}

}  // namespace flexvrp
