#include <gtest/gtest.h>

#include "core/schedule/forms/hard_timing.h"
#include "core/search/rebuild/trip_exchange.h"
#include "tests/search/bench.h"

namespace flexvrp::testing {
namespace {

TEST(TripExchange, KeepsEveryRuleAndItsLimit) {
  int made = 0;
  for_all(600, [&] {
    Bench<HardTiming> bench(
        CostKind::rigid,
        rules_named("reloads") | static_cast<RuleMix>(draw(0, static_cast<int>(all_rules()))));
    Random random(1);
    TripExchange<HardTiming> trips(bench.evaluator, random);
    for (const RouteId id : bench.route_ids) {
      const double before = bench.recomputed();
      const double limit = amount(0, 200);
      if (!trips.at({id, draw(0, bench.plan.route(id).stop_count())}, limit)) continue;
      ++made;
      const double change = bench.recomputed() - before;
      require_at_most(change, limit, "the change");
      require_equal(bench.evaluator.prices.cost(bench.plan.change()), change,
                    "the change in the costs");
      bench.plan.undo();
    }
  });
  EXPECT_GT(made, 20);
}

}  // namespace
}  // namespace flexvrp::testing
