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

}  // namespace

Schedule solve_recurrence(const RouteFunctions& route, TimingLimits limits) {
  if (route.window_costs.front().empty()) return {};
  std::vector<Piecewise> forward;
  forward.reserve(route.window_costs.size());
  forward.emplace_back(route.window_costs.front().begin(), route.window_costs.front().end());
  Convolver convolve(limits);
  Piecewise sum;
  RoutePieces pieces;
  const auto is_exact = [&] { return !convolve.has_thinned() && !pieces.has_thinned(); };
  for (std::size_t position = 1; position < route.window_costs.size(); ++position) {
    const Piecewise& arrival = convolve(forward.back(), route.gap_costs[position - 1]);
    add(arrival, route.window_costs[position], infinity, sum);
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

}  // namespace flexvrp
