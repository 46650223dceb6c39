// Random routes with every rule of the day, against a search over all whole-number times. With
// whole-number data, some best schedule has such times.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/check/evaluate.h"
#include "core/schedule/best_times.h"
#include "core/schedule/day/day_timer.h"
#include "tests/support/property.h"
#include "tests/support/random_day.h"

namespace flexvrp::testing {
namespace {

/// When breaks `first` to `last` - 1 are over, if each starts as early as it can.
double rested_at(const Vehicle& vehicle, int first, int last, double time) {
  for (int number = first; number < last; ++number) {
    time = earliest_start(vehicle.breaks[number], time) + vehicle.breaks[number].duration;
  }
  return time;
}

bool may_be_off_duty(const Vehicle& vehicle, int first, int last, double duration) {
  return std::none_of(vehicle.breaks.begin() + first, vehicle.breaks.begin() + last,
                      [&](const Break& rest) {
                        return rest.always || duration > longest_day_without(rest, vehicle);
                      });
}

Vehicle with_breaks_that_apply(Vehicle vehicle) {
  std::erase_if(vehicle.breaks, [&](const Break& rest) { return !applies(rest, vehicle); });
  return vehicle;
}

/// Knows nothing of blocks, passes or prices. A state is a time and a number of breaks taken.
class Grid {
 public:
  Grid(const Vehicle& vehicle, const RouteTerms& terms)
      : vehicle_(&vehicle), terms_(&terms), breaks_(static_cast<int>(vehicle.breaks.size())) {
    for (std::size_t leg = 0; leg < terms.legs.size(); ++leg) list_moves(leg);
  }

  [[nodiscard]] double least_cost() const {
    double best = infinity;
    for (int departure = 0; departure <= day_length; ++departure) {
      if (value(terms_->window_costs.front(), departure, 0) == infinity) continue;
      for (int rested = 0; rested <= breaks_; ++rested) {
        if (rested_at(*vehicle_, 0, rested, 0) > departure) break;
        best = std::min(best, least_cost_from(departure, rested));
      }
    }
    return best;
  }

 private:
  struct Move {
    int from;
    int to;
    double cost;
  };

  [[nodiscard]] int state(int time, int taken) const { return (time * (breaks_ + 1)) + taken; }

  [[nodiscard]] double pay(double duration) const {
    if (duration > vehicle_->max_duration) return infinity;
    const Overtime overtime = vehicle_->overtime.value_or(Overtime{});
    return (vehicle_->duration_cost * duration) +
           (overtime.cost * std::max(0.0, duration - overtime.after));
  }

  void list_moves(std::size_t leg) {
    const auto tabulate = [](const Piecewise& function, double weight) {
      std::vector<double> table;
      for (int time = 0; time <= day_length; ++time) {
        const double cost = value(function, time, 0);
        table.push_back(cost == infinity ? cost : weight * cost);
      }
      return table;
    };
    const auto gap_costs = tabulate(terms_->legs[leg].cost, terms_->weights.travel_time);
    const auto window_costs = tabulate(terms_->window_costs[leg + 1], terms_->weights.window);
    const double service = terms_->legs[leg].service;
    std::vector<Move>& moves = moves_.emplace_back();
    for (int start = 0; start <= day_length; ++start) {
      for (int first = 0; first <= breaks_; ++first) {
        int rest = 0;
        for (int last = first; last <= breaks_; ++last) {
          if (last > first) rest += static_cast<int>(vehicle_->breaks[last - 1].duration);
          const double earliest =
              last > first ? rested_at(*vehicle_, first, last, start + service) : start;
          for (int end = day_length; end >= earliest; --end) {
            const double cost = gap_costs[end - start - rest] + window_costs[end];
            if (cost < infinity) moves.push_back({state(start, first), state(end, last), cost});
          }
        }
      }
    }
  }

  /// With the first `rested` breaks before the departure.
  [[nodiscard]] double least_cost_from(int departure, int rested) const {
    double best = infinity;
    const std::vector<double> costs = costs_of_return(departure, rested);
    for (int time = departure; time <= day_length; ++time) {
      if (!may_be_off_duty(*vehicle_, 0, rested, time - departure)) break;
      for (int taken = 0; taken <= breaks_; ++taken) {
        if (!may_be_off_duty(*vehicle_, taken, breaks_, time - departure)) continue;
        if (rested_at(*vehicle_, taken, breaks_, time) == infinity) continue;
        best = std::min(best, costs[state(time, taken)] + pay(time - departure));
      }
    }
    return best;
  }

