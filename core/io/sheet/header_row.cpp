#include "core/io/sheet/header_row.h"

#include <algorithm>

#include "core/io/sheet/column_lists.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::size_t most_title_rows = 30;
constexpr std::size_t most_title_cells = 20'000;
/// What may follow one of a field's names.
constexpr std::string_view name_endings =
    "s sec secs second seconds h hr hrs hour hours min mins minute minutes kg kgs lb lbs t l m m3 "
    "m\u00B3 cbm km mi deg eur usd gbp in";

/// The spellings of a header that are looked up among the fields' names.
struct HeaderName {
  explicit HeaderName(std::string_view header) : folded(header == "#" ? "no" : fold(header)) {
    std::string name = lower(narrow(header));
    name.resize(std::min(name.find_first_of("(["), name.size()));
    for (const std::string_view word : split(name, " \t\n_-./()[]*:")) {
      if (!is_one_of(name_endings, word) || bare.empty()) bare += fold(word);
    }
  }

  /// The position among a field's usual headers, without its unit and number.
  [[nodiscard]] std::optional<std::size_t> rank(const ColumnKind& kind) const {
    const bool may_repeat = kind.several == Several::numbered || kind.several == Several::take_all;
    return position_in(kind.names, may_repeat ? without_digits(bare) : bare);
  }

  std::string folded;
  std::string bare;  ///< Without its unit.
};

/// A name counts for more than words, which titles and data have too.
constexpr std::size_t name_score = 3;
constexpr std::size_t words_score = 2;

struct RowFit {
  std::size_t cells = 0;
  std::size_t numbers = 0;
  std::size_t score = 0;
};

RowFit fit_of(const CsvRow& row, SheetKind kind, const std::vector<Override>& given) {
  RowFit fit;
  for (const std::string& cell : row.cells) fit.numbers += parse_number(cell) ? 1 : 0;
  SheetKind by_names = kind;
  if (fit.numbers > 0) by_names.subjects = {};
  for (const std::string& cell : row.cells) {
    const bool named =
        std::ranges::any_of(given, [&](const auto& each) { return each.names(cell); });
    const std::vector<FieldMatch> found = candidates_for(cell, by_names, given);
    if (!named && found.empty()) continue;
    ++fit.cells;
    fit.score += named || !found[0].by_words ? name_score : words_score;
  }
  return fit;
}

/// Whether the table is a list, whose spaces and commas part nothing.
bool is_list(CsvReader whole_lines, const CsvRow& header, SheetKind kind,
             const std::vector<Override>& given) {
  if (header.cells.size() == 1) return true;
  if (whole_lines.separator() != ' ') return false;
  whole_lines.keep_lines_whole();
  CsvRow row;
  while (whole_lines.next(row) && row.line < header.line) {
  }
  if (std::ranges::any_of(given, [&](const auto& each) { return each.names(row.cell(0)); }))
    return true;
  const std::vector<FieldMatch> found = candidates_for(row.cell(0), kind, given);
  return std::ranges::any_of(found, [](const FieldMatch& each) {
    return each.kind->field == "id" && each.fit.unknown_words == 0;
  });
}

bool is_units_row(const CsvRow& row) {
  if (row.cells.size() < 2 || std::ranges::all_of(row.cells, means_nothing)) return false;
  // An order may well be called "L", but then the other cells are numbers.
  const auto is_unit = [](const std::string& cell) {
    return is_one_of("$ % \u00B0 #", cell) || Header(cell).is_only_units();
  };
  return std::ranges::all_of(
             row.cells, [&](const auto& cell) { return means_nothing(cell) || is_unit(cell); }) &&
         std::ranges::any_of(row.cells.begin() + 1, row.cells.end(), is_unit);
}

}  // namespace

bool Override::names(std::string_view cell) const {
  return fold(cell).empty() ? cell == header : fold(cell) == fold(header);
}

bool Override::names(const CsvRow& row, std::size_t column) const {
  return names(row.cell(column)) || names(position_name(column));
}

