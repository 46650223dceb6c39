#include <algorithm>
#include <cmath>

#include "core/io/benchmark/matrix_of.h"
#include "core/io/matrix/labels.h"
#include "core/io/matrix/matrix_units.h"
#include "core/io/matrix/outline.h"
#include "core/io/reading/formats.h"
#include "core/io/reading/ids.h"
#include "core/io/sheet/header_row.h"
#include "core/io/sheet/numbers.h"
#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

/// For each row or column of the file, its row in the result, if it has one.
using Places = std::vector<std::optional<std::size_t>>;

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

Places in_order(const Draft& draft) {
  require_plain_order(draft);
  Places places;
  for (std::size_t at = 0; at < draft.problem.place_count(); ++at) places.emplace_back(at);
  return places;
}

Places by_label(const Labels& labels, std::string_view side, const Labels& wanted,
                const Draft& draft) {
  Ids ids("label");
  for (const std::string& label : wanted) ids.add(label);
  Places places;
  std::vector<bool> seen(wanted.size());
  for (const std::string& label : labels) {
    const std::optional<std::size_t> place = ids.find(without_formula_guard(label));
    if (place && seen[*place]) fail("two {}s are labelled {}", side, quote(label));
    if (place) seen[*place] = true;
    places.push_back(place);
  }
  const bool none_known = std::ranges::none_of(seen, std::identity{});
  if (none_known && labels.size() == seen.size() && only_count(labels) && !draft.facts.shared_rows)
    return in_order(draft);
  for (std::size_t at = 0; at < seen.size(); ++at) {
    if (seen[at]) continue;
    if (wanted[at].empty()) fail("{}", no_depot_error);
    fail("no {} is labelled {}", side, quote(wanted[at]));
  }
  return places;
}

bool could_be_labels(const Labels& row, const Draft& draft) {
  const Ids ids = Ids::of_places(draft.problem);
  const auto is_id = [&](const std::string& label) { return ids.find(label).has_value(); };
  return only_count(row) || std::all_of(row.begin() + 1, row.end(), is_id);
}

/// Where a table's labels are, and what they say.
struct Frame {
  bool has_header = false;
  std::size_t label_columns = 0;
  Places rows;
  Places columns;
  MatrixRows result;  ///< Empty where depots and stops name their rows.
  std::string corner;
};

/// Whether the first row and the first column agree, as labels do even if they are numbers. So do
/// the entries of a symmetric matrix, but that has a row for each depot and stop.
bool has_mirrored_labels(const Labels& top, const Labels& side, const Draft& draft) {
  if (side.size() < 2 || top.size() != side.size() || (!top[0].empty() && !is_text(top[0])))
    return false;
  if (!std::equal(top.begin() + 1, top.end(), side.begin() + 1)) return false;
  if (side.size() != draft.problem.place_count() || is_text(top[0])) return true;
  return std::ranges::any_of(draft.facts.label_columns, [&](const LabelColumn& column) {
    return column.names_places && std::ranges::all_of(column.cells, [&](const std::string& cell) {
             return std::ranges::count(top, cell) > 0;
           });
  });
}

/// Without labels, it has a row for each depot and stop.
Frame plain_frame(const MatrixOutline& outline, const Draft& draft) {
  const std::size_t size = draft.problem.place_count();
  const std::size_t height = outline.first_column.size();
  if (draft.facts.depot_is_unknown) fail("has no labels, and {}", no_depot_error);
  if (draft.facts.shared_rows) {
    fail("has no labels, but the orders share the labelled rows of the other matrix");
  }
  if (height != size || outline.width > size) {
    fail("has {} rows of {} entries, but there are {} depots and stops", height, outline.width,
         size);
  }
  return {.rows = in_order(draft), .columns = in_order(draft), .result = rows_by_id(draft.problem)};
}

