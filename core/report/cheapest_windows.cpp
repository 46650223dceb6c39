#include "core/report/cheapest_windows.h"

#include <algorithm>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

std::vector<Window> cheapest_windows(PiecewiseView function) {
  const double cheapest = least(function) + cost_tolerance;
  std::vector<Window> windows;
  for (const Segment& piece : function) {
    if (piece.least() > cheapest) continue;
    const double open = piece.best_argument();
    const double close = piece.slope == 0 ? piece.to : open;
    if (windows.empty() || windows.back().close < open) windows.push_back({open, close});
    windows.back().close = std::max(windows.back().close, close);
  }
  return windows;
}

}  // namespace flexvrp
