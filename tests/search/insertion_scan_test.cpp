#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numeric>

#include "core/model/random.h"
#include "core/search/rebuild/insertion_scan.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

/// Scattered stops, moved to where single precision is coarse, with any kind of road.
std::shared_ptr<Problem> draw_awkward_problem() {
  const int stops = draw(2, 60);
  if (one_in(3)) {
    return draw_problem({.stops = std::min(stops, 20),
                         .fleet = true,
                         .integral = one_in(2),
                         .rules = one_in(2) ? rules_of_the_day() : 0});
  }
  auto problem = scattered_problem(stops, draw(1, 1000));
  const double segment = one_in(2) ? 1 : 1234.567;
  const double far = one_in(2) ? 0 : 5e6;
  const auto move = [&](std::optional<Point>& point) {
    const Point old = point.value();
    point = Point{far + (segment * std::round(old.x)), far + (segment * std::round(old.y))};
  };
  if (one_in(2)) move(problem->depots.front().position);
  for (Stop& stop : problem->stops) {
    move(stop.position);
    for (Window& window : stop.windows) window = {segment * window.open, segment * window.close};
  }
  problem->travel.rounding = static_cast<Rounding>(draw(0, 2));
  if (one_in(3)) problem->vehicles.front().end.reset();
  return problem;
}

/// A route of all stops but the first, in a random order and so mostly late.
struct Scene {
  Scene() : problem(draw_awkward_problem()) {
    std::vector<Node> stops(problem.stop_count() - 1);
    std::iota(stops.begin(), stops.end(), problem.first_stop + 1);
    Random(draw(1, 1000)).shuffle(stops);
    stops.resize(draw(0, static_cast<int>(stops.size())));
    route.reset(problem, 0);
    route.splice(problem, 1, 1, stops);
  }

  /// The bounds, and after them the least.
  [[nodiscard]] std::vector<float> scan(InsertionScan with, float per_distance, float per_drive,
                                        float per_warp, const ScanDay* day = nullptr) const {
    std::vector<float> bounds(route.last() + WorkingRoute::padding);
    ScanRoute scanned{&route, bounds.data(), per_distance, per_drive, 0, day};
    with({&scanned, 1}, {problem, problem.first_stop}, per_warp);
    bounds.resize(route.last());
    bounds.push_back(scanned.least);
    return bounds;
  }

  CompiledProblem problem;
  WorkingRoute route;
};

/// Any numbers will do to compare the arithmetic.
ScanDay draw_scan_day(std::vector<float>& elapsed) {
  const auto amount = [](int most) { return static_cast<float>(draw(0, 3 * most)) / 3; };
  std::iota(elapsed.begin(), elapsed.end(), amount(9));
  return {.elapsed = elapsed.data(),
          .busy = amount(300),
          .idle = amount(50),
          .latest_departure = amount(100),
          .earliest_return = amount(500),
          .duration = amount(400),
          .wage = amount(3),
          .surcharge = amount(3),
          .to_surcharge = amount(50),
          .to_limit = amount(90) - 10,
          .drive_left = amount(90) - 10,
          .late_by_pauses = amount(1),
          .shortcut_gain = amount(20)};
}

TEST(InsertionScan, EveryInstructionSetEqualsTheScalarTwin) {
  for (std::int64_t targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
    hwy::SetSupportedTargetsForTest(targets);
    for_all(150, [] {
      const Scene scene;
      const auto per_drive = static_cast<float>(draw(0, 1));
      require(scene.scan(vector_insertion_scan(scene.problem.network), 1.5F, per_drive, 7) ==
                  scene.scan(scalar_insertion_scan, 1.5F, per_drive, 7),
              "the same bounds");
      std::vector<float> elapsed(scene.route.last() + WorkingRoute::padding);
      const ScanDay day = draw_scan_day(elapsed);
      require(scene.scan(vector_insertion_scan(scene.problem.network, true), 1.5F, 0, 7, &day) ==
                  scene.scan(scalar_insertion_scan, 1.5F, 0, 7, &day),
              "the same bounds with a day");
    });
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(InsertionScan, RoundingNeverLiftsABoundAboveTheExactValue) {
  int close_calls = 0;
  for_all(2000, [&] {
    const Scene scene;
    const WorkingRoute& route = scene.route;
    const Node stop = scene.problem.first_stop;
    const std::vector<float> distances = scene.scan(scalar_insertion_scan, 1, 0, 0);
    const std::vector<float> warps = scene.scan(scalar_insertion_scan, 0, 0, 1);
    for (int leg = 0; leg < route.last(); ++leg) {
      const Detour detour = route.detour(scene.problem, leg, stop);
      if (detour.missing_roads > 0) continue;
      const double added = detour.in.distance + detour.out.distance - route.leg(leg).distance;
      const double warp =
          Warp::join(route.head(leg).then(detour.in.drive, scene.problem.relaxation.places[stop]),
                     detour.out.drive, route.tail(leg + 1));
      require(distances[leg] <= added, "the bound on the distance added");
      require(warps[leg] <= warp, "the bound on the warp");
      close_calls += warp > 1 && warps[leg] > 0.999 * warp && distances[leg] > added - 0.01 ? 1 : 0;
    }
  });
  EXPECT_GT(close_calls, 1000);
}

}  // namespace
}  // namespace flexvrp::testing
