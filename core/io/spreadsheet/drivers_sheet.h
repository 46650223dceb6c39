#pragma once

#include <string_view>

#include "core/io/sheet/columns.h"

// What workbooks need of the drivers' sheet; plan_formats.h has the rest.

namespace flexvrp {

[[nodiscard]] SheetKind drivers_sheet_kind();

/// Whether a header has a vehicle and a stop. Without a route too, the sheet is one route.
[[nodiscard]] bool has_stops_in_order(std::string_view text);
/// Whether it also has a sequence and an arrival, as no sheet of a problem would.
[[nodiscard]] bool looks_like_route_sheet(std::string_view text);
/// Whether it has the columns of times that we write, too.
[[nodiscard]] bool looks_like_written_route(std::string_view text);
/// Whether it has the list of routes that a plan's workbook starts with.
[[nodiscard]] bool looks_like_plan_summary(std::string_view text);

}  // namespace flexvrp