Frame find_frame(const MatrixOutline& outline, Draft& draft) {
  const std::size_t size = draft.problem.place_count();
  const std::size_t height = outline.first_column.size();
  Labels top = outline.first_row.cells;
  top.resize(outline.first_row.width());
  Labels side = outline.first_column;
  // Labels may be numbers, so the shape has to tell too.
  const bool corner = (top[0].empty() && height > size) || has_mirrored_labels(top, side, draft);
  const bool header =
      corner || is_text(top.back()) ||
      (is_text(top[0]) && !is_text(side.back()) && height > size) ||
      (height == size + 1 && outline.width <= size + 1 && could_be_labels(top, draft));
  const bool labelled = is_text(side.back()) || (header && (corner || outline.width >= height)) ||
                        (!header && height == size && outline.width == size + 1);
  if (header) side.erase(side.begin());
  // R leaves out the corner, so its header is one cell shorter than the rows.
  Frame frame{.has_header = header, .label_columns = labelled ? 1U : 0U};
  if (header && labelled && (corner || top.size() >= outline.width)) {
    frame.corner = top[0];
    top.erase(top.begin());
  }
  if (!header && !labelled) return plain_frame(outline, draft);
  if (header && !labelled && side.size() != top.size()) {
    fail("is not square: {} rows of {} entries", side.size(), top.size());
  }
  const bool by_side = labelled && (!header || side.size() < top.size());
  frame.result = rows_by_label(by_side ? side : top, draft);
  if (header) frame.columns = by_label(top, "column", frame.result.labels, draft);
  if (labelled) frame.rows = by_label(side, "row", frame.result.labels, draft);
  if (!labelled) frame.rows = frame.columns;
  if (!header) frame.columns = frame.rows;
  return frame;
}

/// A label that is an id must stand where that depot or stop says that its row is.
void check_labels_against_places(const Labels& labels, std::string_view side,
                                 const Problem& problem) {
  if (labels.empty() || only_count(labels)) return;
  const Ids ids = Ids::of_places(problem);
  for (std::size_t at = 0; at < labels.size(); ++at) {
    const std::optional<std::size_t> place = ids.find(without_formula_guard(labels[at]));
    if (!place || problem.row(PlaceIndex(*place)) == at) continue;
    fail("the {} of place {} is labelled {}, whose place is {}", side, at, quote(labels[at]),
         problem.row(PlaceIndex(*place)));
  }
}

/// Where depots and stops name their rows, the file's order counts, and it may have rows to spare.
/// So its size cannot tell whether it has labels: they are text, or they count from 0 or 1.
Frame find_frame_of_places(const MatrixOutline& outline, const Problem& problem) {
  const std::size_t height = outline.first_column.size();
  std::size_t needed = 0;
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    needed = std::max<std::size_t>(needed, problem.row(PlaceIndex(at)) + 1);
  }
  Labels top = outline.first_row.cells;
  top.resize(outline.first_row.width());
  Labels side = outline.first_column;
  const Labels below_corner(side.begin() + 1, side.end());
  const bool has_corner = top.size() == height && (top[0].empty() || is_text(top[0]));
  const bool numbered = height > needed && only_count(below_corner) &&
                        Labels(top.begin() + (has_corner ? 1 : 0), top.end()) == below_corner;
  const bool header =
      numbered || is_text(top.back()) || (height == outline.width + 1 && only_count(top));
  const bool labelled =
      numbered || is_text(side.back()) || (outline.width == height + 1 && only_count(side));
  Frame frame{.has_header = header, .label_columns = labelled ? 1U : 0U};
  if (header) side = below_corner;
  const std::size_t size = side.size();
  if (header && top.size() > size) {
    frame.corner = top[0];
    top.erase(top.begin());
  }
  const std::size_t width = header ? top.size() : outline.width - frame.label_columns;
  if (size == 0 || width > size || width + (header ? 0 : 1) < size) {
    fail("is not square: {} rows of {} entries", size, width);
  }
  if (header && labelled && top != side) fail("its rows and columns are labelled differently");
  if (header) check_labels_against_places(top, "column", problem);
  if (labelled) check_labels_against_places(side, "row", problem);
  for (std::size_t at = 0; at < size; ++at) frame.rows.emplace_back(at);
  frame.columns = frame.rows;
  return frame;
}

