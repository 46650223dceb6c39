#pragma once

#include <limits>
#include <vector>

namespace flexvrp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Linear on the closed interval [from, to]; `cost` is the value at `from`.
struct Piece {
  double from = 0;
  double to = infinity;
  double cost = 0;
  double slope = 0;

  friend bool operator==(const Piece&, const Piece&) = default;
};

/// The least over the pieces that contain the argument, and infinite where none does.
/// Pieces may overlap and come in any order.
using CostFunction = std::vector<Piece>;

}  // namespace flexvrp
