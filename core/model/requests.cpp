#include "core/model/requests.h"

#include <algorithm>

namespace flexvrp {

std::size_t stops_to_serve(const Problem& problem) {
  std::size_t stops = problem.stops.size();
  for (const Alternatives& all : problem.alternatives) stops -= all.stops.size() - 1;
  return stops;
}

RequestIndex::RequestIndex(const Problem& problem)
    : problem_(&problem),
      shipments_(problem.shipments.empty() ? 0 : problem.stops.size()),
      alternatives_(problem.alternatives.empty() ? 0 : problem.stops.size()) {
  for (const Shipment& shipment : problem.shipments) {
    shipments_[shipment.pickup.value] = shipments_[shipment.delivery.value] = &shipment;
  }
  for (const Alternatives& all : problem.alternatives) {
    for (const StopIndex stop : all.stops) alternatives_[stop.value] = &all;
  }
}

std::optional<double> RequestIndex::skip_cost(StopIndex stop) const {
  const auto once = [&](std::optional<double> cost, StopIndex payer) {
    return cost && stop != payer ? 0 : cost;
  };
  if (const Shipment* shipment = of(stop)) return once(shipment->skip_cost, shipment->pickup);
  if (const Alternatives* all = alternatives_of(stop)) return once(all->skip_cost, all->stops[0]);
  return problem_->stop(stop).skip_cost;
}

Omission RequestIndex::omission(StopIndex stop) const {
  if (const std::optional<double> cost = skip_cost(stop)) return {stop, *cost};
  if (stop != first_choice(stop)) return {stop};
  int priority = problem_->stop(stop).priority;
  if (const Alternatives* all = alternatives_of(stop)) {
    for (const StopIndex each : all->stops)
      priority = std::max(priority, problem_->stop(each).priority);
  }
  return {stop, 0, true, priority};
}

std::vector<Omission> RequestIndex::omissions(const std::vector<bool>& is_served) const {
  std::vector<bool> is_settled(is_served.size());
  for (std::size_t stop = 0; stop < is_served.size(); ++stop) {
    if (is_served[stop]) is_settled[first_choice(StopIndex(stop)).value] = true;
  }
  std::vector<Omission> all;
  for (std::size_t stop = 0; stop < is_served.size(); ++stop) {
    if (!is_settled[first_choice(StopIndex(stop)).value]) all.push_back(omission(StopIndex(stop)));
  }
  return all;
}

}  // namespace flexvrp
