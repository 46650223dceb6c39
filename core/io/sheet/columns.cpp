#include "core/io/sheet/columns.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/io/sheet/clock.h"
#include "core/io/sheet/dates.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// Whether a cell is a number or a time, however it is spelled, with at most units beside it.
bool is_figure(std::string_view cell, std::string_view header, Cells wanted) {
  const std::string text = lower(narrow(cell));
  if (std::ranges::none_of(text, is_digit)) return false;
  if (wanted == Cells::amounts && contains(text, ":")) return false;
  if (wanted != Cells::amounts && parse_typed_clock(text)) return true;
  std::string letters = text;
  std::ranges::replace_if(letters, std::not_fn(is_letter), ' ');
  return std::ranges::all_of(split(letters), [&](std::string_view word) {
    return is_one_of("am pm a p to e in", word) || fold(header).ends_with(word) ||
           Header(word).is_only_units();
  });
}

/// Stricter, since a header's words are weaker evidence than its name.
bool fits_words(std::string_view cell, std::string_view header, Cells wanted) {
  const Words ranges = split(cell, ",;|\n");
  const auto range = ranges.empty() ? std::nullopt : find_range(ranges[0]);
  if (wanted == Cells::ranges) return range && is_figure(range->second, header, Cells::times);
  const bool is_date =
      !contains(cell, ":") &&
      (split(cell, "-/").size() == 3 || (wanted == Cells::times && split(cell, ".").size() == 3));
  return !is_date && (wanted != Cells::times || !range) && is_figure(cell, header, wanted);
}

/// Gives each column the first of its candidates that its cells do not refute, by holding only
/// words.
void choose_by_cells(Guesses& guesses, const std::vector<std::vector<FieldMatch>>& candidates) {
  struct Trial {
    std::size_t column = 0;
    const FieldMatch* candidate = nullptr;
    bool has_words = false;
  };
  std::vector<Trial> open;
  for (std::size_t column = 0; column < candidates.size(); ++column) {
    for (const FieldMatch& each : candidates[column]) {
      if (each.kind->cells != Cells::anything && (each.by_words || each.kind->is_vague))
        open.push_back({column, &each});
    }
  }
  check_count(guesses.header.place() + ": columns of figures", open.size(), limits::pieces);
  CsvReader reader = guesses.body;
  // A few rows of words are enough to refute other words.
  constexpr std::size_t rows_for_words = 200;
  std::size_t rows = 0;
  for (CsvRow row; !open.empty() && reader.next(row); ++rows) {
    if (row.cells == guesses.header.cells) continue;
    std::erase_if(open, [&](Trial& trial) {
      const std::string_view cell = row.cell(trial.column);
      const bool by_words = trial.candidate->by_words;
      if (means_nothing(cell) || (by_words && trial.has_words && rows > rows_for_words))
        return false;
      trial.has_words = true;
      return (by_words ? fits_words : is_figure)(cell, guesses.header.cell(trial.column),
                                                 trial.candidate->kind->cells);
    });
  }
  for (std::size_t column = 0; column < candidates.size(); ++column) {
    for (const FieldMatch& each : candidates[column]) {
      const auto trial = std::ranges::find(open, &each, &Trial::candidate);
      if (trial != open.end() && (trial->has_words || each.by_words)) continue;
      guesses.fields[column] = each.kind->field;
      guesses.matches[column] = each;
      break;
    }
  }
}

bool differ_in_a_number(std::string_view one, std::string_view other) {
  return fold(one) != fold(other) && without_digits(fold(one)) == without_digits(fold(other));
}

