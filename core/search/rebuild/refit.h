#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/evaluation/evaluator.h"

namespace flexvrp {

/// Gives a ruined route the vehicle type that suits it: an idle one, or another route's in trade.
/// It goes by estimates, for a load that includes a random share of what the ruin took out.
template <Timing T>
class Refit {
 public:
  Refit(Evaluator<T>& evaluator, Random& random)
      : problem_(&evaluator.plan().problem()),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random),
        nothing_(problem_->dimensions),
        expected_(problem_->dimensions) {}

  /// `removed` are the stops that will return to as many `routes`.
  void choose_type(RouteId id, std::span<const Node> removed, std::size_t routes) {
    const WorkingRoute& route = plan_->route(id);
    if (route.empty()) return;
    expect(removed, 2 * random_->unit() / static_cast<double>(routes));
    const int own = route.vehicle();
    costs_.clear();
    for (int type = 0; type < plan_->vehicle_types(); ++type) {
      costs_.push_back(estimate(route, type, expected_));
    }
    int wanted = own;
    RouteId partner = no_route;
    double least = costs_[own];
    for (int type = 0; type < plan_->vehicle_types(); ++type) {
      if (costs_[type] >= least || plan_->idle_vehicles(type) <= 0 || !may_serve(type, id))
        continue;
      wanted = type;
      least = costs_[type];
    }
    for (RouteId other = plan_->first_route(); other < plan_->end_route(); ++other) {
      const WorkingRoute& rival = plan_->route(other);
      const int type = rival.vehicle();
      if (rival.empty() || type == own || plan_->idle_vehicles(type) > 0) continue;
      const double cost =
          costs_[type] + estimate(rival, own, nothing_) - estimate(rival, type, nothing_);
      if (!(cost < least) || !may_serve(type, id) || !may_serve(own, other)) continue;
      wanted = type;
      partner = other;
      least = cost;
    }
    if (wanted != own) change(id, wanted, partner);
  }

  /// Moves the route to an idle vehicle of a random type, or trades types with a random route.
  void draw_type(RouteId id, std::span<const Cut> gaps) {
    const int own = plan_->route(id).vehicle();
    if (plan_->route(id).empty()) return;
    int wanted = random_->below(plan_->vehicle_types());
    RouteId partner = no_route;
    if (plan_->idle_vehicles(wanted) <= 0 || wanted == own) {
      partner = random_->chance(0.5)
                    ? random_->pick(gaps).route
                    : random_->between(plan_->first_route(), plan_->end_route() - 1);
      wanted = plan_->route(partner).vehicle();
      if (wanted == own || plan_->route(partner).empty() || !may_serve(own, partner)) return;
    }
    if (may_serve(wanted, id)) change(id, wanted, partner);
  }

  [[nodiscard]] bool may_serve(int vehicle, RouteId id) const {
    return problem_->barred.empty() ||
           std::ranges::all_of(plan_->route(id).stops(),
                               [&](Node stop) { return problem_->allows(vehicle, stop); });
  }

 private:
  void expect(std::span<const Node> removed, double share) {
    std::ranges::fill(expected_, 0);
    for (const Node stop : removed) {
      for (std::size_t each = 0; each < expected_.size(); ++each) {
        expected_[each] += share * problem_->demand(stop)[each];
      }
    }
  }

  /// Without the costs of windows, and as if the type drove the route's own roads between stops.
  [[nodiscard]] double estimate(const WorkingRoute& route, int type,
                                const std::vector<double>& more) const {
    const CompiledVehicle& vehicle = problem_->vehicles[type];
    const RelaxedShift& shift = problem_->relaxation.shifts[type];
    const int last_stop = route.last() - 1;
    const Road out = problem_->roads(type).road(vehicle.start, route.node(1));
    const Road home = problem_->roads(type).road(route.node(last_stop), vehicle.end);
    if (!out.exists() || !home.exists()) return infinity;
    const Road own_out = route.leg(0);
    const Road own_home = route.leg(last_stop);
    const double length =
        route.length() + out.distance + home.distance - own_out.distance - own_home.distance;
    const double busy = route.busy() + out.drive + home.drive - own_out.drive - own_home.drive;
    const double late = std::max(shift.departure.open + out.drive - route.tail(1).time,
                                 route.head(last_stop).time + home.drive - shift.back.close);
    const double excess = excess_load(route.load(), more.data(), vehicle);
    return vehicle.fixed_cost + (vehicle.distance_price * length) + (vehicle.day.wage * busy) +
           (excess > 0 ? evaluator_->prices.excess * excess : 0) +
           (late > tolerance ? evaluator_->warp_price() * late : 0);
  }

  void change(RouteId id, int wanted, RouteId partner) {
    if (partner != no_route) {
      plan_->change_vehicle(partner, plan_->route(id).vehicle());
      evaluator_->reprice(partner, 0);
    }
    plan_->change_vehicle(id, wanted);
    evaluator_->reprice(id, 0);
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  std::vector<double> nothing_;
  std::vector<double> expected_;  ///< The load that may return to the route, by dimension.
  std::vector<double> costs_;     ///< By type.
};

}  // namespace flexvrp
