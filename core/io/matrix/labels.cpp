#include "core/io/matrix/labels.h"

#include <algorithm>

#include "core/io/reading/ids.h"
#include "core/io/sheet/csv.h"
#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

/// For each depot and stop, the position of its label.
struct Join {
  std::vector<std::optional<std::size_t>> labels;
  const LabelColumn* column = nullptr;
  std::size_t missing = 0;  ///< Stops without one.
};

const std::string* cell_of(const std::string& id, const LabelColumn* column,
                           const SheetFacts& facts) {
  if (const auto end = facts.end_labels.find(id); end != facts.end_labels.end())
    return &end->second;
  const auto row = facts.rows.find(id);
  return column != nullptr && row != facts.rows.end() ? &column->cells[row->second.index] : nullptr;
}

/// By a column's cells, or without one by ids.
Join join_by(const LabelColumn* column, const Ids& labels, const Draft& draft) {
  const Problem& problem = draft.problem;
  Join join{.column = column};
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    const std::string& id = problem.id(PlaceIndex(at));
    const std::string* cell = cell_of(id, column, draft.facts);
    const bool is_depot = at < problem.depots.size();
    std::optional<std::size_t> label;
    if (cell != nullptr && !cell->empty()) label = labels.find(*cell);
    if (!label && !id.empty() && (cell == nullptr || is_depot)) label = labels.find(id);
    join.labels.push_back(label);
    join.missing += label || is_depot ? 0 : 1;
  }
  return join;
}

/// A column such as "Floor" may have a matrix's numbers by chance.
bool could_label(const LabelColumn& column) {
  return column.names_rows || column.names_places ||
         !std::ranges::all_of(column.cells, [](const std::string& cell) {
           return cell.empty() || all_digits(cell);
         });
}

/// Whether the other puts most stops at labels too, and some at another one.
bool is_rival(const Join& other, const Join& best, const Problem& problem) {
  if (2 * other.missing > problem.stops.size()) return false;
  for (std::size_t at = problem.depots.size(); at < best.labels.size(); ++at) {
    if (other.labels[at] && other.labels[at] != best.labels[at]) return true;
  }
  return false;
}

Join best_join(const Ids& labels, Draft& draft) {
  const std::vector<LabelColumn>& columns = draft.facts.label_columns;
  if (!columns.empty() && columns[0].is_given) return join_by(columns.data(), labels, draft);
  Join best = join_by(nullptr, labels, draft);
  std::vector<Join> joins;
  for (const LabelColumn& column : columns) {
    if (!could_label(column)) continue;
    const Join& other = joins.emplace_back(join_by(&column, labels, draft));
    // Rows that only we numbered are no match for a column of the user's.
    const bool is_made_up = best.column == nullptr && draft.facts.rows_are_numbered;
    if (other.missing < best.missing || (other.missing == 0 && is_made_up)) best = other;
  }
  const std::string read = best.column != nullptr ? quote(best.column->header) : "the orders' ids";
  for (const Join& other : joins) {
    const std::string& header = other.column->header;
    // Two numberings of the rows overlap by their nature.
    const bool may_be_chance =
        other.column->names_rows && (other.missing > 0 || !other.column->names_places);
    if (best.missing > 0 || may_be_chance || !is_rival(other, best, draft.problem)) continue;
    const bool is_raised = std::ranges::count(draft.doubts, header, &Doubt::subject) > 0;
    if (is_raised) continue;
    draft.doubt(
        Doubt::Kind::matrix_labels,
        fmt::format(
            "its labels are read as {0}, but fit {1} too; if the orders are there, give --column "
            "address={1}; for shipments, give --column from=HEADER --column to=HEADER",
            read, quote(header)),
        header);
  }
  return best;
}

/// The label that no stop has, if only one is left or only one says that it is a depot.
std::optional<std::size_t> depot_label(const Join& join, const Labels& labels, bool is_unknown) {
  std::vector<bool> taken(labels.size());
  for (const std::optional<std::size_t>& label : join.labels) {
    if (label) taken[*label] = true;
  }
  std::vector<std::size_t> spare;
  for (std::size_t at = 0; at < labels.size(); ++at) {
    if (!taken[at]) spare.push_back(at);
  }
  if (spare.size() == 1 && (is_unknown || labels[spare[0]] == "0")) return spare[0];
  std::erase_if(spare, [&](std::size_t at) { return depot_type(labels[at]) == DepotType::none; });
  return spare.size() == 1 ? std::optional(spare[0]) : std::nullopt;
}

void find_depot(Join& join, const Labels& labels, Draft& draft) {
  SheetFacts& facts = draft.facts;
  if (draft.problem.depots.size() != 1 || join.labels[0] || !draft.has_spreadsheet) return;
  Depot& depot = draft.problem.depots[0];
  // A name from --depot that is nowhere is a slip.
  if (depot.id == draft.options.depot && !facts.depot_is_unknown && !facts.rows.contains(depot.id))
    return;
  join.labels[0] = depot_label(join, labels, facts.depot_is_unknown);
  if (!join.labels[0]) {
    if (facts.depot_is_unknown)
      fail("no row of the orders is the depot; give --depot with its label here");
    return;
  }
  const std::string& label = labels[*join.labels[0]];
  draft.notes.push_back(fmt::format("{} is no order's label, so it is the depot's", quote(label)));
  if (std::exchange(facts.depot_is_unknown, false))
    depot.id = facts.rows.contains(label) ? "depot" : label;
}

