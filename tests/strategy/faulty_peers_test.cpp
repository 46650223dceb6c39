// Whatever a faulty worker puts in a result, or a faulty coordinator in a task.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <ranges>
#include <set>
#include <tuple>

#include "core/model/input_error.h"
#include "core/strategy/judge.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/tasks/task_checks.h"
#include "tests/strategy/rig.h"
#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr std::uint64_t largest_count = std::numeric_limits<std::uint64_t>::max();

void expect_refusal_of_each_fault(const SearchOptions& options) {
  const std::vector<std::function<void(TaskResult&)>> faults{
      [](TaskResult& result) { result.cost -= 1; },
      [](TaskResult& result) { result.cost = not_a_number; },
      [](TaskResult& result) { result.best.push_back(result.best[0]); },
      [](TaskResult& result) { result.best.emplace_back(); },
      [](TaskResult& result) { result.best[0].vehicle = VehicleIndex(1); },
      [](TaskResult& result) { result.last[0].stops[0] = StopIndex(30); },
      [](TaskResult& result) { result.last.push_back(result.last[0]); },
      [](TaskResult& result) { result.plans = {result.best}; },
      [](TaskResult& result) { result.iterations = largest_count; },
      [](TaskResult& result) { result.seconds = not_a_number; },
      [](TaskResult& result) { result.seconds = 1e300; },
      [](TaskResult& result) { result.seconds = -1; },
  };
  Rig rig(30, options);
  const TaskResult honest = rig.run({.iterations = 100});
  const auto answer = [&] {
    TaskResult result = honest;
    result.task = rig.strategy.next_task(0, 1).value().id;
    return result;
  };
  for (std::size_t each = 0; each < faults.size(); ++each) {
    TaskResult result = answer();
    faults[each](result);
    EXPECT_EQ(rig.strategy.hand_in(result), Verdict::refused) << "fault " << each;
  }
  EXPECT_TRUE(rig.strategy.elites().empty());
  EXPECT_EQ(rig.strategy.hand_in(answer()), Verdict::new_best);
  EXPECT_EQ(rig.strategy.iterations(), 100);
}

TEST(FaultyWorker, IsRefusedAndItsWorkOfferedAgain) {
  expect_refusal_of_each_fault({.seconds = infinity, .iterations = 100});
  expect_refusal_of_each_fault({.seconds = 10});
}

TEST(FaultyWorker, CannotEndTheSearchByClaimingThatNothingCanBeServed) {
  Rig rig(30, {.seconds = 10});
  const Task task = rig.strategy.next_task(0, 1).value();
  EXPECT_EQ(rig.strategy.hand_in({.task = task.id, .memory = {0, 0, 1, 0}}), Verdict::new_best);
  EXPECT_FALSE(rig.strategy.finished(0.1));
  EXPECT_TRUE(rig.strategy.next_task(0.1, 1));
}

TEST(FaultyWorker, CannotTakeTheMeasuredSpeedToAnExtreme) {
  const auto seconds_for_a_million = [](double claimed) {
    Budget budget({.seconds = 10});
    budget.measure({.seconds = 2}, {.iterations = 1'000'000, .seconds = claimed});
    return budget.effort_of_iterations(1e6);
  };
  EXPECT_DOUBLE_EQ(seconds_for_a_million(2.5), 2.5);
  EXPECT_DOUBLE_EQ(seconds_for_a_million(1e-300), 0.01);  // At 10^8 a second.
  EXPECT_DOUBLE_EQ(seconds_for_a_million(1e7), 7);        // 5 s over its 2.
}

TEST(ApproximateResult, GetsItsTrueCostAndLosesOnlyTheRoutesThatBreakARule) {
  const auto problem = scattered_problem(3, 1);
  problem->vehicles = {{.id = "van", .count = 2, .max_stops = 1}};
  for (Stop& stop : problem->stops) stop.windows.clear();
  const Route valid{VehicleIndex(), {StopIndex(0)}};
  const Route too_long{VehicleIndex(), {StopIndex(1), StopIndex(2)}};
  Strategy strategy(problem, {.seconds = 10});
  TaskResult result{.task = strategy.next_task(0, 1).value().id, .best = {valid, too_long}};
  EXPECT_EQ(strategy.hand_in(result), Verdict::refused);

  result.task = strategy.next_task(0, 1).value().id;
  result.is_approximate = true;
  EXPECT_EQ(strategy.hand_in(result), Verdict::new_best);
  EXPECT_EQ(strategy.elites().front().routes, Routes{valid});
  EXPECT_EQ(strategy.elites().front().score.cost, judge(*problem, {valid}).value().cost);
}

double odd_number() {
  constexpr std::array numbers{not_a_number, infinity, -infinity, -1.0, 0.0,
                               1e-300,       1.0,      1e14,      1e300};
  return numbers.at(draw(0, numbers.size() - 1));
}

