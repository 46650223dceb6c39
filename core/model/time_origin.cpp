#include "core/model/time_origin.h"

#include <algorithm>
#include <cmath>

namespace flexvrp {
namespace {

/// Only opening times count: a huge closing time usually stands for "never".
class OriginFinder {
 public:
  void note(const Stop& stop) {
    for (const Window& window : stop.windows) note(window.open);
    note(stop.release);
    if (!stop.start_cost) return;
    for (const Piece& piece : *stop.start_cost) note(piece.from);
  }

  void note(const Vehicle& vehicle) {
    note(vehicle.shift.open);
    for (const Break& pause : vehicle.breaks) {
      for (const Window& window : pause.windows) note(window.open);
    }
  }

  double origin() {
    constexpr double large = 1e8;
    if (times_.empty()) return 0;
    const auto middle = times_.begin() + (std::ssize(times_) / 2);
    std::ranges::nth_element(times_, middle);
    return *middle > large ? std::floor(*middle) : 0;
  }

 private:
  void note(double opening) {
    if (opening > 0) times_.push_back(opening);
  }

  std::vector<double> times_;
};

}  // namespace

double time_origin(const Problem& problem) {
  OriginFinder finder;
  for (const Stop& stop : problem.stops) finder.note(stop);
  for (const Vehicle& vehicle : problem.vehicles) finder.note(vehicle);
  return finder.origin();
}

double time_origin(const Problem& problem, const Route& route) {
  OriginFinder finder;
  finder.note(problem.vehicle(route.vehicle));
  for (const StopIndex stop : route.stops) finder.note(problem.stop(stop));
  return finder.origin();
}

}  // namespace flexvrp
