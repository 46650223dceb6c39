#include "core/schedule/day/day_rules.h"

#include <utility>

#include "core/model/limits.h"
#include "core/schedule/tolerance.h"

namespace flexvrp {
namespace {

/// The ways to go on from `before` with one more break.
std::vector<BreakBlock> followed_by(std::span<const BreakBlock> before, const Break& rest,
                                    TimeLeeway leeway) {
  const std::vector<Window> any_time{Window{}};
  std::vector<BreakBlock> all;
  for (const BreakBlock& block : before) {
    for (const Window& window : rest.windows.empty() ? any_time : rest.windows) {
      const double close = window.close - leeway.origin + leeway.at(window.close);
      if (block.earliest_end > close + tolerance) continue;
      all.push_back({std::min(block.latest_start, close - block.duration),
                     std::max(block.earliest_end, window.open - leeway.origin) + rest.duration,
                     block.duration + rest.duration});
    }
  }
  std::ranges::sort(all, {}, [](const BreakBlock& block) {
    return std::pair(block.earliest_end, -block.latest_start);
  });
  std::vector<BreakBlock> best;
  for (const BreakBlock& block : all) {
    if (best.empty() || block.latest_start > best.back().latest_start) best.push_back(block);
  }
  return best;
}

}  // namespace

DayRules::DayRules(const Vehicle& vehicle, TimeLeeway leeway)
    : wage(vehicle.duration_cost),
      max_duration(vehicle.max_duration + leeway.at(vehicle.max_duration)) {
  if (vehicle.overtime && vehicle.overtime->cost > 0 &&
      vehicle.overtime->after < vehicle.max_duration) {
    overtime_after = vehicle.overtime->after;
    overtime_cost = vehicle.overtime->cost;
  }
  std::vector<const Break*> breaks;
  for (const Break& rest : vehicle.breaks) {
    if (applies(rest, vehicle)) breaks.push_back(&rest);
  }
  if (breaks.empty()) return;
  break_count_ = static_cast<int>(breaks.size());
  list_blocks(breaks, leeway);
  list_short_days(breaks, vehicle, leeway);
}

void DayRules::list_short_days(std::span<const Break* const> breaks, const Vehicle& vehicle,
                               TimeLeeway leeway) {
  const bool ends_with_shift = !vehicle.late_cost && !vehicle.return_cost;
  const double longest =
      std::min({vehicle.max_duration, limits::magnitude,
                ends_with_shift ? vehicle.shift.close - vehicle.shift.open : infinity});
  longest_if_rested_.assign(breaks.size() + 1, infinity);
  longest_if_home_.assign(breaks.size() + 1, infinity);
  for (std::size_t number = 0; number < breaks.size(); ++number) {
    double due = longest_day_without(*breaks[number], vehicle);
    if (breaks[number]->always || due >= longest) continue;
    due += leeway.at(due);
    if (std::ranges::count(short_days_, due) == 0) short_days_.push_back(due);
    for (std::size_t taken = 0; taken <= breaks.size(); ++taken) {
      double& day = (number < taken ? longest_if_rested_ : longest_if_home_)[taken];
      day = std::min(day, due);
    }
  }
  std::ranges::sort(short_days_);
}

void DayRules::list_blocks(std::span<const Break* const> breaks, TimeLeeway leeway) {
  const std::size_t layers = breaks.size() + 1;
  blocks_.resize(layers * layers);
  rested_by_.resize(layers, infinity);
  home_by_.assign(layers, -infinity);
  home_by_.back() = infinity;
  for (std::size_t first = 0; first + 1 < layers; ++first) {
    std::vector<BreakBlock> ways{BreakBlock{}};
    bool may_be_off_duty = true;
    for (std::size_t last = first + 1; last < layers; ++last) {
      ways = followed_by(ways, *breaks[last - 1], leeway);
      blocks_[(first * layers) + last] = ways;
      may_be_off_duty = may_be_off_duty && !breaks[last - 1]->always;
      if (!may_be_off_duty || ways.empty()) continue;
      if (first == 0) rested_by_[last] = ways.front().earliest_end;
      if (last + 1 == layers) home_by_[first] = ways.back().latest_start;
    }
  }
}

}  // namespace flexvrp
