#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "core/model/cost_function.h"
#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

/// intercept + slope * t on the closed interval [from, to], either end of which may be infinite.
struct Segment {
  double from = 0;
  double to = infinity;
  double intercept = 0;
  double slope = 0;

  [[nodiscard]] static Segment through(double from, double to, double at, double value,
                                       double slope) {
    return {from, to, value - (slope * at), slope};
  }
  [[nodiscard]] double at(double t) const { return intercept + (slope * t); }
  /// The earliest argument of the least value.
  [[nodiscard]] double best_argument() const { return slope < 0 ? to : from; }
  [[nodiscard]] double least() const { return slope == 0 ? intercept : at(best_argument()); }

  friend bool operator==(const Segment&, const Segment&) = default;
};

[[nodiscard]] inline Segment mirrored(const Segment& segment) {
  return {-segment.to, -segment.from, segment.intercept, -segment.slope};
}

/// Where they only nearly touch, the point is the second's, so that errors do not add up.
[[nodiscard]] inline Segment sum_where_they_meet(const Segment& first, const Segment& second) {
  return {std::clamp(first.from, second.from, second.to),
          std::clamp(first.to, second.from, second.to), first.intercept + second.intercept,
          first.slope + second.slope};
}

/// A function that is bounded below, as segments in order. They meet only at their ends, where the
/// lower value holds; outside them the function is infinite.
using Piecewise = std::vector<Segment>;
using PiecewiseView = std::span<const Segment>;

/// append() for the cases in which the segment and the last one may merge or hide each other.
void append_at_joint(Piecewise& function, Segment segment);
/// Adds a segment at the right end, merging collinear ones and dropping covered points.
[[gnu::always_inline]] inline void append(Piecewise& function, Segment segment) {
  if (!function.empty()) {
    const Segment& last = function.back();
    const bool is_plain_corner =
        segment.from >= last.to && segment.to - segment.from > tolerance &&
        last.to - last.from > tolerance &&
        std::abs(segment.slope - last.slope) > cost_tolerance * std::abs(last.slope) &&
        last.to < infinity;
    if (!is_plain_corner) {
      append_at_joint(function, segment);
      return;
    }
  }
  function.push_back(segment);
}
/// Appends the pointwise minimum of two functions to `out`.
void append_lower_envelope(PiecewiseView first, PiecewiseView second, Piecewise& out);
/// The pointwise minimum of segments that may overlap and come in any order.
[[nodiscard]] Piecewise lower_envelope(std::span<const Segment> segments);

/// out = first + second, without the segments that lie wholly above `ceiling`.
void add(PiecewiseView first, PiecewiseView second, double ceiling, Piecewise& out);
/// The same, but also without the segments that get no lower than an earlier one: where waiting is
/// free, they are of no use. `second` must not be negative.
void add_new_lows(PiecewiseView first, PiecewiseView second, double ceiling, Piecewise& out);
/// out = function between `from` and `to`, and infinite elsewhere.
void clip(PiecewiseView function, double from, double to, Piecewise& out);
/// The least of first(t) + second(-t).
[[nodiscard]] double least_of_mirrored_sum(PiecewiseView first, PiecewiseView second);
/// t -> function(-t).
[[nodiscard]] Piecewise mirrored(PiecewiseView function);
/// t -> weight * function(t) + slope * t + constant.
[[nodiscard]] Piecewise scaled(Piecewise function, double weight, double slope = 0,
                               double constant = 0);
/// Becomes t -> function(t - delay).
void postpone(Piecewise& function, double delay);
/// The model's function from 0 on, with its argument measured from `origin`.
[[nodiscard]] Piecewise to_piecewise(const CostFunction& function, double origin);

[[nodiscard]] double least(PiecewiseView function);
/// The earliest argument of the least value. The function must not be empty.
[[nodiscard]] double best_argument(PiecewiseView function);
/// The least value within `slack` of t.
[[nodiscard]] double value(PiecewiseView function, double t, double slack);
/// The first argument from t on at which the function is finite; infinite if there is none.
[[nodiscard]] double first_allowed(PiecewiseView function, double t);
/// The last such argument up to t; minus infinity if there is none.
[[nodiscard]] double last_allowed(PiecewiseView function, double t);
/// How many segments from the front form one convex function.
[[nodiscard]] std::size_t convex_run(PiecewiseView function);
[[nodiscard]] inline bool is_convex(PiecewiseView function) {
  return convex_run(function) == function.size();
}

}  // namespace flexvrp
