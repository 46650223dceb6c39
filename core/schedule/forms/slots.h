#pragma once

#include <span>
#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// A hard window in which a window cost is at most `price`.
struct Slot {
  double open = 0;
  double close = 0;
  double price = 0;

  friend bool operator==(const Slot&, const Slot&) = default;
};

inline constexpr int most_slots = 6;

/// The stretches in which a cost stays at or below its pieces' lowest values, and then those for
/// the further `prices`, which reach up its slopes. The cheapest come first.
[[nodiscard]] std::vector<Slot> slots_of(PiecewiseView cost, std::span<const double> prices = {});

}  // namespace flexvrp
