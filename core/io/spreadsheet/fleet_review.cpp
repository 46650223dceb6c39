#include "core/io/spreadsheet/fleet_review.h"

#include <algorithm>

#include "core/io/doubts/doubts.h"
#include "core/io/doubts/harmless.h"
#include "core/io/reading/ids.h"
#include "core/io/spreadsheet/common_columns.h"
#include "core/io/spreadsheet/loads.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"

namespace flexvrp {
namespace {

void review_overtime(Guesses& guesses) {
  if (!guesses.has("overtime_after")) guesses.drop("overtime_cost");
  // Alone, "Overtime cost" prices a return after the shift.
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    if (!guesses.has("overtime_after") || guesses.has("overtime_cost")) break;
    if (guesses.fields[column] == "late_cost" && !guesses.given[column] &&
        fold(guesses.header.cell(column)).starts_with("overtime")) {
      guesses.fields[column] = "overtime_cost";
    }
  }
  if (!guesses.has("overtime_cost")) guesses.drop("overtime_after");
}

/// Whether two rows agree in every other column, as two types of vehicle would not.
bool has_twin_rows(const Guesses& guesses, std::size_t column) {
  CsvReader reader = guesses.body;
  std::vector<std::string> before;
  for (CsvRow row; reader.next(row); before = row.cells) {
    if (column < row.cells.size()) row.cells[column].clear();
    if (row.cells == before) return true;
  }
  return false;
}

/// "Number" is how many there are, or what is painted on each.
void review_number(Guesses& guesses) {
  const std::optional<std::size_t> column = guesses.guessed("count");
  if (!column || !Header(guesses.header.cell(*column)).is("number")) return;
  std::vector<double> numbers;
  bool has_words = false;
  for (const std::string& cell : guesses.cells(*column)) {
    const bool is_padded = all_digits(cell) && cell.size() > 1 && cell[0] == '0';
    has_words = has_words || is_padded || std::ranges::any_of(cell, is_letter);
    if (const auto number = parse_number(cell)) numbers.push_back(*number);
  }
  std::ranges::sort(numbers);
  const bool distinct = !numbers.empty() && std::ranges::adjacent_find(numbers) == numbers.end();
  const bool several = distinct && numbers.size() > 1;
  const bool large = distinct && numbers[0] > 100;
  const bool run =
      several && numbers.back() - numbers[0] + 1 == static_cast<double>(numbers.size());
  const bool are_names = has_words || (several && has_twin_rows(guesses, *column)) ||
                         (run && (large || numbers[0] >= 10));
  const std::string header = quote(guesses.header.cell(*column));
  if (are_names) {
    guesses.fields[*column] = guesses.has("id") ? "" : "id";
    guesses.settled[*column] = true;
    if (has_words || (large && several)) return;
    guesses.doubts.push_back({Doubt::Kind::vehicle_number,
                              fmt::format("{0} is read as each vehicle's own number; if it says "
                                          "how many there are, give --column fleet.count={0}",
                                          header)});
  } else if (large || (run && (numbers.size() > 2 || !guesses.has("id")))) {
    guesses.doubts.push_back(
        {Doubt::Kind::vehicle_number, fmt::format("{0} is read as how many vehicles there are; if "
                                                  "it names them, give --column fleet.id={0}",
                                                  header)});
  }
}

/// "Available" is a count, or yes and no. "Status" is read if each of its states is known.
void review_availability(Guesses& guesses) {
  for (std::size_t column = 0; column < guesses.fields.size() && !guesses.has("available");
       ++column) {
    const std::vector<std::string>& cells = guesses.surveys[column].cells;
    const bool is_count = guesses.fields[column] == "count" && !guesses.given[column];
    if (cells.empty() || (!guesses.is_free(column) && !is_count)) continue;
    const std::string_view text = guesses.header.cell(column);
    const Header header(text);
    const auto is_state = [](const std::string& cell) { return is_on_duty(cell).has_value(); };
    const auto is_tick = [&](const std::string& cell) { return yes_or_no(cell) || is_state(cell); };
    const bool is_named = header.mentions("available active state") &&
                          header.has_only("available active state format link vehicle driver");
    // Under "Status", a 1 may stand for anything.
    if (is_named && header.mentions("state") ? !std::ranges::all_of(cells, is_state)
                                             : !std::ranges::all_of(cells, is_tick))
      continue;
    const bool only_ones = is_count && cells.size() == 1 && cells[0] == "1" &&
                           std::ranges::count(guesses.fields, "count") == 1;
    if ((is_named && !only_ones) || is_one_of("inservice", cell_word(text))) {
      guesses.assign(column, "available");
    } else if (is_on_duty(text) == false && std::ranges::none_of(cells, is_state)) {
      guesses.assign(column, "unavailable");
    }
  }
}

/// With several depots, a column of their ids is where vehicles start, or by its header where they
/// end.
void find_depot_columns(Guesses& guesses, const Ids& depots) {
  std::vector<std::size_t> starts;
  std::vector<std::size_t> ends;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const Survey& survey = guesses.surveys[column];
    const auto is_depot = [&](const std::string& cell) { return depots.find(cell).has_value(); };
    if (!guesses.is_free(column) || survey.cells.empty() ||
        !std::ranges::all_of(survey.cells, is_depot))
      continue;
    const Header header(guesses.header.cell(column));
    if (header.mentions("end return arrival delivery")) {
      ends.push_back(column);
    } else if (header.mentions("start departure origin depot location premises") &&
               !header.mentions("reload")) {
      starts.push_back(column);
    }
  }
  if (starts.size() == 1 && !guesses.has("start")) guesses.assign(starts[0], "start");
  if (ends.size() == 1 && !guesses.has("end")) guesses.assign(ends[0], "end");
}

