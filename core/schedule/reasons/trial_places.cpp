#include "core/schedule/reasons/trial_places.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/schedule/best_times.h"
#include "core/schedule/reasons/overload.h"

namespace flexvrp {
namespace {

/// These take a few tenths of a second.
constexpr std::size_t most_steps = 10'000'000;
constexpr std::size_t steps_to_check_a_visit = 60;
constexpr std::size_t places_tried = 8;

bool is_limit_of_the_day(const Violation& violation) {
  return violation.rule == "max_duration" || violation.rule == "max_drive" ||
         violation.rule == "max_stops" || violation.rule == "breaks" || violation.rule == "release";
}

/// The few with the least rank, best first.
template <class Item>
std::vector<Item> best_of(std::vector<std::pair<double, Item>> ranked) {
  const auto end = ranked.begin() + std::min<std::ptrdiff_t>(places_tried, std::ssize(ranked));
  std::partial_sort(ranked.begin(), end, ranked.end());
  std::vector<Item> best;
  for (auto each = ranked.begin(); each != end; ++each) best.push_back(each->second);
  return best;
}

}  // namespace

TrialPlaces::TrialPlaces(const Problem& problem, const RouteEvaluator& evaluator, const Plan& plan,
                         double seconds)
    : problem_(&problem),
      evaluator_(&evaluator),
      plan_(&plan),
      routes_(plan.bare_routes()),
      ways_(problem),
      budget_(most_steps, seconds) {
  std::vector<int> used(problem.vehicles.size());
  for (std::size_t route = 0; route < routes_.size(); ++route) {
    ++used[routes_[route].vehicle.value];
    roads_.emplace_back(problem, problem.vehicle(routes_[route].vehicle));
    list_calls(route);
    for (const StopIndex stop : routes_[route].stops) {
      highest_priority_ = std::max(highest_priority_, priority_of(errand_of(stop)));
    }
  }
  for (std::size_t type = 0; type < used.size(); ++type) {
    if (used[type] < problem.vehicles[type].count) idle_.emplace_back(type);
  }
}

void TrialPlaces::list_calls(std::size_t route) {
  const RouteTerms terms(*problem_, ways_.own_costs(), routes_[route]);
  const TimedRoute& timed = plan_->routes[route];
  const std::size_t first = calls_.size();
  const std::vector<double>* loaded = &timed.loaded;
  auto reload = timed.reloads.begin();
  double time = -infinity;
  for (std::size_t position = 0; position < terms.legs.size(); ++position) {
    const LegTerms& leg = terms.legs[position];
    if (position > 0 && problem_->stop_at(leg.from) == nullptr) loaded = &(reload++)->on_board;
    time = first_allowed(terms.window_costs[position], time);
    calls_.push_back(
        {route, position, leg.from, leg.to, leg.service, terms.origin + time, 0, loaded});
    time += leg.cost.front().from;
  }
  time = infinity;
  for (std::size_t leg = terms.legs.size(); leg-- > 0;) {
    time = last_allowed(terms.window_costs[leg + 1], time);
    calls_[first + leg].next_latest = terms.origin + time;
    time -= terms.legs[leg].cost.front().from;
  }
}

TrialPlaces::Errand TrialPlaces::errand_of(StopIndex stop) const {
  const Shipment* shipment = evaluator_->shipments().of(stop);
  return shipment != nullptr ? Errand{shipment->pickup, shipment->delivery} : Errand{stop};
}

int TrialPlaces::priority_of(const Errand& errand) const {
  int sum = 0;
  for (const StopIndex stop : errand) sum += problem_->stop(stop).priority;
  return evaluator_->shipments().skip_cost(errand.front()) ? 0 : sum;
}

TrialPlaces::Findings TrialPlaces::try_out(StopIndex stop) {
  const Errand errand = errand_of(stop);
  if (!budget_.affords(calls_.size() + idle_.size()) || fits_an_idle_vehicle(errand)) return {};
  Findings findings;
  for (const Call* call : likely_legs(errand)) {
    const auto broken = broken_by(with(errand, *call, {}), call->route + 1);
    if (!broken) continue;
    if (broken->empty()) return {};
    if (!findings.limit && std::ranges::all_of(*broken, is_limit_of_the_day)) {
      findings.limit = broken->front().message;
    }
  }
  const bool is_required = !evaluator_->shipments().skip_cost(stop);
  if (is_required && priority_of(errand) < highest_priority_ && budget_.affords(calls_.size())) {
    findings.priority = displaced_by(errand);
  }
  return findings;
}

bool TrialPlaces::fits_an_idle_vehicle(const Errand& errand) {
  return std::ranges::any_of(idle_, [&](VehicleIndex vehicle) {
    const auto broken = broken_by({vehicle, errand}, 0);
    return !broken || broken->empty();
  });
}

/// The least detours where skills, windows and the load at the trip's start leave room.
std::vector<const TrialPlaces::Call*> TrialPlaces::likely_legs(const Errand& errand) const {
  std::vector<Piecewise> windows;
  for (const StopIndex stop : errand) windows.push_back(window_cost(problem_->stop(stop), 0));
  std::vector<std::pair<double, const Call*>> ranked;
  for (const Call& call : calls_) {
    if (!may_follow(call, errand, windows)) continue;
    const Roads& roads = roads_[call.route];
    double detour = roads.distance(call.place, problem_->place(errand.front()));
    if (call.next) {
      detour += roads.distance(problem_->place(errand.back()), *call.next) -
                roads.distance(call.place, *call.next);
    }
    if (detour < infinity) ranked.emplace_back(detour, &call);
  }
  return best_of(std::move(ranked));
}

bool TrialPlaces::may_follow(const Call& call, const Errand& errand,
                             const std::vector<Piecewise>& windows) const {
  const Vehicle& vehicle = problem_->vehicle(routes_[call.route].vehicle);
  PlaceIndex here = call.place;
  double service = call.service;
  double time = call.earliest;
  for (std::size_t at = 0; at < errand.size(); ++at) {
    const Stop& stop = problem_->stop(errand[at]);
    if (missing_skill(vehicle, stop) != nullptr) return false;
    for (std::size_t dimension = 0; dimension < stop.demand.size(); ++dimension) {
      const double load = (*call.loaded)[dimension] + stop.demand[dimension];
      if (load > with_leeway(capacity_of(vehicle, dimension)) + tolerance &&
          !problem_->weights.excess_load) {
        return false;
      }
    }
    const PlaceIndex place = problem_->place(errand[at]);
    time += ways_.direct_gap(roads_[call.route], here, service, place);
    time = first_allowed(windows[at], time);
    here = place;
    service = stop.service;
  }
  time += ways_.direct_gap(roads_[call.route], here, service, call.next);
  return time < infinity && time <= call.next_latest + schedule_slack;
}

std::optional<std::string> TrialPlaces::displaced_by(const Errand& errand) {
  const auto stop_of = [&](const Call& call) {
    return StopIndex(call.place.value - problem_->depots.size());
  };
  const int priority = priority_of(errand);
  std::vector<std::pair<double, const Call*>> ranked;
  for (const Call& call : calls_) {
    if (problem_->stop_at(call.place) == nullptr) continue;
    const Errand other = errand_of(stop_of(call));
    if (other.front() != stop_of(call) || priority_of(other) <= priority) continue;
    ranked.emplace_back(roads_[call.route].distance(call.place, problem_->place(errand.front())),
                        &call);
  }
  for (const Call* call : best_of(std::move(ranked))) {
    const Errand other = errand_of(stop_of(*call));
    const auto broken = broken_by(with(errand, *call, other), call->route + 1);
    if (!broken || !broken->empty()) continue;
    return fmt::format("higher priorities took the room, such as stop {} with {} against its {}",
                       problem_->id(call->place), priority_of(other), priority);
  }
  return std::nullopt;
}

/// The call's route, with one errand right after the call and without another.
Route TrialPlaces::with(const Errand& errand, const Call& call, const Errand& without) const {
  const Route& before = routes_[call.route];
  Route route{before.vehicle};
  const std::size_t positions = 1 + before.stops.size() + before.reloads.size();
  for (const Call& each : std::span(&call - call.position, positions)) {
    if (problem_->stop_at(each.place) != nullptr) {
      const StopIndex stop(each.place.value - problem_->depots.size());
      if (std::ranges::count(without, stop) == 0) route.stops.push_back(stop);
    } else if (each.position > 0) {
      route.reloads.push_back(
          {static_cast<std::uint32_t>(route.stops.size()), DepotIndex(each.place.value)});
    }
    if (&each == &call) route.stops.insert(route.stops.end(), errand.begin(), errand.end());
  }
  return route;
}

std::optional<std::vector<Violation>> TrialPlaces::broken_by(const Route& route,
                                                             std::size_t number) {
  std::size_t steps = steps_to_check_a_visit * (route.reloads.size() + 1);
  for (const StopIndex index : route.stops) {
    const Stop& stop = problem_->stop(index);
    steps += steps_to_check_a_visit +
             (4 * (stop.start_cost ? stop.start_cost->size() : stop.windows.size()));
  }
  if (!budget_.affords(steps * effort_to_time(problem_->vehicle(route.vehicle)))) {
    return std::nullopt;
  }
  return evaluator_->broken_rules(route, number);
}

}  // namespace flexvrp
