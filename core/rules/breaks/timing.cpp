#include <algorithm>
#include <utility>

#include "core/model/limits.h"
#include "core/rules/breaks/breaks.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/terms/day_terms.h"

namespace flexvrp {
namespace {

/// The ways to go on from `before` with one more break.
std::vector<Pause> followed_by(std::span<const Pause> before, const Break& next,
                               TimeLeeway leeway) {
  const std::vector<Window> any_time{Window{}};
  std::vector<Pause> all;
  for (const Pause& way : before) {
    for (const Window& window : next.windows.empty() ? any_time : next.windows) {
      const double close = window.close - leeway.origin + leeway.at(window.close);
      if (way.earliest_end > close + tolerance) continue;
      all.push_back({std::min(way.latest_start, close - way.duration),
                     std::max(way.earliest_end, window.open - leeway.origin) + next.duration,
                     way.duration + next.duration});
    }
  }
  std::ranges::sort(
      all, {}, [](const Pause& way) { return std::pair(way.earliest_end, -way.latest_start); });
  std::vector<Pause> best;
  for (const Pause& way : all) {
    if (best.empty() || way.latest_start > best.back().latest_start) best.push_back(way);
  }
  return best;
}

/// Consecutive breaks on one leg are one pause. Off duty, they come before the departure or after
/// the return.
void list_pauses(std::span<const Break* const> breaks, TimeLeeway leeway, Labels& labels) {
  for (int first = 0; first < labels.last(); ++first) {
    labels[first].latest_return = -infinity;
    labels[first + 1].earliest_departure = infinity;
  }
  for (int first = 0; first < labels.last(); ++first) {
    std::vector<Pause> ways{Pause{}};
    bool may_be_off_duty = true;
    for (int last = first + 1; last <= labels.last(); ++last) {
      ways = followed_by(ways, *breaks[last - 1], leeway);
      labels.pauses(first, last) = ways;
      may_be_off_duty = may_be_off_duty && !breaks[last - 1]->always;
      if (!may_be_off_duty || ways.empty()) continue;
      if (first == 0) labels[last].earliest_departure = ways.front().earliest_end;
      if (last == labels.last()) labels[first].latest_return = ways.back().latest_start;
    }
  }
}

void list_short_days(std::span<const Break* const> breaks, const Vehicle& vehicle,
                     TimeLeeway leeway, Labels& labels) {
  const bool ends_with_shift = !vehicle.late_cost && !vehicle.return_cost;
  const double longest =
      std::min({vehicle.max_duration, limits::magnitude,
                ends_with_shift ? vehicle.shift.close - vehicle.shift.open : infinity});
  for (int number = 0; number < labels.last(); ++number) {
    double due = longest_day_without(*breaks[number], vehicle);
    if (breaks[number]->always || due >= longest) continue;
    due += leeway.at(due);
    if (std::ranges::count(labels.short_days, due) == 0) labels.short_days.push_back(due);
    for (int taken = 0; taken <= labels.last(); ++taken) {
      double& day = number < taken ? labels[taken].longest_if_first : labels[taken].longest_if_last;
      day = std::min(day, due);
    }
  }
  std::ranges::sort(labels.short_days);
}

}  // namespace

bool BreaksRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.vehicles,
                             [](const Vehicle& vehicle) { return !vehicle.breaks.empty(); });
}

void BreaksRule::shape_day(const Vehicle& vehicle, TimeLeeway leeway, DayTerms& out) const {
  std::vector<const Break*> breaks;
  for (const Break& each : vehicle.breaks) {
    if (flexvrp::applies(each, vehicle)) breaks.push_back(&each);
  }
  out.labels = Labels(static_cast<int>(breaks.size()));
  list_pauses(breaks, leeway, out.labels);
  list_short_days(breaks, vehicle, leeway, out.labels);
}

}  // namespace flexvrp
