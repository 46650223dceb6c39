#include "core/rules/shared/diagnosis.h"

#include "core/rules/shared/phrases.h"

namespace flexvrp {

std::string Diagnosis::why_no_times_fit(const Schedule& schedule) const {
  if (schedule.blocked_at == 0) return "may not depart at any time";
  const RouteLeg& leg = terms.legs[schedule.blocked_at - 1];
  const bool is_return = schedule.blocked_at == terms.legs.size();
  const std::string where =
      is_return || !leg.to ? "its end" : fmt::format("stop {}", problem.id(*leg.to));
  const Piecewise& allowed = terms.window_costs[schedule.blocked_at];
  if (allowed.empty() || schedule.earliest_arrival == infinity ||
      schedule.earliest_arrival <= allowed.back().to) {
    return fmt::format("cannot reach {} at an allowed time", where);
  }
  return fmt::format("reaches {} at {} at the earliest, but {} at {}", where,
                     time_text(problem, terms.origin + schedule.earliest_arrival),
                     is_return ? "the shift ends" : "it closes",
                     time_text(problem, terms.origin + allowed.back().to));
}

}  // namespace flexvrp
