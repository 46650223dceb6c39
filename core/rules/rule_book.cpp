#include "core/rules/rule_book.h"

#include "core/rules/alternatives/alternatives.h"
#include "core/rules/apart/apart.h"
#include "core/rules/balance/balance.h"
#include "core/rules/breaks/breaks.h"
#include "core/rules/duration/duration.h"
#include "core/rules/eligibility/eligibility.h"
#include "core/rules/hurry/hurry.h"
#include "core/rules/limits/limits.h"
#include "core/rules/load/load.h"
#include "core/rules/pairing/pairing.h"
#include "core/rules/relations/relations.h"
#include "core/rules/release/release.h"
#include "core/rules/reloads/reloads.h"
#include "core/rules/ride/ride.h"
#include "core/rules/roads/roads.h"
#include "core/rules/setup/setup.h"
#include "core/rules/split/split.h"
#include "core/rules/tolls/tolls.h"
#include "core/rules/usual/usual.h"
#include "core/rules/windows/windows.h"

namespace flexvrp {
namespace {

template <class... Rules>
std::vector<std::unique_ptr<const Rule>> those_that_apply(const Problem& problem) {
  std::vector<std::unique_ptr<const Rule>> rules;
  ((Rules::applies(problem) ? rules.push_back(std::make_unique<Rules>(problem)) : void()), ...);
  return rules;
}

}  // namespace

RuleBook::RuleBook(const Problem& problem)
    : problem_(&problem),
      rules_(those_that_apply<EligibilityRule, LoadRule, RoadsRule, LimitsRule, PairingRule,
                              ReloadsRule, ApartRule, SplitRule, AlternativesRule, RelationsRule,
                              UsualRule, BalanceRule,
                              // Each of these builds on the times that those before it leave.
                              HurryRule, TollsRule, WindowsRule, SetupRule, ReleaseRule, BreaksRule,
                              DurationRule, RideRule>(problem)) {}

TimingTerms RuleBook::timing_terms() const {
  TimingTerms terms(*problem_);
  for (const auto& rule : rules_) rule->compile_timing(terms);
  for (std::size_t type = 0; type < problem_->vehicles.size(); ++type) {
    terms.timed_vehicles[type].day = day_of(problem_->vehicles[type], terms.leeway);
  }
  terms.finish();
  return terms;
}

SearchTerms RuleBook::search_terms(const Nodes& nodes) const {
  SearchTerms terms(*problem_, nodes);
  for (const auto& rule : rules_) rule->compile_limits(nodes, terms);
  return terms;
}

RouteTerms RuleBook::terms_of(const Route& route, double leeway_steps) const {
  RouteTerms terms(*problem_, route, leeway_steps);
  for (const auto& rule : rules_) rule->time_route(route, terms);
  terms.day = day_of(problem_->vehicle(route.vehicle), terms.leeway);
  terms.finish();
  return terms;
}

DayTerms RuleBook::day_of(const Vehicle& vehicle, TimeLeeway leeway) const {
  DayTerms day;
  for (const auto& rule : rules_) rule->shape_day(vehicle, leeway, day);
  return day;
}

void RuleBook::check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const {
  for (const auto& rule : rules_) rule->check_plan(plan, out);
}

std::vector<Costs> RuleBook::price_plan(const CheckedPlan& plan) const {
  std::vector<Costs> costs(plan.routes.size());
  for (const auto& rule : rules_) rule->price_plan(plan, costs);
  return costs;
}

SearchTerms::SearchTerms(const Problem& problem, const Nodes& nodes)
    : dimensions(std::max<std::size_t>(1, problem.load_dimensions())),
      limits(problem.vehicles.size()),
      handled(nodes.node_count()),
      burdens_trip(nodes.node_count()) {}

}  // namespace flexvrp
