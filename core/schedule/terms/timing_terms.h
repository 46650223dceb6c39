// Concurrency: immutable once finished.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/schedule/day/route_functions.h"
#include "core/schedule/forms/relaxation.h"
#include "core/schedule/forms/slots.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/terms/day_terms.h"
#include "core/schedule/terms/leg_terms.h"
#include "core/schedule/terms/network.h"

namespace flexvrp {

/// The cheapest exact form of a route's timing state.
enum class Representation : std::uint8_t {
  hard,       ///< Single hard windows and fixed travel times: earliest and latest start.
  convex,     ///< Convex window and travel-time costs: a minimum and its breakpoints.
  piecewise,  ///< Anything else: a list of pieces.
};

struct TimedVehicle {
  Node start = 0;
  Node end = 0;
  int network = 0;  ///< Its index in TimingTerms::networks.
  int profile = 0;  ///< Vehicles with the same one share all but their speed.
  DayTerms day;
  Piecewise departure_cost;
  Piecewise return_cost;
  double unavoidable_cost = 0;  ///< What the return's was lowered by.
};

struct OwnLegCost {
  Node to = 0;
  Piecewise cost;
};

/// The later node that is tied to one, and by when after the end of its service that one starts.
struct TiedNode {
  Node to = 0;
  double within = infinity;
};

/// A leg as the search's DP crosses it.
struct TimedLeg {
  LegTerms terms;
  double lead_in =
      0;  ///< Follows the gap: the far end's window is met this long before its service.
  double wage = 0;
  double sure_wages = 0;  ///< For the leg in the relaxation, and so paid in any schedule.

  /// The part of those that the gap's function must leave out.
  [[nodiscard]] double prepaid() const { return sure_wages - (wage * lead_in); }
};

/// All that the times of any route depend on: flat arrays by node, weights applied, times measured
/// from one origin, and every window cost lowered to a minimum of 0. The rules fill it in.
///
/// A node's time is the start of its service, after any lead-in.
struct TimingTerms : Nodes {
  /// Has the services, and no other term.
  explicit TimingTerms(const Problem& problem);

  /// `times` has one for each node, which a vehicle spends between the node's start and its service
  /// if it comes from another place. The networks must be there.
  void add_lead_ins(std::vector<double> times);
  /// Derives the last group of members from the others.
  void finish();

  /// Becomes the rigid view of itself: each window is hard and in its cheapest slot, and a leg
  /// takes its nominal time.
  void stiffen();
  /// In that view, moves a stop's relaxed window.
  void use_slot(Node stop, const Slot& slot);

  [[nodiscard]] const Network& roads(int vehicle) const {
    return networks[timed_vehicles[vehicle].network];
  }
  [[nodiscard]] const Piecewise* own_cost(Node from, Node to) const {
    const std::vector<OwnLegCost>& legs = own_costs[from];
    if (legs.empty()) return nullptr;
    const auto found = std::ranges::lower_bound(legs, to, {}, &OwnLegCost::to);
    return found != legs.end() && found->to == to ? &found->cost : nullptr;
  }

  [[nodiscard, gnu::always_inline]] TimedLeg leg(Step step) const {
    const Network& own = roads(step.vehicle);
    const Road road = own.driven(step.from, step.to);
    const double lead_in = own.lead_in(step.from, step.to);
    const double wage = timed_vehicles[step.vehicle].day.wage;
    const double drive = road.exists() ? relaxation.drive_share * (road.drive + lead_in) : 0;
    return {{unhurried[step.from], service[step.from], road.drive, waiting_cost, tiers[step.from],
             own_cost(step.from, step.to)},
            lead_in,
            wage,
            wage * (relaxation.places[step.from].service + drive)};
  }

  [[nodiscard]] bool has_lead_ins() const { return !longest_lead_ins.empty(); }
  /// If so, when its window lies depends on the leg that leads to it.
  [[nodiscard]] bool has_lead_in(Node node) const {
    return has_lead_ins() && longest_lead_ins[node] > 0;
  }
  [[nodiscard]] bool may_take_over_lead_in(Node stop) const {
    return has_lead_ins() && longest_lead_ins[stop] + spared_lead_ins[stop] > 0;
  }
  /// The least work that a stop adds to a route, beside the drives.
  [[nodiscard]] double added_work(Node stop) const {
    return relaxation.places[stop].service - (has_lead_ins() ? spared_lead_ins[stop] : 0);
  }
  [[nodiscard]] bool has_trip_openings() const { return !trip_openings.empty(); }
  [[nodiscard]] bool has_ties() const { return !tied.empty(); }
  /// Replaces `out` with the ties between the starts at the route's positions.
  void write_ties(RouteView route, std::vector<Tie>& out) const;
  /// True if joining a head's function and a tail's gives no more than a bound.
  [[nodiscard]] bool times_whole(int vehicle) const {
    return timed_vehicles[vehicle].day.spans_route() || has_trip_openings() || has_ties();
  }
  /// True if a tail's function for one of the vehicles holds for the other.
  [[nodiscard]] bool time_tails_alike(int one, int other) const;

  TimeLeeway leeway;  ///< With the origin.
  std::vector<TimedVehicle> timed_vehicles;
  std::vector<Network> networks;  ///< One for each profile and speed that a vehicle has.
  double waiting_cost = 0;

  // By node.
  std::vector<double> unhurried;  ///< Between its start and its service, whatever the leg before.
  std::vector<double> service;
  std::vector<Piecewise> window_costs;
  std::vector<double> unavoidable_cost;  ///< What the window cost was lowered by.
  std::vector<std::vector<HurryTier>> tiers;
  std::vector<std::vector<OwnLegCost>> own_costs;  ///< Each in order of destination.
  // By node, or empty if none has any.
  std::vector<double> trip_openings;     ///< The trip that serves it starts no earlier.
  std::vector<double> longest_lead_ins;  ///< Only those that depend on the leg.
  std::vector<double> spared_lead_ins;   ///< By how much it can lower a route's sum of those.
  std::vector<TiedNode> tied;

  Network network;  ///< The first of them, for what is near and what is far.
  Relaxation relaxation;
  Representation representation = Representation::piecewise;
  bool has_spans = false;  ///< Some vehicle's day spans its route.
  /// A pause may make a route cheaper, since it can fill a wait that has a price.
  bool pauses_may_pay = false;
  bool is_stiff = false;
};

}  // namespace flexvrp
