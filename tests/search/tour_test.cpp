#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "core/search/tour/exchange_chains.h"
#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

TEST(FlipPath, AnswersAsIfTriedFlipsWereMade) {
  for_all(100, [] {
    const int size = draw(2, 12);
    FlipPath path(size);
    std::vector<int> order(size);
    std::iota(order.begin(), order.end(), 0);
    const int flips = draw(0, 5);
    for (int flip = 0; flip < flips; ++flip) {
      const int first = draw(0, size - 1);
      const int last = draw(first, size - 1);
      path.try_flip(first, last);
      std::reverse(order.begin() + first, order.begin() + last + 1);
    }
    const auto require_order = [&] {
      for (int position = 0; position < size; ++position) {
        require(path.at(position) == order[position] && path.position(order[position]) == position,
                "the order");
      }
    };
    require_order();
    path.make_tried(flips);
    require_order();
    path.undo();
    std::ranges::sort(order);
    require_order();
  });
}

/// The length of a shuffled route after the chains have worked on it.
double length_after_chains(const std::shared_ptr<Problem>& problem, int kicks) {
  const SearchSpace space(problem);
  Random random(1);
  std::vector<Node> nodes = space.stops;
  random.shuffle(nodes);
  const CompiledVehicle& vehicle = space.problem.vehicles.front();
  nodes.insert(nodes.begin(), vehicle.start);
  nodes.push_back(vehicle.end);
  ExchangeChains chains(space, {0, nodes}, random);
  while (chains.descend_a_step()) {
  }
  for (int kick = 0; kick < kicks; ++kick) chains.kick(0);

  const std::vector<Node> stops = chains.stops();
  EXPECT_TRUE(std::ranges::is_permutation(stops, space.stops));
  std::ranges::copy(stops, nodes.begin() + 1);
  double length = 0;
  for (std::size_t leg = 0; leg + 1 < nodes.size(); ++leg)
    length += space.problem.network.road(nodes[leg], nodes[leg + 1]).distance;
  return length;
}

std::shared_ptr<Problem> square_grid(int side) {
  auto problem =
      std::make_shared<Problem>(Problem{.depots = {{"hub", Point{}}}, .vehicles = {{.id = "van"}}});
  for (int place = 1; place < side * side; ++place) {
    const auto [row, column] = std::div(place, side);
    problem->stops.push_back(
        {.id = std::to_string(place), .position = Point{1.0 * column, 1.0 * row}});
  }
  return problem;
}

TEST(ExchangeChains, FindTheShortestWayRoundAGrid) {
  EXPECT_NEAR(length_after_chains(square_grid(16), 1500), 256, 1e-9);
}

TEST(ExchangeChains, EndAnOpenRouteAnywhere) {
  const auto problem = square_grid(11);
  problem->vehicles.front().end.reset();
  EXPECT_NEAR(length_after_chains(problem, 1500), 120, 1e-9);
}

TEST(ExchangeChains, GoTheRightWayRoundAOneWayRing) {
  constexpr int places = 60;
  const auto problem = square_grid(1);
  std::vector<double> distances;
  for (int from = 0; from < places; ++from) {
    if (from > 0) problem->stops.push_back({.id = std::to_string(from)});
    for (int to = 0; to < places; ++to)
      distances.push_back(to == (from + 1) % places ? 1 : 3 * std::abs(to - from));
  }
  problem->travel.distance = Matrix(places, std::move(distances));
  EXPECT_NEAR(length_after_chains(problem, 500), places, 1e-9);
}

}  // namespace
}  // namespace flexvrp::testing
