#pragma once

#include <string>
#include <vector>

#include "core/io/reading/draft.h"

// Joins the labels of a CSV matrix to a problem's depots and stops.

namespace flexvrp {

using Labels = std::vector<std::string>;

/// A row for each depot and stop, labelled with its id.
[[nodiscard]] MatrixRows rows_by_id(const Problem& problem);

/// By ids, or else by the column of the orders whose cells are among the labels. A depot that
/// only the matrix has gets its name here. If nothing fits, the result is rows_by_id().
[[nodiscard]] MatrixRows rows_by_label(const Labels& written, Draft& draft);

}  // namespace flexvrp