/// Reads cells as distances, or as minutes.
struct EntryReader {
  double read(std::string_view cell) {
    if (cell.empty()) return blank;
    if (!is_digit(cell[0]) && means_no_road(cell)) return infinity;
    if (std::ranges::find(cell, ':') != cell.end()) {
      if (const auto clock = parse_clock(cell)) return *clock;
    }
    if (is_letter(cell.back()) && !split_unit(cell).second.empty()) return read_with_unit(cell);
    const double entry = as_bound(non_negative("the entry", numbers.read(cell)));
    has_plain_numbers = has_plain_numbers || entry > 0;
    return unit == 1 ? entry : in_minutes(entry, unit);
  }

  /// The first distance with a unit sets the matrix's, if nothing else has.
  double read_with_unit(std::string_view cell) {
    const auto [number, name] = split_unit(cell);
    if (name != last_name) {
      const Header word(name);
      last_unit = word.is_only_units() ? word.unit(quantity) : std::nullopt;
      last_name = name;
    }
    if (!last_unit)
      fail("{} is not a {}", quote(cell), quantity == Quantity::time ? "time" : "distance");
    const double entry = as_bound(non_negative("the entry", numbers.read(number)));
    if (quantity == Quantity::time) return in_minutes(entry, last_unit->size);
    if (!named) named = last_unit;
    return entry * (last_unit->size / named->size);
  }

  NumberReader numbers;
  Quantity quantity = Quantity::distance;
  std::optional<Unit> named;
  double unit = 1;  ///< Of plain times, in minutes.
  std::string last_name;
  std::optional<Unit> last_unit;
  bool has_plain_numbers = false;
};

/// A triangle whose other half is all zeros or dashes is blanked there. The halves are the file's.
void blank_padding(std::vector<double>& entries, std::size_t size, const Places& rows,
                   Draft& draft) {
  std::vector<std::size_t> order;
  for (const std::optional<std::size_t>& row : rows) {
    if (row) order.push_back(*row);
  }
  const auto entry = [&](bool upper, std::size_t first, std::size_t second) -> double& {
    return upper ? entries[(order[first] * size) + order[second]]
                 : entries[(order[second] * size) + order[first]];
  };
  const auto all_of_half = [&](bool upper, const auto& test) {
    for (std::size_t second = 1; second < size; ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        if (!test(entry(upper, first, second))) return false;
      }
    }
    return true;
  };
  const auto is_zero = [](double value) { return value == 0; };
  const auto is_no_road = [](double value) { return value == infinity; };
  for (const bool upper : {true, false}) {
    // One missing road between two places is no pattern.
    const bool zeros = all_of_half(upper, is_zero);
    if (!zeros && (size < 3 || !all_of_half(upper, is_no_road))) continue;
    if (all_of_half(!upper, is_zero) ||
        !all_of_half(!upper, [](double value) { return std::isfinite(value); }))
      continue;
    all_of_half(upper, [](double& value) { return std::isnan(value = blank); });
    draft.notes.push_back(fmt::format("has only {} {} its diagonal, which is read as padding",
                                      zeros ? "zeros" : "missing roads",
                                      upper ? "above" : "below"));
    return;
  }
}

/// If each pair is given one way only, the table is a triangle. Otherwise a blank is no road.
/// Returns whether it is a triangle.
bool fill_blanks(std::vector<double>& entries, std::size_t size, Draft& draft) {
  bool triangle = size > 1;
  std::size_t blanks = 0;
  for (std::size_t from = 0; from < size; ++from) {
    if (std::isnan(entries[from * (size + 1)])) entries[from * (size + 1)] = 0;
    for (std::size_t to = 0; to < from; ++to) {
      const bool there = std::isnan(entries[(from * size) + to]);
      const bool back = std::isnan(entries[(to * size) + from]);
      triangle = triangle && there != back;
      blanks += (there ? 1 : 0) + (back ? 1 : 0);
    }
  }
  if (blanks == 0) return false;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if (!std::isnan(entries[at])) continue;
    entries[at] = infinity;
    if (triangle) entries[at] = entries[((at % size) * size) + (at / size)];
  }
  draft.notes.push_back(triangle ? "is a triangle, so each entry counts both ways"
                                 : counted(blanks, "empty cell") + " read as no road");
  return triangle;
}

