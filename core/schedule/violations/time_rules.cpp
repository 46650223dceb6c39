#include "core/schedule/violations/time_rules.h"

#include <algorithm>

#include "core/schedule/phrases.h"

namespace flexvrp {
namespace {

std::string why_no_times_fit(const Problem& problem, const RouteTerms& terms,
                             const Schedule& schedule) {
  if (schedule.blocked_at == 0) return "may not depart at any time";
  const LegTerms& leg = terms.legs[schedule.blocked_at - 1];
  const bool is_return = schedule.blocked_at == terms.legs.size();
  const std::string where =
      is_return || !leg.to ? "its end" : fmt::format("stop {}", problem.id(*leg.to));
  const Piecewise& allowed = terms.window_costs[schedule.blocked_at];
  if (allowed.empty() || schedule.earliest_arrival == infinity ||
      schedule.earliest_arrival <= allowed.back().to) {
    return fmt::format("cannot reach {} at an allowed time", where);
  }
  return fmt::format("reaches {} at {} at the earliest, but {} at {}", where,
                     time_text(problem, terms.origin + schedule.earliest_arrival),
                     is_return ? "the shift ends" : "it closes",
                     time_text(problem, terms.origin + allowed.back().to));
}

/// A route without costs, on which the rules of time are imposed one by one.
class Diagnosis {
 public:
  Diagnosis(const Problem& problem, const Vehicle& vehicle, RouteTerms terms, RouteReport& report)
      : problem_(&problem), vehicle_(&vehicle), terms_(std::move(terms)), report_(&report) {
    terms_.weights = {.window = 0, .travel_time = 0};
    terms_.day = {};
    kept_.shift.open = vehicle.shift.open;
    impose_releases(0);
  }

  /// Returns whether the windows can be met.
  bool impose_rules() {
    const bool keeps_windows = keep_windows();
    if (!keeps_windows && !has_times()) return false;
    keep_releases();
    keep_breaks();
    keep_max_duration();
    return keeps_windows;
  }

  /// With the true costs, under the rules that were kept.
  Schedule best_kept_times() {
    kept_.duration_cost = vehicle_->duration_cost;
    kept_.overtime = vehicle_->overtime;
    terms_.day = DayRules(kept_, terms_.leeway);
    terms_.weights = problem_->weights;
    return best_times(terms_);
  }

 private:
  bool keep_windows() {
    const Schedule schedule = cheapest_times(terms_);
    if (!schedule.times.empty()) return true;
    if (schedule.blocked_at == 0 || terms_.legs[schedule.blocked_at - 1].has_road()) {
      report_->add("time", "{}", why_no_times_fit(*problem_, terms_, schedule));
    }
    std::fill(terms_.window_costs.begin() + 1, terms_.window_costs.end(),
              Piecewise{{-terms_.origin, infinity}});
    return false;
  }

  [[nodiscard]] bool has_times() const { return !cheapest_times(terms_).times.empty(); }

  void keep_releases() {
    std::size_t failing = terms_.trips.size();
    impose_releases(failing);
    const auto waits = [](const Trip& trip) { return trip.last_released.has_value(); };
    if (std::ranges::none_of(terms_.trips, waits) || has_times()) return;
    std::size_t fitting = 0;
    while (failing - fitting > 1) {
      const std::size_t middle = (fitting + failing) / 2;
      impose_releases(middle);
      (has_times() ? fitting : failing) = middle;
    }
    impose_releases(failing);
    report_release(terms_.trips[fitting]);
    impose_releases(fitting);
  }

  void keep_breaks() {
    for (const Break& rest : vehicle_->breaks) {
      kept_.breaks.push_back(rest);
      terms_.day = DayRules(kept_, terms_.leeway);
      if (has_times()) continue;
      report_->add("breaks", "cannot keep its times and take break {}, {}", kept_.breaks.size(),
                   break_text(*problem_, *vehicle_, rest));
      kept_.breaks.clear();
      terms_.day = {};
      return;
    }
  }

  void keep_max_duration() {
    if (vehicle_->max_duration == infinity) return;
    terms_.day.wage = 1;
    const double shortest = cheapest_times(terms_).cost;
    kept_.max_duration = std::max(shortest, vehicle_->max_duration);
    if (shortest <= vehicle_->max_duration + terms_.leeway.at(shortest) + tolerance) return;
    report_->add("max_duration", "takes at least {}, above its max_duration of {}",
                 short_number(shortest), short_number(vehicle_->max_duration));
  }

  /// Those of the first `count` trips, and no others.
  void impose_releases(std::size_t count) {
    for (std::size_t at = 0; at < terms_.trips.size(); ++at) {
      const Trip& trip = terms_.trips[at];
      if (!trip.last_released) continue;
      const double release = at < count ? problem_->stop(*trip.last_released).release : 0;
      terms_.window_costs[trip.position] = trip_start_cost(*vehicle_, trip, release, terms_.leeway);
    }
  }

  void report_release(const Trip& trip) {
    const Stop& stop = problem_->stop(trip.last_released.value_or(StopIndex{}));
    const Schedule schedule = cheapest_times(terms_);
    const std::string harm =
        schedule.blocked_at == 0
            ? "but must depart by " + time_text(*problem_, vehicle_->latest_departure)
            : "and then " + why_no_times_fit(*problem_, terms_, schedule);
    report_->add("release", "waits at {} for the release of stop {} at {}, {}",
                 problem_->depot(trip.depot).id, stop.id, time_text(*problem_, stop.release), harm);
  }

  const Problem* problem_;
  const Vehicle* vehicle_;
  Vehicle kept_;  ///< The rules of the day that can be kept.
  RouteTerms terms_;
  RouteReport* report_;
};

}  // namespace

void check_times(const Problem& problem, const Route& route, const RouteTerms& terms,
                 RouteReport& report) {
  Diagnosis(problem, problem.vehicle(route.vehicle), terms, report).impose_rules();
}

Schedule times_despite_faults(const Problem& problem, const Route& route, const RouteTerms& terms,
                              RouteReport& report) {
  const std::size_t reported = report.count();
  Diagnosis diagnosis(problem, problem.vehicle(route.vehicle), terms, report);
  if (!diagnosis.impose_rules()) return {};
  Schedule schedule = diagnosis.best_kept_times();
  // Rounding may let each rule pass here, but a route without times must never count as feasible.
  if (schedule.times.empty() && report.count() == reported) {
    report.add("time", "{}",
               schedule.is_exact
                   ? "has no times that keep all its rules"
                   : "is too hard to time, and no times were found that keep all its rules");
  }
  return schedule;
}

}  // namespace flexvrp
