#include "core/rules/roads/roads.h"
#include "core/rules/shared/route_report.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {

void RoadsRule::check(const CheckedRoute& checked, RouteReport& report) const {
  for (const RouteLeg& leg : checked.terms.legs) {
    if (!leg.to || leg.has_road()) continue;
    report.add("road", "has no road from {} to {}", problem().id(leg.from), problem().id(*leg.to));
  }
}

Reason RoadsRule::rule_out(Shortcut& shortcut) const {
  const std::vector<RouteLeg>& legs = shortcut.terms.legs;
  for (const RouteLeg& leg : legs) {
    if (leg.distance + leg.nominal < infinity) continue;
    if (&leg == &legs.back()) return "no road leads from it to the depot";
    return &leg == &legs.front() ? "no road leads to it"
                                 : "no road leads from the pickup to the delivery";
  }
  return std::nullopt;
}

}  // namespace flexvrp
