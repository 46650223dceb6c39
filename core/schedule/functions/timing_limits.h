#pragma once

#include <algorithm>
#include <cstddef>

#include "core/model/limits.h"

namespace flexvrp {

/// How much work one route's times may take. Past it they are approximate: they keep every rule,
/// but others may be cheaper. Work is counted, so that the times are the same on any machine.
struct TimingLimits {
  std::size_t pieces_after_toll = limits::pieces_after_toll;
  /// Summed over the passes that a limit on the duration needs.
  std::size_t pieces_in_passes = limits::pieces_on_route;
  /// In place of `pieces_after_toll`, once the times cannot be exact any more.
  std::size_t pieces_once_thinned = pieces_after_toll;

  /// For a search, which times thousands of routes a second. Ordinary routes stay far below it.
  [[nodiscard]] static constexpr TimingLimits brief() { return {256, 20'000, 32}; }

  [[nodiscard]] constexpr TimingLimits times(std::size_t factor) const {
    return {std::min(factor * pieces_after_toll, limits::pieces_after_toll),
            std::min(factor * pieces_in_passes, limits::pieces_on_route)};
  }

  /// For each of some routes, which are to hold about `pieces` in so many `functions` together.
  [[nodiscard]] static constexpr TimingLimits shared(std::size_t pieces, std::size_t routes,
                                                     std::size_t functions) {
    const std::size_t each =
        std::clamp(pieces / functions, brief().pieces_once_thinned, limits::pieces_after_toll);
    return {std::max(each, brief().pieces_after_toll),
            std::max(pieces / routes, brief().pieces_in_passes), each};
  }
};

}  // namespace flexvrp
