#include "core/check/unserved.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/check/obstacles.h"
#include "core/check/proofs.h"
#include "core/check/trial_places.h"
#include "core/rules/shared/phrases.h"

namespace flexvrp {
namespace {

bool trials_can_tell(const RuleBook& rules, const Plan& plan) {
  return std::ranges::all_of(plan.violations,
                             [](const Violation& each) { return each.rule == "unserved"; }) &&
         (std::ranges::any_of(rules, [](const auto& rule) { return !rule->cited().empty(); }) ||
          std::ranges::any_of(rules.problem().stops,
                              [](const Stop& stop) { return stop.priority > 0; }));
}

std::string no_place(const Problem& problem, const RequestIndex& requests, StopIndex stop,
                     const std::optional<std::string>& shortfall,
                     const TrialPlaces::Findings& findings) {
  const Shipment* shipment = requests.of(stop);
  const bool is_pair = shipment != nullptr;
  const std::optional<double> skip_cost =
      requests.skip_cost(is_pair ? shipment->pickup : requests.first_choice(stop));
  std::string text = skip_cost ? "optional: no place was found" : "no place was found";
  if (is_pair) text += " for it and " + partner_text(problem, *shipment, stop);
  if (skip_cost && !findings.limit) {
    return fmt::format("{}{} skip cost, {}", text,
                       is_pair ? ", for less than their" : " for less than its",
                       short_number(*skip_cost));
  }
  std::vector<std::string> causes;
  if (shortfall && !skip_cost) {
    causes.push_back(*shortfall);
  } else if (findings.limit) {
    causes.push_back(fmt::format("with {}, {}", is_pair ? "them" : "it", *findings.limit));
  }
  if (findings.priority) causes.push_back(*findings.priority);
  return causes.empty() ? text : fmt::format("{}: {}", text, fmt::join(causes, "; "));
}

}  // namespace

Reason fleet_shortfall(const RouteEvaluator& evaluator) {
  const std::vector<Stop>& stops = evaluator.rules().problem().stops;
  std::vector<const Stop*> required;
  for (std::size_t stop = 0; stop < stops.size(); ++stop) {
    const RequestIndex& requests = evaluator.shipments();
    if (!requests.skip_cost(StopIndex(stop)) &&
        requests.alternatives_of(StopIndex(stop)) == nullptr)
      required.push_back(&stops[stop]);
  }
  return evaluator.rules().first_reason([&](const Rule& rule) { return rule.shortfall(required); });
}

void explain_unserved(const Problem& problem, const RouteEvaluator& evaluator,
                      const EvaluationOptions& options, Plan& plan) {
  const RequestIndex& shipments = evaluator.shipments();
  std::optional<Obstacles> obstacles;
  if (options.proofs == nullptr) obstacles.emplace(problem, options.seconds);
  std::vector<Unserved*> unproved;
  std::vector<bool> is_left_out(problem.stops.size());
  for (Unserved& entry : plan.unserved) {
    is_left_out[entry.stop.value] = true;
    entry.reason = obstacles ? obstacles->against(entry.stop).value_or("")
                             : options.proofs->against(entry.stop);
    if (entry.reason.empty()) unproved.push_back(&entry);
  }
  if (unproved.empty()) return;
  // The trials may not reach them all, so required stops come first.
  std::ranges::sort(unproved, {}, [&](const Unserved* entry) {
    return std::pair(shipments.skip_cost(entry->stop).has_value(), entry->stop.value);
  });
  const std::optional<std::string> shortfall = fleet_shortfall(evaluator);
  std::optional<TrialPlaces> trials;
  if (trials_can_tell(evaluator.rules(), plan))
    trials.emplace(problem, evaluator, plan, options.seconds);
  for (Unserved* entry : unproved) {
    const Shipment* shipment = shipments.of(entry->stop);
    if (shipment != nullptr &&
        is_left_out[shipment->pickup.value] != is_left_out[shipment->delivery.value]) {
      entry->reason = partner_text(problem, *shipment, entry->stop) + ", is served without it";
    } else {
      entry->reason = no_place(problem, shipments, entry->stop, shortfall,
                               trials ? trials->try_out(entry->stop) : TrialPlaces::Findings{});
    }
  }
}

}  // namespace flexvrp