void review_depots(Guesses& guesses, const Problem& problem) {
  const Ids depots = Ids::of_depots(problem);
  for (const std::string_view field : {"start", "end"}) {
    const std::optional<std::size_t> column = guesses.guessed(field);
    const auto is_depot = [&](const std::string& cell) { return depots.find(cell).has_value(); };
    if (column && std::ranges::none_of(guesses.cells(*column), is_depot))
      guesses.drop_by_words(field);
  }
  if (problem.depots.size() > 1) find_depot_columns(guesses, depots);
}

/// Both sheets may have a "Zone" or a "Height" too, but those are not added up.
bool could_limit(const Survey& limits, const ColumnFacts& load) {
  const auto is_shared = [&](const std::string& cell) {
    return cell == "0" || std::ranges::count(limits.cells, cell) > 0;
  };
  const auto amount = [](const std::string& cell) {
    return parse_number(split_unit(cell).first).value_or(0);
  };
  const Header header(load.name);
  const bool is_named =
      !header.mentions("other grade duration time route shift") || header.mentions("person");
  return is_named && !std::ranges::all_of(load.survey.cells, is_shared) &&
         std::ranges::max(load.amounts) <= amount(std::ranges::max(limits.cells, {}, amount));
}

/// A column of amounts that both sheets have is a load, whatever its goods are called.
void review_shared_loads(Guesses& guesses, Draft& draft) {
  if (!draft.options.capacity.empty()) return;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const std::string& header = guesses.header.cells[column];
    const bool is_capacity = guesses.fields[column] == "capacity";
    if (!is_capacity &&
        (!guesses.is_free(column) || !could_be_load(Header(header), guesses.surveys[column], true)))
      continue;
    if (all_have_twins({header}, draft.load_headers)) {
      // "Empty weight" is no capacity for a weight.
      if (!is_capacity && !Header(header).mentions("other weight volume") &&
          !Header(header).load_unit())
        guesses.assign(column, "capacity");
      continue;
    }
    for (ColumnFacts& load : draft.facts.columns) {
      if (load.amounts.empty() || !load.field.empty() || guesses.surveys[column].cells.empty())
        continue;
      if (!name_same_load(header, load.name) || !could_limit(guesses.surveys[column], load))
        continue;
      draft.notes.push_back(fmt::format("{} limits the orders' {}, which is a load", quote(header),
                                        quote(load.name)));
      add_load(load, draft);
      if (!is_capacity) guesses.assign(column, "capacity");
      break;
    }
  }
}

/// Where each load has its capacity by name, the others limit nothing.
bool drop_idle_capacities(Guesses& guesses, Draft& draft) {
  std::vector<std::string> capacities;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    if (guesses.fields[column] == "capacity") capacities.push_back(guesses.header.cells[column]);
  }
  if (capacities.size() <= draft.load_headers.size() ||
      !all_have_twins(draft.load_headers, capacities))
    return false;
  const std::vector<std::string> unread = unread_amounts(draft.facts);
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const std::string& header = guesses.header.cells[column];
    if (guesses.fields[column] != "capacity" || all_have_twins({header}, draft.load_headers))
      continue;
    guesses.fields[column].clear();
    guesses.settled[column] = true;
    if (unread.empty()) continue;
    guesses.doubts.push_back(
        {Doubt::Kind::no_demand,
         fmt::format("there is no load for the capacity {}; if an ignored column of the orders is "
                     "one ({}), give --column demand=HEADER for each load",
                     quote(header), few_cells(unread)),
         header});
  }
  return true;
}

/// Capacities that only their words make such are spare if the others serve every load.
void review_capacities(Guesses& guesses, Draft& draft) {
  review_shared_loads(guesses, draft);
  if (drop_idle_capacities(guesses, draft)) return;
  std::size_t named = 0;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    named += guesses.fields[column] == "capacity" && !guesses.matches[column].by_words ? 1 : 0;
  }
  const std::size_t loads =
      draft.has_spreadsheet ? draft.load_headers.size() : draft.problem.load_dimensions();
  if (named > 0 && named >= loads && loads > 0) guesses.drop_by_words("capacity");
}

}  // namespace

void review_fleet_columns(Guesses& guesses, Draft& draft) {
  if (draft.problem.travel.profiles.empty() && !draft.options.roads) guesses.drop("profile");
  review_overtime(guesses);
  review_availability(guesses);
  review_dates(guesses);
  review_number(guesses);
  review_depots(guesses, draft.problem);
  review_capacities(guesses, draft);
  if (const auto column = guesses.guessed("id")) {
    std::vector<std::string> ids = guesses.cells(*column);
    if (guesses.has("date")) return;  // A roster names each vehicle once a day.
    std::ranges::sort(ids);
    if (ids.empty() || std::ranges::adjacent_find(ids) != ids.end()) guesses.drop_by_words("id");
  }
}

}  // namespace flexvrp
