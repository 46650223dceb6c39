#include "core/schedule/best_times.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/convolution.h"
#include "core/schedule/day/day_timer.h"
#include "core/schedule/thinning.h"

namespace flexvrp {
namespace {

/// A leg's weighted cost, plus a small price on any gap other than the nominal one.
Piecewise gap_cost(const RouteTerms& route, const LegTerms& leg, double wage, double nudge) {
  Piecewise weighted = scaled(leg.cost, route.weights.travel_time, wage);
  if (nudge == 0 || weighted.empty()) return weighted;
  // Hurry weighs double, so that nobody hurries only to wait less elsewhere.
  const Piecewise deviation{Segment::through(0, leg.nominal, leg.nominal, 0, -2 * nudge),
                            Segment::through(leg.nominal, infinity, leg.nominal, 0, nudge)};
  Piecewise nudged;
  add(deviation, weighted, infinity, nudged);
  return nudged;
}

/// The earliest t that minimises before(t) + gap_cost(next - t).
double best_previous_time(const Piecewise& before, const Piecewise& gap_cost, double next) {
  double best_cost = infinity;
  double best_time = before.front().from;
  for (const Segment& gap : gap_cost) {
    const double from = next - gap.to;
    const double to = next - gap.from;
    const double slack = slack_at(std::abs(next) + gap.from);
    auto segment = std::ranges::partition_point(
        before, [&](const Segment& each) { return each.to < from - slack; });
    for (; segment != before.end() && segment->from <= to + slack; ++segment) {
      for (const double end : {from, to}) {
        const double time = std::clamp(end, segment->from, segment->to);
        const double cost = segment->at(time) + gap.at(std::clamp(next - time, gap.from, gap.to));
        if (cost < best_cost - cost_tolerance ||
            (cost <= best_cost + cost_tolerance && time < best_time)) {
          best_cost = std::min(cost, best_cost);
          best_time = time;
        }
      }
    }
  }
  return best_time;
}

/// f_h(t) = p_h(t) + the least over t' of f_(h-1)(t') + q(t - t'); then the walk back.
Schedule run_dp(const RouteTerms& route, double nudge, TimingLimits limits) {
  std::vector<Piecewise> forward{route.window_costs.front()};
  if (forward.front().empty()) return {};
  std::vector<Piecewise> gap_costs;
  forward.reserve(route.window_costs.size());
  gap_costs.reserve(route.legs.size());
  Convolver convolve(limits);
  Piecewise sum;
  RoutePieces pieces;
  const auto is_exact = [&] { return !convolve.has_thinned() && !pieces.has_thinned(); };
  for (std::size_t position = 1; position < route.window_costs.size(); ++position) {
    gap_costs.push_back(gap_cost(route, route.legs[position - 1], route.day.wage, nudge));
    const Piecewise& arrival = convolve(forward.back(), gap_costs.back());
    add(arrival, scaled(route.window_costs[position], route.weights.window), infinity, sum);
    pieces.hold(sum);
    forward.push_back(sum);
    if (forward.back().empty()) {
      return {.blocked_at = position,
              .earliest_arrival = arrival.empty() ? infinity : arrival.front().from,
              .is_exact = is_exact()};
    }
  }
  Schedule schedule{.cost = least(forward.back()),
                    .times = std::vector<double>(forward.size()),
                    .is_exact = is_exact()};
  schedule.times.back() = best_argument(forward.back());
  for (std::size_t position = gap_costs.size(); position-- > 0;) {
    schedule.times[position] =
        best_previous_time(forward[position], gap_costs[position], schedule.times[position + 1]);
  }
  return schedule;
}

/// The same where breaks, overtime or a longest duration tie the legs together.
Schedule run_day_timer(const RouteTerms& route, double nudge, TimingLimits limits) {
  std::vector<Piecewise> window_costs;
  std::vector<Piecewise> gap_costs;
  RouteFunctions functions;
  window_costs.reserve(route.window_costs.size());
  for (const Piecewise& each : route.window_costs) {
    window_costs.push_back(scaled(each, route.weights.window));
  }
  for (const LegTerms& leg : route.legs) {
    gap_costs.push_back(gap_cost(route, leg, 0, nudge));
    functions.services.push_back(leg.service);
  }
  // A mix of two schedules need not be the earliest, so a far smaller nudge asks for that.
  if (Piecewise& departure = window_costs.front();
      (route.day.usual_duration() < infinity || !route.day.short_days().empty()) &&
      !departure.empty()) {
    const double slope = nudge / 1000;
    departure = scaled(departure, 1, slope, -slope * departure.front().from);
  }
  functions.window_costs.assign(window_costs.begin(), window_costs.end());
  functions.gap_costs.assign(gap_costs.begin(), gap_costs.end());

  DayTimer timer(limits);
  Schedule schedule{.cost =
                        timer.find_times(functions, route.day,
                                         nudge > 0 ? Ties::earliest_start : Ties::latest_start)};
  schedule.is_exact = timer.is_exact();
  if (schedule.cost == infinity) return schedule;
  for (const DayStep& step : timer.steps()) {
    schedule.times.push_back(step.time);
    if (route.day.break_count() > 0) schedule.breaks_before.push_back(step.chosen.layer);
  }
  return schedule;
}

Schedule nudged_times(const RouteTerms& route, double nudge, TimingLimits limits) {
  Schedule schedule = (route.day.spans_route() ? run_day_timer : run_dp)(route, nudge, limits);
  // The walk back may find a cheaper way than the pass that was thinned out.
  if (!schedule.is_exact && !schedule.times.empty()) {
    schedule.cost = route.cost_at(schedule.times, schedule.breaks_before);
  }
  return schedule;
}

}  // namespace

Schedule cheapest_times(const RouteTerms& route) {
  return nudged_times(route, 0, route.limits);
}

bool some_times_fit(RouteTerms route) {
  route.weights = {.window = 0, .travel_time = 0};
  route.day.wage = 0;
  route.day.overtime_after = infinity;
  route.day.overtime_cost = 0;
  return !cheapest_times(route).times.empty();
}

std::size_t effort_to_time(const Vehicle& vehicle) {
  std::size_t windows = 0;
  for (const Break& rest : vehicle.breaks) windows += std::max<std::size_t>(rest.windows.size(), 1);
  return (vehicle.max_duration < infinity ? 2 : 1) + (windows * vehicle.breaks.size());
}

Schedule best_times(const RouteTerms& route) {
  Schedule cheapest = cheapest_times(route);
  if (cheapest.times.empty() || !cheapest.is_exact) return cheapest;
  // A small enough nudge only breaks ties. Whether it was small enough shows in the true cost.
  const double still_cheapest = cheapest.cost + (cost_tolerance * (1 + std::abs(cheapest.cost)));
  // A nudge adds pieces, which must not keep an exact schedule from being calm.
  const TimingLimits limits = route.limits.times(8);
  for (const double nudge : {1e-3, 1e-6}) {
    Schedule calm = nudged_times(route, nudge, limits);
    if (!calm.times.empty() && route.cost_at(calm.times, calm.breaks_before) <= still_cheapest) {
      calm.cost = cheapest.cost;
      calm.is_exact = true;
      return calm;
    }
    if (!calm.is_exact) break;
  }
  return cheapest;
}

}  // namespace flexvrp
