#include "core/schedule/forms/relaxation.h"

#include <cmath>

#include "core/schedule/functions/tolerance.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

/// The least of t + function(t) / price: the function is at least price * (that - t) everywhere.
double priced_opening(PiecewiseView function, double price) {
  double opening = infinity;
  for (const Segment& segment : function) {
    // t + segment(t) / price is linear, so one of the segment's ends is its least.
    const double at = -segment.slope >= price && segment.to < infinity ? segment.to : segment.from;
    if (std::isinf(at)) return at;
    const double cost = segment.at(at);
    opening = std::min(opening, cost > cost_tolerance ? at + (cost / price) : at);
  }
  return opening;
}

/// Sets the narrowest window outside which `cost` rises by at least `price` a unit.
void relax_window(const Piecewise& cost, double price, RelaxedPlace& place,
                  bool& windows_are_exact) {
  if (cost.empty()) return;
  place.open = priced_opening(cost, price);
  place.close = std::max(place.open, -priced_opening(mirrored(cost), price));
  windows_are_exact =
      windows_are_exact && std::ranges::any_of(cost, [&](const Segment& segment) {
        const bool is_free =
            (segment.slope == 0 || segment.from == segment.to) && segment.least() <= cost_tolerance;
        const bool is_lowest_point =
            place.open == place.close && segment.least() <= cost_tolerance &&
            std::abs(segment.best_argument() - place.open) <= cost_tolerance;
        return is_lowest_point || (is_free && segment.from <= place.open + cost_tolerance &&
                                   place.close <= segment.to + cost_tolerance);
      });
}

double dearest_duration(const TimingTerms& terms) {
  double dearest = 0;
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    dearest = std::max(dearest, vehicle.day.wage);
  }
  return dearest;
}

/// Any price gives a valid bound. The problem's lowest keeps every window as it is, but a few very
/// low ones must not weaken the bound for all stops.
double choose_warp_price(const TimingTerms& terms) {
  std::vector<double> prices;
  const auto note_slopes = [&](const Piecewise& cost) {
    for (const Segment& segment : cost) prices.push_back(std::abs(segment.slope));
  };
  std::ranges::for_each(terms.window_costs, note_slopes);
  std::ranges::for_each(terms.timed_vehicles, note_slopes, &TimedVehicle::return_cost);
  const double duration_cost = dearest_duration(terms);
  for (const std::vector<HurryTier>& tiers : terms.tiers) {
    for (const HurryTier& tier : tiers) prices.push_back(tier.cost - duration_cost);
  }
  std::erase_if(prices, [](double price) { return price <= 0; });
  if (prices.empty()) return infinity;
  std::ranges::sort(prices);
  constexpr double widest_spread = 8;
  return std::max(prices.front(), prices[prices.size() / 2] / widest_spread);
}

/// One for each profile.
std::vector<const Network*> slowest_networks(const TimingTerms& terms) {
  std::vector<const Network*> slowest;
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    const Network* own = &terms.networks[vehicle.network];
    if (vehicle.profile == std::ssize(slowest)) slowest.push_back(own);
    if (own->drive_per_unit() > slowest[vehicle.profile]->drive_per_unit()) {
      slowest[vehicle.profile] = own;
    }
  }
  return slowest;
}

/// Tiers that are cheaper than warp shorten the relaxed gap.
void relax_legs(const TimingTerms& terms, Relaxation& out) {
  const double price = out.warp_price + dearest_duration(terms);
  std::vector<double> service_share(terms.service.size(), 1);
  for (std::size_t node = 0; node < service_share.size(); ++node) {
    double drive_share = 1;
    for (const HurryTier& tier : terms.tiers[node]) {
      const double discount = tier.share * std::max(0.0, 1 - (tier.cost / price));
      if (tier.of != LegPart::service) drive_share -= discount;
      if (tier.of != LegPart::drive) service_share[node] -= discount;
      out.windows_are_exact = out.windows_are_exact && discount == 0;
    }
    // Shares above the whole of one part eat into the other.
    const bool overdrawn = drive_share < 0 || service_share[node] < 0;
    if (overdrawn) service_share[node] = 0;
    out.drive_share = std::min(out.drive_share, overdrawn ? 0 : drive_share);
  }
  const std::vector<const Network*> slowest = slowest_networks(terms);
  for (Node node = 0; node < std::ssize(service_share); ++node) {
    double& service = out.places[node].service;
    service = service_share[node] * terms.service[node];
    for (const OwnLegCost& leg : terms.own_costs[node]) {
      out.windows_are_exact = false;
      const double shortest_gap = priced_opening(leg.cost, price);
      for (const Network* network : slowest) {
        const Road road = network->driven(node, leg.to);
        if (road.distance == infinity) continue;
        const double drive = road.exists() ? out.drive_share * road.drive : 0;
        service = std::min(service, shortest_gap - drive);
      }
    }
    service += terms.unhurried[node];
  }
}

}  // namespace

double bound_with_window_cost(Warp head, PiecewiseView window_cost, Warp tail, double warp_price) {
  double least = infinity;
  for (const Segment& segment : window_cost) {
    // The sum is convex on a segment, so it is least at a corner.
    for (const double corner : {segment.from, head.time, tail.time, segment.to}) {
      const double start = std::clamp(corner, segment.from, segment.to);
      if (std::isinf(start)) continue;
      const double warp = head.warp + std::max(0.0, head.time - start) +
                          std::max(0.0, start - tail.time) + tail.warp;
      least = std::min(least, segment.at(start) + (warp > tolerance ? warp_price * warp : 0));
    }
  }
  return least;
}

Relaxation relax(const TimingTerms& terms) {
  Relaxation out{.places = std::vector<RelaxedPlace>(terms.service.size()),
                 .warp_price = choose_warp_price(terms),
                 .windows_are_exact = terms.waiting_cost == 0};
  relax_legs(terms, out);
  for (std::size_t node = 0; node < out.places.size(); ++node) {
    relax_window(terms.window_costs[node], out.warp_price, out.places[node], out.windows_are_exact);
  }
  for (std::size_t node = 0; node < terms.longest_lead_ins.size(); ++node) {
    out.latest_starts.push_back(out.places[node].close);
    out.places[node].close += terms.longest_lead_ins[node];
  }
  for (const TimedVehicle& vehicle : terms.timed_vehicles) {
    RelaxedShift& shift = out.shifts.emplace_back();
    shift.departure = {0, infinity, out.places[vehicle.start].service};
    relax_window(vehicle.departure_cost, out.warp_price, shift.departure, out.windows_are_exact);
    relax_window(vehicle.return_cost, out.warp_price, shift.back, out.windows_are_exact);
  }
  out.zero_is_exact =
      out.windows_are_exact && dearest_duration(terms) == 0 && !terms.has_lead_ins();
  return out;
}

}  // namespace flexvrp
