#include "core/io/matrix/matrix_units.h"

#include <algorithm>

#include "core/io/vocabulary/header.h"

namespace flexvrp {
namespace {

/// A title is prose, so "Times in peak hours" must not pass for hours.
std::optional<Unit> unit_in_title(std::string_view title, Quantity quantity) {
  const Header whole(title);
  if (!whole.has_unknown_words()) return whole.unit(quantity);
  const Words words = split(title, " \t,;:#");
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool leads = at == 0 && (words[at].ends_with('s') || lower(words[at]) == "km");
    const bool is_marked = words[at].starts_with('(') || words[at].starts_with('[') ||
                           (at > 0 && is_one_of("in en em unit units", lower(words[at - 1])));
    const Header word(words[at]);
    if ((leads || is_marked) && word.is_only_units() && word.unit(quantity))
      return word.unit(quantity);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Unit> unit_of_matrix(const std::vector<std::string>& captions, Quantity quantity) {
  for (std::size_t at = captions.size(); at-- > 0;) {
    if (Header(captions[at]).unit(Quantity::speed)) continue;  // As in "at 30 km/h".
    if (const auto unit = unit_in_title(captions[at], quantity)) return unit;
  }
  return std::nullopt;
}

double minutes_per_entry(const std::optional<Unit>& named, Draft& draft) {
  const std::optional<TimeUnit> flag = draft.options.time_unit;
  if (!named) return minutes_in(flag);
  if (named->size == 1) return 1;
  const std::vector<TimeColumn>& others = draft.facts.times;
  const auto has_unit = [](const TimeColumn& column) { return column.unit.has_value(); };
  const bool in_minutes = flag || draft.problem.clock_times || draft.facts.prices_time ||
                          std::ranges::any_of(others, has_unit);
  if (in_minutes) {
    draft.notes.push_back(fmt::format("its {} are converted to minutes", named->name));
    return named->size;
  }
  if (others.empty() && !draft.has_own_costs) return 1;  // Nothing has to agree with it.
  draft.doubt(
      Doubt::Kind::time_unit,
      fmt::format("is in {0}, and the problem's other times name no unit, so they are taken as {0} "
                  "too; --time-unit says what they are",
                  named->name));
  return 1;
}

}  // namespace flexvrp
