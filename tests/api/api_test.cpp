// The public interface, used as another project would. Later versions must compile this unchanged.
#include <flexvrp/flexvrp.h>
#include <gmock/gmock.h>

#include <cmath>
#include <future>

#if __has_include("core/strategy/solve.h")
#error "flexvrp::core lets its users reach its private headers"
#endif

namespace flexvrp {
namespace {

using testing::HasSubstr;

/// 40 of distance; reaching the cafe by 9 saves 1 (3), and is late by 1 (5). So the best is 48.
Problem two_stops() {
  Problem problem;
  problem.depots = {{.id = "hub", .position = {{0, 0}}}};
  problem.vehicles = {{.id = "van"}};
  problem.stops = {{.id = "cafe", .position = {{10, 0}}, .windows = {{0, 8}}, .late_cost = 5},
                   {.id = "school", .position = {{20, 0}}}};
  problem.travel.hurry = {{.share = 0.1, .cost = 3}};
  return problem;
}

Problem bakery() {
  return load_problem(FLEXVRP_SOURCE_DIR "/examples/bakery.json");
}

Routes one_route(std::size_t vehicle, std::size_t first, std::size_t second) {
  return {{VehicleIndex(vehicle), {StopIndex(first), StopIndex(second)}}};
}

auto refuses(const std::string& message) {
  return testing::ThrowsMessage<InputError>(HasSubstr(message));
}

TEST(Library, SolvesAProblemBuiltInCodeAndReportsProgress) {
  SolveProgress last;
  const Plan plan = solve(two_stops(), {.iterations = 100, .seed = 7}, {},
                          [&](const SolveProgress& progress) { last = progress; });
  EXPECT_TRUE(plan.feasible);
  EXPECT_DOUBLE_EQ(plan.cost, 48);
  EXPECT_EQ(plan.bare_routes(), one_route(0, 0, 1));
  EXPECT_EQ(plan.search.seed, 7);
  EXPECT_EQ(plan.search.stopped_by, "iterations");
  EXPECT_DOUBLE_EQ(last.cost, 48);
  EXPECT_EQ(last.vehicles, 1);
}

TEST(Library, AStopRequestEndsTheSearchWithAPlan) {
  std::stop_source stop;
  const Plan plan = solve(bakery(), {.seconds = 3600, .threads = 2}, stop.get_token(),
                          [&](const SolveProgress&) { stop.request_stop(); });
  EXPECT_EQ(plan.search.stopped_by, "signal");
  EXPECT_FALSE(plan.routes.empty());
}

TEST(Library, WhatTheCallbackThrowsComesOut) {
  const auto give_up = [](const SolveProgress&) { throw std::range_error("enough"); };
  EXPECT_THROW((void)solve(bakery(), {.seconds = 3600, .threads = 2}, {}, give_up),
               std::range_error);
}

TEST(Library, SearchesAtOnceDoNotDisturbEachOther) {
  const Problem problem = bakery();
  const auto search = [&] { return solve(problem, {.iterations = 200, .threads = 2}); };
  const Routes alone = search().bare_routes();
  auto other = std::async(std::launch::async, search);
  EXPECT_EQ(search().bare_routes(), alone);
  EXPECT_EQ(other.get().bare_routes(), alone);
}

TEST(Library, StartsFromGivenRoutes) {
  const Plan good = solve(bakery(), {.iterations = 2000});
  EXPECT_LE(solve(bakery(), {.seconds = 0, .initial = good.bare_routes()}).cost, good.cost + 1e-9);
}

TEST(Library, ChecksGivenRoutes) {
  // The long way round saves 3 of 30 (9), and is at the cafe at 27, late by 19 (95).
  EXPECT_DOUBLE_EQ(check(two_stops(), one_route(0, 1, 0)).cost, 40 + 9 + 95);
  EXPECT_FALSE(check(two_stops(), one_route(0, 1, 1)).feasible);
}

TEST(Library, ReadsAndWritesText) {
  const Problem problem = problem_from_text(R"({"depots": [{"id": "hub", "x": 0, "y": 0}],
      "vehicles": [{"id": "van"}], "stops": [{"id": "mill", "x": 3, "y": 4}]})");
  const Plan plan = solve(problem, {.iterations = 1});
  EXPECT_THAT(plan_to_json(problem, plan), testing::ContainsRegex(R"("cost": ?10,)"));
  EXPECT_THAT(plan_to_text(problem, plan), HasSubstr("mill"));
  EXPECT_THAT([] { (void)load_problem("no such file.json"); }, refuses("no such file.json"));
}

TEST(Library, ReadsACodePageOnlyIfItIsNamed) {
  const std::string sheet = "id,x,y\ndepot,0,0\n\xA3\xF3\x64\x9F,3,4\n";
  EXPECT_THAT([&] { (void)problem_from_text(sheet); }, refuses("line 3: is not UTF-8"));
  EXPECT_EQ(problem_from_text(sheet, {}, "windows-1250").stops[0].id, "Łódź");
}

TEST(Library, RefusesABadProblem) {
  Problem problem = two_stops();
  problem.stops[1].service = -1;
  EXPECT_THAT([&] { (void)solve(problem); }, refuses(R"(stops[1] ("school"): service)"));
  EXPECT_THAT([&] { (void)check(problem, {}); }, refuses("service"));
#ifdef NDEBUG  // Otherwise Matrix's own assertion is first.
  problem = two_stops();
  problem.travel.time = Matrix(3, {0, 1, 2});
  EXPECT_THAT([&] { (void)solve(problem); }, refuses("time: has 3 entries"));
#endif
}

TEST(Library, RefusesBadOptions) {
  const std::vector<std::pair<SolveOptions, std::string>> cases = {
      {{.seconds = -1}, "seconds"},
      {{.seconds = std::nan("")}, "seconds"},
      {{.seconds = infinity}, "seconds"},
      {{.iterations = 0}, "iterations"},
      {{.threads = 0}, "threads"},
      {{.initial = one_route(0, 0, 2)}, "initial[0]: the problem has no stops[2]"}};
  for (const auto& each : cases) {
    EXPECT_THAT([&] { (void)solve(two_stops(), each.first); }, refuses(each.second));
  }
}

TEST(Library, RefusesRoutesAndPlansOfAnotherProblem) {
  Problem problem = two_stops();
  EXPECT_THAT([&] { (void)check(problem, one_route(1, 0, 1)); }, refuses("no vehicles[1]"));
  const Plan full = check(problem, one_route(0, 0, 1));
  const Plan empty = check(problem, {});
  problem.stops.pop_back();
  EXPECT_THAT([&] { (void)plan_to_json(problem, full); }, refuses("no stops[1]"));
  EXPECT_THAT([&] { (void)plan_to_text(problem, empty); }, refuses("no stops[1]"));
}

}  // namespace
}  // namespace flexvrp
