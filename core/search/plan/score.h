#pragma once

#include <cmath>
#include <compare>
#include <cstdint>
#include <utility>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

/// How plans rank, in this order; less is better.
struct Score {
  std::int64_t priority = 0;  ///< Summed over the required stops left out.
  int unserved = 0;           ///< Their number.
  int fleet = 0;              ///< Vehicles used under Objective::fleet, and otherwise 0.
  double cost = 0;

  /// The part that comes before vehicles and cost.
  [[nodiscard]] std::pair<std::int64_t, int> left_out() const { return {priority, unserved}; }

  friend bool operator==(const Score&, const Score&) = default;
  friend std::partial_ordering operator<=>(const Score&, const Score&) = default;
};

/// They differ by no more than rounding.
[[nodiscard]] inline bool is_same(const Score& one, const Score& other) {
  return one.left_out() == other.left_out() && one.fleet == other.fleet &&
         std::abs(one.cost - other.cost) <= tolerance + (cost_tolerance * std::abs(other.cost));
}

}  // namespace flexvrp
