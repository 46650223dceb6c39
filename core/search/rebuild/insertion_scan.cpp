#include "core/search/rebuild/insertion_scan.h"

namespace flexvrp {
namespace {

/// The value, moved up (`sign` 1) or down (-1) by more than rounding and tolerance can.
float moved(double value, double sign) {
  if (std::isinf(value)) return static_cast<float>(value);
  return static_cast<float>(value + (sign * (tolerance + (rough_margin * std::abs(value)))));
}

struct RoughRoad {
  float distance = 0;
  float drive = 0;
};

/// The road between the stop and a position; `side` picks the direction.
RoughRoad road(const WorkingRoute& route, int position, const ScanStop& stop,
               const float* RoughRow::* side) {
  const Node node = route.node(position);
  if (node == stop.open_end) return {};
  if (stop.distances.in != nullptr) {
    const float distance = (stop.distances.*side)[node << stop.distances.shift];
    const bool has_times = stop.times.in != nullptr;
    return {distance,
            stop.pace * (has_times ? (stop.times.*side)[node << stop.times.shift] : distance)};
  }
  const float across = route.column(WorkingRoute::x)[position] - stop.point.x;
  const float up = route.column(WorkingRoute::y)[position] - stop.point.y;
  float distance = (std::sqrt((across * across) + (up * up)) * stop.scale) + stop.offset;
  if (stop.unit != 0) distance = std::floor(distance) * stop.unit;
  return {distance, stop.pace * distance};
}

float bound_on_leg(const ScanRoute& scanned, int leg, const ScanStop& stop, float warp_price) {
  const WorkingRoute& route = *scanned.route;
  const RoughRoad in = road(route, leg, stop, &RoughRow::in);
  const RoughRoad out = road(route, leg + 1, stop, &RoughRow::out);
  const float ready = route.column(WorkingRoute::ready)[leg];
  const float latest = route.column(WorkingRoute::latest)[leg + 1];
  const float drive = route.column(WorkingRoute::drive)[leg];

  const float start = std::max(ready + in.drive, stop.open);
  const float deadline = std::min(latest - stop.service - out.drive, stop.close);
  float warp = std::max(start - deadline, 0.0F);
  if (const float before = rough_warp(route); before > 0) {
    // What the route warps elsewhere than across this leg stays.
    warp += std::clamp(latest - ready - drive + before, 0.0F, before);
  }
  const float added = in.distance + out.distance - route.column(WorkingRoute::distance)[leg];
  float bound = (scanned.distance_price * added) + (warp_price * warp);
  if (scanned.drive_price != 0) bound += scanned.drive_price * (in.drive + out.drive - drive);
  return bound;
}

}  // namespace

ScanStop::ScanStop(const CompiledProblem& problem, Node stop)
    : point(problem.network.rough_point(stop)),
      open(moved(problem.relaxation.places[stop].open, -1)),
      close(moved(problem.relaxation.places[stop].close, 1)),
      service(moved(problem.relaxation.places[stop].service, -1)),
      open_end(problem.network.open_end()),
      distances(problem.network.rough_distances(stop)),
      times(problem.network.rough_times(stop)) {
  const RoundingRule rounding = problem.network.rounding();
  const double exact_scale = std::max(rounding.scale, 1.0);
  const double misplacement = rough_margin / 2 * (std::abs(point.x) + std::abs(point.y));
  scale = static_cast<float>(exact_scale * (1 - rough_margin));
  offset =
      static_cast<float>((rounding.offset * (1 - rough_margin)) - (exact_scale * misplacement));
  unit = rounding.scale == 0 ? 0 : static_cast<float>((1 - rough_margin) / rounding.scale);
  const double drive_per_unit = times.in != nullptr ? 1 : problem.network.drive_per_distance();
  pace = static_cast<float>(problem.relaxation.drive_share * drive_per_unit * (1 - rough_margin));
}

void scalar_insertion_scan(std::span<ScanRoute> routes, const ScanStop& stop, float warp_price) {
  for (ScanRoute& scanned : routes) {
    scanned.least = std::numeric_limits<float>::infinity();
    for (int leg = 0; leg < scanned.route->last(); ++leg) {
      scanned.bounds[leg] = bound_on_leg(scanned, leg, stop, warp_price);
      scanned.least = std::min(scanned.least, scanned.bounds[leg]);
    }
  }
}

}  // namespace flexvrp