/// Lets stops share rows, or else repeats the rows where another matrix has one for each stop.
Matrix with_rows_of_places(Matrix matrix, const MatrixRows& rows, Draft& draft) {
  Problem& problem = draft.problem;
  const std::size_t size = rows.of_place.size();
  if (size == rows.labels.size() || draft.facts.shared_rows) return matrix;
  if (!draft.has_own_costs && problem.travel.time.empty() && problem.travel.distance.empty()) {
    std::size_t at = 0;
    for (Depot& depot : problem.depots) depot.place = rows.of_place[at++];
    for (Stop& stop : problem.stops) stop.place = rows.of_place[at++];
    draft.facts.shared_rows = rows;
    return matrix;
  }
  check_count("depots and stops with a matrix", size, limits::matrix_rows);
  return matrix_of(size, "this problem", [&](std::size_t from, std::size_t to) {
    return rows.of_place[from] == rows.of_place[to]
               ? 0
               : matrix(rows.of_place[from], rows.of_place[to]);
  });
}

std::vector<double> read_entries(const MatrixOutline& outline, const Frame& frame, std::size_t size,
                                 EntryReader& cells, Draft& draft) {
  CsvReader reader = outline.body;
  CsvRow row;
  if (frame.has_header) outline.next(reader, row);
  std::vector<double> entries(size * size, blank);
  std::string short_row;
  for (const std::optional<std::size_t>& from : frame.rows) {
    outline.next(reader, row);
    const std::size_t width = frame.label_columns + frame.columns.size();
    if (row.width() > width) fail("{}: has {} cells, not {}", row.place(), row.width(), width);
    if (row.cells.size() < width && short_row.empty()) {
      short_row = fmt::format("{}: has {} cells, not {}", row.place(), row.cells.size(), width);
    }
    for (std::size_t column = frame.label_columns; from && column < width; ++column) {
      const std::optional<std::size_t>& to = frame.columns[column - frame.label_columns];
      try {
        if (to) entries[(*from * size) + *to] = cells.read(row.cell(column));
      } catch (const InputError& error) {
        fail("{}, column {}: {}", row.place(), column + 1, error.what());
      }
    }
  }
  blank_padding(entries, size, frame.rows, draft);
  if (!fill_blanks(entries, size, draft) && !short_row.empty()) fail("{}", short_row);
  return entries;
}

}  // namespace

Matrix read_csv_matrix(std::string_view text, Draft& draft, Measure measure) {
  const MatrixOutline outline(text);
  if (outline.first_column.empty()) fail("has no rows of numbers");
  SheetFacts& facts = draft.facts;
  const bool by_place = draft.problem.names_rows() && !facts.shared_rows;
  if (!by_place && !draft.has_spreadsheet) {
    check_count("depots and stops with a matrix", draft.problem.place_count(), limits::matrix_rows);
  }
  const Frame frame =
      by_place ? find_frame_of_places(outline, draft.problem) : find_frame(outline, draft);
  const std::size_t size = by_place ? frame.rows.size() : frame.result.labels.size();
  if (outline.cells < size * (size - 1) / 2) {
    fail("has {} cells, too few even for a triangle of {} depots and stops", outline.cells, size);
  }
  const bool is_time = measure == Measure::time;
  std::vector<std::string> captions = outline.titles;
  captions.insert(captions.begin(), draft.sheet_name);
  captions.push_back(frame.corner);
  const Quantity quantity = is_time ? Quantity::time : Quantity::distance;
  const std::optional<Unit> unit = unit_of_matrix(captions, quantity);
  CsvReader below_header = outline.body;
  if (CsvRow header; frame.has_header) below_header.next(header);
  EntryReader cells{.numbers = NumberReader(below_header),
                    .quantity = quantity,
                    .named = unit,
                    .unit = is_time ? minutes_per_entry(unit, draft) : 1};
  Matrix matrix(size, read_entries(outline, frame, size, cells, draft));
  if (is_time) {
    facts.has_csv_times = true;
    if (cells.has_plain_numbers && !unit)
      facts.times.push_back({.name = "the matrix of times", .is_matrix = true});
  } else {
    facts.has_csv_distances = true;
    facts.matrix_unit = cells.named;
  }
  return with_rows_of_places(std::move(matrix), frame.result, draft);
}

}  // namespace flexvrp
