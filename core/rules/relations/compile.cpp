#include "core/rules/relations/relations.h"
#include "core/rules/relations/walk.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

RelationsRule::RelationsRule(const Problem& problem)
    : Rule(problem), by_stop_(problem.stops.size()) {
  for (std::size_t number = 0; number < problem.relations.size(); ++number) {
    for (const StopIndex stop : problem.relations[number].stops)
      by_stop_[stop.value].push_back(number);
  }
}

bool RelationsRule::applies(const Problem& problem) {
  return !problem.relations.empty();
}

void RelationsRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  for (const Relation& relation : problem().relations) {
    std::vector<Node> company;
    company.reserve(relation.stops.size());
    for (const StopIndex stop : relation.stops) company.push_back(nodes.node(stop));
    for (int type = 0; !relation.vehicle.empty() && type < std::ssize(out.limits); ++type) {
      if (problem().vehicles[type].id == relation.vehicle) continue;
      for (const Node node : company) out.bar(type, node);
    }
    if (company.size() > 1) out.companies.push_back(std::move(company));
  }
  out.is_restrictive = true;
}

std::vector<Related> Related::compile(const Problem& problem, const TimingTerms& terms) {
  Related rule;
  rule.by_node_.resize(terms.node_count());
  for (const Relation& relation : problem.relations) {
    if (relation.stops.size() == 1 && !relation.at) continue;
    Group group{.terms = {.order = relation.order, .at = relation.at}};
    for (const StopIndex stop : relation.stops) {
      group.nodes.push_back(terms.node(stop));
      rule.by_node_[terms.node(stop)].push_back(rule.groups_.size());
    }
    rule.groups_.push_back(std::move(group));
    rule.any_is_direct_ = rule.any_is_direct_ || relation.is_direct();
  }
  if (rule.groups_.empty()) return {};
  return {rule};
}

}  // namespace flexvrp
