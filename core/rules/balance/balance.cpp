#include "core/rules/balance/balance.h"

#include <algorithm>

#include "core/model/roads.h"
#include "core/rules/balance/segment.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

double first_demand(const Stop& stop) {
  return stop.demand.empty() ? 0 : stop.demand.front();
}

}  // namespace

bool BalanceRule::applies(const Problem& problem) {
  return problem.balance && problem.balance->cost > 0;
}

std::optional<double> BalanceRule::all_shares() const {
  if (terms().over == BalanceOver::used) return std::nullopt;
  double sum = 0;
  for (const Vehicle& vehicle : problem().vehicles) sum += vehicle.count * vehicle.share;
  return sum;
}

void BalanceRule::compile_limits(const Nodes& /*nodes*/, SearchTerms& out) const {
  out.levelling = {.price = terms().cost,
                   .divisor = all_shares(),
                   .per_distance = terms().of == BalanceOf::distance ? 1.0 : 0,
                   .per_drive = terms().of == BalanceOf::work ? 1.0 : 0};
  for (const Vehicle& vehicle : problem().vehicles) out.levelling.weights.push_back(vehicle.share);
  out.is_restrictive = true;
}

std::vector<Workload> Workload::compile(const Problem& problem, const TimingTerms& terms) {
  if (!BalanceRule::applies(problem)) return {};
  const BalanceOf of = problem.balance.value_or(Balance{}).of;
  Workload rule;
  rule.amounts_.resize(terms.node_count());
  for (Node node = terms.first_stop; node < std::ssize(rule.amounts_); ++node) {
    double& amount = rule.amounts_[node];
    if (of == BalanceOf::work) amount = terms.unhurried[node] + terms.service[node];
    if (!terms.is_stop(node)) continue;
    if (of == BalanceOf::stops) amount = 1;
    if (of == BalanceOf::load) amount = first_demand(problem.stop(terms.stop(node)));
  }
  if (of == BalanceOf::load) rule.loads_ = rule.amounts_;
  if (of == BalanceOf::distance) rule.measure_ = &Road::distance;
  if (of == BalanceOf::distance || of == BalanceOf::work) {
    for (int type = 0; type < std::ssize(problem.vehicles); ++type)
      rule.roads_.push_back(terms.roads(type));
  }
  return {rule};
}

double BalanceRule::amount_of(const Route& route) const {
  const BalanceOf of = terms().of;
  if (of == BalanceOf::stops) return static_cast<double>(route.stops.size());
  double amount = 0;
  if (of == BalanceOf::load) {
    for (std::size_t at = 0; at < route.stops.size(); ++at) {
      const Stop& stop = problem().stop(route.stops[at]);
      amount += first_demand(stop) * share_of(stop, route.parts_at(at));
    }
    return amount;
  }
  const Roads roads(problem(), problem().vehicle(route.vehicle));
  for (const RouteLeg& leg : RouteTerms(problem(), route, 0).legs) {
    if (of == BalanceOf::work) amount += leg.service;
    if (!leg.to) continue;
    const double road =
        of == BalanceOf::work ? roads.drive(leg.from, *leg.to) : roads.distance(leg.from, *leg.to);
    amount += road < infinity ? road : 0;
    if (of == BalanceOf::work) amount += roads.setup(leg.from, *leg.to);
  }
  return amount;
}

void BalanceRule::price_plan(const CheckedPlan& plan, std::span<Costs> out) const {
  std::vector<double> amounts;
  double total = 0;
  double shares = 0;
  for (const Route* route : plan.routes) {
    total += amounts.emplace_back(amount_of(*route));
    shares += problem().vehicle(route->vehicle).share;
  }
  shares = all_shares().value_or(shares);
  for (std::size_t at = 0; at < amounts.size(); ++at) {
    const double share = problem().vehicle(plan.routes[at]->vehicle).share;
    out[at].balance =
        terms().cost * std::max(0.0, amounts[at] - (share > 0 ? total * share / shares : 0));
  }
}

}  // namespace flexvrp
