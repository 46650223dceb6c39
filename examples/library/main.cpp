#include <flexvrp/flexvrp.h>

#include <iostream>

int main() {
  flexvrp::Problem day{.depots = {{"hub", {{0, 0}}}}, .vehicles = {{.id = "van"}}};
  day.stops = {{.id = "cafe", .position = {{10, 0}}, .windows = {{0, 8}}, .late_cost = 5},
               {.id = "school", .position = {{20, 0}}, .windows = {{30, 60}}}};
  day.travel.hurry = {{.share = 0.1, .cost = 3}};  // A tenth of each leg can be saved, at 3 a unit.

  std::stop_source stop;
  const flexvrp::Plan plan = flexvrp::solve(day, {.seconds = 10}, stop.get_token(), [&](auto best) {
    std::cerr << best.seconds << " s: " << best.cost << '\n';
    if (best.unserved == 0 && best.cost < 50) stop.request_stop();  // Good enough.
  });
  std::cout << "cost " << plan.cost << '\n';
  for (const auto& route : plan.routes)
    for (const auto& visit : route.visits)
      std::cout << day.stop(visit.stop).id << " at " << visit.start << '\n';
}
