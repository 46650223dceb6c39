#include <gtest/gtest.h>

#include "core/rules/rule_book.h"
#include "core/schedule/best_times.h"
#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/hard_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

void check_against_grid(CostKind costs) {
  int feasible = 0;
  for_all(1500, [&] {
    const auto problem = draw_problem({.stops = draw(1, 5), .costs = costs});
    const Route route = draw_routes(*problem, 1).front();
    const RouteTerms terms = RuleBook(*problem).terms_of(route);
    const Schedule schedule = best_times(terms);
    require_equal(schedule.cost, timing_cost_on_grid(*problem, route), "the DP's cost");
    if (schedule.cost == infinity) return;
    ++feasible;
    require_equal(terms.cost_at(schedule.times), schedule.cost,
                  "the cost at the times walked back");
    require(value(terms.window_costs.front(), schedule.times.front(), tolerance) == 0,
            "the departure is allowed");
  });
  EXPECT_GT(feasible, 500);
}

TEST(Dp, MatchesTheGridWithHardWindows) {
  check_against_grid(CostKind::rigid);
}

TEST(Dp, MatchesTheGridWithConvexCosts) {
  check_against_grid(CostKind::convex);
}

TEST(Dp, MatchesTheGridWithJumpsGapsPointsAndTolls) {
  check_against_grid(CostKind::general);
}

std::vector<Node> nodes_of(const TimingTerms& problem, const Route& route) {
  const TimedVehicle& vehicle = problem.timed_vehicles[route.vehicle.value];
  std::vector<Node> nodes{vehicle.start};
  for (const StopIndex stop : route.stops) nodes.push_back(problem.node(stop));
  nodes.push_back(vehicle.end);
  return nodes;
}

double sure_wages(const TimingTerms& problem, const Route& route) {
  const int vehicle = static_cast<int>(route.vehicle.value);
  const std::vector<Node> nodes = nodes_of(problem, route);
  double wages = 0;
  for (std::size_t leg = 0; leg + 1 < nodes.size(); ++leg) {
    wages += problem.leg({vehicle, nodes[leg], nodes[leg + 1]}).sure_wages;
  }
  return wages;
}

/// The route's timing cost by joining a forward and a backward function at each of its legs.
template <Timing T>
std::vector<double> joins(const TimingTerms& problem, const Route& route, double ceiling) {
  const int vehicle = static_cast<int>(route.vehicle.value);
  const std::vector<Node> nodes = nodes_of(problem, route);
  const auto leg = [&](std::size_t from) { return Step{vehicle, nodes[from], nodes[from + 1]}; };

  T timing(problem);
  std::vector<typename T::State> heads(nodes.size());
  std::vector<typename T::State> tails(nodes.size());
  timing.begin(Direction::forward, vehicle, heads.front());
  timing.begin(Direction::backward, vehicle, tails.back());
  for (std::size_t stop = 1; stop + 1 < nodes.size(); ++stop) {
    const std::size_t mirror = nodes.size() - 1 - stop;
    timing.extend(Direction::forward, heads[stop - 1], leg(stop - 1), ceiling, heads[stop]);
    timing.extend(Direction::backward, tails[mirror + 1], leg(mirror), ceiling, tails[mirror]);
  }
  std::vector<double> costs;
  for (std::size_t from = 0; from + 1 < nodes.size(); ++from) {
    costs.push_back(timing.join(heads[from], leg(from), tails[from + 1]));
  }
  return costs;
}

template <Timing T>
void require_joins(const TimingTerms& problem, const Route& route, double expected) {
  for (const double cost : joins<T>(problem, route, infinity))
    require_equal(cost, expected, "a join");
  const double ceiling = draw(0, 40) + 0.4321;
  for (const double cost : joins<T>(problem, route, ceiling)) {
    require_equal(std::min(cost, ceiling), std::min(expected, ceiling), "a join under a ceiling");
  }
}

void check_representations(CostKind costs, Representation most_general) {
  int reached = 0;
  for_all(1500, [&] {
    const auto problem = draw_problem({.stops = draw(1, 8), .costs = costs, .integral = false});
    const Route route = draw_routes(*problem, 1).front();
    const TimingTerms compiled = RuleBook(*problem).timing_terms();
    require(compiled.representation <= most_general, "the cheapest representation is chosen");
    reached += compiled.representation == most_general ? 1 : 0;
    double expected = best_times(RuleBook(*problem).terms_of(route)).cost -
                      compiled.timed_vehicles.front().unavoidable_cost;
    for (const double unavoidable : compiled.unavoidable_cost) expected -= unavoidable;
    expected -= sure_wages(compiled, route);

    require_joins<PiecewiseTiming>(compiled, route, expected);
    if (compiled.representation <= Representation::convex)
      require_joins<ConvexTiming>(compiled, route, expected);
    if (compiled.representation != Representation::hard) return;
    for (const double warp : joins<HardTiming>(compiled, route, infinity)) {
      // Wages are no part of a hard state. The tests of the moves compare them.
      const bool only_pays = compiled.timed_vehicles.front().day.wage > 0 && expected < infinity;
      require_equal(warp > tolerance ? infinity : 0, only_pays ? 0 : expected, "a hard join");
    }
  });
  EXPECT_GT(reached, 1000);
}

TEST(Representations, AllThreeAgreeOnHardWindows) {
  check_representations(CostKind::rigid, Representation::hard);
}

TEST(Representations, ConvexAndPiecewiseAgreeOnConvexCosts) {
  check_representations(CostKind::convex, Representation::convex);
}

TEST(Representations, PiecewiseAgreesWithTheDpOnAnyCosts) {
  check_representations(CostKind::general, Representation::piecewise);
}

}  // namespace
}  // namespace flexvrp::testing