bool is_blank_header(std::string_view header) {
  return header.empty() || header.starts_with("Unnamed: ");
}

std::vector<Override> parse_overrides(const std::vector<std::string>& flags, SheetKind kind) {
  Words fields = {"ignore"};
  for (const ColumnKind& column : kind.columns) fields.push_back(column.field);
  std::vector<Override> overrides;
  for (const std::string& flag : flags) {
    const std::size_t equals = flag.find('=');
    if (equals == std::string::npos) fail("--column: {} is not FIELD=HEADER", quote(flag));
    const std::string name = lower(trim(std::string_view(flag).substr(0, equals)));
    const std::size_t prefix = name.starts_with("fleet.") ? name.find('.') + 1 : 0;
    if (name.substr(0, prefix) != kind.flag_prefix) continue;
    const std::string field = name.substr(prefix);
    if (std::ranges::find(fields, field) == fields.end()) {
      fail("--column: there is no field {}; the nearest is \"{}\"", quote(field),
           nearest(field, fields));
    }
    const Override added{field, flag.substr(equals + 1)};
    const auto column = std::ranges::find(kind.columns, field, &ColumnKind::field);
    const bool takes_one = column != kind.columns.end() && column->several == Several::take_best;
    for (const Override& earlier : overrides) {
      const bool is_same_header = earlier.names(added.header);
      if (earlier.field == field ? takes_one && !is_same_header : is_same_header) {
        fail("--column: {} contradicts {}", quote(flag),
             quote(earlier.field + '=' + earlier.header));
      }
    }
    overrides.push_back(added);
  }
  return overrides;
}

std::vector<FieldMatch> candidates_for(std::string_view header, SheetKind kind,
                                       const std::vector<Override>& given) {
  constexpr std::size_t longest_header = 100;
  if (header.empty() || header.size() > longest_header || parse_number(header)) return {};
  const auto is_free = [&](const ColumnKind& column) {
    return std::ranges::count(given, column.field, &Override::field) == 0;
  };
  const HeaderName name(header);
  // "Opening hours" is a name of its own, and not "Opening" with a unit.
  for (const bool is_whole : {true, false}) {
    for (const ColumnKind& column : kind.columns) {
      const std::optional<std::size_t> rank =
          is_whole ? position_in(column.names, name.folded) : name.rank(column);
      if (rank && is_free(column)) return {{.kind = &column, .fit = {.phrase = *rank}}};
    }
  }
  std::vector<FieldMatch> found;
  if (kind.subjects.empty()) return found;
  const Header words(header);
  for (const ColumnKind& column : kind.columns) {
    const std::optional<Header::Fit> fit = is_free(column) ? words.fit(column, kind) : std::nullopt;
    if (fit) found.push_back({.kind = &column, .by_words = true, .fit = *fit});
  }
  // Of equal fits, one that its cells can refute goes first: "Nombre" is a count, or else a name.
  std::ranges::sort(found, {}, [](const FieldMatch& each) {
    return std::tuple(each.fit.unknown_words, each.fit.spare_words,
                      each.kind->cells == Cells::anything, each.kind);
  });
  return found;
}

std::size_t find_header(CsvReader& reader, SheetKind kind, const std::vector<Override>& given,
                        CsvRow& header) {
  const CsvReader start = reader;
  RowFit best;
  CsvReader ahead = reader;
  CsvRow row;
  std::size_t cells = 0;
  std::size_t first_line = 0;
  for (std::size_t seen = 0; seen < most_title_rows && cells < most_title_cells && ahead.next(row);
       ++seen) {
    cells += row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
    if (seen == 0) first_line = row.line;
    const RowFit fit = fit_of(row, kind, given);
    // In a row of data, a "Y" for yes fits by chance.
    if (fit.score <= best.score || (seen > 0 && fit.numbers >= fit.cells)) continue;
    best = fit;
    header = row;
    reader = ahead;
    // Below the header of a list, "Customer Service Centre" is no better one.
    if (seen == 0 && !kind.list_field.empty() && start.separator() == ' ' &&
        is_list(start, row, kind, given))
      break;
  }
  const bool has_one_column = best.cells > 0 && is_list(start, header, kind, given);
  // In a list without a header, "High Street" or "Shop" fits by chance.
  const bool is_chance =
      has_one_column ? best.score < name_score && header.line > first_line : best.cells < 2;
  if (!kind.list_field.empty() && is_chance) {
    reader = start;
    return 0;
  }
  if (!has_one_column) return best.cells;
  reader = start;
  reader.keep_lines_whole();
  const std::size_t line = header.line;
  while (reader.next(header) && header.line < line) {
  }
  return 1;
}

