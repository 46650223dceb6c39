#include <numeric>

#include "core/rules/load/load.h"
#include "core/rules/load/segment.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

double total(const std::vector<double>& load) {
  return std::accumulate(load.begin(), load.end(), 0.0);
}

double most_trips(const Vehicle& vehicle) {
  if (vehicle.reloads.at.empty()) return 1;
  return vehicle.reloads.max ? *vehicle.reloads.max + 1.0 : infinity;
}

/// No room stays none, even over any number of trips.
double over_all_trips(const Vehicle& vehicle, double capacity) {
  return capacity > 0 ? capacity * most_trips(vehicle) : 0;
}

}  // namespace

double capacity_of(const Vehicle& vehicle, std::size_t dimension) {
  return dimension < vehicle.capacity.size() ? vehicle.capacity[dimension] : infinity;
}

double capacity_of_day(const Vehicle& vehicle, std::size_t dimension) {
  return over_all_trips(vehicle, capacity_of(vehicle, dimension));
}

void LoadRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  for (std::size_t type = 0; type < out.limits.size(); ++type) {
    const Vehicle& vehicle = problem().vehicles[type];
    for (std::size_t dimension = 0; dimension < out.dimensions; ++dimension) {
      const double capacity = with_leeway(capacity_of(vehicle, dimension));
      out.limits[type].trip_demand.push_back(capacity);
      out.limits[type].demand.push_back(over_all_trips(vehicle, capacity));
    }
  }
  for (Node node = nodes.first_stop; node < nodes.open_end; ++node) {
    const Stop& stop = problem().stop(nodes.stop(node));
    const Shipment* shipment = shipments_.of(nodes.stop(node));
    const double own = total(stop.demand) + total(stop.pickup);
    out.handled[node] += own + (shipment != nullptr ? total(shipment->load) : 0);
    if (own > 0) out.burdens_trip[node] = 1;
  }
}

std::vector<OnBoard> OnBoard::compile(const Problem& problem, const TimingTerms& terms) {
  const auto collects = [](const Stop& stop) { return total(stop.pickup) > 0; };
  if (problem.shipments.empty() && !terms.has_reloads() &&
      std::ranges::none_of(problem.stops, collects))
    return {};
  std::vector<OnBoard> rules(std::max<std::size_t>(1, problem.load_dimensions()));
  for (std::size_t dimension = 0; dimension < rules.size(); ++dimension) {
    const auto amount = [&](const std::vector<double>& load) {
      return dimension < load.size() ? load[dimension] : 0;
    };
    OnBoard& rule = rules[dimension];
    rule.open_end_ = terms.open_end;
    rule.calls_.resize(terms.node_count());
    for (const Shipment& shipment : problem.shipments) {
      rule.calls_[terms.node(shipment.pickup)].shipped = amount(shipment.load);
      rule.calls_[terms.node(shipment.delivery)].shipped = -amount(shipment.load);
    }
    for (Node node = terms.first_stop; node < terms.open_end; ++node) {
      const Stop& stop = problem.stop(terms.stop(node));
      Call& call = rule.calls_[node];
      const double collected = amount(stop.pickup) + call.shipped;
      call.haul = {amount(stop.demand), collected, std::max(amount(stop.demand), collected)};
    }
    if (!terms.originals.empty()) rule.whole_calls_ = rule.calls_;
    for (const Vehicle& vehicle : problem.vehicles) {
      rule.capacities_.push_back(with_leeway(capacity_of(vehicle, dimension)));
      rule.may_reload_.push_back(most_trips(vehicle) > 1 ? 1 : 0);
    }
  }
  return rules;
}

}  // namespace flexvrp
