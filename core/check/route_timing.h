#pragma once

#include <optional>

#include "core/rules/rule_book.h"
#include "core/schedule/best_times.h"

namespace flexvrp {

/// A route's best times, with the terms under which they were found.
struct RouteTiming {
  RouteTerms terms;
  Schedule schedule;
};

/// Spends no more work and takes no more leeway than the route needs. One that is hard to time is
/// tried briefly, and then within `thorough` if that is given. That never makes its times worse.
[[nodiscard]] RouteTiming time_route(const RuleBook& rules, const Route& route,
                                     std::optional<TimingLimits> thorough);

}  // namespace flexvrp
