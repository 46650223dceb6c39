#include "core/schedule/piecewise_timing.h"

namespace flexvrp {

PiecewiseTiming::PiecewiseTiming(const CompiledProblem& problem) : problem_(&problem) {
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
  add(convolve_(in, gap_cost(step)), window_cost, ceiling, out);
}

double PiecewiseTiming::join(const State& head, Step step, const State& tail) {
  return least_of_mirrored_sum(convolve_(head, gap_cost(step)), tail);
}

const Piecewise& PiecewiseTiming::gap_cost(Step step) {
  const double duration_cost = problem_->vehicles[step.vehicle].duration_cost;
  if (const Piecewise* own = problem_->own_cost(step.from, step.to)) {
    gap_cost_ = *own;
    gap_cost_ = scaled(std::move(gap_cost_), 1, duration_cost);
  } else {
    problem_->tiered_leg(step.from, step.to).write_cost(duration_cost, gap_cost_);
  }
  return gap_cost_;
}

}  // namespace flexvrp
