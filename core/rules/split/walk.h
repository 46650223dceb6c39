#pragma once

#include <span>
#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

/// No trip visits a split stop twice.
class OneVisitATrip {
 public:
  [[nodiscard]] static std::vector<OneVisitATrip> compile(const Problem& problem,
                                                          const TimingTerms& terms);

  [[nodiscard]] bool concerns(Node stop) const { return has_twins_[stop] != 0; }

  void walk(std::span<const Node> nodes, NodeMarks& met, RuleCost& out) const {
    met.clear();
    for (const Node node : nodes.subspan(1, nodes.size() - 2)) {
      if (node > open_end_) met.clear();
      out.violations += met.has(originals_[node]) ? 1 : 0;
      met.mark(originals_[node]);
    }
  }

 private:
  Node open_end_ = 0;
  // By node.
  std::vector<Node> originals_;
  std::vector<char> has_twins_;
};

}  // namespace flexvrp
