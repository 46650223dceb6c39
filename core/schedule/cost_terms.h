// The problem's window costs and travel-time costs as functions, before their weights.
// Points in time are measured from an `origin`, which keeps timestamps precise.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/problem.h"
#include "core/schedule/piecewise.h"

namespace flexvrp {

/// Collects the times that a problem or a route mentions, and picks an origin among them.
class OriginFinder {
 public:
  void note(const Stop& stop);
  void note(const Vehicle& vehicle);
  /// 0 unless the times are large.
  [[nodiscard]] double origin();

 private:
  void note(double opening);
  std::vector<double> times_;
};

[[nodiscard]] Piecewise to_piecewise(const CostFunction& function, double origin);
[[nodiscard]] Piecewise window_cost(const Stop& stop, double origin);
[[nodiscard]] Piecewise departure_cost(const Vehicle& vehicle, double origin);
[[nodiscard]] Piecewise return_cost(const Vehicle& vehicle, double origin);
/// t -> weight * function(t) + slope * t + constant.
[[nodiscard]] Piecewise scaled(Piecewise function, double weight, double slope = 0,
                               double constant = 0);

/// The tiers that apply to legs from a place, cheapest first.
[[nodiscard]] std::vector<HurryTier> tiers_from(const Problem& problem, PlaceIndex place);

/// A leg that has no cost function of its own.
struct TieredLeg {
  double service = 0;
  double drive = 0;
  double waiting_cost = 0;
  std::span<const HurryTier> tiers;

  [[nodiscard]] double nominal() const { return service + drive; }

  /// Calls visit(tier, most time it saves), cheapest first, never below a gap of 0.
  template <class Visitor>
  void for_each_saving(Visitor visit) const {
    double gap = nominal();
    for (const HurryTier& tier : tiers) {
      const double part =
          (tier.of != LegPart::drive ? service : 0) + (tier.of != LegPart::service ? drive : 0);
      const double saving = std::min(tier.share * part, gap);
      if (saving <= 0) continue;
      gap -= saving;
      visit(tier, saving);
    }
  }

  /// Its travel-time cost plus `duration_cost` a unit of gap. Empty where there is no road.
  void write_cost(double duration_cost, Piecewise& out) const;
};

}  // namespace flexvrp
