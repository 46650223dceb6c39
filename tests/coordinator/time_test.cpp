// What a problem's clock counts, and how jobs divide the time until their deadlines.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "coordinator/scheduling/search_clock.h"
#include "tests/coordinator/simulation.h"

namespace flexvrp {
namespace {

JobOptions due_at(double deadline, int priority = 0) {
  return {.search = {.seconds = 600}, .priority = priority, .deadline = deadline};
}

// NOLINTNEXTLINE(misc-multiple-inheritance): the tests then read as a conversation.
class Timing : public testing::Test, public Simulation {
 protected:
  static void SetUpTestSuite() { configure_log({.level = LogLevel::off}); }

  /// The simulation's searches are so slow that each is one run, and then some polishing.
  [[nodiscard]] bool has_cooled(const std::string& name) const {
    return std::ranges::any_of(tasks.at(name), [](const Task& task) {
      return task.kind != TaskKind::polish && task.cooling_to == 1;
    });
  }

  /// All have ended, after a whole cooling and about so many seconds summed over their slots.
  void expect_each_searched(std::size_t problems, double seconds, double tolerance) {
    ASSERT_EQ(ended.size(), problems);
    for (const auto& [name, progress] : stored) {
      EXPECT_NEAR(progress.checkpoint.busy_seconds, seconds, tolerance) << name;
      EXPECT_TRUE(has_cooled(name)) << name;
    }
  }
};

TEST(SearchClock, CountsOverlappingTasksOnceAndLostOnesNot) {
  SearchClock clock(100);
  clock.begin(1);
  clock.advance_to(1);
  clock.begin(2);
  clock.advance_to(2);
  clock.begin(3);
  clock.advance_to(3);
  clock.end(2, infinity);  // From 1 to 3.
  clock.advance_to(9);
  clock.end(3, 2);  // From 2 to 4, and then its worker stood still.
  EXPECT_EQ(clock.elapsed(), 109);
  EXPECT_EQ(clock.searched(), 103);
  clock.begin(4);
  clock.advance_to(10);
  clock.end(1, 0);
  EXPECT_EQ(clock.elapsed(), 104);
  clock.end(4, infinity);
  clock.advance_to(50);
  EXPECT_EQ(clock.elapsed(), 104);
  EXPECT_EQ(clock.searched(), 104);
}

TEST_F(Timing, TheClockStandsStillWhileTheOnlyWorkerIsDead) {
  join();
  submit("a", 1, {.search = {.seconds = 5}});
  run_for(1);  // The first task of 0.1 s is back, and the second is lost.
  workers.clear();
  run_for(100);
  EXPECT_TRUE(ended.empty());
  EXPECT_NEAR(stored["a/0"].checkpoint.seconds, 0.1, tick);
  join();
  run_for(6);
  expect_each_searched(1, 5, 0.2);
}

TEST_F(Timing, AFreezeWithinTheLeaseTakesNoTimeEither) {
  const Peer peer = join();
  submit("a", 1, {.search = {.seconds = 5}});
  run_for(1);
  workers[peer].is_frozen = true;
  run_for(lease - 1);
  workers[peer].is_frozen = false;
  run_for(6);
  expect_each_searched(1, 5, 0.5);  // A quarter of a second is allowed for the network.
}

TEST_F(Timing, TheClockRunsWhileAnyWorkerSearches) {
  const Peer doomed = join();
  join();
  submit("a", 1, {.search = {.seconds = 30, .starts = 2}});
  run_for(1);
  workers.erase(doomed);
  run_for(40);
  ASSERT_EQ(ended.size(), 1U);
  EXPECT_NEAR(stored["a/0"].checkpoint.seconds, 30, 0.3);
  EXPECT_LT(ended["a/0"], 30 + lease);
}

// In the next tests, two slots have 50 s until the margin, which is 10 s for each of ten problems.

TEST_F(Timing, TenJobsWithOneDeadlineGetWhatTheProblemsOfOneJobWould) {
  join(2);
  for (int job = 0; job < 10; ++job) submit(std::to_string(job), 1, due_at(51));
  run_for(51);
  expect_each_searched(10, 10, 0.7);
}

TEST_F(Timing, JobsThatComeOneAfterAnotherShareTheTimeToo) {
  join(2);
  for (int job = 0; job < 10; ++job) {
    submit(std::to_string(job), 1, due_at(51));
    run_for(0.2);
  }
  run_for(49);
  // While it was alone, the first took both slots for 2 s. Then each has about a tenth of 96 s.
  stored["0/0"].checkpoint.busy_seconds -= 4;
  expect_each_searched(10, 9.6, 1.5);
}

TEST_F(Timing, ALargeAndASmallJobWithOneDeadlineGetEqualTimeForEachProblem) {
  join(2);
  submit("large", 9, due_at(51));
  submit("small", 1, due_at(51));
  run_for(51);
  expect_each_searched(10, 10, 1);
}

TEST_F(Timing, PriorityOrdersJobsWithOneDeadlineAndTakesNoTimeFromTheLast) {
  join(2);
  for (int job = 0; job < 10; ++job) submit(std::to_string(job), 1, due_at(51, job));
  run_for(51);
  expect_each_searched(10, 10, 1.5);
  EXPECT_LT(ended["9/0"], 6);
}

TEST_F(Timing, JobsWithNearlyOneDeadlineShareTheTime) {
  join(2);
  for (int job = 0; job < 10; ++job) submit(std::to_string(job), 1, due_at(51 + (job * 0.01)));
  run_for(51);
  expect_each_searched(10, 10, 1.5);
}

TEST_F(Timing, ThreadsThatAJobCannotGetDoNotShortenItsSearch) {
  join(2);
  JobOptions options = due_at(51);
  options.threads = 2;
  for (int job = 0; job < 10; ++job) submit(std::to_string(job), 1, options);
  run_for(51);
  expect_each_searched(10, 10, 1);
}

TEST_F(Timing, JobsWhoseProblemsRunOneAfterAnotherLeaveTimeForTheLast) {
  join(8);
  for (int job = 0; job < 4; ++job) submit(std::to_string(job), 2, due_at(51));
  run_for(51);
  expect_each_searched(8, 50, 8);
}

TEST_F(Timing, TimeThatOneJobDoesNotWantGoesToTheOthers) {
  join();
  submit("brief", 5, {.search = {.seconds = 2}, .deadline = 51});
  submit("long", 2, due_at(51));
  run_for(51);
  ASSERT_EQ(ended.size(), 7U);
  EXPECT_NEAR(stored["brief/4"].checkpoint.seconds, 2, 0.2);
  for (const char* name : {"long/0", "long/1"}) {
    EXPECT_NEAR(stored[name].checkpoint.seconds, 20, 1);  // (50 - 5 * 2) / 2
  }
}

TEST_F(Timing, EachOfTwoDeadlinesIsMet) {
  join();
  submit("soon", 2, due_at(21));
  submit("later", 2, due_at(51));
  run_for(21);
  ASSERT_EQ(ended.size(), 2U);
  run_for(30);
  ASSERT_EQ(ended.size(), 4U);
  for (const auto& [name, progress] : stored) {
    // Each job has half of the first 20 s.
    EXPECT_NEAR(progress.checkpoint.seconds, name.starts_with("soon") ? 5 : 20, 1.5) << name;
  }
}

TEST_F(Timing, AJobOfShortSearchesMeetsItsDeadlineBesideOneOfLongTasks) {
  join();
  submit("endless", 1, {.search = {.seconds = 600}});
  submit("a", 50, due_at(51));
  run_for(51);
  ASSERT_EQ(ended.size(), 50U);
  for (const auto& [name, when] : ended) {
    EXPECT_GT(stored[name].checkpoint.seconds, 0.35) << name;  // Half of 50 s, among 50.
  }
}

TEST_F(Timing, AfterAMissedDeadlineEachProblemGetsAShortSearch) {
  submit("a", 3, due_at(10));
  run_for(20);
  join();
  run_for(3);
  expect_each_searched(3, 0.516, 0.06);  // 0.5 s, and 2 ms for each of 8 stops.
}

TEST_F(Timing, ASearchThatAnOutageCarriesPastItsDeadlineStillCools) {
  join();
  submit("a", 1, due_at(60));
  run_for(3);
  workers.clear();
  run_for(100);
  const std::size_t before = tasks["a/0"].size();
  join();
  run_for(2);
  ASSERT_EQ(ended.size(), 1U);
  ASSERT_GT(tasks["a/0"].size(), before);
  EXPECT_GT(stored["a/0"].checkpoint.busy_seconds, 2.4);  // 2.1 s were searched before.
  EXPECT_TRUE(has_cooled("a/0"));
}

TEST_F(Timing, IterationsThatDoNotFitBeforeTheDeadlineGiveWayToTheClock) {
  join(2);
  const auto counting = [](std::uint64_t iterations) {
    return JobOptions{
        .search = {.seconds = infinity, .iterations = iterations}, .threads = 1, .deadline = 101};
  };
  submit("endless", 1, counting(1'000'000'000));
  submit("fits", 1, counting(100'000));
  run_for(101);
  ASSERT_EQ(ended.size(), 2U);
  EXPECT_TRUE(has_cooled("endless/0"));
  EXPECT_EQ(stored["fits/0"].checkpoint.iterations, 100'000U);
}

TEST_F(Timing, ADeadlineIsSharedByNeed) {
  join(2);
  // The needs are as 1 to 32, and 100 s of slots are 1 s for each unit.
  submit("a", 7, due_at(51), {100, 100, 1600, 100, 1600, 100, 1600});
  run_for(51);
  ASSERT_EQ(ended.size(), 7U);
  for (const char* small : {"a/0", "a/1", "a/3", "a/5"})
    EXPECT_LT(stored[small].checkpoint.busy_seconds, 9) << small;
  for (const char* large : {"a/2", "a/4", "a/6"})
    EXPECT_GT(stored[large].checkpoint.busy_seconds, 20) << large;
}

TEST_F(Timing, ATotalTimeRunsOnlyWhileTheJobIsSearched) {
  submit("a", 4, {.search = {.seconds = 20}, .total_seconds = 20});
  run_for(100);
  join(2);
  run_for(20.3);
  expect_each_searched(4, 10, 0.7);
}

TEST_F(Timing, ALateSearchIsNoLongerThanWasAskedFor) {
  join();
  submit("a", 1, {.search = {.seconds = 0.2}, .deadline = -1});
  run_for(1);
  expect_each_searched(1, 0.2, 0.01);
}

}  // namespace
}  // namespace flexvrp
