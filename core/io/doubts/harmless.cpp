#include "core/io/doubts/harmless.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/sheet/dates.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"

namespace flexvrp {
namespace {

/// These make a rule of any header: "Paid break" is no bookkeeping, and "Skill code" no reference.
constexpr std::string_view rule_words =
    "window break shift overtime capacity weight volume demand max skill priority available late "
    "early speed release reload demanding";
/// These count things, unless a header such as "Parcel number" ends in a word for a reference.
constexpr std::string_view goods = "load pallet parcel box crate quantity count person";
/// These make a rule of a column that nothing shows to be harmless.
constexpr std::string_view hints_over_figures =
    "time duration service start end arrival departure pickup return drive vehicle driver depot "
    "lat lon x y";
constexpr std::string_view hints_over_text = "start end pickup state active depot";

bool is_reference(const Header& header) {
  return header.ends_with("id number") || header.mentions("postal");
}

bool names_rule(const Header& header) {
  // In Italy, a CAP is a postcode.
  return (header.mentions(rule_words) || header.load_unit()) && !header.is("postal");
}

bool is_moment(Content content) {
  return content == Content::dates || content == Content::clock_times;
}

/// Whether each is a number that passes the test.
template <class Test>
bool all_numbers(const Survey& survey, const Test& test) {
  return std::ranges::all_of(survey.cells, [&](const std::string& cell) {
    const std::optional<double> number = parse_number(cell);
    return number && test(*number);
  });
}

/// Inspections are months apart, and the days of a roster are not.
bool spans_months(const Survey& survey) {
  constexpr Day month = 31;
  return std::ranges::all_of(std::array{DateOrder::day_first, DateOrder::month_first},
                             [&](DateOrder order) {
                               std::vector<Day> days;
                               for (const std::string& cell : survey.cells) {
                                 if (const std::optional<Day> day = Stamp(cell).day(order))
                                   days.push_back(*day);
                               }
                               return days.size() < survey.cells.size()
                                          ? !days.empty()
                                          : std::ranges::max(days) - std::ranges::min(days) > month;
                             });
}

std::string_view sign_in_figures(const Header& header, const Survey& survey, bool of_fleet) {
  if (of_fleet) return "holds a quantity or a price";
  if (header.mentions(goods) || header.mentions(hints_over_figures) || header.unit(Quantity::time))
    return "is named like a rule";
  const auto has_unit = [](const std::string& cell) {
    const Header words(cell);
    return words.load_unit() || words.unit(Quantity::time);
  };
  if (survey.content == Content::measures && has_unit(survey.cells[0]))
    return "holds loads or lengths of time";
  if (!header.has_unknown_words() || header.mentions("other grade")) return "";
  const auto is_service = [](double minutes) {
    return minutes <= 120 && std::fmod(minutes, 5) == 0;
  };
  const auto is_clock = [](double digits) {
    return digits >= 400 && digits <= 2400 &&
           is_one_of("0 15 30 45", short_number(std::fmod(digits, 100)));
  };
  if (all_numbers(survey, is_service)) return "holds what may be minutes";
  return all_numbers(survey, is_clock) &&
                 !all_numbers(survey, [](double digits) { return std::fmod(digits, 100) == 0; })
             ? "holds what may be clock times"
             : "";
}

std::string_view sign_in_text(const Header& header, const Survey& survey, bool of_fleet) {
  const bool varies = survey.cells.size() > 1 || survey.has_gaps;
  const bool all_on_duty = std::ranges::all_of(
      survey.cells, [](const auto& cell) { return is_on_duty(cell).value_or(false); });
  if (all_on_duty || (header.mentions("other") && !header.mentions("state"))) return "";
  const bool is_named = header.mentions(of_fleet ? "time" : "time vehicle") ||
                        (varies && header.mentions(hints_over_text));
  return is_named ? "is named like a rule" : "";
}

}  // namespace

bool is_bookkeeping(const Header& header, Content content, bool of_fleet) {
  if (names_rule(header) ||
      (header.mentions(goods) && !is_reference(header) && !header.mentions("cost bill")))
    return false;
  if (header.mentions("delivery pickup arrival") && is_moment(content)) return false;
  if (header.mentions("paid made")) return true;
  if (of_fleet) {
    // "In maintenance", over yes and no, is about today.
    if (content == Content::yes_and_no || (header.mentions("cost") && !header.mentions("bought")))
      return false;
    return header.mentions("upkeep bought") ||
           (header.mentions("service") &&
            (header.mentions("recurring") || content == Content::dates));
  }
  if (is_moment(content) || content == Content::references) {
    return header.mentions("bought") ||
           (header.mentions("sale") && header.has_only("sale date time link"));
  }
  return content != Content::yes_and_no &&
         (header.mentions("bill bought cost money") || header.is("sum"));
}

bool is_description(const Header& header) {
  if (header.mentions("remark")) return true;
  if (names_rule(header)) return false;
  return is_reference(header) ||
         (header.mentions("name address plate contact paper") && !header.mentions(goods)) ||
         (header.position_of("id") == 0 && header.mentions("order customer"));
}

std::string_view sign_of_rule(const Header& header, const Survey& survey, bool of_fleet) {
  const Content content = survey.content;
  if (content == Content::nothing || is_bookkeeping(header, content, of_fleet)) return "";
  if (content == Content::clock_times && !header.mentions("postal")) return "holds clock times";
  if (is_description(header)) return "";
  const auto is_off_duty = [](const std::string& cell) { return is_on_duty(cell) == false; };
  if (std::ranges::any_of(survey.cells, is_off_duty) &&
      (of_fleet || survey.cells.size() > 1 || survey.has_gaps))
    return "marks rows that may not be planned";
  if (content == Content::words_with_times) return "holds times of day";
  if (content == Content::yes_and_no &&
      !all_numbers(survey, [](double number) { return number == 0; })) {
    return "holds yes and no";
  }
  if (names_rule(header)) return "is named like a rule";
  if (content == Content::dates) {
    if (of_fleet && header.mentions("start end")) return "is named like a rule";
    return survey.cells.size() > 1 && !(of_fleet && spans_months(survey)) ? "holds several dates"
                                                                          : "";
  }
  if (content == Content::row_numbers && (header.has_only("") || !of_fleet))
    return header.mentions(goods) || header.mentions(hints_over_figures) ? "is named like a rule"
                                                                         : "";
  if (survey.holds_figures()) return sign_in_figures(header, survey, of_fleet);
  return content == Content::text ? sign_in_text(header, survey, of_fleet) : "";
}

bool could_be_load(const Header& header, const Survey& survey, bool of_fleet) {
  const bool are_figures = survey.holds_figures() ||
                           (survey.content == Content::yes_and_no && is_digit(survey.cells[0][0]));
  return are_figures && !is_bookkeeping(header, Content::numbers, of_fleet) &&
         !is_description(header);
}

}  // namespace flexvrp
