#include "core/schedule/forms/slots.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

namespace {

std::vector<Slot> stretches_up_to(PiecewiseView cost, double price) {
  std::vector<Slot> stretches;
  for (const Segment& piece : cost) {
    if (piece.least() > price + cost_tolerance) continue;
    Slot part{piece.from, piece.to, price};
    if (piece.slope != 0) {
      const double reach = std::max(0.0, price - piece.least()) / std::abs(piece.slope);
      part.open = std::max(part.open, piece.best_argument() - reach);
      part.close = std::min(part.close, piece.best_argument() + reach);
    }
    if (!stretches.empty() && part.open <= stretches.back().close + tolerance) {
      stretches.back().close = std::max(stretches.back().close, part.close);
    } else {
      stretches.push_back(part);
    }
  }
  return stretches;
}

}  // namespace

std::vector<Slot> slots_of(PiecewiseView cost, std::span<const double> prices) {
  std::vector<double> levels;
  for (const Segment& piece : cost) levels.push_back(piece.least());
  std::ranges::sort(levels);
  const auto is_same = [](double low, double high) { return high - low <= cost_tolerance; };
  levels.erase(std::ranges::unique(levels, is_same).begin(), levels.end());
  levels.resize(std::min<std::size_t>(levels.size(), most_slots));
  levels.insert(levels.end(), prices.begin(), prices.end());

  std::vector<Slot> slots;
  for (const double level : levels) {
    for (const Slot& slot : stretches_up_to(cost, level)) {
      const auto makes_needless = [&](const Slot& known) {
        return known.price <= slot.price && known.open <= slot.open && slot.close <= known.close;
      };
      if (slots.size() < most_slots && std::ranges::none_of(slots, makes_needless))
        slots.push_back(slot);
    }
  }
  std::ranges::sort(slots, {},
                    [](const Slot& slot) { return std::tuple(slot.price, slot.open, slot.close); });
  return slots;
}

}  // namespace flexvrp
