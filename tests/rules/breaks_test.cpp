#include <gtest/gtest.h>

#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

/// Without breaks it leaves at 0, serves from 10 to 15 and from 25 to 30, and is back at 50.
Problem day_with(std::vector<Break> breaks) {
  Problem problem = line(2);
  for (Stop& stop : problem.stops) stop.service = 5;
  problem.vehicles[0].latest_departure = 0;
  problem.vehicles[0].breaks = std::move(breaks);
  return problem;
}

TEST(Breaks, InterruptADriveAndArePaidAsDuration) {
  Problem problem = day_with({{30, {{18, 20}}}});
  problem.vehicles[0].duration_cost = 2;
  problem.travel.waiting_cost = 100;
  const Plan plan = in_order(problem);
  const TimedRoute& route = plan.routes.front();
  EXPECT_EQ(route.breaks[0].start, 18);
  EXPECT_EQ(route.breaks[0].leg, 1);
  EXPECT_EQ(route.visits[1].leg.arrival, 25 + 30);
  EXPECT_EQ(route.visits[1].leg.drive, 10);
  EXPECT_EQ(route.visits[1].leg.rest, 30);
  EXPECT_EQ(plan.totals.waiting, 0);
  EXPECT_EQ(plan.totals.rest, 30);
  EXPECT_EQ(plan.cost, 40 + (2 * 80));
}

TEST(Breaks, FillWaiting) {
  Problem problem = day_with({{30, {{28, 40}}}});
  problem.stops[1].windows = {{70, 80}};
  const TimedRoute route = in_order(problem).routes.front();
  // Of the 45 between the arrival and the window, 30 are the break.
  EXPECT_EQ(route.visits[1].leg.arrival, 25);
  EXPECT_EQ(route.breaks[0].start, 28);
  EXPECT_EQ(route.visits[1].leg.waiting, 15);
  EXPECT_EQ(route.visits[1].start, 70);
}

TEST(Breaks, NeverInterruptAService) {
  const TimedRoute route = in_order(day_with({{30, {{12, 14}}}})).routes.front();
  // A service from 10 would run to 15, so it waits until the break is over.
  EXPECT_EQ(route.breaks[0].leg, 0);
  EXPECT_EQ(route.visits[0].start, 12 + 30);
}

TEST(Breaks, WaitForTheNominalEndOfAHurriedService) {
  Problem problem = day_with({{10, {{13, 15}}}});
  problem.stops[0].windows = {{10, 10}};
  problem.stops[0].hurry = {{LegPart::service, 1, 1}};
  problem.stops[1].windows = {{0, 30}};
  EXPECT_EQ(in_order(problem).routes.front().breaks[0].start, 15);
  problem.vehicles[0].breaks[0].windows = {{13, 14}};
  EXPECT_FALSE(in_order(problem).feasible);
}

TEST(Breaks, AreNotNeededOffDutyUnlessAlwaysTaken) {
  Problem problem = day_with({{30, {{100, 120}}}});
  const TimedRoute short_day = in_order(problem).routes.front();
  EXPECT_EQ(short_day.return_time, 50);
  EXPECT_EQ(short_day.breaks[0].start, 100);
  EXPECT_FALSE(short_day.breaks[0].leg);
  EXPECT_EQ(short_day.totals.rest, 0);
  problem.vehicles[0].breaks[0].always = true;
  EXPECT_EQ(in_order(problem).routes.front().return_time, 130);
}

TEST(Breaks, MayEndBeforeALaterDeparture) {
  Problem problem = day_with({{.duration = 30, .windows = {{5, 20}}, .due_after = 50}});
  problem.vehicles[0].latest_departure = infinity;
  problem.vehicles[0].duration_cost = 1;
  const TimedRoute route = in_order(problem).routes.front();
  EXPECT_EQ(route.departure, 35);
  EXPECT_FALSE(route.breaks[0].leg);
  EXPECT_EQ(route.totals.duration, 50);
}

