#include "core/schedule/functions/thinning.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"

namespace flexvrp {
namespace {

/// The segment that lies furthest below the line through the first and the last.
const Segment* best_bargain(PiecewiseView segments) {
  const double trend = (segments.back().least() - segments.front().least()) /
                       (segments.back().best_argument() - segments.front().best_argument());
  const bool has_trend = std::isnormal(trend);
  return &*std::ranges::min_element(segments, {}, [&](const Segment& each) {
    return each.least() - (has_trend ? trend * each.best_argument() : 0);
  });
}

}  // namespace

void thin_out(Piecewise& function, std::size_t count) {
  if (function.size() <= count) return;
  const Segment* cheapest = &*std::ranges::min_element(function, {}, &Segment::least);
  // A part is limited both in segments and in time, since either can be spread very unevenly.
  const std::size_t longest = (2 * function.size() / count) + 1;
  const double widest = (function.back().from - function.front().to) / static_cast<double>(count);
  Piecewise kept;
  for (PiecewiseView rest = function; !rest.empty();) {
    std::size_t length = 1;
    while (length < std::min(longest, rest.size()) && rest[length].from - rest[0].to < widest) {
      ++length;
    }
    const PiecewiseView segments = rest.first(length);
    rest = rest.subspan(length);
    const Segment* best = best_bargain(segments);
    for (const Segment& each : segments) {
      const bool is_end = &each == &function.front() || &each == &function.back();
      if (is_end || &each == best || &each == cheapest) kept.push_back(each);
    }
  }
  function = std::move(kept);
}

void RoutePieces::hold(Piecewise& function) {
  constexpr std::size_t few = 64;
  if (count_ > limits::pieces_on_route && function.size() > few) {
    thin_out(function, few);
    has_thinned_ = true;
  }
  count_ += function.size();
}

}  // namespace flexvrp
