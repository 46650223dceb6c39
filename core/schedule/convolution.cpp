#include "core/schedule/convolution.h"

#include <algorithm>
#include <cmath>

#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/schedule/tolerance.h"

namespace flexvrp {
namespace {

/// Emits `segment` moved by the point of `other` at `corner`.
void emit_shifted(const Segment& segment, const Segment& other, double corner, Piecewise& out) {
  if (std::isinf(corner)) return;
  append(out, {segment.from + corner, segment.to + corner,
               segment.intercept + other.at(corner) - (segment.slope * corner), segment.slope});
}

/// Two convex functions convolve by merging their segments in order of slope.
void merge_by_slope(PiecewiseView first, PiecewiseView second, Piecewise& out) {
  out.clear();
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < first.size() || j < second.size()) {
    const bool first_done = i == first.size();
    const bool second_done = j == second.size();
    const Segment& a = first[first_done ? i - 1 : i];
    const Segment& b = second[second_done ? j - 1 : j];
    if (second_done || (!first_done && a.slope <= b.slope)) {
      emit_shifted(a, b, second_done ? b.to : b.from, out);
      ++i;
    } else {
      emit_shifted(b, a, first_done ? a.to : a.from, out);
      ++j;
    }
  }
}

}  // namespace

void refuse_long_route(std::size_t limit, std::string_view scope) {
  fail(
      "timing one route exactly needs more than the limit of {} pieces for one {}: use fewer stops "
      "on a route, or fewer pieces in their cost functions",
      limit, scope);
}

const Piecewise& Convolver::operator()(PiecewiseView function, PiecewiseView gap_cost) {
  result_.clear();
  if (function.size() == 1 && gap_cost.size() == 1) {
    merge_by_slope(function, gap_cost, result_);
    return result_;
  }
  for (PiecewiseView rest = gap_cost; !rest.empty();) {
    const std::size_t length = convex_run(rest);
    convolve_with_convex(function, rest.first(length));
    rest = rest.subspan(length);
    const bool is_toll = length < gap_cost.size();
    if (is_toll && result_.size() > limits::pieces_after_toll) {
      fail(
          "timing one route exactly needs more than the limit of {} pieces after a toll: use fewer "
          "legs with tolls, fewer pieces in their cost functions, or coarser times",
          limits::pieces_after_toll);
    }
  }
  return result_;
}

void Convolver::convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost) {
  const double least_gap_cost = least(gap_cost);
  while (!function.empty()) {
    const PiecewiseView run = function.first(convex_run(function));
    function = function.subspan(run.size());
    // With free waiting the result ends in a level ray, and most later runs lie above it.
    if (!result_.empty()) {
      const Segment& last = result_.back();
      if (last.to == infinity && last.slope == 0 &&
          last.from <= run.front().from + gap_cost.front().from &&
          last.intercept <= least(run) + least_gap_cost) {
        continue;
      }
    }
    merge_by_slope(run, gap_cost, run_);
    lower_result_by(run_);
    if (result_.size() > limits::pieces_at_stop) refuse_long_route(limits::pieces_at_stop, "stop");
  }
}

void Convolver::lower_result_by(PiecewiseView run) {
  if (run.empty()) return;
  // Runs come from left to right, so only the result's last few segments can change.
  const auto first_overlap = std::ranges::partition_point(
      result_, [&](const Segment& segment) { return segment.to < run.front().from - tolerance; });
  overlap_.assign(first_overlap, result_.end());
  result_.erase(first_overlap, result_.end());
  append_lower_envelope(overlap_, run, result_);
}

}  // namespace flexvrp
