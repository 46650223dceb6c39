#include "core/strategy/polishing/merge_plans.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {
namespace {

/// By stop: the routes that serve it, or one of its alternatives if it is the first.
using RouteNumbers = std::multimap<StopIndex, int>;

RouteNumbers route_numbers(const Routes& routes, const RequestIndex& requests) {
  RouteNumbers numbers;
  for (int number = 0; number < std::ssize(routes); ++number) {
    for (const StopIndex stop : routes[number].stops)
      numbers.emplace(requests.first_choice(stop), number);
  }
  return numbers;
}

/// Routes of the base (side 0) and of the other plan (side 1) that hang together by their stops.
using Group = std::array<std::vector<int>, 2>;

class Groups {
 public:
  Groups(const Routes& base, const Routes& other, const RequestIndex& requests)
      : requests_(&requests),
        plans_{&base, &other},
        numbers_{route_numbers(base, requests), route_numbers(other, requests)},
        seen_{std::vector<char>(base.size()), std::vector<char>(other.size())} {}

  /// Empty if the route was in an earlier group.
  Group around(int side, int route) {
    Group group;
    std::vector<std::pair<int, int>> open{{side, route}};
    while (!open.empty()) {
      const auto [own, number] = open.back();
      open.pop_back();
      if (std::exchange(seen_[own][number], 1) != 0) continue;
      group[own].push_back(number);
      for (const StopIndex stop : (*plans_[own])[number].stops) {
        for (const int each : {0, 1}) {
          auto [entry, end] = numbers_[each].equal_range(requests_->first_choice(stop));
          for (; entry != end; ++entry) open.emplace_back(each, entry->second);
        }
      }
    }
    return group;
  }

 private:
  const RequestIndex* requests_;
  std::array<const Routes*, 2> plans_;
  std::array<RouteNumbers, 2> numbers_;
  std::array<std::vector<char>, 2> seen_;
};

/// What the routes add to the score of a plan that leaves their stops out.
Score worth(const Problem& problem, Judge& judge, const Routes& plan,
            const std::vector<int>& numbers) {
  Score score;
  std::set<StopIndex> counted;
  for (const int number : numbers) {
    score.cost += judge.costs_of(plan[number])->total();
    score.fleet += problem.objective == Objective::fleet ? 1 : 0;
    for (const StopIndex stop : plan[number].stops) {
      const StopIndex first = judge.requests().first_choice(stop);
      const Score loss = counted.insert(first).second ? judge.without(first) : Score{};
      score.cost -= loss.cost;
      score.unserved -= loss.unserved;
      score.priority -= loss.priority;
    }
  }
  return score;
}

}  // namespace

std::optional<Routes> merge_plans(const Problem& problem, Judge& judge, const Routes& base,
                                  const Routes& other) {
  std::vector<int> idle;
  idle.reserve(problem.vehicles.size());
  for (const Vehicle& vehicle : problem.vehicles) idle.push_back(vehicle.count);
  for (const Route& route : base) --idle[route.vehicle.value];
  const auto trade_vehicles = [&](const Group& group, int sign) {
    for (const int number : group[0]) idle[base[number].vehicle.value] += sign;
    for (const int number : group[1]) idle[other[number].vehicle.value] -= sign;
  };

  std::optional<Routes> merged;
  Groups groups(base, other, judge.requests());
  const auto take_if_better = [&](const Group& group) {
    if (group[0].size() == 1 && group[1].size() == 1 && base[group[0][0]] == other[group[1][0]]) {
      return;
    }
    Score offered = worth(problem, judge, other, group[1]);
    offered.cost += tolerance;
    if (worth(problem, judge, base, group[0]) <= offered) return;
    trade_vehicles(group, 1);
    if (std::ranges::min(idle) < 0) {
      trade_vehicles(group, -1);
      return;
    }
    if (!merged) merged = base;
    for (const int number : group[0]) (*merged)[number].stops.clear();
    for (const int number : group[1]) merged->push_back(other[number]);
  };
  for (int number = 0; number < std::ssize(base); ++number)
    take_if_better(groups.around(0, number));
  for (int number = 0; number < std::ssize(other); ++number)
    take_if_better(groups.around(1, number));
  if (merged) std::erase_if(*merged, [](const Route& route) { return route.stops.empty(); });
  return merged;
}

}  // namespace flexvrp
