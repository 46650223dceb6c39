#pragma once

#include <algorithm>
#include <vector>

#include "core/rules/rule.h"
#include "core/schedule/functions/tolerance.h"
#include "core/schedule/terms/network.h"

namespace flexvrp {

/// max_stops. A reload does not count.
class StopCount {
 public:
  using Segment = int;

  [[nodiscard]] static std::vector<StopCount> compile(const Problem& problem,
                                                      const TimingTerms& terms);

  /// The departure and the return stand in for a pair.
  [[nodiscard]] bool concerns(RouteView route, Node /*stop*/) const {
    return std::ssize(route.nodes) > most_[route.vehicle];
  }
  [[nodiscard]] Segment at(Node node) const {
    return first_stop_ <= node && node < open_end_ ? 1 : 0;
  }
  [[nodiscard]] static Segment join(Segment first, Step /*leg*/, Segment second) {
    return first + second;
  }
  void judge(Segment route, int vehicle, RuleCost& out) const {
    out.violations += std::max(0, route - most_[vehicle]);
  }
  void screen(Segment stops, Request request, int vehicle, RuleCost& out) const {
    judge(stops + (request.is_pair() ? 2 : 1), vehicle, out);
  }

 private:
  Node first_stop_ = 0;
  Node open_end_ = 0;
  std::vector<int> most_;  ///< By vehicle.
};

/// max_drive, or max_distance on an odometer. Without one, the search's own length has the limit.
class LegSum {
 public:
  using Segment = double;

  [[nodiscard]] static std::vector<LegSum> compile(const Problem& problem,
                                                   const TimingTerms& terms);

  [[nodiscard]] static Segment at(Node /*node*/) { return 0; }
  [[nodiscard]] Segment join(Segment first, Step leg, Segment second) const {
    const Meter& meter = meters_[leg.vehicle];
    if (meter.most == infinity) return 0;
    const Road road = meter.roads.driven(leg.from, leg.to);
    // The search counts a missing road itself.
    if (is_drive_) return first + (road.exists() ? road.drive : 0) + second;
    return first + road.distance + second;
  }
  void judge(Segment route, int vehicle, RuleCost& out) const {
    const double most = meters_[vehicle].most;
    if (route <= most + tolerance) return;
    if (is_drive_) {
      out.overrun += route - most;
    } else {
      ++out.violations;
    }
  }

 private:
  struct Meter {
    double most = infinity;
    Network roads;
  };

  bool is_drive_ = false;
  std::vector<Meter> meters_;  ///< By vehicle.
};

}  // namespace flexvrp
