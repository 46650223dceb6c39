#include "core/io/spreadsheet/common_columns.h"

#include <algorithm>

#include "core/io/doubts/harmless.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

bool is_fleet(const SheetKind& kind) {
  return !kind.flag_prefix.empty();
}

/// Other words do not change what a name or a latitude means, and the cells of a type speak for
/// themselves.
std::vector<std::string> leftovers_of(const Columns& columns, std::size_t column,
                                      const SheetKind& kind) {
  const std::string& field = columns.field(column);
  const auto own = std::ranges::find(kind.columns, field, &ColumnKind::field);
  const bool is_plain = contains(field, "lat") && !contains(field, "late");
  if (own == kind.columns.end() || is_plain || contains(field, "lon") ||
      is_one_of("id address type kind date from to start end available unavailable rank late_fee",
                field))
    return {};
  const bool by_words = columns.match(column).by_words && own->quantities != "distance";
  return Header(columns.header().cell(column)).leftovers(*own, kind, by_words);
}

void note_days(const Sheet& sheet, Draft& draft) {
  const Calendar& calendar = sheet.calendar();
  SheetFacts& facts = draft.facts;
  facts.has_days = facts.has_days || calendar.has_days();
  if (const std::size_t others = sheet.rows().other_days(); others > 0) {
    draft.notes.push_back(
        fmt::format("--date leaves out {} of other days", counted(others, "row")));
  }
  const std::optional<Day> day = calendar.first_day();
  if (calendar.has_several_days() && draft.options.date.empty()) {
    draft.doubt(Doubt::Kind::several_dates,
                calendar.describe() + ", which would share one plan; choose a day with --date");
  } else if (day && facts.first_day && day != facts.first_day) {
    draft.doubt(Doubt::Kind::several_dates,
                fmt::format("is for {}, but the other sheet is for {}", iso_date(*day),
                            iso_date(*facts.first_day)),
                "sheets");
  }
  if (!facts.first_day) facts.first_day = day;
}

}  // namespace

TimeSettings time_settings(const Draft& draft) {
  return {draft.options.time_unit, draft.options.date, draft.facts.offset};
}

void review_dates(Guesses& guesses) {
  std::vector<std::size_t> named;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const Content content = guesses.surveys[column].content;
    if (guesses.given[column] || content == Content::nothing || content == Content::clock_times)
      continue;
    // A "Due date" may hold a time, or a date.
    const bool is_time = !guesses.fields[column].empty() &&
                         guesses.matches[column].kind != nullptr &&
                         guesses.matches[column].kind->cells == Cells::times;
    if (is_time && content == Content::dates && !guesses.surveys[column].cells[0].ends_with(":00"))
      guesses.fields[column].clear();
    const Header header(guesses.header.cell(column));
    if (!guesses.is_free(column) || is_bookkeeping(header, content, is_fleet(guesses.kind)))
      continue;
    const bool is_figure = content == Content::numbers || content == Content::references ||
                           content == Content::row_numbers || content == Content::yes_and_no;
    if (header.mentions("date") &&
        header.has_only(is_figure && is_fleet(guesses.kind)
                            ? "date"
                            : "date link plain delivery service stop route shift order") &&
        !header.mentions("cost")) {
      named.push_back(column);
    } else if (content == Content::dates && !is_fleet(guesses.kind)) {
      others.push_back(column);
    }
  }
  const std::vector<std::size_t>& best = named.empty() ? others : named;
  if (best.size() == 1 && !guesses.has("date")) guesses.assign(best[0], "date");
}

void note_columns(const Sheet& sheet, const SheetKind& kind, Draft& draft) {
  const Columns& columns = sheet.columns();
  columns.add_notes(draft.notes);
  draft.doubts.insert(draft.doubts.end(), columns.doubts().begin(), columns.doubts().end());
  note_days(sheet, draft);
  if (columns.is_bare_list()) return;
  const std::string file =
      draft.label + (draft.sheet_name.empty() ? "" : "sheet " + quote(draft.sheet_name) + ": ");
  for (std::size_t column = 0; column < columns.header().cells.size(); ++column) {
    if (!columns.is_read(column) && columns.survey(column).cells.empty()) continue;
    const std::vector<FieldMatch> fits = candidates_for(columns.header().cell(column), kind, {});
    draft.facts.columns.push_back({.file = file,
                                   .of_fleet = is_fleet(kind),
                                   .position = column,
                                   .name = columns.name(column),
                                   .field = columns.field(column),
                                   .is_given = columns.is_given(column),
                                   .is_settled = columns.is_settled(column),
                                   .names_rows = !fits.empty() && fits[0].kind->field == "id",
                                   .survey = columns.survey(column),
                                   .leftovers = leftovers_of(columns, column, kind)});
  }
}

void note_rows(const Sheet& sheet, Draft& draft) {
  const TimeReader& times = sheet.times();
  draft.notes.insert(draft.notes.end(), sheet.rows().notes().begin(), sheet.rows().notes().end());
  for (const Doubts* doubts : {&sheet.rows().doubts(), &times.doubts(), &sheet.doubts()}) {
    draft.doubts.insert(draft.doubts.end(), doubts->begin(), doubts->end());
  }
  SheetFacts& facts = draft.facts;
  for (const TimeColumn& column : times.columns()) facts.times.push_back(column);
  facts.offset = times.offset();
  facts.has_local_times = facts.has_local_times || times.has_local_times();
  draft.problem.clock_times = draft.problem.clock_times || sheet.has_clock_times();
}

std::vector<std::string> column_flags(const SheetFacts& facts) {
  std::vector<std::string> flags;
  for (const ColumnFacts& column : facts.columns) {
    if (column.field.empty() && !column.is_settled) continue;
    flags.push_back(fmt::format("{}{}={}", column.of_fleet ? "fleet." : "",
                                column.field.empty() ? "ignore" : column.field, column.name));
  }
  return flags;
}

}  // namespace flexvrp