void damage(Routes& routes, int stops) {
  if (routes.empty()) routes.push_back({VehicleIndex(), {StopIndex()}});
  Route& route = routes[draw(0, static_cast<int>(routes.size()) - 1)];
  switch (draw(0, 6)) {
    case 0:
      route.stops.emplace_back(draw(0, 2 * stops));
      break;
    case 1:
      route.stops.clear();
      break;
    case 2:
      route.vehicle = VehicleIndex(draw(1, 1000));
      break;
    case 3:
      std::ranges::reverse(route.stops);
      break;
    case 4:
      routes.pop_back();
      break;
    case 5:
      routes.clear();
      break;
    default:  // Two routes become one.
      for (const StopIndex stop : std::exchange(routes.back().stops, {}))
        route.stops.push_back(stop);
      routes.pop_back();
  }
}

void damage(TaskResult& result, const Problem& problem) {
  const int stops = static_cast<int>(problem.stops.size());
  switch (draw(0, 7)) {
    case 0:
      damage(result.best, stops);
      result.cost = judge(problem, result.best).value_or(Score{}).cost;
      break;
    case 1:
      result.cost = odd_number();
      break;
    case 2:
      damage(result.last, stops);
      break;
    case 3:
      result.plans.resize(one_in(4) ? 40 : result.plans.size() + 1, result.best);
      damage(result.plans.back(), stops);
      break;
    case 4:
      result.iterations = one_in(2) ? 0 : largest_count >> draw(0, 50);
      break;
    case 5:
      result.seconds = odd_number();
      break;
    default:
      // The full size is four values and one for each node.
      result.memory.resize(one_in(2) ? 4 + problem.place_count() + 1 : draw(0, 1000), odd_number());
      for (double& value : result.memory | std::views::take(4)) value = odd_number();
  }
}

void require_sensible(const Problem& problem, const Task& task) {
  require_sound(problem, task);
  require(task.iterations > 0 || (task.seconds > 0 && task.seconds <= 2), "a task has a limit");
  const auto is_usable = [](double value) { return value >= 0 && value <= 1e15; };
  require(task.memory.size() <= 4 + problem.place_count() + 1, "the memory is small");
  require(std::ranges::all_of(task.memory, is_usable), "the memory is usable");
  require(judge(problem, task.best).has_value(), "a run's best plan is valid");
  for (const Routes& plan : task.plans) require(judge(problem, plan).has_value(), "valid elites");
}

/// Every other result is damaged. Each task gets a few iterations, and a second passes per round.
void search_with_faults(Rig& rig, std::set<TaskKind>& kinds) {
  constexpr int slots = 2;
  Score best{.priority = 1000};
  for (int round = 0; !rig.strategy.finished(round); ++round) {
    require(round < 1000, "the search ends");
    for (Task task : rig.strategy.next_round(round, slots)) {
      require_sensible(*rig.problem, task);
      const std::uint64_t granted = std::exchange(task.iterations, 70);
      const double seconds = std::exchange(task.seconds, 0);
      TaskResult result = rig.run(task);
      result.iterations = granted > 0 ? granted : static_cast<std::uint64_t>(1e4 * seconds);
      result.seconds = seconds;
      if (one_in(2)) {
        require(rig.strategy.hand_in(result) <= Verdict::kept, "a true result is kept");
      } else {
        damage(result, *rig.problem);
        // On two slots, a later rung's restart comes in regions.
        const TaskKind kind = task.diversifies ? TaskKind::restart : task.kind;
        if (rig.strategy.hand_in(result) <= Verdict::kept) kinds.insert(kind);
      }
    }
    for (const Elite& elite : rig.strategy.elites()) {
      require(judge(*rig.problem, elite.routes) == elite.score, "every elite is true");
    }
    if (rig.strategy.elites().empty()) continue;
    require(rig.strategy.elites().front().score <= best, "the best is never worse");
    best = rig.strategy.elites().front().score;
  }
}

TEST(FaultyWorker, SpoilsNoEliteAndNoLaterTask) {
  std::set<TaskKind> kinds;
  for_all(24, [&] {
    const bool is_large = one_in(2);
    const bool by_clock = one_in(2);
    const std::uint64_t iterations = is_large ? 4'000'000 : 400'000;
    Rig rig(is_large ? 410 : 20,
            by_clock ? SearchOptions{.seconds = is_large ? 40.0 : 20.0}
                     : SearchOptions{.seconds = infinity, .iterations = iterations});
    search_with_faults(rig, kinds);
    require(by_clock || rig.strategy.iterations() <= iterations, "no more counts than was granted");
  });
  EXPECT_EQ(kinds, (std::set{TaskKind::fresh, TaskKind::resume, TaskKind::restart,
                             TaskKind::recombine, TaskKind::region, TaskKind::polish}));
}

TEST(FaultyCoordinator, GetsAnErrorForATaskThatMakesNoSense) {
  const Rig rig(30, {});
  const Routes unknown_stop{{VehicleIndex(), {StopIndex(30)}}};
  for (Task task : std::vector<Task>{{.start = unknown_stop},
                                     {.best = unknown_stop},
                                     {.frozen = {{VehicleIndex(1), {}}}},
                                     {.reserved = {30}},
                                     {.plans = {unknown_stop}},
                                     {.seconds = not_a_number},
                                     {.cooling_from = -1},
                                     {.cooling_to = 2},
                                     {.heat = infinity},
                                     {.spacing = not_a_number}}) {
    task.iterations = 1;
    EXPECT_THROW(std::ignore = rig.run(task), InputError);
  }
}

}  // namespace
}  // namespace flexvrp::testing
