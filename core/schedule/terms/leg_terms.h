#pragma once

#include <algorithm>
#include <span>

#include "core/model/problem.h"
#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// What the gap from one start of service to the next consists of, and what other gaps cost. Every
/// form of the DP builds a leg's function from this.
struct LegTerms {
  double unhurried = 0;  ///< Comes first, and cannot be bought down.
  double service = 0;
  double drive = 0;  ///< Infinite where there is no road.
  double waiting_cost = 0;
  std::span<const HurryTier> tiers;     ///< Cheapest first.
  const Piecewise* own_cost = nullptr;  ///< If set, it alone prices all after `unhurried`.

  [[nodiscard]] double nominal() const { return unhurried + service + drive; }

  /// Calls visit(tier, most time it saves), cheapest first, never below a gap of `unhurried`.
  template <class Visitor>
  void for_each_saving(Visitor visit) const {
    double gap = service + drive;
    for (const HurryTier& tier : tiers) {
      const double part =
          (tier.of != LegPart::drive ? service : 0) + (tier.of != LegPart::service ? drive : 0);
      const double saving = std::min(tier.share * part, gap);
      if (saving <= 0) continue;
      gap -= saving;
      visit(tier, saving);
    }
  }

  /// Its travel-time cost plus `wage` a unit of gap. Empty where there is no road.
  void write_cost(double wage, Piecewise& out) const;
};

}  // namespace flexvrp
