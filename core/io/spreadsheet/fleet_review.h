#pragma once

#include "core/io/reading/draft.h"
#include "core/io/sheet/columns.h"

namespace flexvrp {

/// Corrects the guesses at a fleet's columns that depend on other columns, or on the problem. A
/// load that only the fleet shows to be one is added to the orders.
void review_fleet_columns(Guesses& guesses, Draft& draft);

}  // namespace flexvrp
