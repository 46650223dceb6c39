#include "core/strategy/strategy.h"

#include <gtest/gtest.h>

#include <set>
#include <utility>

#include "core/strategy/judge.h"
#include "core/strategy/task_runner.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

struct Rig {
  Rig(int stops, const SearchOptions& options)
      : problem(scattered_problem(stops, 1)), runner(problem), strategy(problem, options) {}

  [[nodiscard]] TaskResult run(const Task& task) const { return runner.run(task, {}); }

  /// Runs to the end, and returns every task.
  std::vector<Task> run_all(int slots) {
    std::vector<Task> tasks;
    for (std::size_t done = 0; !strategy.finished(0); ++done) {
      while (std::cmp_less(tasks.size() - done, slots)) {
        const std::optional<Task> task = strategy.next_task(0, slots);
        if (!task) break;
        tasks.push_back(*task);
      }
      EXPECT_LE(strategy.hand_in(run(tasks.at(done))), Verdict::kept);
    }
    return tasks;
  }

  std::shared_ptr<Problem> problem;
  TaskRunner runner;
  Strategy strategy;
};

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

TEST(Strategy, RefusesAFalseCostOrABrokenPlanAndOffersTheWorkAgain) {
  Rig rig(30, {.seconds = infinity, .iterations = 100});
  const auto hand_in = [&](auto tamper) {
    TaskResult result = rig.run(rig.strategy.next_task(0, 1).value());
    tamper(result);
    return rig.strategy.hand_in(result);
  };
  EXPECT_EQ(hand_in([](TaskResult& result) { result.cost -= 1; }), Verdict::refused);
  EXPECT_EQ(hand_in([](TaskResult& result) { result.best.push_back(result.best[0]); }),
            Verdict::refused);
  EXPECT_EQ(hand_in([](TaskResult& result) { result.last[0].stops[0] = StopIndex(99); }),
            Verdict::refused);
  EXPECT_EQ(hand_in([](TaskResult& result) { result.plans = {{result.best[0], result.best[0]}}; }),
            Verdict::refused);
  EXPECT_TRUE(rig.strategy.elites().empty());
  EXPECT_EQ(hand_in([](TaskResult&) {}), Verdict::new_best);
  EXPECT_TRUE(rig.strategy.finished(0));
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
