#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/io/sheet/column_lists.h"
#include "core/io/sheet/dates.h"
#include "core/io/sheet/survey.h"
#include "core/io/sheet/time_column.h"
#include "core/io/vocabulary/units.h"

namespace flexvrp {

/// A column of the orders whose cells could be a matrix's labels.
struct LabelColumn {
  std::string header;
  std::size_t column = 0;
  bool names_rows = false;         ///< It is the id, or could have been.
  bool names_places = false;       ///< Its header speaks of a customer or an address.
  bool is_given = false;           ///< By `--column address=`.
  std::vector<std::string> cells;  ///< By SheetRow::index.
};

struct SheetRow {
  std::size_t line = 0;
  std::size_t index = 0;
  bool collects = false;  ///< Its loads are pickups.
};

/// A column of the orders or of the fleet, as it was understood.
struct ColumnFacts {
  std::string file;  ///< With ": ", unless it is the problem's own.
  bool of_fleet = false;
  std::size_t position = 0;
  std::string name;   ///< For `--column`.
  std::string field;  ///< Empty if it is not read.
  bool is_given = false;
  bool is_settled = false;  ///< A flag, a doubt or a note says why it is not read.
  bool names_rows = false;  ///< It could have been the id.
  Survey survey;
  std::vector<std::string> leftovers;  ///< The words of its header that reading it passes over.
  /// By SheetRow::index, if the orders do not read it, but the fleet may show that it is a load.
  std::vector<double> amounts;
};

/// A load dimension for which only one header names a unit.
struct OneSidedUnit {
  std::size_t dimension = 0;
  Unit unit;
  std::string with;
  std::string without;
};

/// The rows that a labelled matrix must have.
struct MatrixRows {
  std::vector<std::string> labels;
  std::vector<std::uint32_t> of_place;  ///< For each depot and stop, its position in `labels`.
};

/// What the sheets and CSV matrices of a problem said beside their values. Later files are joined
/// by it, units are matched by it, and doubts cite it.
struct SheetFacts {
  std::unordered_map<std::string, SheetRow> rows;  ///< Of the orders, by id.
  std::vector<LabelColumn> label_columns;
  bool rows_are_numbered = false;  ///< The orders have no id column.
  bool depot_is_unknown = false;   ///< The first depot stands for one that a matrix must name.
  /// Set once stops share the rows of a matrix, which their `place` then counts.
  std::optional<MatrixRows> shared_rows;
  /// By the id of a shipment's stop that no row has: its label in the matrix.
  std::map<std::string, std::string> end_labels;
  std::vector<std::string> matrix_labels;

  std::vector<bool> load_is_by_words;  ///< By dimension: its header is none of the usual names.
  std::vector<OneSidedUnit> one_sided_units;
  std::vector<ColumnFacts> columns;
  std::vector<ColumnLists> mappings;  ///< Of all sheets so far, for an error.

  std::vector<TimeColumn> times;
  bool has_days = false;
  std::optional<Day> first_day;
  std::optional<int> offset;  ///< From UTC, of the first time that has one.
  bool has_local_times = false;
  bool has_csv_times = false;
  bool has_csv_distances = false;
  bool prices_time = false;           ///< A header has a price or a speed for an hour or a minute.
  std::optional<Unit> matrix_unit;    ///< Of a CSV matrix of distances.
  std::optional<Unit> position_unit;  ///< Of x and y.
  std::string range_header;
  std::string distance_cost_header;
};

}  // namespace flexvrp
