#pragma once

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Pairs segments that come from left to right with those of one function, or of its mirror image.
template <bool mirror>
class Overlaps {
 public:
  explicit Overlaps(PiecewiseView function) : function_(function) {}

  /// Calls `visit` with the sum of `segment` and each one that it overlaps or nearly touches, while
  /// that returns true. False if no later segment is to be visited.
  template <class Visitor>
  [[gnu::always_inline]] bool for_each_sum(const Segment& segment, Visitor&& visit) {
    const std::size_t size = function_.size();
    while (earliest_ < size && at(earliest_).to < segment.from - tolerance) ++earliest_;
    for (std::size_t next = earliest_; next < size; ++next) {
      const Segment other = at(next);
      if (other.from > segment.to + tolerance) break;
      if (!visit(sum_where_they_meet(segment, other))) return false;
    }
    return earliest_ < size;
  }

 private:
  [[nodiscard]] Segment at(std::size_t index) const {
    return mirror ? mirrored(function_[function_.size() - 1 - index]) : function_[index];
  }

  PiecewiseView function_;
  std::size_t earliest_ = 0;
};

}  // namespace flexvrp
