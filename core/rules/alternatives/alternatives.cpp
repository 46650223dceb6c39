#include "core/rules/alternatives/alternatives.h"

#include <fmt/core.h>

#include <map>

namespace flexvrp {

bool AlternativesRule::applies(const Problem& problem) {
  return !problem.alternatives.empty();
}

void AlternativesRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  for (const Alternatives& all : problem().alternatives) {
    OptionSet options{.skip_cost = all.skip_cost.value_or(infinity),
                      .priority = requests_.omission(all.stops.front()).priority};
    for (const StopIndex stop : all.stops) options.nodes.push_back(nodes.node(stop));
    out.options.push_back(std::move(options));
  }
  out.is_restrictive = true;
}

void AlternativesRule::check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const {
  std::map<const Alternatives*, StopIndex> chosen;
  for (const Route* route : plan.routes) {
    for (const StopIndex stop : route->stops) {
      const Alternatives* all = requests_.alternatives_of(stop);
      if (all == nullptr) continue;
      const StopIndex first = chosen.try_emplace(all, stop).first->second;
      if (first == stop) continue;
      out.push_back(
          {"alternatives", fmt::format("stops {} and {} are both served, but are alternatives",
                                       problem().stop(first).id, problem().stop(stop).id)});
    }
  }
}

}  // namespace flexvrp
