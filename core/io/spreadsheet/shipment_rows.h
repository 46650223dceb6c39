#pragma once

#include <optional>

#include "core/io/reading/draft.h"
#include "core/io/sheet/sheet.h"
#include "core/io/spreadsheet/order_row.h"

// The rows of an order sheet that have a from and a to. Each end is given by coordinates, or is the
// id of another row or of a depot, or a label of the matrix.

namespace flexvrp {

/// Decides by their cells whether columns such as "From" and "To" hold ids or something else.
void review_shipment_columns(Guesses& guesses, const Draft& draft);

/// The stops that the sheet's current row adds, given the `stop` that its ordinary columns make.
/// If the row is a shipment, that is added to the draft's.
[[nodiscard]] std::vector<Stop> stops_of_row(Sheet& sheet, Stop stop, Draft& draft);

/// Adds a row for each end that is neither a row nor a depot, and so must be a label of the matrix.
void add_labelled_ends(std::vector<OrderRow>& rows, Draft& draft);

/// Adds the draft's shipments to its problem, with a stop for each end that still needs one. Those
/// share the rows of other places, so the matrices must have been read.
void add_sheet_shipments(Draft& draft);

}  // namespace flexvrp
