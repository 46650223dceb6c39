#pragma once

#include <algorithm>
#include <vector>

#include "core/search/evaluation/evaluator.h"
#include "core/search/random.h"
#include "core/search/rebuild/insertion_scan.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Where a stop would go, what that costs, and the route's tally afterwards.
struct Place {
  Slot slot = no_slot;
  int leg = 0;
  double cost = 0;
  Detour detour;
  Tally tally;
};

/// Finds a stop's cheapest place in the routes on offer. Load rules routes out, one vector scan
/// bounds every leg of the rest, and legs are evaluated exactly from the lowest bound up, until no
/// bound beats the best. That is usually one leg.
template <Timing T>
class PlaceFinder {
 public:
  PlaceFinder(const SearchSpace& space, Evaluator<T>& evaluator, Random& random)
      : space_(&space),
        problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random),
        scan_(vector_insertion_scan(space.problem.network)),
        routes_(space.stops.size() + space.problem.vehicles.size() + 1),
        offers_(routes_.size()),
        bounds_(space.stops.size() + routes_.size() + WorkingRoute::padding),
        margin_(space.parameters.promise_margin * space.cost_scale),
        negligible_(space.parameters.negligible_cost * space.cost_scale),
        is_plain_(is_plain(space.problem)) {
    for (const CompiledVehicle& vehicle : problem_->vehicles) {
      plain_distance_price_ = static_cast<float>(vehicle.distance_price);
    }
  }

  /// Only places that cost less than `limit` count.
  void begin(Node stop, double limit, double blink_chance) {
    stop_ = stop;
    demand_ = problem_->demand(stop).front();
    best_.slot = no_slot;
    best_.cost = std::min(limit, no_limit);
    blink_chance_ = blink_chance;
  }

  /// Adds a route with stops to the next search, in which it must not be yet.
  [[gnu::always_inline]] void offer(Slot slot) {
    const WorkingRoute& route = plan_->route(slot);
    if (!is_plain_ || !route.tally.is_clean()) {
      offer_any(slot);
      return;
    }
    const double excess = demand_ - plan_->rooms()[slot];
    const double for_load = excess > tolerance ? evaluator_->prices.excess * excess : 0;
    add({slot, for_load, for_load}, {&route, nullptr, plain_distance_price_, 0}, for_load);
  }

  /// The same for any route, an idle vehicle's too.
  void offer_any(Slot slot) {
    const WorkingRoute& route = plan_->route(slot);
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const Prices& prices = evaluator_->prices;
    const double for_load = load_cost(route, stop_);
    const double untimed = (route.empty() ? vehicle.fixed_cost : 0) + for_load -
                           prices.penalty(route.tally) -
                           (mending_reward * prices.faults(route.tally));
    const double per_gap = Evaluator<T>::is_hard ? 0 : prices.timing * vehicle.duration_cost;
    const double gaps = route.busy() + problem_->relaxation.places[stop_].service;
    add({slot, untimed, untimed + (per_gap * gaps)},
        {&route, nullptr, static_cast<float>(vehicle.distance_price), static_cast<float>(per_gap)},
        for_load);
  }

  /// Searches the routes on offer, and tells `observe` each one's slot and lowest bound.
  template <class Observer>
  void search(Observer observe) {
    if (count_ == 0) return;
    const double warp_price = std::min<double>(evaluator_->warp_price(), rough_infinity);
    scan_({routes_.data(), count_}, space_->scan_stops[stop_ - problem_->first_stop],
          static_cast<float>(warp_price));
    for (std::size_t each = 0; each < count_; ++each) observe(offers_[each].slot, least_of(each));
    while (try_lowest_bound()) {
    }
    count_ = 0;
    legs_ = 0;
  }
  void search() {
    search([](Slot /*slot*/, double /*least*/) {});
  }

  /// Its slot is no_slot while there is none.
  [[nodiscard]] const Place& best() const { return best_; }
  /// A route whose places cost this much, or did a while ago, is not worth a look.
  [[nodiscard]] double horizon() const { return best_.cost + margin_; }

  /// The cost of the route's excess load with the stop; infinite if it may not take the stop.
  [[nodiscard]] double load_cost(const WorkingRoute& route, Node stop) const {
    if (!problem_->has_skills(route.vehicle(), stop)) return infinity;
    const double excess = excess_load(route.load(), problem_->demand(stop).data(),
                                      problem_->vehicles[route.vehicle()]);
    return excess > 0 ? evaluator_->prices.excess * excess : 0;
  }

 private:
  struct Offer {
    Slot slot = no_slot;
    /// The change in cost if the stop added no distance and the route then had no timing cost.
    double untimed = 0;
    double offset = 0;  ///< With the scan's bound, a bound on the change in cost.
  };
  /// Above any real cost, and below what the scan gives a forbidden place.
  static constexpr double no_limit = 1e20;
  /// What mending a broken rule is worth to an insertion.
  static constexpr double mending_reward = 1e12;

  /// True if one number, the spare load, tells all about a route that has no penalty.
  static bool is_plain(const CompiledProblem& problem) {
    return problem.dimensions == 1 && problem.skilled.empty() &&
           std::ranges::all_of(problem.vehicles, [&](const CompiledVehicle& vehicle) {
             return vehicle.duration_cost == 0 &&
                    vehicle.distance_price == problem.vehicles.front().distance_price;
           });
  }

  /// Drops the route if its excess load alone costs too much, without a branch.
  [[gnu::always_inline]] void add(const Offer& offer, ScanRoute scanned, double for_load) {
    scanned.bounds = &bounds_[legs_];
    offers_[count_] = offer;
    routes_[count_] = scanned;
    const int kept = static_cast<int>(for_load <= 0) | static_cast<int>(offer.untimed < horizon());
    count_ += kept;
    legs_ += kept * scanned.route->last();
  }

  [[nodiscard]] double least_of(std::size_t offer) const {
    return offers_[offer].offset + routes_[offer].least;
  }

  /// False if no further leg is worth trying.
  bool try_lowest_bound() {
    std::size_t lowest = 0;
    double bound = least_of(0);
    for (std::size_t each = 1; each < count_; ++each) {
      lowest = least_of(each) < bound ? each : lowest;
      bound = std::min(bound, least_of(each));
    }
    if (!is_worth_trying(bound)) return false;
    ScanRoute& scanned = routes_[lowest];
    const std::span bounds(scanned.bounds, scanned.route->last());
    const auto found = std::ranges::find(bounds, scanned.least);
    if (!random_->chance(blink_chance_)) {
      try_leg(offers_[lowest], static_cast<int>(found - bounds.begin()));
      if (!is_worth_trying(bound)) return false;
    }
    *found = std::numeric_limits<float>::infinity();
    scanned.least = std::ranges::min(bounds);
    return true;
  }

  [[nodiscard]] bool is_worth_trying(double bound) const {
    return bound + (best_.slot == no_slot ? 0 : negligible_) < best_.cost;
  }

  [[gnu::flatten]] void try_leg(const Offer& offer, int leg) {
    const WorkingRoute& route = plan_->route(offer.slot);
    const Prices& prices = evaluator_->prices;
    const Detour detour = route.detour(*problem_, leg, stop_);
    const double added = problem_->vehicles[route.vehicle()].distance_price *
                         (detour.in.distance + detour.out.distance - route.leg(leg).distance);
    const double ceiling = (best_.cost - offer.untimed - added) / prices.timing;
    const Tally tally = evaluator_->with_stop(offer.slot, leg, detour, ceiling + tolerance);
    const Tally change = tally - route.tally;
    const int new_faults = prices.faults(change);
    if (new_faults >= 0 && prices.faults(tally) > 0) return;
    const double cost = prices.cost(change) + (mending_reward * new_faults);
    if (cost < best_.cost) best_ = {offer.slot, leg, cost, detour, tally};
  }

  const SearchSpace* space_;
  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  InsertionScan scan_;
  std::vector<ScanRoute> routes_;
  std::vector<Offer> offers_;  ///< Beside routes_.
  std::vector<float> bounds_;
  std::size_t count_ = 0;  ///< Of the routes on offer.
  int legs_ = 0;           ///< Of those routes together.
  double margin_;
  double negligible_;
  bool is_plain_;
  float plain_distance_price_ = 0;
  Node stop_ = 0;
  double demand_ = 0;  ///< Its first dimension.
  double blink_chance_ = 0;
  Place best_;
};

}  // namespace flexvrp
