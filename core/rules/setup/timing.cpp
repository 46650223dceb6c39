#include <algorithm>

#include "core/model/roads.h"
#include "core/rules/setup/setup.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool SetupRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.stops, [](const Stop& stop) { return stop.setup > 0; });
}

void SetupRule::compile_timing(TimingTerms& out) const {
  std::vector<double> setups(out.node_count());
  for (Node stop = out.first_stop; stop < out.open_end; ++stop)
    setups[stop] = problem().stop(out.stop(stop)).setup;
  out.add_lead_ins(std::move(setups));
}

void SetupRule::time_route(const Route& route, RouteTerms& out) const {
  const Roads roads(problem(), problem().vehicle(route.vehicle));
  for (std::size_t position = 1; position < out.legs.size(); ++position) {
    out.legs[position].unhurried =
        roads.setup(out.legs[position - 1].from, out.legs[position].from);
  }
}

void SetupRule::describe(const CheckedRoute& checked, const Schedule& /*schedule*/,
                         TimedRoute& out) const {
  for (auto visit = out.visits.begin(); const RouteLeg& leg : checked.terms.legs) {
    if (problem().stop_at(leg.from) != nullptr) (visit++)->setup = leg.unhurried;
  }
}

}  // namespace flexvrp
