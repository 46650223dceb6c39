// The columns that bind an order to other orders, or to vehicles.
#pragma once

#include <string>

#include "core/io/reading/draft.h"
#include "core/io/sheet/sheet.h"

namespace flexvrp {

/// Keeps what they say in the current row, which may be the draft's latest shipment.
void note_relations(Sheet& sheet, const std::string& id, bool is_shipment, Draft& draft);
/// Once the problem has its fleet and the sheet's shipments.
void add_sheet_relations(Draft& draft);

}  // namespace flexvrp