/// Reads none of the field's columns, since nothing tells which of these two is meant.
void doubt_rivals(Guesses& guesses, std::size_t one, std::size_t other) {
  const std::string field = guesses.fields[one];
  const std::vector<std::string>& headers = guesses.header.cells;
  const bool are_twins = fold(headers[one]) == fold(headers[other]);
  guesses.doubts.push_back(
      {Doubt::Kind::unread_column,
       fmt::format("{0}: both {1} and {2} could be the {3}, so neither is read; choose with "
                   "--column {4}{3}={5} --column {4}ignore={6}, or the other way round",
                   guesses.header.place(), quote(headers[one]), quote(headers[other]), field,
                   guesses.kind.flag_prefix, quote(are_twins ? position_name(one) : headers[one]),
                   quote(are_twins ? position_name(other) : headers[other])),
       std::string(guesses.kind.flag_prefix) + headers[one]});
  std::ranges::replace(guesses.fields, field, "");
  guesses.settled[one] = guesses.settled[other] = true;
}

/// Of the fields that take one column, or numbered ones.
void settle_names(Guesses& guesses, const ColumnKind& kind) {
  if (kind.several == Several::take_all || kind.several == Several::take_best) return;
  const std::optional<std::size_t> first = guesses.guessed(kind.field);
  for (std::size_t column = first.value_or(0) + 1; first && column < guesses.fields.size();
       ++column) {
    if (guesses.fields[column] != kind.field) continue;
    if (kind.several != Several::numbered ||
        !differ_in_a_number(guesses.header.cells[*first], guesses.header.cells[column])) {
      doubt_rivals(guesses, *first, column);
    }
  }
}

/// A header such as "Opening hours" that was merged over two columns of times is that of both.
void split_merged_ranges(Guesses& guesses) {
  struct Split {
    std::string_view whole;
    std::string_view first;
    std::string_view second;
  };
  constexpr auto splits = std::to_array<Split>({{"windows", "open", "close"},
                                                {"pickup_windows", "pickup_open", "pickup_close"},
                                                {"shift", "shift_start", "shift_end"},
                                                {"break_window", "break_start", "break_end"}});
  const auto holds_single_times = [&](std::size_t column) {
    const Survey& survey = guesses.surveys[column];
    return survey.content == Content::clock_times && !find_range(Stamp(survey.cells[0]).time);
  };
  std::vector<std::string>& headers = guesses.header.cells;
  for (std::size_t right = 1; right < headers.size(); ++right) {
    const std::size_t left = right - 1;
    if (!is_blank_header(headers[right]) && headers[right] != headers[left]) continue;
    if (guesses.given[left] || guesses.given[right] || !holds_single_times(left) ||
        !holds_single_times(right))
      continue;
    const auto* split = std::ranges::find_if(
        splits, [&](const Split& each) { return guesses.suggests(left, each.whole); });
    if (split == splits.end()) continue;
    guesses.assign(left, split->first);
    guesses.assign(right, split->second);
    headers[right] = headers[left];
  }
}

/// A header that only its words fit gives way to a name and to a better fit.
void settle_words(Guesses& guesses, const ColumnKind& kind) {
  if (kind.several == Several::take_all) return;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    if (guesses.fields[column] == kind.field) columns.push_back(column);
  }
  if (columns.size() < 2) return;
  const auto rank = [&](std::size_t column) {
    const FieldMatch& match = guesses.matches[column];
    return std::tuple(
        match.by_words, match.fit.unknown_words,
        kind.several == Several::take_best ? match.fit.phrase : match.fit.spare_words);
  };
  const std::size_t best = std::ranges::min(columns, {}, rank);
  const std::vector<std::string>& headers = guesses.header.cells;
  for (const std::size_t column : columns) {
    if (column == best || !guesses.matches[column].by_words) continue;
    if (kind.several == Several::numbered && differ_in_a_number(headers[column], headers[best]))
      continue;
    guesses.fields[column].clear();
    if (kind.several == Several::take_best || rank(column) != rank(best)) continue;
    doubt_rivals(guesses, best, column);
    return;
  }
}

