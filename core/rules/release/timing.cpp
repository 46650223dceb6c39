#include <algorithm>

#include "core/rules/release/release.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool ReleaseRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.stops, [](const Stop& stop) { return stop.release > 0; });
}

const Stop* last_released(const Problem& problem, const Route& route, const Trip& trip) {
  const Stop* last = nullptr;
  for (const StopIndex index : trip.stops_in(route)) {
    const Stop& stop = problem.stop(index);
    if (stop.release > (last != nullptr ? last->release : 0)) last = &stop;
  }
  return last;
}

void ReleaseRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  for (Node stop = nodes.first_stop; stop < nodes.open_end; ++stop) {
    if (problem().stop(nodes.stop(stop)).release > 0) out.burdens_trip[stop] = 1;
  }
}

void ReleaseRule::compile_timing(TimingTerms& out) const {
  out.trip_openings.resize(out.node_count(), -infinity);
  for (Node stop = out.first_stop; stop < out.open_end; ++stop) {
    const double release = problem().stop(out.stop(stop)).release;
    if (release > 0) out.trip_openings[stop] = release - out.leeway.origin;
  }
}

void ReleaseRule::time_route(const Route& route, RouteTerms& out) const {
  for (const Trip& trip : out.trips) {
    if (const Stop* last = last_released(problem(), route, trip))
      out.open_trip(trip, last->release);
  }
}

}  // namespace flexvrp
