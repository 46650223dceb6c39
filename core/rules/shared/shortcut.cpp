#include "core/rules/shared/shortcut.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/rules/shared/phrases.h"

namespace flexvrp {

Shortcut::Shortcut(const Problem& source, const Route& request, RouteTerms direct,
                   ShortestWays& ways, StepBudget* budget)
    : problem(source),
      vehicle(source.vehicle(request.vehicle)),
      stops(request.stops),
      terms(std::move(direct)),
      ready(stops.size(), -infinity),
      ways_(&ways),
      budget_(budget) {
  terms.loosen();
  for (RouteLeg& leg : terms.legs) {
    leg.distance = length(WayLength::distance, leg);
    leg.nominal = length(WayLength::gap, leg);
    leg.cost = {{leg.nominal, infinity}};
    leg.unhurried = 0;
    if (!ways.keeps_service(leg.from)) leg.service = 0;
  }
}

double Shortcut::length(WayLength kind, PlaceIndex from, double service,
                        std::optional<PlaceIndex> to) const {
  return ways_->length(vehicle, kind, from, service, to, budget_);
}

double Shortcut::length(WayLength kind, const RouteLeg& leg) const {
  return length(kind, leg.from, leg.service, &leg == &terms.legs.back() ? std::nullopt : leg.to);
}

double Shortcut::length(WayLength kind) const {
  double sum = 0;
  for (const RouteLeg& leg : terms.legs) sum += length(kind, leg);
  return sum;
}

Reason Shortcut::too_late() const {
  double time = terms.window_costs.front().front().from;
  for (std::size_t at = 0; at < stops.size(); ++at) {
    const double arrival = std::max(time + terms.legs[at].nominal, ready[at]);
    const Piecewise& allowed = terms.window_costs[at + 1];
    if (allowed.empty()) return "its start cost allows no time";
    time = first_allowed(allowed, arrival);
    if (time < infinity) continue;
    return fmt::format("earliest arrival {}{}, closes at {}", text(arrival),
                       stops.size() > 1 ? " at stop " + problem.stop(stops[at]).id : "",
                       text(allowed.back().to));
  }
  time += terms.legs.back().nominal;
  const Piecewise& returns = terms.window_costs.back();
  if (returns.empty() || time <= returns.back().to + tolerance) return std::nullopt;
  return fmt::format("earliest return {}, the shift ends at {}", text(time),
                     text(returns.back().to));
}

std::string Shortcut::text(double time) const {
  return time_text(problem, terms.origin + time);
}

}  // namespace flexvrp
