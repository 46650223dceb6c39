#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "core/check/evaluate.h"
#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "core/search/control/staged_annealing.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"
#include "tests/support/random_rules.h"

namespace flexvrp::testing {
namespace {

/// Two or three priced slots a stop, and nothing else that a rigid view leaves out.
std::shared_ptr<Problem> day_of_slots(int stops) {
  auto problem = scattered_problem(stops, 2);
  for (int number = 0; Stop& stop : problem->stops) {
    const double first = 100 + (37 * (number++ % 5));
    stop.windows.clear();
    stop.start_cost = CostFunction{
        {first, first + 30, 9}, {first + 150, first + 180, 0}, {first + 300, first + 330, 4}};
    stop.setup = number % 3;
  }
  problem->stops[1].position = problem->stops[0].position;
  return problem;
}

TEST(RigidView, ChargesForTheSlotsThatItUses) {
  const auto problem = day_of_slots(60);
  const SearchSpace space(problem);
  ASSERT_NE(space.rigid, nullptr);
  SlotChoices slots(*space.rigid);
  SearchState<HardTiming> search(slots.space(), 1, {}, {}, &slots);
  RunMemory memory;
  search.complete({0, 1, {}});
  anneal(search, search.sweep, memory, {}, {0, 4000, {}});
  const Score best = search.best.score();
  anneal(search, search.sweep, memory, {.to = 0.05}, {0, 200, {}});
  search.return_to_best();

  EXPECT_FALSE(search.breaks_rules());
  EXPECT_NEAR(search.score().cost, best.cost, 1e-6);
  const Plan plan = evaluate(*problem, search.best.routes());
  EXPECT_TRUE(plan.violations.empty());
  EXPECT_GT(plan.totals.window_cost, 0);
  EXPECT_NEAR(plan.cost, best.cost, 1e-6);
}

TEST(RigidView, FindsTheCheapestSlotsForGivenRoutes) {
  const auto problem = day_of_slots(40);
  problem->stops[1].position->x += 1;
  const SearchSpace space(problem);
  SearchState<PiecewiseTiming> exact(space, 1);
  exact.complete({0, 1, {}});
  SlotChoices slots(*space.rigid);
  SearchState<HardTiming> rigid(slots.space(), 1, {}, {}, &slots);
  rigid.load(exact.best.routes());
  EXPECT_EQ(rigid.score().unserved, exact.best.score().unserved);
  EXPECT_NEAR(rigid.score().cost, exact.best.score().cost, 1e-6);
}

template <Timing T>
void require_true_costs(const SearchSpace& space, const Cooling& cooling) {
  SearchState<T> search(space, 1);
  RunMemory memory;
  const auto load = [](auto& first) {
    Pace pace(0, 400, {});
    first.complete(pace);
    return pace;
  };
  require(StagedAnnealing<T>(search).run(load, search.sweep, memory, cooling) == 400,
          "it makes all its iterations");
  require(search.best.exists(), "there is a plan");
  const Plan plan = evaluate(*space.problem.problem, search.best.routes());
  require(std::ranges::all_of(plan.violations,
                              [](const Violation& each) { return each.rule == "unserved"; }),
          "the plan breaks no rule");
  if (!search.evaluator.has_approximated())
    require_equal(search.best.score().cost, plan.cost, "the cost");
}

TEST(RigidView, LeavesAValidPlanAtItsTrueCostUnderAnyRulesAndAtAnyStage) {
  int with_view = 0;
  for_all(60, [&] {
    const auto problem =
        draw_problem({.stops = draw(30, 40),
                      .costs = static_cast<CostKind>(draw(1, 2)),
                      .fleet = true,
                      .integral = false,
                      .rules = static_cast<RuleMix>(draw(0, static_cast<int>(all_rules())))});
    const SearchSpace space(problem);
    if (!space.rigid) return;
    ++with_view;
    const Cooling cooling{.to = one_in(2) ? 1 : 0.3};
    if (space.problem.representation == Representation::convex) {
      require_true_costs<ConvexTiming>(space, cooling);
    } else {
      require_true_costs<PiecewiseTiming>(space, cooling);
    }
  });
  EXPECT_GT(with_view, 10);
}

}  // namespace
}  // namespace flexvrp::testing
