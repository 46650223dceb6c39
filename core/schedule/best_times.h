#pragma once

#include <vector>

#include "core/schedule/recurrence.h"
#include "core/schedule/terms/route_terms.h"

namespace flexvrp {

/// The cheapest times. Among those: the least hurry and waiting, and then the earliest service.
[[nodiscard]] Schedule best_times(const RouteTerms& route);
/// Times of the least cost, whichever they are. This is quicker.
[[nodiscard]] Schedule cheapest_times(const RouteTerms& route);
/// Roughly, how many times as long that takes with this day as with none.
[[nodiscard]] std::size_t effort_to_time(const DayTerms& day);

}  // namespace flexvrp
