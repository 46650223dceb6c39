#include <gtest/gtest.h>

#include <cstdlib>
#include <new>
#include <thread>

#include "core/schedule/forms/hard_timing.h"
#include "core/search/control/annealing.h"
#include "core/search/work_limits.h"
#include "tests/support/random_problem.h"

namespace {

std::size_t& allocations() {
  static std::size_t count = 0;
  return count;
}

}  // namespace

// NOLINTBEGIN(*-no-malloc, *-owning-memory): these stand in for the allocator, to count its calls.
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations();
  return std::malloc(std::max<std::size_t>(size, 1));
}
void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
// NOLINTEND(*-no-malloc, *-owning-memory)

namespace flexvrp::testing {
namespace {

Pace iterations(std::uint64_t count) {
  return {0, count, {}};
}

TEST(Annealing, AllocatesOnlyWhileItsBuffersGrow) {
  const SearchSpace space(scattered_problem(60, 1));
  SearchState<HardTiming> search(space, 1);
  RunMemory memory;
  search.complete(iterations(1));
  anneal(search, search.sweep, memory, {}, iterations(3000));

  const std::size_t before = allocations();
  anneal(search, search.sweep, memory, {}, iterations(3000));
  EXPECT_GT(before, 0);
  EXPECT_LT(allocations() - before, 30);
}

TEST(Annealing, PlacesEveryStopThoughTheMachineStoodStillPastItsTime) {
  const SearchSpace space(scattered_problem(20, 1));
  SearchState<HardTiming> search(space, 1);
  const Pace pace(0.001, 0, {});
  std::this_thread::sleep_for(std::chrono::duration<double>(2 * work_limits::grace_seconds));
  search.complete(pace);
  EXPECT_EQ(search.score().unserved, 0);
}

TEST(Annealing, ReturnsToItsBestPlan) {
  const SearchSpace space(scattered_problem(60, 1));
  SearchState<HardTiming> search(space, 1);
  RunMemory memory;
  search.complete(iterations(1));
  anneal(search, search.sweep, memory, {}, iterations(2000));
  for (int time = 0; time < 3; ++time) {
    anneal(search, search.sweep, memory, {.to = 0.1}, iterations(200));
    ASSERT_NE(routes_of(search.plan), search.best.routes());
    search.return_to_best();
    EXPECT_EQ(routes_of(search.plan), search.best.routes());
    EXPECT_NEAR(search.score().cost, search.best.score().cost, 1e-6);
  }
}

TEST(Annealing, NeverMakesOverloadingCheaperThanAFarTrip) {
  // No route is ever overloaded, so the steering lowers the price all the time.
  auto problem = std::make_shared<Problem>(Problem{
      .depots = {{"hub", Point{}}}, .vehicles = {{.id = "van", .count = 4, .capacity = {100}}}});
  for (const double x : {997, 998, 999, 1000}) {
    problem->stops.push_back({.id = std::to_string(x), .position = Point{x, 0}, .demand = {10}});
  }
  const SearchSpace space(problem);
  SearchState<HardTiming> search(space, 1);
  RunMemory memory;
  search.complete(iterations(1));
  anneal(search, search.sweep, memory, {}, iterations(2000));
  EXPECT_DOUBLE_EQ(memory.excess_price, space.parameters.least_price * 2000 / 100);
}

TEST(Annealing, KeepsThatPriceBesideAVehicleWithoutALimit) {
  auto problem =
      std::make_shared<Problem>(Problem{.depots = {{"hub", Point{}}},
                                        .vehicles = {{.id = "van", .count = 4, .capacity = {100}},
                                                     {.id = "barge", .fixed_cost = 1e5}}});
  for (const double x : {997, 998, 999, 1000}) {
    problem->stops.push_back({.id = std::to_string(x), .position = Point{x, 0}, .demand = {10}});
  }
  const SearchSpace space(problem);
  SearchState<HardTiming> search(space, 1);
  RunMemory memory;
  search.complete(iterations(1));
  anneal(search, search.sweep, memory, {}, iterations(2000));
  EXPECT_DOUBLE_EQ(memory.excess_price, space.parameters.least_price * 2000 / 100);
}

}  // namespace
}  // namespace flexvrp::testing
