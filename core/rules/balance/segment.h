#pragma once

#include <vector>

#include "core/rules/rule.h"
#include "core/schedule/terms/network.h"

namespace flexvrp {

/// The amount that is balanced: a path's work, stops, distance or load.
class Workload {
 public:
  using Segment = double;

  [[nodiscard]] static std::vector<Workload> compile(const Problem& problem,
                                                     const TimingTerms& terms);

  [[nodiscard]] Segment at(Node node) const { return amounts_[node]; }
  [[nodiscard]] Segment join(Segment first, Step leg, Segment second) const {
    if (roads_.empty()) return first + second;
    const Road road = roads_[leg.vehicle].road(leg.from, leg.to);
    return first + (road.exists() ? road.*measure_ : 0) + second;
  }
  static void judge(Segment route, int /*vehicle*/, RuleCost& out) { out.amount += route; }
  void add_least(Node stop, int /*vehicle*/, RuleCost& out) const { out.amount += at(stop); }
  void set_share(Node node, double share) {
    if (!loads_.empty()) amounts_[node] = share * loads_[node];
  }

 private:
  std::vector<double> amounts_;  ///< By node.
  std::vector<double> loads_;    ///< The same for whole stops, if it is loads that count.
  std::vector<Network> roads_;   ///< By vehicle, if legs count.
  double Road::* measure_ = &Road::drive;
};

}  // namespace flexvrp