  [[nodiscard]] std::vector<double> costs_of_return(int departure, int rested) const {
    std::vector<double> costs(state(day_length + 1, 0), infinity);
    costs[state(departure, rested)] = 0;
    for (const std::vector<Move>& moves : moves_) {
      std::vector<double> next(costs.size(), infinity);
      // Plain pointers, since tests are built without optimisation.
      const double* before = costs.data();
      double* after = next.data();
      for (const Move *move = moves.data(), *end = move + moves.size(); move != end; ++move) {
        const double cost = before[move->from] + move->cost;
        after[move->to] = std::min(after[move->to], cost);
      }
      costs = std::move(next);
    }
    return costs;
  }

  const Vehicle* vehicle_;
  const RouteTerms* terms_;
  int breaks_;
  std::vector<std::vector<Move>> moves_;  ///< By leg.
};

void require_valid_breaks(const Vehicle& vehicle, const RouteTerms& terms,
                          const std::vector<double>& times, const TimedRoute& route) {
  require(route.breaks.size() == vehicle.breaks.size(), "each break is listed");
  double free_from = 0;
  for (std::size_t number = 0; number < route.breaks.size(); ++number) {
    const Break& rest = vehicle.breaks[number];
    const auto [start, leg] = route.breaks[number];
    if (!applies(rest, vehicle)) {
      require(!leg, "a break that does not apply is on no leg");
      continue;
    }
    if (!leg)
      require_at_most(route.totals.duration, longest_day_without(rest, vehicle),
                      "a day without a break");
    require_at_most(earliest_start(rest, start - schedule_slack), start, "a window's opening");
    require_at_most(free_from, start, "the end of the break before");
    free_from = start + rest.duration;
    require(leg || !rest.always, "a break that is always taken is on duty");
    if (leg) {
      require_at_most(times[*leg] + terms.legs[*leg].service, start, "the end of the service");
      require_at_most(free_from, times[*leg + 1], "the end of a break on duty");
    } else if (start < route.departure) {
      require_at_most(free_from, route.departure, "the end of a break before the departure");
    } else {
      require_at_most(route.return_time, start, "the return");
    }
  }
}

TEST(DayTimes, MatchTheGrid) {
  int feasible = 0;
  int at_a_limit = 0;
  for_all(700, [&] {
    const auto [problem, route] = draw_day();
    const Vehicle& vehicle = problem.vehicles.front();
    const RouteTerms terms = RuleBook(problem).terms_of(route);
    const double expected = Grid(with_breaks_that_apply(vehicle), terms).least_cost();
    const Schedule schedule = best_times(terms);
    require_equal(schedule.cost, expected, "the least cost");
    const Plan plan = evaluate(problem, {route});
    require(plan.feasible == (expected < infinity), "a violation exactly where no times fit");
    if (!plan.feasible) return;
    ++feasible;
    const TimedRoute& timed = plan.routes.front();
    at_a_limit += std::abs(timed.totals.duration - terms.day.usual_duration()) < tolerance ? 1 : 0;
    require_equal(plan.cost - plan.costs.distance, expected, "the cost at the plan's times");
    require_equal(terms.cost_at(schedule.times, schedule.labels), expected, "the times");
    require_at_most(timed.totals.duration, vehicle.max_duration, "the duration");
    require(value(terms.window_costs.front(), timed.departure, schedule_slack) == 0, "departure");
    require_valid_breaks(vehicle, terms, schedule.times, timed);
  });
  EXPECT_GT(feasible, 300);
  EXPECT_GT(at_a_limit, 40);
}

TEST(DayTimer, IsExactBelowItsCeilingAndStaysAboveItOtherwise) {
  DayTimer timer;  // One for all cases, so that what it keeps from the last one would show.
  int branched = 0;
  for_all(1500, [&] {
    auto [problem, route] = draw_day();
    problem.weights = {};
    const RouteTerms terms = RuleBook(problem).terms_of(route);
    RouteFunctions functions{
        .window_costs = {terms.window_costs.begin(), terms.window_costs.end()}};
    for (const RouteLeg& leg : terms.legs) {
      functions.gap_costs.emplace_back(leg.cost);
      functions.services.push_back(leg.service);
    }
    const double exact = cheapest_times(terms).cost;
    require_equal(timer.least_cost(functions, terms.day, infinity), exact, "without a ceiling");
    branched += timer.passes() > 5 ? 1 : 0;
    require_equal(timer.least_cost(functions, terms.day, exact + 0.01), exact, "below the ceiling");
    const double ceiling = std::min(exact, 100.0) - draw(0, 5);
    require_at_most(ceiling, timer.least_cost(functions, terms.day, ceiling), "the ceiling");
  });
  EXPECT_GT(branched, 20);
}

}  // namespace
}  // namespace flexvrp::testing
