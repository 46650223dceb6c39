#include <fmt/core.h>

#include <algorithm>

#include "core/rules/duration/duration.h"
#include "core/rules/shared/diagnosis.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {
namespace {

/// Of a route without costs.
double shortest_day(RouteTerms& terms) {
  terms.day.wage = 1;
  return cheapest_times(terms).cost;
}

}  // namespace

void DurationRule::diagnose(Diagnosis& diagnosis) const {
  const Vehicle& vehicle = diagnosis.vehicle;
  RouteTerms& terms = diagnosis.terms;
  const double shortest = vehicle.max_duration < infinity ? shortest_day(terms) : 0;
  if (shortest > vehicle.max_duration + terms.leeway.at(shortest) + tolerance) {
    diagnosis.report.add("max_duration", "takes at least {}, above its max_duration of {}",
                         short_number(shortest), short_number(vehicle.max_duration));
  }
  const Vehicle kept{.duration_cost = vehicle.duration_cost,
                     .max_duration = std::max(shortest, vehicle.max_duration),
                     .overtime = vehicle.overtime};
  shape_day(kept, terms.leeway, terms.day);
}

void DurationRule::describe(const CheckedRoute& checked, const Schedule& /*schedule*/,
                            TimedRoute& out) const {
  const Overtime overtime = checked.vehicle.overtime.value_or(Overtime{.after = infinity});
  const double beyond = out.totals.duration - overtime.after;
  out.totals.overtime = beyond > tolerance ? beyond : 0;
  out.costs.duration = checked.vehicle.duration_cost * out.totals.duration;
  out.costs.overtime = overtime.cost * out.totals.overtime;
}

Reason DurationRule::rule_out(Shortcut& shortcut) const {
  const Vehicle& vehicle = shortcut.vehicle;
  if (vehicle.max_duration == infinity || !shortcut.may_return()) return std::nullopt;
  const double shortest = shortest_day(shortcut.terms);
  if (shortest <= vehicle.max_duration + shortcut.terms.leeway.at(shortest) + schedule_slack)
    return std::nullopt;
  return fmt::format("the shortest day is {}{}, above the max_duration of {}",
                     short_number(shortest), vehicle.breaks.empty() ? "" : " with its breaks",
                     short_number(vehicle.max_duration));
}

std::vector<std::string_view> DurationRule::cited() const {
  const auto is_limited = [](const Vehicle& vehicle) { return vehicle.max_duration < infinity; };
  if (std::ranges::none_of(problem().vehicles, is_limited)) return {};
  return {"max_duration"};
}

}  // namespace flexvrp
