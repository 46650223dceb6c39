#pragma once

#include <algorithm>
#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

class Trips {
 public:
  struct Segment {
    int reloads = 0;
    int faults = 0;  ///< Trips without a stop, and other vehicles' reloads.
  };

  [[nodiscard]] static std::vector<Trips> compile(const Problem& problem, const TimingTerms& terms);

  [[nodiscard]] static bool concerns(RouteView /*route*/, Node /*stop*/) { return false; }
  [[nodiscard]] Segment at(Node node) const { return {node > open_end_ ? 1 : 0}; }

  [[nodiscard]] Segment join(Segment first, Step leg, Segment second) const {
    Segment both{first.reloads + second.reloads, first.faults + second.faults};
    if (std::max(leg.from, leg.to) > open_end_) [[unlikely]] {
      const bool is_foreign =
          leg.to > open_end_ && std::ranges::count(own_[leg.vehicle], leg.to) == 0;
      both.faults += is_foreign || !(is_stop(leg.from) || is_stop(leg.to)) ? 1 : 0;
    }
    return both;
  }

  void judge(Segment route, int vehicle, RuleCost& out) const {
    out.violations += route.faults + std::max(0, route.reloads - most_[vehicle]);
  }

 private:
  [[nodiscard]] bool is_stop(Node node) const { return first_stop_ <= node && node < open_end_; }

  Node first_stop_ = 0;
  Node open_end_ = 0;
  // By vehicle.
  std::vector<std::vector<Node>> own_;
  std::vector<int> most_;
};

}  // namespace flexvrp
