#pragma once

#include <compare>

namespace flexvrp {

/// How plans rank, in this order; less is better.
struct Score {
  int unserved = 0;  ///< Required stops left out.
  int fleet = 0;     ///< Vehicles used under Objective::fleet, and otherwise 0.
  double cost = 0;

  friend bool operator==(const Score&, const Score&) = default;
  friend std::partial_ordering operator<=>(const Score&, const Score&) = default;
};

}  // namespace flexvrp