void join_second_row(CsvRow& header, CsvReader& reader) {
  CsvReader ahead = reader;
  CsvRow row;
  if (!ahead.next(row) || !row.cells[0].empty() || is_units_row(row) ||
      row.width() > header.cells.size())
    return;
  bool is_below_blank = false;
  for (std::size_t column = 1; column < row.width(); ++column) {
    const std::string& cell = row.cells[column];
    if (cell.empty()) continue;
    if (Header(cell).has_unknown_words() || std::ranges::any_of(cell, is_digit)) return;
    is_below_blank =
        is_below_blank || (header.cells[column].empty() && !row.cells[column - 1].empty());
  }
  if (!is_below_blank) return;
  std::string above;
  for (std::size_t column = 1; column < row.width(); ++column) {
    if (!header.cells[column].empty()) above = header.cells[column];
    if (!row.cells[column].empty()) header.cells[column] = above + ' ' + row.cells[column];
  }
  reader = ahead;
}

std::string listed_cells(const CsvRow& row) {
  std::vector<std::string> all(row.cells.size());
  std::ranges::transform(row.cells, all.begin(), quote);
  return listed_in_error(all);
}

std::string first_headers(CsvReader reader) {
  CsvRow widest;
  CsvRow row;
  for (std::size_t seen = 0; seen < most_title_rows && reader.next(row); ++seen) {
    if (row.width() > widest.width()) widest = row;
  }
  return widest.width() > 1 ? fmt::format("; {} has {}", widest.place(), listed_cells(widest)) : "";
}

bool has_row_of_units(CsvReader below_header) {
  CsvRow row;
  return below_header.next(row) && is_units_row(row);
}

std::vector<std::string> headers_with_units(const CsvRow& header,
                                            const std::vector<bool>& holds_amounts,
                                            CsvReader& reader) {
  std::vector<std::string> named = header.cells;
  const auto add = [&](std::size_t column, std::string_view unit) {
    if (unit.empty() || Header(named[column]).names_unit()) return;
    const Header words(unit);
    if (words.names_unit() && words.is_only_units()) named[column] += fmt::format(" ({})", unit);
  };
  CsvReader ahead = reader;
  CsvRow row;
  for (std::size_t seen = 0; seen < most_title_rows && ahead.next(row); ++seen) {
    const bool only_units = seen == 0 && is_units_row(row);
    if (only_units) reader = ahead;
    for (std::size_t column = 0; column < named.size(); ++column) {
      if (only_units) add(column, row.cell(column));
      if (holds_amounts[column]) add(column, split_unit(row.cell(column)).second);
    }
  }
  return named;
}

std::pair<std::string_view, std::string_view> split_unit(std::string_view cell) {
  const auto start = static_cast<std::size_t>(std::ranges::find_if(cell, is_letter) - cell.begin());
  if (start == 0 || start == cell.size() || parse_number(cell)) return {cell, {}};
  const bool is_exponent = (cell[start] == 'e' || cell[start] == 'E') && is_digit(cell.back());
  if (is_exponent) return {cell, {}};
  return {trim(cell.substr(0, start)), cell.substr(start)};
}

bool means_nothing(std::string_view cell) {
  return cell.empty() ||
         (!is_digit(cell[0]) && is_one_of("- \u2013 n/a na null none", lower(cell)));
}

std::string without_digits(std::string text) {
  std::erase_if(text, is_digit);
  return text;
}

}  // namespace flexvrp
