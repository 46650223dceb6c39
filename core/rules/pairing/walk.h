#pragma once

#include <span>
#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

/// A path would have to remember which shipments are open, so a route is walked.
class Pairing {
 public:
  [[nodiscard]] static std::vector<Pairing> compile(const Problem& problem,
                                                    const TimingTerms& terms);

  [[nodiscard]] bool concerns(Node stop) const { return ends_[stop].is_paired != 0; }

  /// Each stop of a shipment counts, and only a delivery that follows its pickup takes both off.
  void walk(std::span<const Node> nodes, NodeMarks& met, RuleCost& out) const {
    met.clear();
    int unpaired = 0;
    for (const Node node : nodes.subspan(1, nodes.size() - 2)) {
      unpaired += ends_[node].is_paired - (2 * static_cast<int>(met.has(ends_[node].pickup)));
      met.mark(node);
    }
    out.violations += unpaired;
  }

 private:
  struct End {
    int is_paired = 0;
    Node pickup = Request::none;  ///< Of a delivery. No walk meets `none`, which is a depot.
  };

  std::vector<End> ends_;  ///< By node.
};

}  // namespace flexvrp
