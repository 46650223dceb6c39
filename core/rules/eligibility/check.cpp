#include "core/rules/eligibility/eligibility.h"
#include "core/rules/shared/route_report.h"

namespace flexvrp {

void EligibilityRule::check(const CheckedRoute& checked, RouteReport& report) const {
  for (const StopIndex index : checked.route.stops) {
    const Stop& stop = problem().stop(index);
    if (const std::string* skill = missing_skill(checked.vehicle, stop)) {
      report.add("skills", "lacks the skill {} for stop {}", *skill, stop.id);
    }
  }
}

}  // namespace flexvrp
