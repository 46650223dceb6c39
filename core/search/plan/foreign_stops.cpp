#include "core/search/plan/foreign_stops.h"

#include <algorithm>
#include <map>

#include "core/search/plan/route_nodes.h"

namespace flexvrp {
namespace {

int parts_in(const CompiledProblem& problem, const Route& route, std::size_t visit) {
  const auto all =
      static_cast<std::uint32_t>(problem.options_of(problem.node(route.stops[visit]))->parts);
  return static_cast<int>(route.parts_at(visit) > 0 ? std::min(all, route.parts_at(visit)) : all);
}

double amount_of_route(const CompiledProblem& problem, const Route& route, NodeMarks& marks) {
  const auto vehicle = static_cast<int>(route.vehicle.value);
  std::vector<Node> nodes{problem.vehicles[vehicle].start};
  append_nodes(problem, route, nodes);
  nodes.push_back(problem.vehicles[vehicle].end);
  return problem.rules.walk({vehicle, nodes}, marks).amount;
}

}  // namespace

std::vector<char> set_aside(const SearchSpace& space, const Routes& frozen,
                            std::span<const std::uint64_t> reserved, WorkingPlan& plan,
                            OptionBook& book, FairShares& shares) {
  const CompiledProblem& problem = space.problem;
  std::vector<char> foreign(problem.node_count());
  NodeMarks marks(shares.are_priced() ? problem.node_count() : 0);
  for (const Route& route : frozen) {
    plan.withhold(static_cast<int>(route.vehicle.value));
    restore_parts(problem, route, plan);
    for (std::size_t visit = 0; visit < route.stops.size(); ++visit) {
      const Node node = problem.node(route.stops[visit]);
      foreign[node] = 1;
      if (problem.options_of(node) != nullptr) book.cede(node, parts_in(problem, route, visit));
    }
    if (shares.are_priced() && !route.stops.empty())
      shares.add_frozen(static_cast<int>(route.vehicle.value),
                        amount_of_route(problem, route, marks));
  }
  const std::vector<char> is_frozen = foreign;
  for (const std::vector<Node>& company : problem.companies) {
    if (std::ranges::none_of(company, [&](Node node) { return is_frozen[node] != 0; })) continue;
    for (const Node node : company) foreign[node] = 1;
  }
  for (const std::uint64_t stop : reserved) {
    const Node node = problem.node(StopIndex(stop));
    foreign[node] = 1;
    if (problem.options_of(node) != nullptr) book.cede_all(node);
  }
  for (const Node stop : space.stops) {
    if (problem.is_paired(stop) && foreign[problem.partner(stop)] != 0) foreign[stop] = 1;
    if (problem.options_of(stop) == nullptr) continue;
    if (foreign[stop] != 0) book.cede(stop, 0);
    foreign[stop] = book.is_own(stop) ? 0 : 1;
  }
  return foreign;
}

void restore_parts(const CompiledProblem& problem, const Route& route, WorkingPlan& plan) {
  for (std::size_t visit = 0; problem.has_divisibles && visit < route.stops.size(); ++visit) {
    const Node node = problem.node(route.stops[visit]);
    if (problem.is_divisible(node)) plan.set_parts(node, parts_in(problem, route, visit));
  }
}

std::vector<Node> nodes_to_load(const Route& route, const UnservedStops& unserved,
                                const OptionBook& book, WorkingPlan& plan) {
  const CompiledProblem& problem = plan.problem();
  const auto vehicle = static_cast<int>(route.vehicle.value);
  std::vector<Node> nodes;
  append_nodes(problem, route, nodes);
  std::vector<bool> is_taken(problem.node_count());
  std::map<Node, int> outstanding;  // By head.
  const auto takes_option = [&](Node node, std::size_t visit) {
    const std::vector<Node>& all = problem.options_of(node)->nodes;
    if (!book.is_own(node) || !book.is_idle(node) || std::ranges::count(all, node) == 0)
      return false;
    if (!unserved.contains(all.front()) && !book.is_served(node)) return false;
    int& left = outstanding.try_emplace(all.front(), book.outstanding(node)).first->second;
    const int parts = std::min(left, parts_in(problem, route, visit));
    left -= parts;
    if (parts > 0 && problem.is_divisible(node)) plan.set_parts(node, parts);
    return parts > 0;
  };
  std::size_t kept = 0;
  for (std::size_t visits = 0; const Node node : nodes) {
    if (!problem.is_reload(node)) {
      const std::size_t visit = visits++;
      if (is_taken[node] || !problem.allows(vehicle, node)) continue;
      if (problem.options_of(node) != nullptr ? !takes_option(node, visit)
                                              : !unserved.contains(node))
        continue;
      is_taken[node] = true;
    }
    nodes[kept++] = node;
  }
  nodes.resize(kept);
  if (problem.sees_trips) drop_broken_parts(problem, vehicle, nodes);
  return nodes;
}

}  // namespace flexvrp
