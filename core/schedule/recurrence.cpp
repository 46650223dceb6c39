#include "core/schedule/recurrence.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/functions/convolution.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/functions/thinning.h"

namespace flexvrp {
namespace {

/// The earliest t that minimises before(t) + gap_cost(next - t).
double best_previous_time(const Piecewise& before, PiecewiseView gap_cost, double next) {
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

/// Only among the times that cost at most `margin` more than each function's least value would.
Schedule solve_within(const RouteFunctions& route, TimingLimits limits, double margin) {
  if (route.window_costs.front().empty()) return {};
  std::vector<Piecewise> forward;
  forward.reserve(route.window_costs.size());
  forward.emplace_back(route.window_costs.front().begin(), route.window_costs.front().end());
  double ceiling = least(forward.back()) + margin;
  Convolver convolve(limits);
  Piecewise sum;
  RoutePieces pieces;
  const auto is_exact = [&] { return !convolve.has_thinned() && !pieces.has_thinned(); };
  for (std::size_t position = 1; position < route.window_costs.size(); ++position) {
    const Piecewise& arrival = convolve(forward.back(), route.gap_costs[position - 1]);
    if (margin < infinity)
      ceiling += least(route.gap_costs[position - 1]) + least(route.window_costs[position]);
    add(arrival, route.window_costs[position], ceiling, sum);
    if (margin < infinity && !(least(sum) < ceiling - (margin / 2))) return {};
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
  for (std::size_t leg = route.gap_costs.size(); leg-- > 0;) {
    schedule.times[leg] =
        best_previous_time(forward[leg], route.gap_costs[leg], schedule.times[leg + 1]);
  }
  return schedule;
}

}  // namespace

// Along a long route, the functions' steep flanks gain a piece with every stop. A schedule that
// stays well within a margin is the best of all, so the flanks above it need not be kept.
Schedule solve_recurrence(const RouteFunctions& route, TimingLimits limits) {
  constexpr std::size_t long_route = 200;
  if (route.gap_costs.size() > long_route) {
    for (const double margin : {1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
      Schedule schedule = solve_within(route, limits, margin);
      if (!schedule.times.empty()) return schedule;
    }
  }
  return solve_within(route, limits, infinity);
}

}  // namespace flexvrp
