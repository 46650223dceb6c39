#pragma once

#include <cstddef>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Leaves about `count` of a function's segments, spread evenly. That forbids the other times, so
/// every value that remains is still that of a real schedule. The earliest, the latest and the
/// cheapest time remain.
void thin_out(Piecewise& function, std::size_t count);

/// Keeps down the pieces that a DP holds along one route.
class RoutePieces {
 public:
  /// Counts the function. Past the limit for a route, it thins it out first.
  void hold(Piecewise& function);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] bool has_thinned() const { return has_thinned_; }

 private:
  std::size_t count_ = 0;
  bool has_thinned_ = false;
};

}  // namespace flexvrp
