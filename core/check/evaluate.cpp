#include "core/check/evaluate.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/check/route_timing.h"
#include "core/check/timed_route.h"
#include "core/check/unserved.h"
#include "core/rules/shared/diagnosis.h"

namespace flexvrp {
namespace {

void add_route(const TimedRoute& route, Plan& plan) {
  plan.totals.vehicles += 1;
  for (const auto total :
       {&Totals::distance, &Totals::duration, &Totals::waiting, &Totals::window_cost,
        &Totals::travel_time_cost, &Totals::excess_load, &Totals::time_outside_windows,
        &Totals::time_saved, &Totals::overtime, &Totals::rest}) {
    plan.totals.*total += route.totals.*total;
  }
  add_costs(route.costs, plan.costs);
}

void check_fleet(const Problem& problem, Plan& plan) {
  std::vector<int> used(problem.vehicles.size());
  for (const TimedRoute& route : plan.routes) ++used[route.vehicle.value];
  for (std::size_t type = 0; type < used.size(); ++type) {
    const Vehicle& vehicle = problem.vehicles[type];
    if (used[type] <= vehicle.count) continue;
    plan.violations.push_back({"fleet", fmt::format("{} routes use {}, of which there are {}",
                                                    used[type], vehicle.id, vehicle.count)});
  }
}

void check_coverage(const Problem& problem, const RequestIndex& requests, Plan& plan) {
  std::vector<int> visits(problem.stops.size());
  for (const TimedRoute& route : plan.routes) {
    for (const Visit& visit : route.visits) ++visits[visit.stop.value];
  }
  for (std::size_t index = 0; index < visits.size(); ++index) {
    const Stop& stop = problem.stops[index];
    if (visits[index] <= 1 || may_have_several_visits(stop)) continue;
    plan.violations.push_back(
        {"duplicate", fmt::format("stop {} is visited {} times", stop.id, visits[index])});
  }
  for (const Omission& each : requests.omissions({visits.begin(), visits.end()})) {
    plan.unserved.push_back({each.stop, {}});
    plan.costs.skipped += each.cost;
    if (!each.is_missed) continue;
    plan.violations.push_back(
        {"unserved",
         fmt::format(
             "stop {} is not served{}", problem.stop(each.stop).id,
             requests.alternatives_of(each.stop) != nullptr ? ", nor any alternative" : "")});
  }
}

/// Roughly, over all the passes that approximate times take.
std::size_t functions_per_leg(const DayTerms& day) {
  constexpr std::size_t passes = 5;
  const std::size_t layers = day.labels.last() + 1;
  return day.spans_route() ? passes * layers * layers : 1;
}

void impose_rules(const RuleBook& rules, Diagnosis& diagnosis) {
  for (const auto& rule : rules) {
    if (!diagnosis.is_hopeless) rule->diagnose(diagnosis);
  }
}

/// For a route that no times fit: its best times under the rules that it can keep, or none if it
/// cannot meet its windows.
Schedule times_despite_faults(const RuleBook& rules, const CheckedRoute& checked,
                              RouteReport& report) {
  const std::size_t reported = report.count();
  Diagnosis diagnosis(rules.problem(), checked, report);
  impose_rules(rules, diagnosis);
  if (!diagnosis.keeps_windows) return {};
  diagnosis.terms.weights = checked.terms.weights;
  Schedule schedule = best_times(diagnosis.terms);
  // Rounding may let each rule pass here, but a route without times must never count as feasible.
  if (schedule.times.empty() && report.count() == reported) {
    report.add("time", "{}",
               schedule.is_exact
                   ? "has no times that keep all its rules"
                   : "is too hard to time, and no times were found that keep all its rules");
  }
  return schedule;
}

struct JudgedRoute {
  const Route* route = nullptr;
  TimedRoute timed;
  std::vector<Violation> broken;
};

/// Those that have stops. The ones that turn out hard to time share `pieces` for a second try.
std::vector<JudgedRoute> judge_routes(const Problem& problem, const RouteEvaluator& evaluator,
                                      const Routes& routes, std::size_t pieces) {
  std::vector<JudgedRoute> judged;
  std::vector<std::size_t> hard;
  std::size_t functions = 0;
  for (const Route& route : routes) {
    if (route.stops.empty()) continue;
    JudgedRoute& each = judged.emplace_back(JudgedRoute{.route = &route});
    each.timed = evaluator.time(route, judged.size(), each.broken);
    if (!each.timed.approximate_times) continue;
    hard.push_back(judged.size() - 1);
    functions += (route.stops.size() + route.reloads.size() + 1) *
                 functions_per_leg(evaluator.rules().day_of(problem.vehicle(route.vehicle)));
  }
  for (const std::size_t at : hard) {
    JudgedRoute& each = judged[at];
    each.broken.clear();
    each.timed = evaluator.time(*each.route, at + 1, each.broken,
                                TimingLimits::shared(pieces, hard.size(), functions));
  }
  return judged;
}

}  // namespace

CheckedPlan checked_plan(const Routes& routes, const Routes& beside) {
  CheckedPlan plan;
  const auto take = [&](const Routes& some) {
    for (const Route& route : some) {
      if (!route.stops.empty()) plan.routes.push_back(&route);
    }
  };
  take(routes);
  plan.own = plan.routes.size();
  take(beside);
  return plan;
}

void add_costs(const Costs& route, Costs& plan) {
  for (const auto kind :
       {&Costs::fixed, &Costs::distance, &Costs::duration, &Costs::window, &Costs::travel_time,
        &Costs::excess_load, &Costs::overtime, &Costs::usual, &Costs::balance}) {
    plan.*kind += route.*kind;
  }
}

TimedRoute RouteEvaluator::time(const Route& route, std::size_t number,
                                std::vector<Violation>& broken,
                                std::optional<TimingLimits> thorough) const {
  auto [terms, schedule] = time_route(rules_, route, thorough);
  const CheckedRoute checked{route, rules_.problem().vehicle(route.vehicle), terms};
  RouteReport report(checked.vehicle, number, broken);
  for (const auto& rule : rules_) rule->check(checked, report);
  if (schedule.times.empty()) {
    const bool is_exact = schedule.is_exact;
    schedule = times_despite_faults(rules_, checked, report);
    schedule.is_exact = schedule.is_exact && is_exact;
  }
  TimedRoute timed = timed_route(rules_.problem(), route, terms, schedule);
  for (const auto& rule : rules_) rule->describe(checked, schedule, timed);
  return timed;
}

std::vector<Violation> RouteEvaluator::broken_rules(const Route& route, std::size_t number) const {
  RouteTerms terms = rules_.terms_of(route);
  terms.limits = TimingLimits::brief();
  const CheckedRoute checked{route, rules_.problem().vehicle(route.vehicle), terms};
  std::vector<Violation> broken;
  RouteReport report(checked.vehicle, number, broken);
  for (const auto& rule : rules_) rule->check(checked, report);
  Diagnosis diagnosis(rules_.problem(), checked, report);
  impose_rules(rules_, diagnosis);
  return broken;
}

Plan evaluate(const Problem& problem, const Routes& routes, const EvaluationOptions& options) {
  Plan plan;
  const RouteEvaluator evaluator(problem);
  std::vector<JudgedRoute> judged = judge_routes(problem, evaluator, routes, options.pieces);
  const CheckedPlan together = checked_plan(routes);
  const std::vector<Costs> shared = evaluator.rules().price_plan(together);
  for (std::size_t at = 0; at < judged.size(); ++at) add_costs(shared[at], judged[at].timed.costs);
  auto next = judged.begin();
  for (const Route& route : routes) {
    if (route.stops.empty() && !route.reloads.empty()) {
      plan.violations.push_back({"reloads", fmt::format("a route of {} reloads, but has no stop",
                                                        problem.vehicle(route.vehicle).id)});
    }
    if (route.stops.empty()) continue;
    std::ranges::move(next->broken, std::back_inserter(plan.violations));
    plan.routes.push_back(std::move((next++)->timed));
    add_route(plan.routes.back(), plan);
  }
  evaluator.rules().check_plan(together, plan.violations);
  check_fleet(problem, plan);
  check_coverage(problem, evaluator.shipments(), plan);
  plan.cost = plan.costs.total();
  plan.feasible = plan.violations.empty();
  if (!plan.unserved.empty()) explain_unserved(problem, evaluator, options, plan);
  return plan;
}

}  // namespace flexvrp
