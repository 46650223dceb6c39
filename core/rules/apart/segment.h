#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

/// Up to 64 of the kinds that are kept apart, a bit for each.
class Kinds {
 public:
  struct Segment {
    std::uint64_t present = 0;
    std::uint64_t banned = 0;  ///< By any kind on the path, whether it has a bit here or not.
  };

  [[nodiscard]] static std::vector<Kinds> compile(const Problem& problem, const TimingTerms& terms);

  [[nodiscard]] bool concerns(RouteView /*route*/, Node stop) const {
    return (at(stop).present | at(stop).banned) != 0;
  }
  [[nodiscard]] Segment at(Node node) const { return by_node_[node]; }
  [[nodiscard]] static Segment join(Segment first, Step /*leg*/, Segment second) {
    return {first.present | second.present, first.banned | second.banned};
  }
  static void judge(Segment route, int /*vehicle*/, RuleCost& out) {
    out.violations += std::popcount(route.present & route.banned);
  }
  void screen(Segment stops, Request request, int vehicle, RuleCost& out) const {
    // Request::none is a depot, which has no kind.
    judge(join(join(stops, {}, at(request.first)), {}, at(request.second)), vehicle, out);
  }

 private:
  std::vector<Segment> by_node_;
};

}  // namespace flexvrp
