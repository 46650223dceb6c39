#include "core/schedule/reasons/out_of_reach.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/schedule/best_times.h"
#include "core/schedule/phrases.h"

namespace flexvrp {
namespace {

using Reason = std::optional<std::string>;

/// A route without costs, whose legs are the shortest ways. Whatever a real route with these stops
/// can do, this one can.
class Shortcut {
 public:
  Shortcut(const Problem& problem, const Route& errand, ShortestWays& ways, StepBudget& budget)
      : problem_(&problem),
        vehicle_(&problem.vehicle(errand.vehicle)),
        stops_(errand.stops),
        ways_(&ways),
        budget_(&budget),
        terms_(problem, ways.own_costs(), errand) {
    terms_.weights = {.window = 0, .travel_time = 0};
    terms_.window_costs.front() = terms_.leeway(departure_cost(*vehicle_, terms_.origin));
    for (LegTerms& leg : terms_.legs) {
      const auto to = &leg == &terms_.legs.back() ? std::nullopt : leg.to;
      const auto length = [&](WayLength measure) {
        return ways.length(*vehicle_, measure, leg.from, leg.service, to, budget);
      };
      leg.distance = length(WayLength::distance);
      leg.drive = vehicle_->max_drive < infinity ? length(WayLength::drive) : 0;
      leg.nominal = length(WayLength::gap);
      leg.cost = {{leg.nominal, infinity}};
      if (!ways.keeps_service(leg.from)) leg.service = 0;
    }
  }

  [[nodiscard]] Reason too_far() const {
    double distance = 0;
    double drive = 0;
    for (const LegTerms& leg : terms_.legs) {
      if (leg.distance + leg.nominal == infinity) {
        if (&leg == &terms_.legs.back()) return "no road leads from it to the depot";
        return &leg == &terms_.legs.front() ? "no road leads to it"
                                            : "no road leads from the pickup to the delivery";
      }
      distance += leg.distance;
      drive += leg.drive;
    }
    if (!vehicle_->odometer && distance > with_leeway(vehicle_->max_distance) + tolerance) {
      return fmt::format("the shortest trip is {}, above the limit of {}", short_number(distance),
                         short_number(vehicle_->max_distance));
    }
    if (drive <= with_leeway(vehicle_->max_drive) + tolerance) return std::nullopt;
    return fmt::format("the shortest drive is {}, above the max_drive of {}", short_number(drive),
                       short_number(vehicle_->max_drive));
  }

  /// With the vehicle at each stop no earlier than `ready_`.
  [[nodiscard]] Reason too_late() const {
    double time = terms_.window_costs.front().front().from;
    for (std::size_t at = 0; at < stops_.size(); ++at) {
      const double arrival = std::max(time + terms_.legs[at].nominal, ready_[at]);
      const Piecewise& allowed = terms_.window_costs[at + 1];
      if (allowed.empty()) return "its start cost allows no time";
      time = first_allowed(allowed, arrival);
      if (time < infinity) continue;
      return fmt::format("earliest arrival {}{}, closes at {}", text(arrival),
                         stops_.size() > 1 ? " at stop " + problem_->stop(stops_[at]).id : "",
                         text(allowed.back().to));
    }
    time += terms_.legs.back().nominal;
    const Piecewise& returns = terms_.window_costs.back();
    if (returns.empty() || time <= returns.back().to + tolerance) return std::nullopt;
    return fmt::format("earliest return {}, the shift ends at {}", text(time),
                       text(returns.back().to));
  }

  [[nodiscard]] Reason released_too_late() {
    for (std::size_t at = 0; at < stops_.size(); ++at) {
      const Stop& stop = problem_->stop(stops_[at]);
      if (stop.release == 0) continue;
      const Reason harm =
          vehicle_->reloads.at.empty() ? depart_after(stop.release) : load_after(stop.release, at);
      if (!harm) continue;
      return fmt::format("with the release{} at {}, {}",
                         stops_.size() > 1 ? " of stop " + stop.id : "",
                         time_text(*problem_, stop.release), *harm);
    }
    return std::nullopt;
  }

  /// Must come last: it takes the windows for met.
  [[nodiscard]] Reason day_too_short() {
    if (terms_.window_costs.back().empty()) return std::nullopt;
    for (std::size_t at = 0; at < stops_.size(); ++at) {
      const Piecewise allowed = terms_.window_costs[at + 1];
      clip(allowed, ready_[at], infinity, terms_.window_costs[at + 1]);
    }
    Vehicle day{.shift = {.open = vehicle_->shift.open}};
    for (const Break& rest : vehicle_->breaks) {
      day.breaks.push_back(rest);
      terms_.day = DayRules(day, terms_.leeway);
      if (!cheapest_times(terms_).times.empty()) continue;
      return fmt::format("no time is left for break {}, {}", day.breaks.size(),
                         break_text(*problem_, *vehicle_, rest));
    }
    if (vehicle_->max_duration == infinity) return std::nullopt;
    day.duration_cost = 1;
    terms_.day = DayRules(day, terms_.leeway);
    const double shortest = cheapest_times(terms_).cost;
    if (shortest <= vehicle_->max_duration + terms_.leeway.at(shortest) + schedule_slack)
      return std::nullopt;
    return fmt::format("the shortest day is {}{}, above the max_duration of {}",
                       short_number(shortest), day.breaks.empty() ? "" : " with its breaks",
                       short_number(vehicle_->max_duration));
  }

 private:
  [[nodiscard]] std::string text(double time) const {
    return time_text(*problem_, terms_.origin + time);
  }

  Reason depart_after(double release) {
    Piecewise& departure = terms_.window_costs.front();
    clip(Piecewise(departure), release - terms_.origin, infinity, departure);
    if (!departure.empty()) return too_late();
    return fmt::format("it misses the latest departure, {}",
                       time_text(*problem_, vehicle_->latest_departure));
  }

  /// The stop's trip starts at the departure or at any reload.
  Reason load_after(double release, std::size_t at) {
    if (!budget_->affords(vehicle_->reloads.at.size())) return std::nullopt;
    const auto way_from = [&](DepotIndex depot, double service) {
      return ways_->length(*vehicle_, WayLength::gap, Problem::place(depot), service,
                           problem_->place(stops_[at]), *budget_);
    };
    double way = way_from(vehicle_->start, 0);
    for (const DepotIndex depot : vehicle_->reloads.at) {
      way = std::min(way, way_from(depot, vehicle_->reloads.service));
    }
    ready_[at] = release - terms_.origin + way;
    return too_late();
  }

  const Problem* problem_;
  const Vehicle* vehicle_;
  std::vector<StopIndex> stops_;
  ShortestWays* ways_;
  StepBudget* budget_;
  RouteTerms terms_;
  std::vector<double> ready_ = std::vector(stops_.size(), -infinity);
};

}  // namespace

Reason out_of_reach(const Problem& problem, const Route& errand, ShortestWays& ways,
                    StepBudget& budget) {
  const std::optional<int> max_stops = problem.vehicle(errand.vehicle).max_stops;
  if (max_stops && std::cmp_greater(errand.stops.size(), *max_stops)) {
    return fmt::format("max_stops is {}", *max_stops);
  }
  Shortcut shortcut(problem, errand, ways, budget);
  if (Reason reason = shortcut.too_far()) return reason;
  if (Reason reason = shortcut.too_late()) return reason;
  if (Reason reason = shortcut.released_too_late()) return reason;
  return shortcut.day_too_short();
}

}  // namespace flexvrp
