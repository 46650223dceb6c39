#include "core/schedule/forms/piecewise_timing.h"

#include "core/model/limits.h"
#include "core/schedule/functions/thinning.h"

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

PiecewiseTiming::PiecewiseTiming(const TimingTerms& terms) : terms_(&terms) {
  for (const auto& legs : terms.own_costs) {
    for (const OwnLegCost& leg : legs)
      own_costs_never_rise_ = own_costs_never_rise_ && never_rises(leg.cost);
  }
  for (const Piecewise& cost : terms.window_costs) {
    mirrored_window_costs_.push_back(mirrored(cost));
  }
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    mirrored_return_costs_.push_back(mirrored(vehicle.return_cost));
  }
}

void PiecewiseTiming::begin(Direction direction, int vehicle, State& out) const {
  out = direction == Direction::forward ? terms_->timed_vehicles[vehicle].departure_cost
                                        : mirrored_return_costs_[vehicle];
}

void PiecewiseTiming::extend(Direction direction, const State& in, Step step, double ceiling,
                             State& out) {
  const TimedLeg leg = terms_->leg(step);
  if (direction == Direction::forward) {
    cross_to(terms_->window_costs[step.to], in, leg, ceiling, out);
    if (leg.lead_in > 0) postpone(out, leg.lead_in);
  } else if (terms_->has_lead_in(step.from)) [[unlikely]] {
    // Which of its times are of no use is not known before its window is.
    out = arrival_after(*from_start(&in, step.to, leg.lead_in), leg);
  } else {
    cross_to(mirrored_window_costs_[step.from], *from_start(&in, step.to, leg.lead_in), leg,
             ceiling, out);
  }
}

double PiecewiseTiming::join(const State& head, Step step, const State& tail) {
  const TimedLeg leg = terms_->leg(step);
  const State& whole_tail = *from_start(&tail, step.to, leg.lead_in);
  if (const std::optional<RigidLeg> plain = rigid(leg))
    return join_across(head, *plain, whole_tail);
  return least_of_mirrored_sum(arrival_after(head, leg), whole_tail);
}

[[gnu::always_inline]] inline void PiecewiseTiming::cross_to(const Piecewise& window_cost,
                                                             const State& in, const TimedLeg& leg,
                                                             double ceiling, State& out) {
  if (const std::optional<RigidLeg> plain = rigid(leg)) {
    cross(in, *plain, window_cost, ceiling, out);
    if (out.size() > limits::pieces_at_stop) [[unlikely]] {
      thin_out(out, limits::pieces_at_stop / 2);
      has_thinned_ = true;
    }
  } else if (own_costs_never_rise_ && leg.terms.waiting_cost + leg.wage == 0) {
    add_new_lows(arrival_after(in, leg), window_cost, ceiling, out);
  } else {
    add(arrival_after(in, leg), window_cost, ceiling, out);
  }
}

[[gnu::always_inline]] inline std::optional<RigidLeg> PiecewiseTiming::rigid(
    const TimedLeg& leg) const {
  const LegTerms& terms = leg.terms;
  if (!own_costs_never_rise_ || !terms.tiers.empty() || terms.own_cost != nullptr ||
      terms.drive == infinity) {
    return std::nullopt;
  }
  const double gap = terms.nominal();
  return RigidLeg{gap, (leg.wage * gap) - leg.prepaid(), leg.wage + terms.waiting_cost};
}

[[gnu::always_inline]] inline const Piecewise* PiecewiseTiming::from_start(const State* tail,
                                                                           Node first,
                                                                           double lead_in) {
  if (!terms_->has_lead_in(first)) [[likely]] {
    return tail;
  }
  postponed_ = *tail;
  postpone(postponed_, lead_in);
  add(postponed_, mirrored_window_costs_[first], infinity, tail_);
  return &tail_;
}

const Piecewise& PiecewiseTiming::arrival_after(const State& before, const TimedLeg& leg) {
  leg.terms.write_cost(leg.wage, gap_cost_);
  for (Segment& segment : gap_cost_) segment.intercept -= leg.prepaid();
  convolve_.start_route();  // Its calls go from route to route.
  const Piecewise& arrival = convolve_(before, gap_cost_);
  has_thinned_ = has_thinned_ || convolve_.has_thinned();
  return arrival;
}

}  // namespace flexvrp
