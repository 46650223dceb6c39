#pragma once

#include "core/schedule/forms/timing.h"
#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

/// Earliest and latest starts. With single hard windows the relaxation is the problem itself, so
/// the "cost" here is the warp: none for a route that fits.
class HardTiming {
 public:
  using State = Warp;

  explicit HardTiming(const TimingTerms& terms) : terms_(&terms) {}

  void begin(Direction direction, int vehicle, State& out) const {
    const RelaxedShift& shift = terms_->relaxation.shifts[vehicle];
    out = direction == Direction::forward ? Warp::at_departure(shift) : Warp::at_return(shift);
  }
  void extend(Direction direction, const State& in, Step step, double /*ceiling*/,
              State& out) const {
    const auto& places = terms_->relaxation.places;
    out = direction == Direction::forward ? in.then(drive(step), places[step.to])
                                          : in.after(drive(step), places[step.from]);
  }
  [[nodiscard]] double join(const State& head, Step step, const State& tail) const {
    return Warp::join(head, drive(step), tail);
  }
  [[nodiscard]] static double least(const State& state) { return state.warp; }

 private:
  [[nodiscard]] double drive(Step step) const {
    return terms_->roads(step.vehicle).road(step.from, step.to).drive;
  }

  const TimingTerms* terms_;
};

}  // namespace flexvrp