Guesses first_guesses(const CsvRow& header, const CsvReader& body, SheetKind kind,
                      const std::vector<Override>& given) {
  for (const Override& each : given) {
    bool is_found = false;
    for (std::size_t column = 0; column < header.cells.size(); ++column)
      is_found = is_found || each.names(header, column);
    if (!is_found) {
      fail("--column: {} has no header {}, only {}", header.place(), quote(each.header),
           listed_cells(header));
    }
  }
  Guesses guesses{.kind = kind,
                  .header = header,
                  .body = body,
                  .surveys = survey_columns(header, body),
                  .settled = std::vector<bool>(header.cells.size())};
  std::vector<std::vector<FieldMatch>> candidates;
  for (const std::string& cell : header.cells) {
    const auto flag = std::ranges::find_if(
        given, [&](const auto& each) { return each.names(header, candidates.size()); });
    const bool is_given = flag != given.end();
    const auto field = is_given ? std::ranges::find(kind.columns, flag->field, &ColumnKind::field)
                                : kind.columns.end();
    const bool is_read = field != kind.columns.end();
    guesses.given.push_back(is_given);
    guesses.fields.emplace_back(is_read ? field->field : "");
    guesses.matches.push_back({.kind = is_read ? &*field : nullptr});
    candidates.push_back(is_given ? std::vector<FieldMatch>{} : candidates_for(cell, kind, given));
  }
  choose_by_cells(guesses, candidates);
  split_merged_ranges(guesses);
  return guesses;
}

}  // namespace

std::optional<std::size_t> Guesses::guessed(std::string_view field) const {
  const auto column = static_cast<std::size_t>(std::ranges::find(fields, field) - fields.begin());
  return column < fields.size() && !given[column] ? std::optional(column) : std::nullopt;
}

bool Guesses::has(std::string_view field) const {
  return std::ranges::find(fields, field) != fields.end();
}

std::vector<std::string> Guesses::cells(std::size_t column) const {
  std::vector<std::string> all;
  CsvReader reader = body;
  for (CsvRow row; all.size() <= limits::stops + limits::depots && reader.next(row);) {
    if (row.cells == header.cells || means_nothing(row.cell(column))) continue;
    all.emplace_back(row.cell(column));
  }
  return all;
}

bool Guesses::suggests(std::size_t column, std::string_view field) const {
  return std::ranges::any_of(candidates_for(header.cell(column), kind, {}),
                             [&](const FieldMatch& each) { return each.kind->field == field; });
}

void Guesses::assign(std::size_t column, std::string_view field) {
  fields[column] = field;
  matches[column] = {.kind = &*std::ranges::find(kind.columns, field, &ColumnKind::field)};
}

void Guesses::drop(std::string_view field) {
  if (guessed(field)) std::ranges::replace(fields, field, "");
}

void Guesses::drop_by_words(std::string_view field) {
  for (std::size_t column = 0; column < fields.size(); ++column) {
    if (fields[column] == field && matches[column].by_words) fields[column].clear();
  }
}

bool Guesses::has_named(std::string_view field) const {
  for (std::size_t column = 0; column < fields.size(); ++column) {
    if (fields[column] == field && !matches[column].by_words) return true;
  }
  return false;
}

std::size_t Columns::best_fit(CsvReader reader, SheetKind kind,
                              const std::vector<std::string>& overrides) {
  CsvRow header;
  return find_header(reader, kind, parse_overrides(overrides, kind), header);
}