TEST(Breaks, AreDueInALongerDayOnEitherSide) {
  for (const Window window : {Window{5, 20}, Window{60, 70}}) {
    Problem problem = day_with({{.duration = 30, .windows = {window}, .due_after = 49}});
    problem.vehicles[0].latest_departure = infinity;
    problem.vehicles[0].duration_cost = 1;
    const TimedRoute route = in_order(problem).routes.front();
    EXPECT_TRUE(route.breaks[0].leg);
    EXPECT_EQ(route.totals.duration, 50 + 30);
  }
}

TEST(Breaks, AreDueByDefaultInADayAsLongAsFromTheShiftToTheirLastWindow) {
  Problem problem = day_with({{30, {{5, 50}}}});
  problem.vehicles[0].latest_departure = infinity;
  problem.vehicles[0].duration_cost = 1;
  EXPECT_EQ(in_order(problem).totals.rest, 0);
  problem.vehicles[0].shift.open = 1;
  EXPECT_EQ(in_order(problem).totals.rest, 30);
  problem.vehicles[0].breaks[0].windows.clear();
  EXPECT_EQ(in_order(problem).totals.rest, 30);
}

TEST(Breaks, AreWorthHurryingToAvoid) {
  Problem problem = day_with({{.duration = 30, .windows = {{0, 100}}, .due_after = 48}});
  problem.vehicles[0].duration_cost = 1;
  problem.travel.hurry = {{.share = 0.1, .cost = 5}};
  // 40 for the distance, 48 in wages, and 2 saved at 5. The break would cost 40 + 80.
  EXPECT_NEAR(in_order(problem).cost, 98, 1e-9);
}

TEST(Breaks, ThatCloseBeforeTheShiftDoNotApply) {
  Problem problem = day_with({{30, {{5, 20}}, true}, {10, {{110, 110}}, true}});
  problem.vehicles[0].shift.open = problem.vehicles[0].latest_departure = 100;
  TimedRoute route = in_order(problem).routes.front();
  EXPECT_FALSE(route.breaks.at(0).leg);
  EXPECT_EQ(route.breaks.at(1).start, 110);
  EXPECT_EQ(route.return_time, 160);
  problem.vehicles[0].breaks.pop_back();
  route = in_order(problem).routes.front();
  EXPECT_FALSE(route.breaks.at(0).leg);
  EXPECT_EQ(route.return_time, 150);
}

TEST(Breaks, OfNoLengthAtTheDepartureLieOnTheFirstLeg) {
  EXPECT_EQ(in_order(day_with({{0, {{0, 0}}}})).routes.front().breaks[0].leg, 0);
}

TEST(Breaks, ShareALegInTheirOrderAndChooseTheirWindows) {
  Problem problem = day_with({{10, {{11, 12}, {16, 17}}}, {5, {{20, 25}, {27, 28}}}});
  problem.stops[0].windows = {{10, 10}};
  const TimedRoute route = in_order(problem).routes.front();
  // The service hides the first window, and the first break, until 26, the second's.
  EXPECT_EQ(route.breaks[0].start, 16);
  EXPECT_EQ(route.breaks[1].start, 27);
  EXPECT_EQ(route.visits[1].start, 25 + 15);
}

TEST(Breaks, KeepTheirPrecisionWithTimestamps) {
  constexpr double epoch = 1.7e12;
  Problem problem = line(1);
  problem.stops[0].position = Point{0.001, 0};
  problem.vehicles[0].duration_cost = 1000;
  problem.vehicles[0].breaks = {{30, {{epoch, epoch + 5}}, true}};
  EXPECT_NEAR(in_order(problem).costs.duration, 30002, 1e-6);
}

TEST(Breaks, ThatCannotBeTakenAreNamed) {
  Problem problem = day_with({{1, {{0, 5}}}, {30, {{12, 14}, {20, 20}}}});
  problem.stops[1].windows = {{0, 40}};
  const Plan plan = in_order(problem);
  EXPECT_EQ(messages(plan),
            "breaks: route 1 (van) cannot keep its times and take break 2, which lasts 30 and "
            "starts from 12 to 14 or at 20; only a day of at most 20 may go without it\n");
  EXPECT_TRUE(plan.routes.front().breaks.empty());
}

}  // namespace
}  // namespace flexvrp::testing
