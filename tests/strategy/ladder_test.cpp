#include "core/strategy/planning/ladder.h"

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

std::vector<int> runs_for(const LadderFacts& facts) {
  std::vector<int> runs;
  for (const Stage& stage : plan_ladder(facts, {})) {
    if (stage.runs > 0) runs.push_back(stage.runs);
  }
  return runs;
}

TEST(Ladder, GivesASmallBudgetToOneRun) {
  EXPECT_EQ(plan_ladder({.length = 100}, {}), (std::vector<Stage>{{1, 1}, {0, 0}}));
}

TEST(Ladder, GrowsRungsWithTheBudget) {
  EXPECT_EQ(runs_for({.length = 1e4}).size(), 2);
  EXPECT_EQ(runs_for({.length = 1e5}).size(), 3);
  EXPECT_EQ(runs_for({.length = 1e5}).back(), 1);
  EXPECT_GT(runs_for({.length = 1e7}).back(), 1);
}

TEST(Ladder, SpendsTheWholeBudgetOnEverySlot) {
  for_all(300, [] {
    const LadderFacts facts{.length = std::pow(10, draw(0, 90) / 10.0),
                            .slots = one_in(2) ? draw(1, 8) : draw(1, 1000),
                            .widest_run = draw(1, 20),
                            .starts = one_in(2) ? 1 : draw(1, 50),
                            .needs_coverage = one_in(2)};
    const std::vector<Stage> stages = plan_ladder(facts, {});
    require(stages.front().runs >= facts.starts, "it makes the starts that were asked for");
    double shares = 0;
    int before = stages.front().runs;
    for (std::size_t each = 0; each < stages.size(); ++each) {
      const auto [runs, share] = stages[each];
      require((runs == 0) == (each % 2 == 1), "polishing follows each rung");
      require(share >= 0, "no share is negative");
      shares += share;
      if (runs == 0) continue;
      require(runs * facts.widest_run >= facts.slots, "no slot is idle");
      require(runs <= before, "no rung is wider than the one before");
      before = runs;
    }
    require_equal(shares, 1, "the shares");
  });
}

}  // namespace
}  // namespace flexvrp::testing
