#include "core/strategy/strategy.h"

#include <gtest/gtest.h>

#include <set>

#include "core/strategy/judge.h"
#include "tests/strategy/rig.h"
#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

std::multiset<TaskKind> kinds_of(const std::vector<Task>& tasks) {
  std::multiset<TaskKind> kinds;
  for (const Task& task : tasks) kinds.insert(task.kind);
  return kinds;
}

TEST(Strategy, BuildsOnElitesAfterFreshStarts) {
  Rig rig(12, {.seconds = infinity, .iterations = 200'000});
  const std::vector<Task> tasks = rig.run_all(2);
  EXPECT_EQ(tasks.front().kind, TaskKind::fresh);
  EXPECT_EQ(tasks.back().kind, TaskKind::recombine);
  EXPECT_FALSE(tasks.back().plans.empty());
  EXPECT_EQ(rig.strategy.iterations(), 200'000);
}

TEST(Strategy, RecombiningBeatsEveryFreshPlan) {
  Rig rig(100, {.seconds = infinity, .iterations = 40'000});
  Task task{.kind = TaskKind::recombine, .iterations = 20'000};
  double best_fresh = infinity;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const TaskResult fresh = rig.run({.seed = seed, .iterations = 100});
    task.plans.push_back(fresh.best);
    best_fresh = std::min(best_fresh, fresh.cost);
  }
  const TaskResult bred = rig.run(task);
  EXPECT_LT(bred.cost, best_fresh);
  EXPECT_EQ(bred.iterations, 20'000);
  EXPECT_FALSE(bred.plans.empty());
  for (const Routes& plan : bred.plans) {
    EXPECT_GE(judge(*rig.problem, plan).value().cost + 1e-6, bred.cost);
  }
}

TEST(Strategy, MakesTheStartsThatWereAskedFor) {
  Rig rig(50, {.seconds = infinity, .iterations = 7000, .starts = 7});
  EXPECT_GE(kinds_of(rig.run_all(2)).count(TaskKind::fresh), 7);
}

TEST(Strategy, SplitsALargePlanIntoRegions) {
  Rig rig(500, {.seconds = infinity, .iterations = 120'000});
  EXPECT_GE(kinds_of(rig.run_all(3)).count(TaskKind::region), 3);
  EXPECT_EQ(rig.strategy.elites().front().score.unserved, 0);
}

TEST(Strategy, GivesATaskPastTheDeadlineOnlyForAFirstPlan) {
  Rig rig(30, {.seconds = 1});
  const Task task = rig.strategy.next_task(5, 2).value();
  EXPECT_FALSE(rig.strategy.next_task(5, 2));
  EXPECT_FALSE(rig.strategy.finished(5));
  EXPECT_EQ(rig.strategy.hand_in(rig.run(task)), Verdict::new_best);
  EXPECT_TRUE(rig.strategy.finished(5));
}

TEST(Strategy, SurvivesLostLateAndRepeatedResults) {
  for_all(6, [] {
    Rig rig(one_in(2) ? 20 : 300, {.seconds = infinity, .iterations = 90'000});
    std::vector<Task> out;
    Score best{.unserved = 1000};
    for (int steps = 0; !rig.strategy.finished(0); ++steps) {
      require(steps < 1000, "the search ends");
      while (out.size() < 2) {
        const auto task = rig.strategy.next_task(0, draw(1, 3));
        if (!task) break;
        out.push_back(*task);
      }
      require(!out.empty(), "there is a task until the search is finished");
      std::swap(out[draw(0, static_cast<int>(out.size()) - 1)], out.back());
      const Task task = out.back();
      out.pop_back();
      if (one_in(4)) {
        rig.strategy.abandon(task.id);
        require(rig.strategy.hand_in({.task = task.id}) == Verdict::ignored,
                "a late result is ignored");
        continue;
      }
      const TaskResult result = rig.run(task);
      require(rig.strategy.hand_in(result) <= Verdict::kept, "a true result is kept");
      require(rig.strategy.hand_in(result) == Verdict::ignored, "a repeated result is ignored");
      const Elite& elite = rig.strategy.elites().front();
      require(elite.score <= best && judge(*rig.problem, elite.routes) == elite.score,
              "the best is true and never worse");
      best = elite.score;
    }
  });
}

}  // namespace
}  // namespace flexvrp::testing
