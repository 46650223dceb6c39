#include <utility>

#include "core/rules/windows/windows.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

void add_window(Window window, std::optional<double> early_cost, std::optional<double> late_cost,
                double origin, std::vector<Segment>& out) {
  const double open = window.open - origin;
  const double close = window.close - origin;
  if (early_cost) out.push_back(Segment::through(0 - origin, open, open, 0, -*early_cost));
  out.push_back({open, close});
  if (late_cost && close < infinity) {
    out.push_back(Segment::through(close, infinity, close, 0, *late_cost));
  }
}

Piecewise return_cost(const Vehicle& vehicle, double origin) {
  if (vehicle.return_cost) return to_piecewise(*vehicle.return_cost, origin);
  std::vector<Segment> segments;
  add_window({0, vehicle.shift.close}, std::nullopt, vehicle.late_cost, origin, segments);
  return lower_envelope(segments);
}

/// Applies the weight and returns what the function was lowered by.
double weigh_and_lower(Piecewise& function, double weight) {
  const double floor = function.empty() ? 0 : weight * least(function);
  function = scaled(std::move(function), weight, 0, -floor);
  function = lower_envelope(function);
  return floor;
}

}  // namespace

Piecewise window_cost(const Stop& stop, double origin) {
  if (stop.start_cost) return to_piecewise(*stop.start_cost, origin);
  std::vector<Segment> segments;
  for (const Window& window : stop.windows) {
    add_window(window, stop.early_cost, stop.late_cost, origin, segments);
  }
  if (stop.windows.empty()) segments.push_back({0 - origin, infinity});
  return lower_envelope(segments);
}

void WindowsRule::compile_timing(TimingTerms& out) const {
  const TimeLeeway leeway = out.leeway;
  const double weight = problem().weights.window;
  for (Node stop = out.first_stop; stop < out.open_end; ++stop) {
    out.window_costs[stop] = leeway(window_cost(problem().stop(out.stop(stop)), leeway.origin));
    out.unavoidable_cost[stop] = weigh_and_lower(out.window_costs[stop], weight);
  }
  for (std::size_t type = 0; type < out.timed_vehicles.size(); ++type) {
    const Vehicle& vehicle = problem().vehicles[type];
    TimedVehicle& timed = out.timed_vehicles[type];
    timed.departure_cost =
        leeway(to_piecewise({{vehicle.shift.open, vehicle.latest_departure}}, leeway.origin));
    timed.return_cost = leeway(return_cost(vehicle, leeway.origin));
    timed.unavoidable_cost = weigh_and_lower(timed.return_cost, weight);
  }
}

void WindowsRule::time_route(const Route& route, RouteTerms& out) const {
  const Vehicle& vehicle = problem().vehicle(route.vehicle);
  out.departure = {vehicle.shift.open, vehicle.latest_departure};
  for (const Trip& trip : out.trips) {
    out.open_trip(trip, 0);
    for (std::size_t position = trip.position; const StopIndex stop : trip.stops_in(route)) {
      out.window_costs[++position] =
          out.hold(out.leeway(window_cost(problem().stop(stop), out.origin)));
    }
  }
  out.window_costs.back() = out.leeway(return_cost(vehicle, out.origin));
}

}  // namespace flexvrp
