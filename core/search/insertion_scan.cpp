#include "core/search/insertion_scan.h"

namespace flexvrp {

ScanStop::ScanStop(const CompiledProblem& problem, Node stop)
    : point(problem.network.point(stop)),
      place(problem.relaxation.places[stop]),
      rounding(problem.network.rounding()),
      rounding_unit(1 / std::max(rounding.scale, 1.0)),
      drive_per_distance(problem.relaxation.drive_share * problem.network.drive_per_distance()),
      drive_share(problem.relaxation.drive_share),
      open_end(problem.network.open_end()) {
  const Network& network = problem.network;
  if (!network.has_matrix()) return;
  distances_in = network.distances_to(stop);
  distances_out = network.distances_from(stop);
  if (!network.has_times()) return;
  times_in = network.times_to(stop);
  times_out = network.times_from(stop);
}

double scalar_insertion_scan(const WorkingRoute& route, LegRange legs, const ScanStop& stop,
                             const ScanPrices& prices, double* bounds) {
  const auto road = [&](int position, const double* distances, const double* times) {
    const Node node = route.node(position);
    if (node == stop.open_end) return Road{};
    const Point there{route.column(WorkingRoute::x)[position],
                      route.column(WorkingRoute::y)[position]};
    const double distance = distances != nullptr ? std::min(distances[node], scan_infinity)
                                                 : stop.rounding(straight_line(there, stop.point));
    return Road{distance, times != nullptr ? stop.drive_share * std::min(times[node], scan_infinity)
                                           : stop.drive_per_distance * distance};
  };
  double least = infinity;
  for (int leg = legs.first; leg < legs.end; ++leg) {
    const Road in = road(leg, stop.distances_in, stop.times_in);
    const Road out = road(leg + 1, stop.distances_out, stop.times_out);
    const double warp =
        Warp::join(route.head(leg).then(in.drive, stop.place), out.drive, route.tail(leg + 1));
    const double distance = in.distance + out.distance - route.column(WorkingRoute::distance)[leg];
    const double drive = in.drive + out.drive - route.column(WorkingRoute::drive)[leg];
    bounds[leg] = prices.offset + (prices.distance * distance) + (prices.drive * drive) +
                  (prices.warp * std::max(0.0, warp - tolerance));
    least = std::min(least, bounds[leg]);
  }
  return least;
}

}  // namespace flexvrp
