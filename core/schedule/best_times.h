#pragma once

#include <vector>

#include "core/schedule/route_terms.h"

namespace flexvrp {

struct Schedule {
  double cost = infinity;     ///< Weighted window and travel-time costs, wages and overtime.
  std::vector<double> times;  ///< One a position, from the origin. Empty if no times fit.
  /// If no times fit: the first position that cannot be reached at an allowed time, and the
  /// earliest that the vehicle can be there. Not known where the day's rules span the route.
  std::size_t blocked_at = 0;
  double earliest_arrival = infinity;
  /// By position, how many breaks are over by then. Empty if the vehicle has none.
  std::vector<int> breaks_before;
  /// False if the route's `limits` were reached. Other times may then be cheaper, or fit where none
  /// were found.
  bool is_exact = true;
};

/// The cheapest times. Among those: the least hurry and waiting, and then the earliest service.
[[nodiscard]] Schedule best_times(const RouteTerms& route);
/// Times of the least cost, whichever they are. This is quicker.
[[nodiscard]] Schedule cheapest_times(const RouteTerms& route);
/// Leaves the costs out, which is quicker still.
[[nodiscard]] bool some_times_fit(RouteTerms route);
/// Roughly, how many times as long that takes for this vehicle as for one without a working day.
[[nodiscard]] std::size_t effort_to_time(const Vehicle& vehicle);

}  // namespace flexvrp
