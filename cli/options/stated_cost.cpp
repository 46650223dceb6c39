#include "cli/options/stated_cost.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/check/evaluate.h"
#include "core/io/benchmark/backhauls.h"
#include "core/io/names.h"
#include "core/model/input_error.h"
#include "core/model/roads.h"

namespace flexvrp::cli {
namespace {

/// A unit in which published solutions state their cost.
struct Unit {
  double size = 1;
  std::string_view name;
  double drift = 0;  ///< The share by which a sum of legs, each rounded to this unit, may be off.
};

constexpr std::array<Unit, 5> units = {{{1, ""},
                                        {0.1, "tenths"},
                                        {0.01, "hundredths"},
                                        {0.001, "thousandths", 3e-5},
                                        {100, "hundreds"}}};
constexpr double dust = 1e-10;

struct Reading {
  Rounding rounding = Rounding::none;
  Unit unit;
  double cost = 0;
  double error = infinity;
};

/// The unit in which the stated number is this cost; its error is infinite if there is none.
Reading read_as(Rounding rounding, double cost, PrintedNumber stated) {
  for (const Unit& unit : units) {
    const double error = std::abs(cost - (stated.value * unit.size));
    // A whole number of hundreds would fit far too much.
    if (unit.size > 1 && stated.last_digit >= 1) continue;
    if (error <= (stated.last_digit * unit.size / 2) + (cost * (unit.drift + dust))) {
      return {rounding, unit, cost, error};
    }
  }
  return {};
}

/// The reading under another rounding, if one fits better.
Reading best_rounding(Problem problem, const Plan& plan, PrintedNumber stated, Reading best) {
  if (has_straight_roads(problem)) problem.travel.distance = {};
  if (Roads(problem).has_matrix() || problem.travel.geometry != Geometry::plane) return best;
  const Rounding given = problem.travel.rounding;
  for (const Rounding rounding : {Rounding::none, Rounding::dimacs, Rounding::nearest}) {
    if (rounding == given) continue;
    problem.travel.rounding = rounding;
    try {
      const Reading other = read_as(rounding, evaluate(problem, plan.bare_routes()).cost, stated);
      if (other.error + (dust * other.cost) < best.error) best = other;
    } catch (const InputError&) {
      continue;  // Past a limit of the timing, which the user's own rounding is not.
    }
  }
  return best;
}

}  // namespace

std::string remark_on_stated_cost(const Problem& problem, const Plan& plan, PrintedNumber stated) {
  if (!std::isfinite(plan.cost)) return "";
  Reading best = read_as(problem.travel.rounding, plan.cost, stated);
  if (best.error > dust * plan.cost) best = best_rounding(problem, plan, stated, best);
  const std::string opening = fmt::format("states the cost {:.12g}", stated.value);
  if (best.error == infinity) {
    return fmt::format("{}, but its routes cost {:.10g} here", opening, plan.cost);
  }
  const std::string unit = best.unit.name.empty() ? "" : fmt::format(" in {}", best.unit.name);
  if (best.rounding != problem.travel.rounding) {
    return fmt::format("{}, which is{} what --round {} gives: {:.10g}", opening, unit,
                       name_of(best.rounding, rounding_names), best.cost);
  }
  return unit.empty() ? "" : fmt::format("{}, which is this cost{}", opening, unit);
}

}  // namespace flexvrp::cli
