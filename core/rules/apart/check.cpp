#include "core/rules/apart/apart.h"
#include "core/rules/shared/route_report.h"

namespace flexvrp {

void ApartRule::check(const CheckedRoute& checked, RouteReport& report) const {
  for_each_clash(checked.route.stops, [&](const Stop& one, const Stop& other) {
    report.add("apart", "has {} at stop {} and {} at stop {}, which are kept apart", one.kind,
               one.id, other.kind, other.id);
  });
}

}  // namespace flexvrp
