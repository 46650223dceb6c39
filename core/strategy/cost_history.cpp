#include "core/strategy/cost_history.h"

#include <algorithm>
#include <cmath>

#include "core/model/cost_function.h"

namespace flexvrp {

void CostHistory::add(std::span<const TaskResult> results, const Score& best, double seconds,
                      std::uint64_t iterations) {
  const TaskResult& leader = *std::ranges::min_element(
      results, {}, [&](const TaskResult& each) { return std::abs(each.cost - best.cost); });
  std::uint64_t done = 0;
  for (const TaskResult& each : results) done += each.iterations;
  // Only then are its costs those of whole plans that rank as the best does.
  const bool found_best = (!best_ || best < *best_) &&
                          std::abs(leader.cost - best.cost) <= 1e-6 * (1 + std::abs(best.cost));
  const bool ranks_alike =
      best_ && best_->left_out() == best.left_out() && best_->fleet == best.fleet;
  double least = infinity;
  if (ranks_alike) least = best_->cost;
  const std::size_t values = std::min(leader.trace.size(), 4 * TaskResult::trace_points);
  for (std::size_t at = 0; at + 2 < values; at += 3) {
    if (found_best) least = std::min(least, std::max(best.cost, leader.trace[at + 2]));
    const double ago = std::max(0.0, leader.seconds - leader.trace[at]);
    const double share_left =
        1 - std::clamp(leader.trace[at + 1] /
                           static_cast<double>(std::max<std::uint64_t>(1, leader.iterations)),
                       0.0, 1.0);
    const CostAtTime point{
        seconds - ago, least == infinity && best_ ? best_->cost : least,
        iterations - std::min(iterations,
                              static_cast<std::uint64_t>(share_left * static_cast<double>(done)))};
    if (std::isfinite(point.cost) &&
        point.seconds >= (points_.empty() ? 0 : points_.back().seconds))
      append(point);
  }
  append({seconds, best.cost, iterations});
  best_ = best;
}

void CostHistory::append(CostAtTime point) {
  constexpr double ticks_a_second = 1e4;
  point.seconds = std::floor(point.seconds * ticks_a_second) / ticks_a_second;
  if (!points_.empty()) {
    point.seconds = std::max(point.seconds, points_.back().seconds);
    point.iterations = std::max(point.iterations, points_.back().iterations);
  }
  points_.push_back(point);
  if (points_.size() <= most_points) return;

  // The point that is missed least. The one at which the best was found always stays.
  const auto worth = [this](std::size_t at) {
    constexpr double for_a_gain = 4;
    const double span = points_[at + 1].seconds - points_[at - 1].seconds;
    if (points_[at].cost == points_[at - 1].cost) return span;
    return points_[at].cost == points_.back().cost ? infinity : for_a_gain * span;
  };
  std::size_t dropped = 1;
  for (std::size_t at = 2; at + 1 < points_.size(); ++at) {
    if (worth(at) < worth(dropped)) dropped = at;
  }
  points_.erase(points_.begin() + static_cast<std::ptrdiff_t>(dropped));
}

}  // namespace flexvrp
