#pragma once

#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

/// The sum of the prices of a path's visits, but for its first.
class VisitPrice {
 public:
  using Segment = double;

  /// Beside the rules' own prices it has the window cost that a node among options cannot avoid,
  /// since that is no constant of a plan.
  [[nodiscard]] static std::vector<VisitPrice> compile(const SearchTerms& shared,
                                                       const TimingTerms& terms);

  [[nodiscard]] static Segment at(Node /*node*/) { return 0; }
  [[nodiscard]] Segment join(Segment first, Step leg, Segment second) const {
    return first + prices_.of(leg.vehicle, leg.to) + second;
  }
  static void judge(Segment route, int /*vehicle*/, RuleCost& out) { out.price += route; }
  void add_least(Node stop, int vehicle, RuleCost& out) const {
    out.price += prices_.of(vehicle, stop);
  }

 private:
  VisitPrices prices_;
};

}  // namespace flexvrp
