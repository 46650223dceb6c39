// The library from several threads. scripts/test --sanitize-threads looks for their races.
#include <flexvrp/flexvrp.h>
#include <gtest/gtest.h>

#include <future>
#include <latch>
#include <vector>

namespace flexvrp {
namespace {

constexpr int callers = 3;
constexpr const char* bakery_file = FLEXVRP_SOURCE_DIR "/examples/bakery.json";

template <class Work>
auto start_callers(const Work& work) {
  std::vector<std::future<decltype(work())>> results(callers);
  for (auto& result : results) result = std::async(std::launch::async, work);
  return results;
}

TEST(LibraryThreads, OneRequestFromAnotherThreadStopsEverySearch) {
  const Problem problem = load_problem(bakery_file);
  const std::stop_source stop;
  std::latch all_search(callers);
  auto plans = start_callers([&] {
    int reports = 0;  // No atomic: the callback never runs twice at once.
    return solve(problem, {.seconds = 3600, .threads = 3}, stop.get_token(),
                 [&](const SolveProgress&) {
                   if (++reports == 4) all_search.count_down();
                 });
  });
  all_search.wait();
  stop.request_stop();
  for (auto& each : plans) {
    const Plan plan = each.get();
    EXPECT_EQ(plan.search.stopped_by, "signal");
    EXPECT_NEAR(check(problem, plan.bare_routes()).cost, plan.cost, 1e-6);
  }
}

TEST(LibraryThreads, EveryCallerReadsChecksAndWritesTheSame) {
  const auto work = [] {
    const Problem problem = load_problem(bakery_file);
    const Plan plan = check(problem, solve(problem, {.iterations = 50}).bare_routes());
    return plan_to_json(problem, plan) + plan_to_text(problem, plan);
  };
  // The callers come first, so that they meet in whatever is set up on first use.
  auto texts = start_callers(work);
  const std::string expected = work();
  for (auto& text : texts) EXPECT_EQ(text.get(), expected);
}

}  // namespace
}  // namespace flexvrp
