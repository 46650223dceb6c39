#include "core/schedule/functions/convolution.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "core/model/limits.h"
#include "core/schedule/functions/thinning.h"
#include "core/schedule/functions/tolerance.h"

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

/// Each toll meets each piece, which can take long even if the result is small.
bool is_affordable(PiecewiseView function, PiecewiseView gap_cost, std::size_t most) {
  constexpr std::size_t meetings_per_piece = 16;
  std::size_t tolls = 0;
  for (; !gap_cost.empty(); ++tolls) gap_cost = gap_cost.subspan(convex_run(gap_cost));
  return tolls * (function.size() + tolls) <= meetings_per_piece * most;
}

}  // namespace

const Piecewise& Convolver::operator()(PiecewiseView function, PiecewiseView gap_cost) {
  if (function.size() == 1 && gap_cost.size() == 1) {
    merge_by_slope(function, gap_cost, result_);
    return result_;
  }
  if (is_convex(gap_cost)) {
    result_.clear();
    if (gap_cost.empty() || convolve_with_convex(function, gap_cost, limits::pieces_at_stop)) {
      return result_;
    }
    return convolve_thinned(function, gap_cost, limits::pieces_at_stop);
  }
  const std::size_t most = has_thinned_ ? limits_.pieces_once_thinned : limits_.pieces_after_toll;
  if (is_affordable(function, gap_cost, most) && convolve(function, gap_cost, most)) return result_;
  return convolve_thinned(function, gap_cost, limits_.pieces_once_thinned);
}

const Piecewise& Convolver::convolve_thinned(PiecewiseView function, PiecewiseView gap_cost,
                                             std::size_t most) {
  has_thinned_ = true;
  fewer_.assign(function.begin(), function.end());
  fewer_tolls_.assign(gap_cost.begin(), gap_cost.end());
  // Many tolls on one leg would leave no room for the times before it.
  if (!is_convex(gap_cost)) thin_out(fewer_tolls_, std::bit_width(most) / 2);
  thin_out(fewer_, std::max<std::size_t>(1, most / (2 * fewer_tolls_.size())));
  convolve(fewer_, fewer_tolls_, std::numeric_limits<std::size_t>::max());
  return result_;
}

bool Convolver::convolve(PiecewiseView function, PiecewiseView gap_cost, std::size_t most) {
  result_.clear();
  while (!gap_cost.empty()) {
    const PiecewiseView run = gap_cost.first(convex_run(gap_cost));
    gap_cost = gap_cost.subspan(run.size());
    so_far_.swap(result_);
    result_.clear();
    if (!convolve_with_convex(function, run, most)) return false;
    if (so_far_.empty()) continue;
    so_far_.swap(result_);
    lower_result_by(so_far_);
    if (result_.size() > most) return false;
  }
  return true;
}

bool Convolver::convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost,
                                     std::size_t most) {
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
    if (result_.size() > most) return false;
  }
  return true;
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
