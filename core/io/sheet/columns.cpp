#include "core/io/sheet/columns.h"

#include <algorithm>
#include <utility>

#include "core/io/read_problem.h"
#include "core/io/sheet/clock.h"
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

/// A header that only its words fit gives way to a name and to a better fit. It never makes an
/// error: of two that fit equally, neither is read.
void settle_words(Guesses& guesses, const ColumnKind& kind, std::string_view flag_prefix) {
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
    std::ranges::replace(guesses.fields, kind.field, "");
    guesses.doubts.push_back(fmt::format(
        "both {0} and {1} could be the {2}, so neither is read; choose with --column {3}{2}=HEADER",
        quote(headers[best]), quote(headers[column]), kind.field, flag_prefix));
    return;
  }
}

Guesses first_guesses(const CsvRow& header, const CsvReader& body, SheetKind kind,
                      const std::vector<Override>& given) {
  for (const Override& each : given) {
    if (std::ranges::none_of(header.cells, [&](const auto& cell) { return each.names(cell); })) {
      std::vector<std::string> all(header.cells.size());
      std::ranges::transform(header.cells, all.begin(), quote);
      fail("--column: {} has no header {}, only {}", header.place(), quote(each.header),
           listed_in_error(all));
    }
  }
  Guesses guesses{.header = header, .body = body};
  std::vector<std::vector<FieldMatch>> candidates;
  for (const std::string& cell : header.cells) {
    const auto flag =
        std::ranges::find_if(given, [&](const auto& each) { return each.names(cell); });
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
      fail("no row has a known column name; name the columns with --column {}FIELD=HEADER",
           kind.flag_prefix);
    }
    reader.keep_lines_whole();
    header_ = {.line = 1, .cells = {std::string(kind.list_field)}};
  }
  Guesses guesses = first_guesses(header_, reader, kind, given);
  for (const ColumnKind& column : kind.columns) settle_words(guesses, column, kind.flag_prefix);
  std::vector<bool> holds_amounts;
  holds_amounts.reserve(guesses.matches.size());
  for (const FieldMatch& match : guesses.matches) {
    holds_amounts.push_back(match.kind != nullptr && match.kind->cells == Cells::amounts);
  }
  captions_ = headers_with_units(header_, holds_amounts, reader);
  guesses.body = reader;
  if (review) review(guesses);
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
    const std::string& first = header_.cells[kept];
    const std::string& second = header_.cells[column];
    const bool numbered = kind.several == Several::numbered &&
                          without_digits(fold(first)) == without_digits(fold(second));
    const bool allowed =
        numbered || kind.several == Several::take_all || kind.several == Several::take_best;
    if (!allowed || fold(first) == fold(second)) {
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

ColumnLists Columns::lists() const {
  ColumnLists lists;
  for (std::size_t column = 0; column < fields_.size(); ++column) {
    const std::string& name = header_.cells[column];
    if (is_read(column)) {
      lists.mapped.push_back(fields_[column] + " = " + quote(name));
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
  for (const std::string& doubt : doubts_) notes.push_back(doubt);
}

}  // namespace flexvrp
