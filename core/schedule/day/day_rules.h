#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/problem.h"
#include "core/schedule/leeway.h"

namespace flexvrp {

/// One way to take consecutive breaks on one leg, each in one of its windows. The service before
/// them must end by `latest_start`, and the next one starts no earlier than `earliest_end`.
struct BreakBlock {
  double latest_start = infinity;
  double earliest_end = -infinity;
  double duration = 0;  ///< Of the breaks together.
};

/// What a vehicle's working day asks of a route's times, which are measured from an origin. It
/// counts only the breaks that apply to the vehicle.
class DayRules {
 public:
  DayRules() = default;
  DayRules(const Vehicle& vehicle, TimeLeeway leeway);

  double wage = 0;
  double overtime_after = infinity;
  double overtime_cost = 0;
  double max_duration = infinity;

  /// Wages and overtime, whatever `max_duration` says.
  [[nodiscard]] double pay(double duration) const {
    return (wage * duration) + (overtime_cost * std::max(0.0, duration - overtime_after));
  }
  /// Up to this duration, wages are all that it costs.
  [[nodiscard]] double usual_duration() const { return std::min(overtime_after, max_duration); }
  /// Without these, the cost of a route's times is a sum over its legs and stops.
  [[nodiscard]] bool spans_route() const { return usual_duration() < infinity || break_count_ > 0; }

  [[nodiscard]] int break_count() const { return break_count_; }
  /// The ways to take breaks `first` to `last` - 1 on one leg. None is better than another in both
  /// of its times, and the earliest comes first.
  [[nodiscard]] std::span<const BreakBlock> blocks(int first, int last) const {
    return blocks_[(first * (break_count_ + 1)) + last];
  }
  /// The earliest departure before which the first `taken` breaks can end; infinite if one of them
  /// must be taken on duty.
  [[nodiscard]] double rested_by(int taken) const { return rested_by_[taken]; }
  /// The latest return after which all but the first `taken` breaks can start; minus infinity if
  /// one of them must be taken on duty.
  [[nodiscard]] double home_by(int taken) const { return home_by_[taken]; }
  /// The longest day that may start after the first `taken` breaks.
  [[nodiscard]] double longest_if_rested(int taken) const { return longest_if_rested_[taken]; }
  /// The longest day that may end before all but the first `taken` breaks.
  [[nodiscard]] double longest_if_home(int taken) const { return longest_if_home_[taken]; }
  /// The durations below `max_duration` at which a break falls due, in rising order.
  [[nodiscard]] std::span<const double> short_days() const { return short_days_; }
  /// The latest start of the break that follows the first `taken`; infinite if none does.
  [[nodiscard]] double next_break_by(int taken) const {
    return taken == break_count_ ? infinity : blocks(taken, taken + 1).back().latest_start;
  }

 private:
  void list_blocks(std::span<const Break* const> breaks, TimeLeeway leeway);
  void list_short_days(std::span<const Break* const> breaks, const Vehicle& vehicle,
                       TimeLeeway leeway);

  int break_count_ = 0;
  std::vector<std::vector<BreakBlock>> blocks_;
  std::vector<double> rested_by_{-infinity};
  std::vector<double> home_by_{infinity};
  std::vector<double> longest_if_rested_{infinity};
  std::vector<double> longest_if_home_{infinity};
  std::vector<double> short_days_;
};

}  // namespace flexvrp
