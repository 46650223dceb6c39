#include "core/io/text/strings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

namespace flexvrp {
namespace {

bool is_space(char byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == to[at - 1] ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && (text.front() <= ' ' || !is_ascii(text.front()))) {
    const Character first(text);
    if (!first.is_blank()) break;
    text.remove_prefix(first.bytes.size());
  }
  while (!text.empty() && (text.back() <= ' ' || !is_ascii(text.back()))) {
    std::size_t start = text.size() - 1;
    while (start > 0 && is_utf8_continuation(text[start])) --start;
    const Character last(text.substr(start));
    if (!last.is_blank() || start + last.bytes.size() < text.size()) break;
    text = text.substr(0, start);
  }
  return text;
}

std::string fold(std::string_view text) {
  std::string folded = lower(narrow(text));
  std::erase_if(folded,
                [](char byte) { return is_ascii(byte) && !is_letter(byte) && !is_digit(byte); });
  return folded;
}

std::string replace_all(std::string_view text, std::string_view old_part,
                        std::string_view new_part) {
  std::string replaced;
  for (auto at = text.find(old_part); at != std::string_view::npos; at = text.find(old_part)) {
    replaced.append(text.substr(0, at)).append(new_part);
    text.remove_prefix(at + old_part.size());
  }
  return replaced.append(text);
}

Words split(std::string_view text, std::string_view separators) {
  std::array<bool, 256> separates{};
  for (const char byte : separators) separates.at(static_cast<unsigned char>(byte)) = true;
  Words parts;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at < text.size() && !separates.at(static_cast<unsigned char>(text[at]))) continue;
    const std::string_view part = trim(text.substr(start, at - start));
    if (!part.empty()) parts.push_back(part);
    start = at + 1;
  }
  return parts;
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty()) {
    std::size_t end = 0;
    while (end < text.size() && !is_space(text[end])) ++end;
    const std::string_view word = trim(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    if (!word.empty()) return word;
  }
  return {};
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::to_string(fmt::join(parts, separator));
}

std::optional<std::size_t> position_in(std::string_view vocabulary, std::string_view word) {
  for (std::size_t position = 0; !vocabulary.empty(); ++position) {
    const std::string_view known = vocabulary.substr(0, vocabulary.find(' '));
    if (known == word) return position;
    vocabulary.remove_prefix(std::min(known.size() + 1, vocabulary.size()));
  }
  return std::nullopt;
}

std::string_view nearest(std::string_view word, const Words& candidates) {
  constexpr std::size_t compared = 64;
  const std::string wanted = lower(word.substr(0, compared));
  std::string_view best;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string_view candidate : candidates) {
    const std::string known = lower(candidate.substr(0, compared));
    // "time_windows" is nearer to "windows" than its five extra letters suggest.
    const bool part = std::min(wanted.size(), known.size()) >= 3 &&
                      (contains(wanted, known) || contains(known, wanted));
    const std::size_t distance = edit_distance(wanted, known) * (part ? 1 : 3);
    if (distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

bool Lines::next() {
  while (!rest_.empty()) {
    const std::string_view raw = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(raw.size() + 1, rest_.size()));
    ++number_;
    line_ = trim(raw);
    if (!line_.empty()) return true;
  }
  return false;
}

}  // namespace flexvrp