Columns::Columns(CsvReader& reader, SheetKind kind, const std::vector<std::string>& overrides,
                 const Review& review) {
  const std::vector<Override> given = parse_overrides(overrides, kind);
  if (find_header(reader, kind, given, header_) == 0) {
    if (kind.list_field.empty() || !reader.has_one_column()) {
      fail("no row has a known column name; name the columns with --column {}FIELD=HEADER{}",
           kind.flag_prefix, first_headers(reader));
    }
    reader.keep_lines_whole();
    header_ = {.line = 1, .cells = {std::string(kind.list_field)}};
    is_bare_list_ = true;
  }
  join_second_row(header_, reader);
  Guesses guesses = first_guesses(header_, reader, kind, given);
  for (const ColumnKind& column : kind.columns) settle_words(guesses, column);
  std::vector<bool> holds_amounts;
  holds_amounts.reserve(guesses.matches.size());
  for (const FieldMatch& match : guesses.matches) {
    holds_amounts.push_back(match.kind != nullptr && match.kind->cells == Cells::amounts);
  }
  const bool has_units_row = has_row_of_units(reader);
  captions_ = headers_with_units(guesses.header, holds_amounts, reader);
  guesses.body = reader;
  if (has_units_row) guesses.surveys = survey_columns(header_, reader);
  if (review) {
    review(guesses);
    for (const ColumnKind& column : kind.columns) settle_names(guesses, column);
  }
  surveys_ = std::move(guesses.surveys);
  settled_ = std::move(guesses.settled);
  matches_ = std::move(guesses.matches);
  given_ = std::move(guesses.given);
  doubts_ = std::move(guesses.doubts);
  fields_ = std::move(guesses.fields);
  for (std::size_t column = 0; column < fields_.size(); ++column) {
    if (!fields_[column].empty()) columns_[fields_[column]].push_back(column);
  }
  try {
    for (const ColumnKind& column : kind.columns) settle(column, kind.flag_prefix);
  } catch (const InputError& error) {
    fail("{}", with_columns(error.what(), {lists()}));
  }
}

void Columns::settle(const ColumnKind& kind, std::string_view flag_prefix) {
  const std::vector<std::size_t>& columns = of(kind.field);
  if (columns.size() < 2) return;
  check_count(fmt::format("{}: columns of {}", header_.place(), kind.field), columns.size(),
              kind.several == Several::take_all ? limits::load_dimensions : limits::pieces);
  std::size_t kept = columns[0];
  for (const std::size_t column : std::span(columns).subspan(1)) {
    const std::string& first = captions_[kept];
    const std::string& second = captions_[column];
    const bool numbered = kind.several == Several::numbered &&
                          without_digits(fold(first)) == without_digits(fold(second));
    const bool allowed =
        numbered || kind.several == Several::take_all || kind.several == Several::take_best;
    const bool were_chosen = given_[column] && kind.several == Several::numbered;
    if (!were_chosen && (!allowed || fold(first) == fold(second))) {
      fail("{}: both {} and {} could be the {}; choose with --column {}{}=HEADER", header_.place(),
           quote(first), quote(second), kind.field, flag_prefix, kind.field);
    }
    if (kind.several != Several::take_best) continue;
    const bool better = matches_[column].fit < matches_[kept].fit;
    fields_[better ? std::exchange(kept, column) : column].clear();
  }
  if (kind.several == Several::take_best) columns_[std::string(kind.field)] = {kept};
}

const std::vector<std::size_t>& Columns::of(std::string_view field) const {
  static const std::vector<std::size_t> none;
  const auto found = columns_.find(field);
  return found != columns_.end() ? found->second : none;
}

std::string Columns::name(std::size_t column) const {
  const std::string& own = header_.cells[column];
  return own.empty() || std::ranges::count(header_.cells, own) > 1 ? position_name(column) : own;
}

ColumnLists Columns::lists() const {
  ColumnLists lists;
  for (std::size_t column = 0; column < fields_.size(); ++column) {
    const std::string& name = header_.cells[column];
    if (is_read(column)) {
      lists.mapped.push_back(fields_[column] + " = " +
                             quote(name.empty() ? position_name(column) : name));
    } else if (!name.empty()) {
      lists.ignored.push_back(quote(name));
    }
  }
  return lists;
}

void Columns::add_notes(std::vector<std::string>& notes) const {
  const ColumnLists all = lists();
  notes.push_back("columns: " + listed_in_note(all.mapped));
  if (!all.ignored.empty()) {
    notes.push_back("ignored columns: " + listed_in_note(all.ignored) + "; --column maps one");
  }
}

}  // namespace flexvrp
