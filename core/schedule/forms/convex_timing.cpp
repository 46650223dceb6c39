#include "core/schedule/forms/convex_timing.h"

namespace flexvrp {

ConvexTiming::ConvexTiming(const TimingTerms& terms) : terms_(&terms) {
  double first_departure = infinity;
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    if (vehicle.departure_cost.empty()) continue;
    first_departure = std::min(first_departure, vehicle.departure_cost.front().from);
  }
  for (const Piecewise& cost : terms.window_costs) {
    Convex& hinges = window_costs_.emplace_back();
    hinges.assign(cost);
    // No vehicle is out that early, so the wall would only lengthen every step.
    Hinges& early = hinges.early;
    if (!early.empty() && -early.end()[-1].at <= first_departure) early.end_at(early.end() - 1);
  }
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    departures_.emplace_back().assign(vehicle.departure_cost);
    Convex& back = mirrored_returns_.emplace_back();
    back.assign(vehicle.return_cost);
    std::swap(back.early, back.late);
  }
}

void ConvexTiming::extend(Direction direction, const State& in, Step step, double ceiling,
                          State& out) {
  const TimedLeg leg = terms_->leg(step);
  if (direction == Direction::forward) {
    convolve(in, gap_cost(leg), ceiling, out);
    out.add(window_costs_[step.to], false);
    if (leg.lead_in > 0) out.postpone(leg.lead_in);
  } else {
    convolve(*from_start(&in, step.to, leg.lead_in), gap_cost(leg), ceiling, out);
    if (!terms_->has_lead_in(step.from)) out.add(window_costs_[step.from], true);
  }
}

double ConvexTiming::join(const State& head, Step step, const State& tail) {
  const TimedLeg leg = terms_->leg(step);
  return least_with_zero_sum(head, gap_cost(leg), *from_start(&tail, step.to, leg.lead_in));
}

[[gnu::always_inline]] inline const Convex* ConvexTiming::from_start(const State* tail, Node first,
                                                                     double lead_in) {
  if (!terms_->has_lead_in(first)) [[likely]] {
    return tail;
  }
  tail_ = *tail;
  tail_.postpone(lead_in);
  tail_.add(window_costs_[first], true);
  return &tail_;
}

[[gnu::always_inline]] inline const Convex& ConvexTiming::gap_cost(const TimedLeg& leg) {
  const LegTerms& terms = leg.terms;
  if (terms.own_cost != nullptr || terms.drive == infinity ||
      (!terms.tiers.empty() && terms.tiers.front().cost < leg.wage)) [[unlikely]] {
    write_from_pieces(leg);
    return gap_cost_;
  }

  // The usual leg is cheapest at its nominal gap, so its hinges can be written down directly.
  double gap = terms.nominal();
  gap_cost_.least = (leg.wage * gap) - leg.prepaid();
  Hinge* late = gap_cost_.late.make_room(1);
  if (const double idling = leg.wage + terms.waiting_cost; idling > 0) *late++ = {gap, idling};
  gap_cost_.late.end_at(late);
  Hinge* early = gap_cost_.early.make_room(terms.tiers.size() + 1);
  double price = leg.wage;
  terms.for_each_saving([&](const HurryTier& tier, double saving) {
    if (tier.cost > price) *early++ = {-gap, tier.cost - price};
    price = tier.cost;
    gap -= saving;
  });
  *early++ = {-gap, infinity};
  gap_cost_.early.end_at(early);
  return gap_cost_;
}

[[gnu::noinline]] void ConvexTiming::write_from_pieces(const TimedLeg& leg) {
  leg.terms.write_cost(leg.wage, pieces_);
  gap_cost_.assign(pieces_);
  gap_cost_.least -= leg.prepaid();
}

}  // namespace flexvrp
