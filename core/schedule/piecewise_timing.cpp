#include "core/schedule/piecewise_timing.h"

#include "core/model/limits.h"
#include "core/schedule/thinning.h"

namespace flexvrp {
namespace {

bool never_rises(const Piecewise& function) {
  const auto rises = [](const Segment& left, const Segment& right) {
    return right.from > left.to || right.at(right.from) > left.at(left.to);
  };
  return !function.empty() && function.back().to == infinity &&
         std::ranges::all_of(function, [](const Segment& segment) { return segment.slope <= 0; }) &&
         std::ranges::adjacent_find(function, rises) == function.end();
}

}  // namespace

PiecewiseTiming::PiecewiseTiming(const CompiledProblem& problem) : problem_(&problem) {
  for (const auto& legs : problem.own_costs) {
    for (const OwnLegCost& leg : legs)
      own_costs_never_rise_ = own_costs_never_rise_ && never_rises(leg.cost);
  }
  for (const Piecewise& cost : problem.window_costs) {
    mirrored_window_costs_.push_back(mirrored(cost));
  }
  for (const CompiledVehicle& vehicle : problem.vehicles) {
    mirrored_return_costs_.push_back(mirrored(vehicle.return_cost));
  }
}

void PiecewiseTiming::begin(Direction direction, int vehicle, State& out) const {
  out = direction == Direction::forward ? problem_->vehicles[vehicle].departure_cost
                                        : mirrored_return_costs_[vehicle];
}

void PiecewiseTiming::extend(Direction direction, const State& in, Step step, double ceiling,
                             State& out) {
  const Piecewise& window_cost = direction == Direction::forward
                                     ? problem_->window_costs[step.to]
                                     : mirrored_window_costs_[step.from];
  if (const std::optional<RigidLeg> leg = rigid_leg(step)) {
    cross(in, *leg, window_cost, ceiling, out);
    if (out.size() > limits::pieces_at_stop) [[unlikely]] {
      thin_out(out, limits::pieces_at_stop / 2);
      has_thinned_ = true;
    }
    return;
  }
  const Piecewise& arrival = arrival_after(in, step);
  if (own_costs_never_rise_ &&
      problem_->waiting_cost + problem_->vehicles[step.vehicle].duration_cost == 0) {
    add_new_lows(arrival, window_cost, ceiling, out);
  } else {
    add(arrival, window_cost, ceiling, out);
  }
}

double PiecewiseTiming::join(const State& head, Step step, const State& tail) {
  if (const std::optional<RigidLeg> leg = rigid_leg(step)) return join_across(head, *leg, tail);
  return least_of_mirrored_sum(arrival_after(head, step), tail);
}

[[gnu::always_inline]] inline std::optional<RigidLeg> PiecewiseTiming::rigid_leg(Step step) const {
  if (!own_costs_never_rise_ || !problem_->tiers[step.from].empty() ||
      !problem_->own_costs[step.from].empty()) {
    return std::nullopt;
  }
  const Road road = problem_->roads(step.vehicle).road(step.from, step.to);
  if (road.drive == infinity) return std::nullopt;
  const double wage = problem_->vehicles[step.vehicle].duration_cost;
  const double gap = problem_->service[step.from] + road.drive;
  return RigidLeg{gap, (wage * gap) - problem_->sure_wages(step.vehicle, step.from, road),
                  wage + problem_->waiting_cost};
}

const Piecewise& PiecewiseTiming::arrival_after(const State& before, Step step) {
  convolve_.start_route();  // Its calls go from route to route.
  const Piecewise& arrival = convolve_(before, gap_cost(step));
  has_thinned_ = has_thinned_ || convolve_.has_thinned();
  return arrival;
}

const Piecewise& PiecewiseTiming::gap_cost(Step step) {
  const double duration_cost = problem_->vehicles[step.vehicle].duration_cost;
  const Road road = problem_->roads(step.vehicle).road(step.from, step.to);
  if (const Piecewise* own = problem_->own_cost(step.from, step.to)) {
    gap_cost_ = *own;
    gap_cost_ = scaled(std::move(gap_cost_), 1, duration_cost);
  } else {
    problem_->tiered_leg(step.from, road).write_cost(duration_cost, gap_cost_);
  }
  const double sure_wages = problem_->sure_wages(step.vehicle, step.from, road);
  for (Segment& segment : gap_cost_) segment.intercept -= sure_wages;
  return gap_cost_;
}

}  // namespace flexvrp
