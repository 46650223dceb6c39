#include "core/io/sheet/survey.h"

#include <algorithm>
#include <map>
#include <span>
#include <unordered_set>

#include "core/io/sheet/clock.h"
#include "core/io/sheet/dates.h"
#include "core/io/sheet/header_row.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/cell_words.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::size_t most_kept = 500;
constexpr std::size_t most_judged = 30;
/// A longer cell is prose.
constexpr std::size_t longest_cell = 80;

bool is_reference(std::string_view cell) {
  constexpr std::ptrdiff_t least_digits = 7;
  if (cell.find_first_not_of("0123456789+-/() ") != std::string_view::npos) return false;
  return std::ranges::count_if(cell, is_digit) >= least_digits ||
         (cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]));
}

std::optional<Content> time_content(std::string_view cell) {
  const Words ranges = split(cell, ",;|\n");
  if (ranges.empty()) return std::nullopt;
  if (parse_typed_clock(Stamp(cell).time) || is_padded_clock(cell)) {
    return all_digits(cell) ? Content::words_with_times : Content::clock_times;
  }
  if (const auto range = find_range(ranges[0])) {
    if (parse_typed_clock(range->second)) return Content::clock_times;
    const auto hour = [](const std::string& end) {
      return parse_compact_clock(end).value_or(parse_number(end).value_or(infinity) *
                                               minutes_per_hour);
    };
    if (hour(range->first) < hour(range->second) && hour(range->second) <= 24 * minutes_per_hour)
      return Content::words_with_times;
  }
  const Words words = split(cell, " <>=-,;()");
  const auto is_time = [](std::string_view word) {
    return parse_typed_clock(word) || is_one_of("uhr uur", lower(word));
  };
  constexpr std::size_t most_words = 5;
  if (is_one_of(cell_words::parts_of_day, cell_word(cell)) ||
      (words.size() <= most_words && std::ranges::any_of(words, is_time))) {
    return Content::words_with_times;
  }
  return std::nullopt;
}

Content figure_content(std::string_view cell) {
  const std::string text = narrow(cell);
  const std::size_t first = text.find_first_of("0123456789");
  if (first == std::string::npos) return Content::text;
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,' ", first), text.size());
  const std::string_view before = trim(std::string_view(text).substr(0, first));
  const std::string_view after = std::string_view(text).substr(end);
  if (!before.empty() && !contains("-+$<>~", before) && !Header(before).has_only("money max min"))
    return Content::text;
  if (after.empty() || Header(after).has_only("money"))
    return std::ranges::any_of(after, is_digit) ? Content::text : Content::numbers;
  const bool is_one_word =
      text[end - 1] == ' ' && split(after).size() == 1 && std::ranges::none_of(after, is_digit);
  return is_one_word || Header(after).is_only_units() ? Content::measures : Content::text;
}

Content content_of(std::string_view cell) {
  if (cell.size() > longest_cell) return Content::text;
  if (Stamp(cell).is_only_date() ||
      list_with(cell_words::weekdays, cell.substr(0, cell.find_first_of(",;"))))
    return Content::dates;
  if (const auto time = time_content(cell)) return *time;
  return is_reference(cell) ? Content::references : figure_content(cell);
}

Content content_of(const Survey& survey, bool repeats) {
  const std::vector<std::string>& cells = survey.cells;
  if (cells.empty()) return Content::nothing;
  if (!repeats && cells.size() > 2 && only_count(cells)) return Content::row_numbers;
  if (std::ranges::all_of(cells, [](const auto& cell) { return yes_or_no(cell).has_value(); }))
    return Content::yes_and_no;
  const std::size_t judged = std::min(cells.size(), most_judged);
  std::map<Content, std::size_t> counts;
  for (const std::string& cell : std::span(cells).first(judged)) {
    ++counts[yes_or_no(cell) && !is_digit(cell[0]) ? Content::yes_and_no : content_of(cell)];
  }
  // Cells such as "any" or "ask" stand among a rule's, so less than half is enough.
  for (const Content rule : {Content::clock_times, Content::dates}) {
    if (3 * counts[rule] >= judged) return rule;
  }
  // Ties go to the later kind, so never to text.
  const auto rank = [](const auto& each) { return std::pair(each.second, each.first); };
  return std::ranges::max_element(counts, {}, rank)->first;
}

}  // namespace

std::vector<Survey> survey_columns(const CsvRow& header, CsvReader body) {
  struct Tally {
    std::unordered_set<std::string> seen;
    std::size_t filled = 0;
    bool repeats = false;
  };
  std::vector<Survey> surveys(header.cells.size());
  std::vector<Tally> tallies(surveys.size());
  std::size_t rows = 0;
  for (CsvRow row; body.next(row);) {
    if (row.cells == header.cells) continue;
    ++rows;
    for (std::size_t column = 0; column < std::min(row.cells.size(), surveys.size()); ++column) {
      const std::string& cell = row.cells[column];
      Tally& tally = tallies[column];
      if (means_nothing(cell)) continue;
      ++tally.filled;
      if (tally.seen.size() == most_kept) continue;
      if (tally.seen.insert(cell).second) {
        surveys[column].cells.push_back(cell);
      } else {
        tally.repeats = true;
      }
    }
  }
  for (std::size_t column = 0; column < surveys.size(); ++column) {
    Survey& survey = surveys[column];
    survey.has_gaps = tallies[column].filled + 1 < rows;
    survey.content = content_of(survey, tallies[column].repeats);
    survey.has_dates =
        std::ranges::any_of(survey.cells, [](const auto& cell) { return Stamp(cell).has_date(); });
  }
  return surveys;
}

std::string few_cells(const std::vector<std::string>& cells) {
  constexpr std::size_t most = 3;
  std::vector<std::string> shown;
  for (const std::string& cell : std::span(cells).first(std::min(cells.size(), most)))
    shown.push_back(quote(cell));
  if (cells.size() > most) shown.emplace_back("...");
  return join(shown, ", ");
}

}  // namespace flexvrp