/// Rows that we numbered from 1 are those that a data tool numbered from 0.
std::optional<MatrixRows> rows_from_zero(const Labels& labels, const Draft& draft) {
  const Problem& problem = draft.problem;
  MatrixRows rows = rows_by_id(problem);
  const auto is_row = [&](const std::string& id) { return draft.facts.rows.contains(id); };
  if (!draft.facts.rows_are_numbered || !only_count(labels) || parse_number(labels[0]) != 0 ||
      !std::ranges::all_of(rows.labels, is_row))
    return std::nullopt;
  if (labels.size() > rows.labels.size()) {
    fail(
        "its labels count from 0 and outnumber the rows of the orders, which have no ids, so the "
        "first row could be label 0 or 1; give the orders an id column");
  }
  for (std::string& label : rows.labels) label = std::to_string(draft.facts.rows.at(label).index);
  return rows;
}

MatrixRows rows_of(const Join& join, const Labels& labels, const Problem& problem) {
  MatrixRows rows;
  std::vector<std::optional<std::uint32_t>> row_of_label(labels.size());
  for (std::size_t at = 0; at < join.labels.size(); ++at) {
    const std::optional<std::size_t> label = join.labels[at];
    const auto fresh = static_cast<std::uint32_t>(rows.labels.size());
    const std::uint32_t row = label ? row_of_label[*label].value_or(fresh) : fresh;
    if (label) row_of_label[*label] = row;
    if (row == fresh) rows.labels.push_back(label ? labels[*label] : problem.id(PlaceIndex(at)));
    rows.of_place.push_back(row);
  }
  return rows;
}

[[noreturn]] void refuse_missing(const Join& join, const Draft& draft) {
  const Problem& problem = draft.problem;
  std::size_t at = problem.depots.size();
  while (join.labels[at]) ++at;
  const std::string& id = problem.id(PlaceIndex(at));
  const std::string* cell = cell_of(id, join.column, draft.facts);
  if (cell == nullptr || join.column == nullptr)
    fail("no row is labelled {}", quote(cell != nullptr ? *cell : id));
  fail("no row is labelled {}, the {} of the order {}", quote(*cell), quote(join.column->header),
       quote(id));
}

/// Two branches of one name cannot share a row.
void doubt_other_positions(const MatrixRows& rows, Draft& draft) {
  constexpr double same_place = 0.005;
  const Problem& problem = draft.problem;
  std::vector<std::optional<Point>> first(rows.labels.size());
  for (std::size_t at = 0; at < rows.of_place.size(); ++at) {
    const std::optional<Point>& here = problem.position(PlaceIndex(at));
    std::optional<Point>& there = first[rows.of_place[at]];
    if (!there) there = here;
    if (!here || std::abs(here->x - there->x) + std::abs(here->y - there->y) < same_place) continue;
    draft.doubt(
        Doubt::Kind::matrix_labels,
        fmt::format("{} shares the label {} with an order at other coordinates",
                    quote(problem.id(PlaceIndex(at))), quote(rows.labels[rows.of_place[at]])));
    return;
  }
}

}  // namespace

MatrixRows rows_by_id(const Problem& problem) {
  MatrixRows rows;
  for (std::uint32_t at = 0; at < problem.place_count(); ++at) {
    rows.labels.push_back(problem.id(PlaceIndex(at)));
    rows.of_place.push_back(at);
  }
  return rows;
}

MatrixRows rows_by_label(const Labels& written, Draft& draft) {
  if (draft.facts.shared_rows) return *draft.facts.shared_rows;
  if (!draft.has_spreadsheet) return rows_by_id(draft.problem);
  Labels labels;
  Ids ids("label");
  for (const std::string& label : written)
    ids.add(labels.emplace_back(without_formula_guard(label)));
  Join join = best_join(ids, draft);
  if (join.column == nullptr) {
    if (auto rows = rows_from_zero(labels, draft)) return std::move(*rows);
  }
  draft.facts.matrix_labels = labels;
  const bool has_ends = !draft.facts.end_labels.empty();
  if (join.missing > 0 && (join.column != nullptr || has_ends)) refuse_missing(join, draft);
  if (join.missing > 0) return rows_by_id(draft.problem);
  find_depot(join, labels, draft);
  MatrixRows rows = rows_of(join, labels, draft.problem);
  if (join.column == nullptr) {  // The ids "a" and "A" are two places.
    return has_ends || rows.labels.size() == rows.of_place.size() ? rows
                                                                  : rows_by_id(draft.problem);
  }
  draft.notes.push_back(fmt::format("its labels are the orders' {}", quote(join.column->header)));
  doubt_other_positions(rows, draft);
  return rows;
}

}  // namespace flexvrp
