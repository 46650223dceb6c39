#pragma once

#include "core/io/reading/draft.h"
#include "core/io/sheet/columns.h"

namespace flexvrp {

/// Corrects the guesses at the orders' columns that depend on their cells or on other columns.
void review_order_columns(Guesses& guesses, const Draft& draft);

}  // namespace flexvrp
