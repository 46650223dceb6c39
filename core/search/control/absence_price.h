#pragma once

#include <span>

#include "core/search/plan/unserved_stops.h"
#include "core/search/plan/working_plan.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Well above what a served stop costs, or whole routes would be given up. Where the vehicles in
/// use have no slack for the `stops`, it goes by their demand, so that filling a vehicle pays.
[[nodiscard]] AbsencePrice first_absence_price(const SearchSpace& space, const WorkingPlan& plan,
                                               std::span<const Node> stops, bool is_dissolving);

}  // namespace flexvrp
