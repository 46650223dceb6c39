#include "tests/support/brute_force.h"

#include <algorithm>

#include "core/check/evaluate.h"
#include "core/model/requests.h"

namespace flexvrp::testing {
namespace {

double value_at(const CostFunction& function, double t) {
  double best = infinity;
  for (const Piece& piece : function) {
    if (piece.from <= t && t <= piece.to)
      best = std::min(best, piece.cost + (piece.slope * (t - piece.from)));
  }
  return best;
}

double priced(double amount, const std::optional<double>& price) {
  if (amount <= 0) return 0;
  return price ? *price * amount : infinity;
}

double start_cost(const Stop& stop, double t) {
  if (stop.start_cost) return value_at(*stop.start_cost, t);
  double best = stop.windows.empty() ? 0 : infinity;
  for (const Window& window : stop.windows) {
    best = std::min(
        best, priced(window.open - t, stop.early_cost) + priced(t - window.close, stop.late_cost));
  }
  return best;
}

double gap_cost(const Problem& problem, PlaceIndex from, std::optional<PlaceIndex> to, double gap) {
  for (const LegCost& leg : problem.travel.legs) {
    if (leg.from == from && leg.to == to) return value_at(leg.cost, gap);
  }
  const Stop* stop = problem.stop_at(from);
  const double service = stop != nullptr ? stop->service : 0;
  const double drive = to ? problem.drive(from, *to) : 0;
  double missing = service + drive - gap;
  if (missing <= 0) return -missing * problem.travel.waiting_cost;
  std::vector<HurryTier> tiers = problem.travel.hurry;
  if (stop != nullptr) tiers.insert(tiers.end(), stop->hurry.begin(), stop->hurry.end());
  std::ranges::sort(tiers, {}, &HurryTier::cost);
  double cost = 0;
  for (const HurryTier& tier : tiers) {
    double part = service + drive;
    if (tier.of != LegPart::leg) part = tier.of == LegPart::drive ? drive : service;
    const double saved = std::min(missing, tier.share * part);
    cost += tier.cost * saved;
    missing -= saved;
  }
  return missing > 0 ? infinity : cost;
}

double weighted(double weight, double cost) {
  return cost < infinity ? weight * cost : infinity;
}

/// The least cost with any further reloads after the stop `after` and later ones.
double cheapest_trips(const Problem& problem, Route& route, std::uint32_t after) {
  const Reloads& reloads = problem.vehicle(route.vehicle).reloads;
  if (after >= route.stops.size() || reloads.at.empty()) return cost_of_route(problem, route);
  double cheapest = cheapest_trips(problem, route, after + 1);
  for (const DepotIndex depot : reloads.at) {
    route.reloads.push_back({after, depot});
    cheapest = std::min(cheapest, cheapest_trips(problem, route, after + 1));
    route.reloads.pop_back();
  }
  return cheapest;
}

/// By set of stops: the cheapest route of one vehicle type.
std::vector<double> cheapest_routes(const Problem& problem, VehicleIndex vehicle) {
  std::vector<double> cheapest(std::size_t{1} << problem.stops.size(), infinity);
  for (std::size_t set = 1; set < cheapest.size(); ++set) {
    Route route{vehicle, {}};
    for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
      if (((set >> stop) & 1U) != 0) route.stops.emplace_back(stop);
    }
    do {
      cheapest[set] = std::min(cheapest[set], cheapest_trips(problem, route, 1));
    } while (std::ranges::next_permutation(route.stops).found);
  }
  return cheapest;
}

}  // namespace

double timing_cost_on_grid(const Problem& problem, const Route& route) {
  const int horizon = 60 + (40 * static_cast<int>(problem.stops.size()));
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  std::vector<double> best(horizon, infinity);
  for (int t = 0; t < horizon; ++t) {
    if (vehicle.shift.open <= t && t <= vehicle.latest_departure) best[t] = 0;
  }
  PlaceIndex here = Problem::place(vehicle.start);
  const auto go_to = [&](std::optional<PlaceIndex> place, const auto& window_cost) {
    std::vector<double> next(horizon, infinity);
    for (int gap = 0; gap < horizon; ++gap) {
      const double cost =
          weighted(problem.weights.travel_time, gap_cost(problem, here, place, gap)) +
          (vehicle.duration_cost * gap);
      for (int t = gap; t < horizon; ++t) next[t] = std::min(next[t], best[t - gap] + cost);
    }
    for (int t = 0; t < horizon; ++t)
      best[t] = next[t] + weighted(problem.weights.window, window_cost(t));
    here = place.value_or(here);
  };
  for (const StopIndex stop : route.stops) {
    go_to(problem.place(stop), [&](double t) { return start_cost(problem.stop(stop), t); });
  }
  go_to(vehicle.end ? std::optional(Problem::place(*vehicle.end)) : std::nullopt, [&](double t) {
    return vehicle.return_cost ? value_at(*vehicle.return_cost, t)
                               : priced(t - vehicle.shift.close, vehicle.late_cost);
  });
  return std::ranges::min(best);
}

double cost_of_route(const Problem& problem, const Route& route) {
  if (route.stops.empty()) return 0;
  std::vector<Violation> broken;
  const Costs costs = RouteEvaluator(problem).time(route, 1, broken).costs;
  return broken.empty() ? costs.total() : infinity;
}

Score best_by_enumeration(const Problem& problem) {
  // By set of stops: the cheapest way to serve it with the vehicles so far.
  std::vector<double> served(std::size_t{1} << problem.stops.size(), infinity);
  served[0] = 0;
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    const std::vector<double> cheapest = cheapest_routes(problem, VehicleIndex(type));
    for (int each = 0; each < problem.vehicles[type].count; ++each) {
      for (std::size_t set = served.size() - 1; set > 0; --set) {
        for (std::size_t part = set; part > 0; part = (part - 1) & set) {
          served[set] = std::min(served[set], served[set ^ part] + cheapest[part]);
        }
      }
    }
  }
  const RequestIndex shipments(problem);
  Score best{.priority = std::numeric_limits<std::int64_t>::max()};
  for (std::size_t set = 0; set < served.size(); ++set) {
    Score score{.cost = served[set]};
    for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
      if (((set >> stop) & 1U) != 0) continue;
      const std::optional<double> skip_cost = shipments.skip_cost(StopIndex(stop));
      score.cost += skip_cost.value_or(0);
      score.unserved += skip_cost ? 0 : 1;
      score.priority += skip_cost ? 0 : problem.stops[stop].priority;
    }
    if (score.cost < infinity && score < best) best = score;
  }
  return best;
}

}  // namespace flexvrp::testing
