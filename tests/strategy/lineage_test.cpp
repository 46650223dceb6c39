#include "core/strategy/lineage.h"

#include <gmock/gmock.h>

#include <array>

#include "core/strategy/cost_history.h"

namespace flexvrp {
namespace {

using ::testing::ElementsAre;

TEST(Lineage, AChildNamesTheRunsBehindItsParents) {
  Lineage lineage;
  const std::array runs{lineage.begin_run(0), lineage.begin_run(0), lineage.begin_run(0)};
  const std::uint64_t child = lineage.child_of(std::array{runs[1], runs[0]});
  EXPECT_EQ(lineage.child_of(std::array{child, runs[0]}), child);
  EXPECT_THAT(lineage.find(lineage.child_of(std::array{child, runs[2]}))->parents,
              ElementsAre(1, 2, 3));
  const std::uint64_t polished = lineage.polishing_of(runs[0]);
  EXPECT_EQ(lineage.polishing_of(polished), polished);
}

TEST(Lineage, ForgetsOnlyWhatLedToNoElite) {
  Lineage lineage;
  const std::uint64_t start = lineage.begin_run(0);
  const std::uint64_t idle = lineage.begin_run(0);
  const std::uint64_t restart = lineage.begin_run(start);
  while (!lineage.is_full()) std::ignore = lineage.begin_run(0);
  lineage.prune(std::array{restart});
  EXPECT_FALSE(lineage.is_full());
  EXPECT_NE(lineage.find(start), nullptr);
  EXPECT_EQ(lineage.find(idle), nullptr);
}

TEST(CostHistory, BelievesNoTraceBelowThePlanThatCameWithIt) {
  CostHistory history({}, Score{.cost = 100});
  const TaskResult result{
      .cost = 80, .iterations = 30, .seconds = 3, .trace = {1, 10, 120, 2, 20, 5}};
  history.add(std::array{result}, {.cost = 80}, 13, 130);
  const auto is_point = [](double seconds, double cost, std::uint64_t iterations) {
    return ::testing::FieldsAre(
        seconds, cost,
        ::testing::AllOf(::testing::Ge(iterations - 1), ::testing::Le(iterations + 1)));
  };
  EXPECT_THAT(history.points(),
              ElementsAre(is_point(11, 100, 110), is_point(12, 80, 120), is_point(13, 80, 130)));
}

TEST(CostHistory, KeepsThePointAtWhichTheBestWasFound) {
  CostHistory history;
  for (int second = 1; second <= 1000; ++second) {
    const double cost = 2000 - std::min(second, 333);
    history.add(std::array{TaskResult{.cost = cost}}, {.cost = cost}, second, second);
  }
  EXPECT_EQ(history.points().size(), CostHistory::most_points);
  EXPECT_EQ(std::ranges::find(history.points(), 2000 - 333, &CostAtTime::cost)->seconds, 333);
}

}  // namespace
}  // namespace flexvrp
