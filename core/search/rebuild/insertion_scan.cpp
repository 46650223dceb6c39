#include "core/search/rebuild/insertion_scan.h"

namespace flexvrp {
namespace {

/// The value, moved up (`sign` 1) or down (-1) by more than rounding and tolerance can.
float moved(double value, double sign) {
  if (std::isinf(value)) return static_cast<float>(value);
  return static_cast<float>(value + (sign * (tolerance + (float_margin * std::abs(value)))));
}

struct FloatRoad {
  float distance = 0;
  float drive = 0;
};

/// The road between the stop and a position; `side` picks the direction.
FloatRoad road(const WorkingRoute& route, int position, const ScanStop& stop,
               const float* FloatRow::* side) {
  const Node node = route.node(position);
  if (node == stop.open_end) return {};
  if (stop.distances.in != nullptr) {
    const int row = route.network().row(node);
    const float distance = (stop.distances.*side)[row << stop.distances.shift];
    const bool has_times = stop.times.in != nullptr;
    return {distance,
            stop.pace * (has_times ? (stop.times.*side)[row << stop.times.shift] : distance)};
  }
  const float across = route.column(WorkingRoute::x)[position] - stop.point.x;
  const float up = route.column(WorkingRoute::y)[position] - stop.point.y;
  float distance = (std::sqrt((across * across) + (up * up)) * stop.scale) + stop.offset;
  if (stop.unit != 0) distance = std::floor(distance) * stop.unit;
  return {distance, stop.pace * distance};
}

float bound_on_leg(const ScanRoute& scanned, int leg, const ScanStop& stop, float warp_price) {
  const WorkingRoute& route = *scanned.route;
  const FloatRoad in = road(route, leg, stop, &FloatRow::in);
  const FloatRoad out = road(route, leg + 1, stop, &FloatRow::out);
  const ScanTimes times(route, scanned.day);
  const float ready = times.ready[leg];
  const float latest = times.latest[leg + 1];
  const float drive = route.column(WorkingRoute::drive)[leg];

  const float start = std::max(ready + in.drive, stop.open);
  const float deadline = std::min(latest - stop.service - out.drive, stop.close);
  float warp = std::max(start - deadline, 0.0F);
  if (const float before = times.warp; before > 0) {
    // What the route warps elsewhere than across this leg stays.
    warp += std::clamp(latest - ready - drive + before, 0.0F, before);
  }
  const float added = in.distance + out.distance - route.column(WorkingRoute::distance)[leg];
  float bound = (scanned.distance_price * added) + (warp_price * warp);
  if (scanned.drive_price != 0) bound += scanned.drive_price * (in.drive + out.drive - drive);
  if (scanned.day == nullptr) return bound;

  const ScanDay& day = *scanned.day;
  const float more_drive = in.drive + out.drive - drive;
  const float more_work = more_drive + stop.service;
  if (more_work < 0 || out.drive <= stop.shortcut_drive)
    return bound + ((day.wage * more_work) - day.shortcut_gain);
  const float elapsed = day.elapsed[leg];
  const float back = start + stop.service + out.drive + (day.busy - elapsed - drive);
  const float span = std::max(back, day.earliest_return) -
                     std::min(deadline - in.drive - elapsed, day.latest_departure);
  const float longer = std::max({more_work - day.idle, span - warp - day.duration, 0.0F});
  const float broken = std::max(longer - day.to_limit, 0.0F) +
                       std::max(more_drive - day.drive_left, 0.0F) + day.late_by_pauses;
  return bound +
         ((day.wage * longer) + (day.surcharge * std::max(longer - day.to_surcharge, 0.0F)) +
          (warp_price * broken));
}

}  // namespace

ScanStop::ScanStop(const CompiledProblem& problem, const Network& network, Node stop)
    : point(network.float_point(stop)),
      service(moved(problem.added_work(stop), -1)),
      open_end(network.open_end()),
      distances(network.float_distances(stop)),
      times(network.float_times(stop)) {
  set_window(problem.relaxation.places[stop]);
  if (problem.may_take_over_lead_in(stop)) shortcut_drive = 0;
  const RoundingRule rounding = network.rounding();
  const double exact_scale = std::max(rounding.scale, 1.0);
  const double misplacement =
      (float_margin / 2 * (std::abs(point.x) + std::abs(point.y))) + network.spread(stop);
  scale = static_cast<float>(exact_scale * (1 - float_margin));
  offset =
      static_cast<float>((rounding.offset * (1 - float_margin)) - (exact_scale * misplacement));
  unit = rounding.scale == 0 ? 0 : static_cast<float>((1 - float_margin) / rounding.scale);
  pace = static_cast<float>(problem.relaxation.drive_share * network.drive_per_unit() *
                            (1 - float_margin));
}

void ScanStop::set_window(const RelaxedPlace& place) {
  open = moved(place.open, -1);
  close = moved(place.close, 1);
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
