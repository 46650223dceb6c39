#include "cli/tradeoff/variants.h"

#include <algorithm>

#include "core/report/cheapest_windows.h"
#include "core/schedule/functions/piecewise.h"

namespace flexvrp::cli {
namespace {

constexpr double paper_hurry = 0.1;

/// The function's least value within its windows, plus `price` a time unit outside them.
CostFunction repriced(const CostFunction& function, std::optional<double> price) {
  const Piecewise curve = to_piecewise(function, 0);
  if (curve.empty()) return function;
  const double cheapest = std::max(0.0, least(curve));
  CostFunction pieces;
  for (const auto [open, close] : cheapest_windows(curve)) {
    pieces.push_back({.from = open, .to = close, .cost = cheapest});
    if (!price) continue;
    if (open > 0)
      pieces.push_back({.to = open, .cost = cheapest + (*price * open), .slope = -*price});
    if (close < infinity) pieces.push_back({.from = close, .cost = cheapest, .slope = *price});
  }
  return pieces;
}

/// No price makes them hard.
void price_windows(Problem& problem, std::optional<double> price) {
  problem.weights.excess_load.reset();
  for (Stop& stop : problem.stops) {
    if (stop.start_cost) {
      stop.start_cost = repriced(*stop.start_cost, price);
    } else {
      stop.early_cost = stop.late_cost = price;
    }
  }
  for (Vehicle& vehicle : problem.vehicles) {
    if (vehicle.return_cost) {
      vehicle.return_cost = repriced(*vehicle.return_cost, price);
    } else {
      vehicle.late_cost = price;
    }
  }
}

/// Forbids every gap that is shorter than the cheapest one.
void forbid_toll(CostFunction& function) {
  const Piecewise curve = to_piecewise(function, 0);
  if (curve.empty()) return;
  const double nominal = best_argument(curve);
  std::erase_if(function, [nominal](const Piece& piece) { return piece.to < nominal; });
  for (Piece& piece : function) {
    if (piece.from >= nominal) continue;
    piece.cost = std::max(0.0, piece.cost + (piece.slope * (nominal - piece.from)));
    piece.from = nominal;
  }
}

bool has_hurry(const Problem& problem) {
  return !problem.travel.hurry.empty() ||
         std::ranges::any_of(problem.stops, [](const Stop& stop) { return !stop.hurry.empty(); });
}

void forbid_hurry(Problem& problem) {
  problem.travel.hurry.clear();
  for (Stop& stop : problem.stops) stop.hurry.clear();
}

}  // namespace

Problem with_everything_hard(Problem problem) {
  price_windows(problem, std::nullopt);
  forbid_hurry(problem);
  for (LegCost& leg : problem.travel.legs) forbid_toll(leg.cost);
  return problem;
}

Problem with_flexibility_at(Problem problem, double price, std::optional<double> hurry) {
  price_windows(problem, price);
  if (hurry || !has_hurry(problem)) {
    forbid_hurry(problem);
    problem.travel.hurry.push_back({.of = LegPart::leg, .share = hurry.value_or(paper_hurry)});
  }
  for (HurryTier& tier : problem.travel.hurry) tier.cost = price;
  for (Stop& stop : problem.stops) {
    for (HurryTier& tier : stop.hurry) tier.cost = price;
  }
  return problem;
}

bool has_own_prices(const Problem& problem) {
  const auto is_soft = [](const Stop& stop) {
    return stop.early_cost || stop.late_cost || stop.start_cost;
  };
  const auto may_be_late = [](const Vehicle& vehicle) {
    return vehicle.late_cost || vehicle.return_cost;
  };
  return has_hurry(problem) || !problem.travel.legs.empty() || problem.weights.excess_load ||
         std::ranges::any_of(problem.stops, is_soft) ||
         std::ranges::any_of(problem.vehicles, may_be_late);
}

}  // namespace flexvrp::cli
