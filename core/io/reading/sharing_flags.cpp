#include "core/io/reading/sharing_flags.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/io/reading/formats.h"
#include "core/model/limits.h"
#include "core/model/split_trips.h"

namespace flexvrp {
namespace {

/// The whole units of its smallest amount, such as the pallets beside their weight.
int parts_for(const Stop& stop) {
  constexpr int hundredths = 100;
  double smallest = infinity;
  for (const auto* load : {&stop.demand, &stop.pickup}) {
    for (const double amount : *load) smallest = amount > 0 ? std::min(smallest, amount) : smallest;
  }
  const bool is_count = smallest == std::floor(smallest) && smallest <= limits::parts;
  return is_count ? static_cast<int>(smallest) : hundredths;
}

void split_orders(Draft& draft) {
  Problem& problem = draft.problem;
  std::set<StopIndex> bound;
  for (const Shipment& each : problem.shipments) bound.insert({each.pickup, each.delivery});
  for (const Alternatives& each : problem.alternatives)
    bound.insert(each.stops.begin(), each.stops.end());
  for (const Relation& each : problem.relations) bound.insert(each.stops.begin(), each.stops.end());
  for (std::size_t at = 0; at < problem.stops.size(); ++at) {
    Stop& stop = problem.stops[at];
    if (stop.split || !has_demand(stop) || bound.contains(StopIndex(at))) continue;
    const int parts = parts_for(stop);
    const bool fits = SplitTrips(problem, stop).most_parts > 0;
    if (parts > 1 && (draft.options.split_all || !fits)) stop.split = parts;
  }
}

/// A vehicle for each stop is not enough where one stop needs several.
void keep_fleet_open(Problem& problem) {
  const int count =
      std::exchange(problem.vehicles.front().count, static_cast<int>(limits::vehicles));
  std::size_t needed = count;
  for (const Stop& stop : problem.stops)
    needed += stop.split ? SplitTrips(problem, stop).fewest : 0;
  problem.vehicles.front().count = static_cast<int>(std::min(needed, limits::vehicles));
}

}  // namespace

void apply_sharing_flags(Draft& draft) {
  const ReadOptions& options = draft.options;
  Problem& problem = draft.problem;
  if (options.split || options.split_all) {
    if (draft.vroom)
      fail("--split is not for VROOM's format, which has no parts; convert the file first");
    split_orders(draft);
  }
  if (draft.has_open_fleet && problem.vehicles.size() == 1) keep_fleet_open(problem);
  if (!options.balance && !options.balance_cost) return;
  if (!options.balance && !problem.balance) fail("--balance-cost needs --balance");
  Balance balance = problem.balance.value_or(Balance{.cost = 1});
  balance.of = options.balance.value_or(balance.of);
  balance.cost = options.balance_cost.value_or(balance.cost);
  problem.balance = balance;
}

}  // namespace flexvrp
