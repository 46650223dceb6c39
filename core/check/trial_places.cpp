#include "core/check/trial_places.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/rules/windows/windows.h"
#include "core/schedule/best_times.h"

namespace flexvrp {
namespace {

/// These take a few tenths of a second.
constexpr std::size_t most_trial_steps = 10'000'000;
constexpr std::size_t steps_to_check_a_visit = 60;
constexpr std::size_t places_tried = 8;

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
      budget_(most_trial_steps, seconds) {
  for (const auto& rule : evaluator.rules())
    std::ranges::copy(rule->cited(), std::back_inserter(cited_));
  std::vector<int> used(problem.vehicles.size());
  for (std::size_t route = 0; route < routes_.size(); ++route) {
    ++used[routes_[route].vehicle.value];
    roads_.emplace_back(problem, problem.vehicle(routes_[route].vehicle));
    list_calls(route);
    for (const StopIndex stop : routes_[route].stops) {
      highest_priority_ = std::max(highest_priority_, priority_of(request_of(stop)));
    }
  }
  for (std::size_t type = 0; type < used.size(); ++type) {
    if (used[type] < problem.vehicles[type].count) idle_.emplace_back(type);
  }
}

void TrialPlaces::list_calls(std::size_t route) {
  const RouteTerms terms = evaluator_->rules().terms_of(routes_[route]);
  const TimedRoute& timed = plan_->routes[route];
  const std::size_t first = calls_.size();
  const std::vector<double>* loaded = &timed.loaded;
  auto reload = timed.reloads.begin();
  double time = -infinity;
  for (std::size_t position = 0; position < terms.legs.size(); ++position) {
    const RouteLeg& leg = terms.legs[position];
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

TrialPlaces::Stops TrialPlaces::request_of(StopIndex stop) const {
  const Shipment* shipment = evaluator_->shipments().of(stop);
  return shipment != nullptr ? Stops{shipment->pickup, shipment->delivery} : Stops{stop};
}

int TrialPlaces::priority_of(const Stops& request) const {
  int sum = 0;
  for (const StopIndex stop : request) sum += problem_->stop(stop).priority;
  return evaluator_->shipments().skip_cost(request.front()) ? 0 : sum;
}

TrialPlaces::Findings TrialPlaces::try_out(StopIndex stop) {
  const Stops request = request_of(stop);
  if (!budget_.affords(calls_.size() + idle_.size()) || fits_an_idle_vehicle(request)) return {};
  const auto is_cited = [&](const Violation& each) {
    return std::ranges::count(cited_, each.rule) > 0;
  };
  Findings findings;
  for (const Call* call : likely_legs(request)) {
    const auto broken = broken_by(with(request, *call, {}), call->route + 1);
    if (!broken) continue;
    if (broken->empty()) return {};
    if (!findings.limit && std::ranges::all_of(*broken, is_cited)) {
      findings.limit = broken->front().message;
    }
  }
  const bool is_required = !evaluator_->shipments().skip_cost(stop);
  if (is_required && priority_of(request) < highest_priority_ && budget_.affords(calls_.size())) {
    findings.priority = displaced_by(request);
  }
  return findings;
}

bool TrialPlaces::fits_an_idle_vehicle(const Stops& request) {
  return std::ranges::any_of(idle_, [&](VehicleIndex vehicle) {
    const auto broken = broken_by({vehicle, request}, 0);
    return !broken || broken->empty();
  });
}

/// The least detours where the windows leave room, and no rule objects at sight.
std::vector<const TrialPlaces::Call*> TrialPlaces::likely_legs(const Stops& request) const {
  std::vector<Piecewise> windows;
  for (const StopIndex stop : request) windows.push_back(window_cost(problem_->stop(stop), 0));
  std::vector<std::pair<double, const Call*>> ranked;
  for (const Call& call : calls_) {
    if (!may_follow(call, request, windows)) continue;
    const Roads& roads = roads_[call.route];
    double detour = roads.distance(call.place, problem_->place(request.front()));
    if (call.next) {
      detour += roads.distance(problem_->place(request.back()), *call.next) -
                roads.distance(call.place, *call.next);
    }
    if (detour < infinity) ranked.emplace_back(detour, &call);
  }
  return best_of(std::move(ranked));
}

bool TrialPlaces::may_follow(const Call& call, const Stops& request,
                             const std::vector<Piecewise>& windows) const {
  const Vehicle& vehicle = problem_->vehicle(routes_[call.route].vehicle);
  PlaceIndex here = call.place;
  double service = call.service;
  double time = call.earliest;
  for (std::size_t at = 0; at < request.size(); ++at) {
    const Stop& stop = problem_->stop(request[at]);
    const auto lets_it_in = [&](const auto& rule) {
      return rule->may_join(vehicle, *call.loaded, stop);
    };
    if (!std::ranges::all_of(evaluator_->rules(), lets_it_in)) return false;
    const PlaceIndex place = problem_->place(request[at]);
    time += ways_.direct_gap(roads_[call.route], here, service, place);
    time = first_allowed(windows[at], time);
    here = place;
    service = stop.service;
  }
  time += ways_.direct_gap(roads_[call.route], here, service, call.next);
  return time < infinity && time <= call.next_latest + schedule_slack;
}

std::optional<std::string> TrialPlaces::displaced_by(const Stops& request) {
  const auto stop_of = [&](const Call& call) {
    return StopIndex(call.place.value - problem_->depots.size());
  };
  const int priority = priority_of(request);
  std::vector<std::pair<double, const Call*>> ranked;
  for (const Call& call : calls_) {
    if (problem_->stop_at(call.place) == nullptr) continue;
    const Stops other = request_of(stop_of(call));
    if (other.front() != stop_of(call) || priority_of(other) <= priority) continue;
    ranked.emplace_back(roads_[call.route].distance(call.place, problem_->place(request.front())),
                        &call);
  }
  for (const Call* call : best_of(std::move(ranked))) {
    const Stops other = request_of(stop_of(*call));
    const auto broken = broken_by(with(request, *call, other), call->route + 1);
    if (!broken || !broken->empty()) continue;
    return fmt::format("higher priorities took the room, such as stop {} with {} against its {}",
                       problem_->id(call->place), priority_of(other), priority);
  }
  return std::nullopt;
}

/// The call's route, with one request right after the call and without another.
Route TrialPlaces::with(const Stops& request, const Call& call, const Stops& without) const {
  const Route& before = routes_[call.route];
  Route route{before.vehicle};
  std::size_t visit = 0;
  const std::size_t positions = 1 + before.stops.size() + before.reloads.size();
  for (const Call& each : std::span(&call - call.position, positions)) {
    if (problem_->stop_at(each.place) != nullptr) {
      const StopIndex stop(each.place.value - problem_->depots.size());
      const std::uint32_t parts = before.parts_at(visit++);
      if (std::ranges::count(without, stop) == 0) route.add(stop, parts);
    } else if (each.position > 0) {
      route.reloads.push_back(
          {static_cast<std::uint32_t>(route.stops.size()), DepotIndex(each.place.value)});
    }
    if (&each != &call) continue;
    for (const StopIndex stop : request) route.add(stop);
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
  if (!budget_.affords(
          steps * effort_to_time(evaluator_->rules().day_of(problem_->vehicle(route.vehicle))))) {
    return std::nullopt;
  }
  return evaluator_->broken_rules(route, number);
}

}  // namespace flexvrp
