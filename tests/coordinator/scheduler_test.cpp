#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <iterator>
#include <random>
#include <set>

#include "tests/coordinator/simulation.h"

namespace flexvrp {
namespace {

JobOptions lasting(double seconds, int priority = 0) {
  return {.search = {.seconds = seconds}, .priority = priority};
}

// NOLINTNEXTLINE(misc-multiple-inheritance): the tests then read as a conversation.
class Scheduling : public testing::Test, public Simulation {
 protected:
  static void SetUpTestSuite() { configure_log({.level = LogLevel::off}); }

  /// The most slots that search for `prefix` at any tick of the next seconds.
  int most_busy_with(const std::string& prefix, double seconds) {
    int most = 0;
    for (const double until = now + seconds; now < until;) {
      step();
      most = std::max(most, busy_with(prefix));
    }
    return most;
  }
};

TEST_F(Scheduling, ABatchGetsOneSlotAProblemAndItsWholeTime) {
  join(2);
  submit("a", 6, lasting(10));
  EXPECT_EQ(most_busy_with("a/0", 32), 1);
  ASSERT_EQ(ended.size(), 6U);  // Three waves of 10 s.
  for (const auto& [name, progress] : stored) {
    EXPECT_EQ(progress.state, JobState::done);
    EXPECT_NEAR(progress.checkpoint.seconds, 10, 0.3);
  }
  EXPECT_TRUE(workers.begin()->second.problems.empty());
}

TEST_F(Scheduling, FewProblemsShareAllSlotsEvenly) {
  join(5);
  submit("a", 2, lasting(10));
  EXPECT_EQ(most_busy_with("a/0", 4), 2);
  EXPECT_EQ(most_busy_with("a/1", 4), 3);
}

TEST_F(Scheduling, ThreadsSetTheSlotsOfAProblem) {
  join(4);
  submit("a", 5, {.search = {.seconds = 10}, .threads = 2});
  EXPECT_EQ(most_busy_with("a/0", 9), 2);
  EXPECT_FALSE(stored.contains("a/2"));
}

TEST_F(Scheduling, ASmallJobDoesNotWaitBehindABatch) {
  join();
  submit("batch", 100, lasting(60));
  run_for(5);
  submit("small", 1, lasting(2));
  run_for(30);
  EXPECT_TRUE(ended.contains("small/0"));
}

TEST_F(Scheduling, HigherPriorityTakesEverySlotAndStopsTheOthersClock) {
  join(2);
  submit("low", 2, lasting(10));
  run_for(1);
  submit("high", 2, lasting(30, 1));
  run_for(3);
  EXPECT_EQ(most_busy_with("low", 25), 0);
  run_for(15);
  ASSERT_EQ(ended.size(), 4U);
  EXPECT_GT(stored["low/0"].checkpoint.busy_seconds, 8);
}

TEST_F(Scheduling, ADeadlineIsMetAndShared) {
  join(2);
  submit("a", 10, {.search = {.seconds = 600}, .deadline = 51});
  run_for(51);
  ASSERT_EQ(ended.size(), 10U);
  // Five waves in the 50 s before the margin.
  for (const auto& [name, progress] : stored) EXPECT_NEAR(progress.checkpoint.seconds, 10, 1.5);
}

TEST_F(Scheduling, PastItsDeadlineEveryProblemStillGetsAPlan) {
  join();
  submit("a", 3, {.search = {.seconds = 600}, .deadline = -100});
  run_for(2);
  ASSERT_EQ(ended.size(), 3U);
  EXPECT_TRUE(stored["a/2"].best.has_value());
}

TEST_F(Scheduling, ASilentWorkersTaskGoesElsewhereWhenItsLeaseEnds) {
  workers[join()].is_frozen = true;
  submit("a", 1, {.search = {.seconds = 60}, .threads = 1});
  step();
  const Peer second = join();
  run_for(lease - 0.5);
  EXPECT_TRUE(workers[second].problems.empty());
  run_for(1);
  EXPECT_FALSE(workers[second].problems.empty());
  EXPECT_EQ(scheduler->workers().size(), 1U);
}

TEST_F(Scheduling, AProblemThatKillsWorkersFailsAloneAfterThreeTries) {
  join(3);
  poison = "a/1";
  submit("a", 4, lasting(20));
  run_for(60);
  ASSERT_EQ(ended.size(), 4U);
  EXPECT_EQ(poisoned, 3);
  EXPECT_EQ(stored["a/1"].state, JobState::failed);
  EXPECT_NE(stored["a/1"].reason.find("3 tries failed"), std::string::npos);
  for (const char* name : {"a/0", "a/2", "a/3"}) EXPECT_EQ(stored[name].state, JobState::done);
}

TEST_F(Scheduling, LosingManyWorkersAtOnceIsOneTry) {
  for (int i = 0; i < 4; ++i) join();
  submit("a", 1, lasting(20));
  run_for(3);
  workers.clear();
  run_for(lease + 1);
  join();
  run_for(19);
  EXPECT_EQ(stored["a/0"].state, JobState::done);
}

TEST_F(Scheduling, AFalseCostIsNeverStoredAndAnHonestWorkerTakesOver) {
  workers[join()].lies = true;
  submit("a", 1, lasting(5));
  run_for(10);
  EXPECT_EQ(stored["a/0"].state, JobState::failed);
  EXPECT_FALSE(stored["a/0"].best.has_value());

  join();
  submit("b", 1, lasting(5));
  run_for(10);
  EXPECT_EQ(stored["b/0"].state, JobState::done);
}

TEST_F(Scheduling, WorkersThatFallSilentOneJustAfterAnotherAreOneTry) {
  const std::array rack{join(), join(), join()};
  submit("a", 1, {.search = {.seconds = 60}, .threads = 1});
  for (const Peer& peer : rack) {
    run_for(0.3);
    workers[peer].is_frozen = true;
  }
  run_for(2 * lease);
  join();
  run_for(60);
  EXPECT_EQ(stored["a/0"].state, JobState::done);
}

TEST_F(Scheduling, AFaultyWorkerDoesNotDrainABatchOfItsTime) {
  workers[join()].lies = true;
  join();
  submit("a", 30, lasting(10));
  run_for(30);
  EXPECT_LE(stored.size(), 3U + Roster::most_spoilt);  // The honest worker's, and the spoilt.
  run_for(290);
  ASSERT_EQ(ended.size(), 30U);
  for (const auto& [name, progress] : stored) {
    EXPECT_EQ(progress.state, JobState::done);
    EXPECT_GT(progress.checkpoint.busy_seconds, 7.5) << name;  // Less one false task of 2 s.
  }
}

TEST_F(Scheduling, AProblemIsBadInputOnlyIfASecondTrySaysSoToo) {
  workers[join(3)].reads_nothing = true;
  submit("a", 1, lasting(5));
  run_for(10);
  EXPECT_TRUE(stored["a/0"].bad_input);
  EXPECT_EQ(stored["a/0"].reason, "?");

  join();
  submit("b", 1, lasting(5));
  run_for(10);
  EXPECT_EQ(stored["b/0"].state, JobState::done);
}

TEST_F(Scheduling, OnlySomeOfManyEqualJobsAreOpenAtATime) {
  const Peer peer = join();
  for (int job = 100; job < 200; ++job) submit(std::to_string(job), 1, lasting(3));
  while (ended.size() < 100 && now < 400) {
    step();
    ASSERT_LE(stored.size() - ended.size(), 17U);  // One for the slot, and 16 more.
    ASSERT_LE(workers[peer].problems.size(), 17U);
  }
  ASSERT_EQ(ended.size(), 100U);
  EXPECT_LT(ended["100/0"], 60);  // 17 jobs of 3 s, and not all 100.
}

TEST_F(Scheduling, AWorkerHoldsABoundedNumberOfProblems) {
  const Peer peer = join();
  // Each interrupts the last, which stays open.
  for (int priority = 0; priority < 40; ++priority) {
    submit(std::to_string(priority), 1, lasting(5, priority));
    run_for(2.5);
  }
  EXPECT_EQ(workers[peer].problems.size(), 18U);  // Two a slot, and 16 more.
  run_for(200);
  EXPECT_EQ(ended.size(), 40U);
  EXPECT_TRUE(workers[peer].problems.empty());
}

TEST_F(Scheduling, ManyProblemsAreStoredLessOftenAndNoResultIsForgotten) {
  join(500);
  submit("a", 500, lasting(60));
  const auto with_plans = [this] {
    return std::ranges::count_if(stored, [](const auto& each) { return !!each.second.best; });
  };
  run_for(1);
  EXPECT_EQ(stored.size(), 500U);
  // The pause is 500 * (100 + 8) / 20,000 = 2.7 s, and the first ones are spread over that time.
  EXPECT_GT(with_plans(), 130);
  EXPECT_LT(with_plans(), 230);
  const std::vector<ProblemProgress> held_back = scheduler->take_all_progress();
  ASSERT_GE(std::ssize(held_back), 500 - with_plans());
  for (const ProblemProgress& progress : held_back) EXPECT_TRUE(progress.best.has_value());
  run_for(6);
  EXPECT_EQ(with_plans(), 500);
}

/// The tasks of one problem, in the order in which they went out.
std::vector<Task> tasks_on_cluster_of(int slots, const JobOptions& options) {
  Simulation cluster;
  const Peer peer = cluster.join(slots);
  cluster.submit("a", 1, options);
  std::vector<Task> tasks;
  std::set<std::uint64_t> seen;
  while (cluster.ended.empty() && cluster.now < 100) {
    cluster.step();
    for (const Simulation::Search& search : cluster.workers[peer].searches) {
      if (seen.insert(search.assignment.ticket).second) tasks.push_back(search.assignment.task);
    }
  }
  return tasks;
}

TEST_F(Scheduling, OnlyALargeClusterGetsLongerTasks) {
  const auto longest_on = [](int slots) {
    const JobOptions options{.search = {.seconds = 60}, .threads = 1};
    return std::ranges::max(tasks_on_cluster_of(slots, options), {}, &Task::seconds).seconds;
  };
  EXPECT_NEAR(longest_on(1000), 1.9, 0.11);
  // 4,000 tasks of 0.31 ms are a quarter of 4.96 s. Equal rounds are a little shorter.
  EXPECT_NEAR(longest_on(4000), 4.7, 0.27);
}

TEST_F(Scheduling, ARepeatableSearchHasTheSameTasksOnAClusterOfAnySize) {
  const auto tasks_on = [](int slots) {
    const JobOptions options{.search = {.seconds = infinity, .iterations = 4'000'000},
                             .threads = 2};
    std::vector<std::pair<std::uint64_t, std::uint64_t>> seeds_and_iterations;
    for (const Task& task : tasks_on_cluster_of(slots, options)) {
      seeds_and_iterations.emplace_back(task.seed, task.iterations);
    }
    return seeds_and_iterations;
  };
  const auto on_two = tasks_on(2);
  EXPECT_GE(on_two.size(), 10U);
  EXPECT_EQ(tasks_on(4000), on_two);
}

TEST_F(Scheduling, AProblemTakesMoreSlotsOnlyIfItHasTimeToUseThem) {
  const auto most_busy_after_joining_at = [](double seconds) {
    Simulation cluster;
    cluster.join(1);
    cluster.submit("a", 1, {.search = {.seconds = 10, .starts = 50}, .threads = 3});
    cluster.run_for(seconds);
    cluster.join(4000);  // Serving them all takes 1.24 s, so 0.62 s must be left.
    int most = 0;
    for (; cluster.ended.empty(); cluster.step()) most = std::max(most, cluster.busy_with("a"));
    return most;
  };
  EXPECT_EQ(most_busy_after_joining_at(5), 3);
  EXPECT_EQ(most_busy_after_joining_at(9.6), 1);
}

TEST_F(Scheduling, ACoordinatorThatIsBehindLosesOnlyTheWorkersThatAreSilent) {
  std::vector<Peer> alive(10);
  for (Peer& peer : alive) peer = join();
  join();
  // It never catches up, and comes to each worker only every 10 s, which is more than a lease.
  for (int second = 0; second < 100; ++second) {
    now += 1;
    scheduler->receive(alive[second % alive.size()], Heartbeat{}, now);
    scheduler->advance(now, /*has_unread=*/true);
  }
  EXPECT_EQ(scheduler->worker_count(), alive.size());
}

TEST_F(Scheduling, AStrangerThatNeverStopsGetsFewAnswers) {
  for (int count = 0; count < 50'000; ++count) scheduler->receive("stranger", Heartbeat{}, now);
  EXPECT_EQ(scheduler->take_messages().size(), 10'000U);
}

TEST_F(Scheduling, AnUnreadableProblemBlocksNothing) {
  join();
  unreadable = "a/0";
  submit("a", 2, lasting(1));
  run_for(2);
  EXPECT_EQ(stored["a/0"].reason, "it is damaged");
  EXPECT_EQ(stored["a/1"].state, JobState::done);
}

TEST_F(Scheduling, RemovingAJobFreesItsSlotsAtOnce) {
  join(2);
  submit("a", 1, lasting(600));
  run_for(10);
  scheduler->remove_job("a");
  run_for(3 * tick);
  EXPECT_EQ(busy_with("a"), 0);
}

TEST_F(Scheduling, ANewCoordinatorUsesOnlyTheBudgetThatIsLeft) {
  join();
  submit("a", 1, lasting(30));
  run_for(20);
  restart_coordinator();
  run_for(20);
  EXPECT_NEAR(ended["a/0"], 31, 1.5);  // At most one task of 2 s is repeated.
}

TEST_F(Scheduling, IterationsAreCountedAcrossWorkers) {
  join(3);
  submit("a", 1, {.search = {.seconds = infinity, .iterations = 30'000, .starts = 5}});
  run_for(200);
  EXPECT_EQ(stored["a/0"].state, JobState::done);
  EXPECT_EQ(stored["a/0"].checkpoint.iterations, 30'000U);
  EXPECT_GE(stored["a/0"].checkpoint.starts, 5U);
}

void disturb(Simulation& cluster, std::mt19937& random) {
  const auto any_of = [&random](auto& items) {
    return std::next(items.begin(), static_cast<long>(random() % items.size()));
  };
  const auto event = random() % 16;
  if (event < 3 || cluster.workers.empty()) {
    cluster.join(1 + static_cast<int>(random() % 3));
  } else if (event < 5) {
    cluster.workers.erase(any_of(cluster.workers));
  } else if (event < 9) {  // A worker that thaws sends its results late.
    bool& is_frozen = any_of(cluster.workers)->second.is_frozen;
    is_frozen = !is_frozen;
  } else if (event < 10) {
    cluster.scheduler->receive(cluster.workers.begin()->first, Goodbye{}, cluster.now);
    cluster.workers.erase(cluster.workers.begin());
  } else if (event < 11) {
    cluster.restart_coordinator();
  } else if (!cluster.sent.empty()) {
    const auto& [peer, outcome] = *any_of(cluster.sent);
    cluster.scheduler->receive(peer, outcome, cluster.now);
  }
}

// The simulation itself checks credit, that each problem ends once, and that no best gets worse.
TEST_F(Scheduling, EveryProblemEndsWhateverTheOrderOfEvents) {
  constexpr std::size_t problems = 11;
  std::size_t done = 0;
  constexpr int seeds = 30;
  for (int seed = 1; seed <= seeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Simulation cluster;
    cluster.submit("a", 6, lasting(8));
    cluster.submit("b", 1, {.search = {.seconds = 30, .starts = 3}, .threads = 3});
    cluster.submit("c", 3, {.search = {.seconds = infinity, .iterations = 5000}, .priority = 1});
    cluster.submit("d", 1,
                   {.search = {.seconds = infinity, .iterations = 3'000'000}, .threads = 3});
    for (int event = 0; event < 60; ++event) {
      disturb(cluster, random);
      cluster.run_for(static_cast<double>(random() % 20) / 10);
    }
    for (auto& [peer, worker] : cluster.workers) worker.is_frozen = false;
    cluster.join(2);
    while (cluster.ended.size() < problems && cluster.now < 1000) cluster.step();
    cluster.run_for(lease + 1);

    ASSERT_EQ(cluster.ended.size(), problems);
    for (const auto& [name, progress] : cluster.stored) {
      EXPECT_TRUE(progress.state == JobState::done ? progress.best.has_value()
                                                   : progress.reason.starts_with("3 tries"));
      if (progress.state == JobState::done) ++done;
    }
    for (const WorkerStatus& worker : cluster.scheduler->workers()) EXPECT_EQ(worker.busy, 0);
  }
  EXPECT_GT(done, seeds * problems * 95 / 100);  // Three losses in a row must be rare.
}

}  // namespace
}  // namespace flexvrp
