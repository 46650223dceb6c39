#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/rules/rule.h"
#include "core/schedule/functions/tolerance.h"

namespace flexvrp {

/// The load on board in one dimension, where the total demand does not tell it: with pickups,
/// shipments or reloads.
class OnBoard {
 public:
  /// A path within one trip, on top of the shipments that are under way as it begins.
  struct Haul {
    double delivered = 0;  ///< On board as it begins.
    double collected =
        0;  ///< On board as it ends; negative if it drops more shipments than it takes.
    double peak = 0;

    [[nodiscard]] Haul then(const Haul& next) const {
      return {delivered + next.delivered, collected + next.collected,
              std::max(peak + next.delivered, collected + next.peak)};
    }
  };

  /// A head counts the shipments under way into its open trip. A tail cannot know them, but it
  /// delivers them all, so they are what it ships less.
  struct Segment {
    Haul trip;           ///< At its open end.
    double shipped = 0;  ///< Picked up, less delivered.
    double excess = 0;   ///< Of its other trips.
  };

  struct Call {
    Haul haul;
    double shipped = 0;

    operator Segment() const { return {haul, shipped}; }  // NOLINT(*-explicit-*)
  };

  [[nodiscard]] static std::vector<OnBoard> compile(const Problem& problem,
                                                    const TimingTerms& terms);

  [[nodiscard]] const Call& at(Node node) const { return calls_[node]; }

  [[nodiscard]] Segment join(const Segment& head, Step leg, const Call& call) const {
    if (leg.to > open_end_) {
      return {{0, head.shipped, head.shipped},
              head.shipped,
              head.excess + above(head.trip.peak, leg.vehicle)};
    }
    return {head.trip.then(call.haul), head.shipped + call.shipped, head.excess};
  }

  [[nodiscard]] Segment join(const Call& call, Step leg, const Segment& tail) const {
    if (leg.from > open_end_) {
      return {{}, tail.shipped, tail.excess + above(tail.trip.peak - tail.shipped, leg.vehicle)};
    }
    return {call.haul.then(tail.trip), call.shipped + tail.shipped, tail.excess};
  }

  [[nodiscard]] static Segment join(const Segment& head, Step /*leg*/, const Segment& tail) {
    return {head.trip.then(tail.trip), head.shipped + tail.shipped, head.excess + tail.excess};
  }

  void judge(const Segment& route, int vehicle, RuleCost& out) const {
    out.excess += route.excess + above(route.trip.peak, vehicle);
  }

  void set_share(Node node, double share) {
    const Haul& whole = whole_calls_[node].haul;
    calls_[node].haul = {share * whole.delivered, share * whole.collected, share * whole.peak};
  }

  [[nodiscard]] bool screens(int vehicle) const { return may_reload_[vehicle] == 0; }

  /// A demand is on board as the trip begins, and a pickup as it ends.
  void screen(const Segment& stops, Request request, int vehicle, RuleCost& out) const {
    if (request.is_pair()) return;
    const Haul& trip = stops.trip;
    const Haul& more = calls_[request.first].haul;
    out.excess += above(
        std::max({trip.peak, trip.delivered + more.delivered, trip.collected + more.collected}),
        vehicle);
  }

  void carry(const Segment& head, const Segment& tail, Request pair, int vehicle,
             RuleCost& out) const {
    out.excess +=
        above(head.trip.collected + tail.trip.delivered + calls_[pair.first].shipped, vehicle);
  }

 private:
  [[nodiscard]] double above(double load, int vehicle) const {
    const double excess = load - capacities_[vehicle];
    // A mask, since a branch here would be hard to guess.
    const auto is_above = static_cast<std::uint64_t>(excess > tolerance);
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(excess) & (0 - is_above));
  }

  std::vector<Call> calls_;        ///< By node.
  std::vector<Call> whole_calls_;  ///< The same for whole stops, if some may have several visits.
  Node open_end_ = 0;
  // By vehicle.
  std::vector<double> capacities_;
  std::vector<char> may_reload_;
};

}  // namespace flexvrp
