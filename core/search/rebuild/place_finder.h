#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/search/evaluation/evaluator.h"
#include "core/search/rebuild/pair_places.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Finds a stop's cheapest place in the routes on offer. Load rules routes out, one vector scan
/// bounds every leg of the rest, and legs are evaluated exactly from the lowest bound up, until no
/// bound beats the best. That is usually one leg. For a pair, the stop is its first.
template <Timing T>
class PlaceFinder {
 public:
  PlaceFinder(const SearchSpace& space, Evaluator<T>& evaluator)
      : space_(&space),
        problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        scanner_(space),
        best_(space, evaluator),
        trips_(space, evaluator, scanner_, best_),
        pairs_(space, evaluator, scanner_, best_),
        routes_(space.stops.size() + space.problem.vehicles.size() + 1),
        prospects_(routes_.size()),
        bounds_(space.most_positions() + routes_.size() + WorkingRoute::padding),
        spare_bounds_(space.problem.has_long_rules
                          ? bounds_.size() + (routes_.size() * WorkingRoute::padding)
                          : 0),
        margin_(space.parameters.promise_margin * space.cost_scale),

        charges_visits_(space.problem.rules.charges_visits()),
        has_plain_loads_(has_plain_loads(space.problem)),
        is_plain_(has_plain_loads_ && is_plain(space.problem)),
        day_scan_(choose_day_scan(space.problem)) {
    for (const CompiledVehicle& vehicle : problem_->vehicles) {
      plain_distance_price_ = static_cast<float>(vehicle.distance_price);
    }
    if (problem_->networks.size() == 1 && !problem_->sees_trips && day_scan_ != DayScan::at_once) {
      plain_scan_ = vector_insertion_scan(problem_->network);
    }
  }
  PlaceFinder(const PlaceFinder&) = delete;
  PlaceFinder& operator=(const PlaceFinder&) = delete;
  ~PlaceFinder() = default;

  /// Only places that cost less than `limit` count.
  void begin(Node stop, double limit) {
    stop_ = stop;
    demand_ = problem_->demand(stop).front();
    scan_stop_ = &space_->scan_stop(0, stop);
    best_.reset(limit);
  }

  /// Adds a route with stops to the next search, in which it must not be yet.
  [[gnu::always_inline]] void offer(RouteId id) {
    const WorkingRoute& route = plan_->route(id);
    if (is_plain_ && route.costs.is_clean()) {
      add(by_spare_load(id), {&route, nullptr, plain_distance_price_, 0});
    } else if (Evaluator<T>::is_hard && has_plain_loads_ && route.costs.is_clean()) {
      offer_with_pay(id);
    } else {
      offer_any(id);
    }
  }

  /// The same for any route, an idle vehicle's too.
  void offer_any(RouteId id) {
    const WorkingRoute& route = plan_->route(id);
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const Prices& prices = evaluator_->prices;
    const double for_load = load_cost(id, stop_);
    if (for_load == infinity) return;
    // An empty route's cost lacks even the wages for the gap at its departure.
    const double opening =
        route.empty() ? vehicle.fixed_cost + Evaluator<T>::cost_of(vehicle, {0, route.busy()}) : 0;
    const Surcharge more = charges_visits_ ? surcharge(route) : Surcharge{};
    const double untimed = opening + more.flat + for_load - prices.penalty(route.costs) -
                           (BestPlace<T>::mending_reward * prices.faults(route.costs));
    if (problem_->is_paired(stop_) && evaluator_->trusts_estimates && is_too_full(route, untimed))
      return;
    if (Evaluator<T>::is_hard && day_scan_ == DayScan::after_a_miss) {
      add_with_pay({id, untimed, untimed, for_load}, route, vehicle, more);
      return;
    }
    const double per_gap = Evaluator<T>::is_hard ? 0 : vehicle.day.wage;
    double offset = untimed + (per_gap * problem_->added_work(stop_));
    if (!Evaluator<T>::is_hard && evaluator_->trusts_estimates) {
      offset += prices.timing * timing_that_stays(route);
    }
    add({id, untimed, offset, for_load},
        {&route, nullptr, static_cast<float>(vehicle.distance_price + more.per_distance),
         static_cast<float>(per_gap + more.per_drive)});
  }

  /// Searches the routes on offer, and tells `observe` each one's id and lowest bound.
  template <class Observer>
  [[gnu::always_inline]] void search(Observer observe, bool is_observed = true) {
    if (count_ == 0) return;
    if (plain_scan_ != nullptr) {
      plain_scan_({routes_.data(), count_}, *scan_stop_, float_warp_price());
    } else {
      scan_under_rules(is_observed);
    }
    for (std::size_t each = 0; each < count_; ++each)
      observe(prospects_[each].route, least_of(each));
    while (try_lowest_bound()) {
    }
    count_ = 0;
    legs_ = 0;
  }
  [[gnu::always_inline]] void search() {
    search([](RouteId /*id*/, double /*least*/) {}, false);
  }

  /// Its route is no_route while there is none.
  [[nodiscard]] const Place& best() const { return best_.place(); }
  /// Its nodes, if its leg is BestPlace::several.
  [[nodiscard]] const Additions& additions() const { return best_.additions(); }
  /// A route whose places cost this much, or did a while ago, is not worth a look.
  [[nodiscard]] double horizon() const { return best().cost + margin_; }

  /// The least cost of the route's excess load with the stop; infinite if it may not take the stop.
  [[nodiscard]] double load_cost(RouteId id, Node stop) const {
    const WorkingRoute& route = plan_->route(id);
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    if (!problem_->allows(route.vehicle(), stop)) return infinity;
    double excess = excess_load(route.load(), problem_->demand(stop).data(), vehicle);
    if (vehicle.is_screened) [[unlikely]] {
      const RuleCost least = screen(id, stop);
      if (least.violations > 0) return infinity;
      excess = std::max(excess, least.excess);
    }
    return excess > 0 ? evaluator_->prices.excess * excess : 0;
  }

 private:
  /// The scan with a route's day is twice the work, and its ends more. Without pauses and trips,
  /// the plain one with the wages for more work mostly finds the right leg.
  enum class DayScan : std::uint8_t { never, after_a_miss, at_once };

  /// The least that the request at hand adds to a route by the price of its visits and its share.
  struct Surcharge {
    double flat = 0;
    double per_distance = 0;
    double per_drive = 0;
  };

  [[nodiscard, gnu::noinline]] Surcharge surcharge(const WorkingRoute& route) const {
    const RuleCost least = problem_->rules.least_added(problem_->request(stop_), route.vehicle());
    const FairShares& shares = evaluator_->shares;
    if (!shares.are_priced() || !evaluator_->trusts_estimates) return {least.price};
    const double amount = route.costs.amount + least.amount;
    const double slope = shares.slope(route.vehicle(), amount);
    return {least.price + shares.estimate(route.vehicle(), amount) - shares.estimate(route),
            slope * problem_->levelling.per_distance, slope * problem_->levelling.per_drive};
  }

  static DayScan choose_day_scan(const CompiledProblem& problem) {
    if (!Evaluator<T>::is_hard || !needs_day_scan(problem)) return DayScan::never;
    const auto has_pauses = [](const CompiledVehicle& each) { return each.day.has_pauses(); };
    return problem.sees_trips || std::ranges::any_of(problem.vehicles, has_pauses)
               ? DayScan::at_once
               : DayScan::after_a_miss;
  }

  /// True if the services of the pair at hand alone make the route's day too long to be worth a
  /// scan.
  [[nodiscard]] bool is_too_full(const WorkingRoute& route, double untimed) const {
    const RelaxedShift& shift = problem_->relaxation.shifts[route.vehicle()];
    const double work =
        route.busy() + problem_->added_work(stop_) + problem_->added_work(problem_->partner(stop_));
    const double warp = work - (shift.back.close - shift.departure.open);
    return warp > tolerance && untimed + (evaluator_->warp_price() * warp) >= horizon();
  }

  [[nodiscard]] float float_warp_price() const {
    return static_cast<float>(std::min<double>(evaluator_->warp_price(), float_infinity));
  }

  [[nodiscard, gnu::always_inline]] Prospect by_spare_load(RouteId id) const {
    const double excess = demand_ - plan_->rooms()[id];
    const double for_load = excess > tolerance ? evaluator_->prices.excess * excess : 0;
    return {id, for_load, for_load, for_load};
  }

  [[gnu::noinline]] void offer_with_pay(RouteId id) {
    const WorkingRoute& route = plan_->route(id);
    if (!problem_->allows(route.vehicle(), stop_)) return;
    add_with_pay(by_spare_load(id), route, problem_->vehicles[route.vehicle()], {});
  }

  /// Offers a route for the plain scan, with a bound on the change in its pay.
  [[gnu::always_inline]] void add_with_pay(Prospect prospect, const WorkingRoute& route,
                                           const CompiledVehicle& vehicle, const Surcharge& more) {
    const double service = problem_->added_work(stop_);
    const double for_work = (vehicle.day.wage * (route.busy() + service)) -
                            vehicle.day.pay(route.costs.duration * (1 + float_margin));
    // Where the idle time could hold the stop, it is a closer guess that the pay stays as it is.
    const bool may_be_free =
        evaluator_->trusts_estimates && for_work < -vehicle.day.wage * space_->time_scale;
    prospect.offset += may_be_free ? 0 : for_work;
    add(prospect, {&route, nullptr, static_cast<float>(vehicle.distance_price + more.per_distance),
                   static_cast<float>((may_be_free ? 0 : vehicle.day.wage) + more.per_drive)});
  }

  /// The timing cost that the route's warp does not explain. An insertion seldom lowers it.
  [[nodiscard]] double timing_that_stays(const WorkingRoute& route) const {
    const double for_warp =
        route.warp() > tolerance ? problem_->relaxation.warp_price * route.warp() : 0;
    return std::max<double>(route.costs.surcharge, route.costs.timing - for_warp);
  }

  /// Scans a route again, with its day.
  [[gnu::noinline]] void scan_day(Prospect& prospect, ScanRoute& scanned) {
    prospect.offset = prospect.untimed;
    scanned.drive_price =
        charges_visits_ ? static_cast<float>(surcharge(*scanned.route).per_drive) : 0;
    scanned.day = &evaluator_->rules().timed_ends(prospect.route).day;
    // The scan spills over the end, where the next route's bounds are.
    float* const bounds = std::exchange(scanned.bounds, spare_bounds_.data());
    scanner_.scan_one(scanned, stop_, float_warp_price());
    std::copy_n(std::exchange(scanned.bounds, bounds), scanned.route->last(), bounds);
  }

  [[nodiscard, gnu::noinline, gnu::flatten]] RuleCost screen(RouteId id, Node stop) const {
    return problem_->rules.screen(plan_->route(id).view(), evaluator_->rules().ends(id),
                                  problem_->request(stop));
  }

  [[gnu::noinline]] void scan_under_rules(bool is_observed) {
    const float warp_price = float_warp_price();
    for (std::size_t each = 0; each < count_ && day_scan_ == DayScan::at_once; ++each) {
      routes_[each].day = &evaluator_->rules().timed_ends(prospects_[each].route).day;
    }
    scanner_.scan({routes_.data(), count_}, stop_, warp_price);
    // Without estimates, refining lowers the bounds, so it cannot wait.
    const bool is_due = !evaluator_->trusts_estimates ||
                        (is_observed && (problem_->has_reloads() || problem_->is_paired(stop_)));
    if (!problem_->sees_trips || !is_due) return;
    for (std::size_t each = 0; each < count_; ++each)
      refine_for_trips(prospects_[each], routes_[each]);
  }

  [[gnu::noinline]] void refine_for_trips(Prospect& prospect, ScanRoute& scanned) {
    prospect.is_refined = true;
    if (problem_->is_paired(stop_)) {
      pairs_.refine(prospect, scanned, second_bounds(prospect), stop_, float_warp_price(),
                    horizon());
    } else {
      trips_.refine(prospect, scanned, stop_, float_warp_price(), horizon());
    }
  }

  /// Each route's lie apart by the padding, since they are scanned in any order.
  float* second_bounds(const Prospect& prospect) {
    const auto each = static_cast<std::size_t>(&prospect - prospects_.data());
    return &spare_bounds_[(routes_[each].bounds - bounds_.data()) + (each * WorkingRoute::padding)];
  }

  /// True if one number, the spare load, tells whether a route without a penalty has room.
  static bool has_plain_loads(const CompiledProblem& problem) {
    return problem.dimensions == 1 && !problem.sees_trips && !problem.rules.charges_visits() &&
           choose_day_scan(problem) != DayScan::at_once &&
           std::ranges::none_of(problem.vehicles, &CompiledVehicle::is_screened);
  }

  /// True if the vehicles are alike in all else that an offer needs.
  static bool is_plain(const CompiledProblem& problem) {
    return problem.barred.empty() &&
           std::ranges::all_of(problem.vehicles, [&](const CompiledVehicle& vehicle) {
             return vehicle.day.wage == 0 && vehicle.day.surcharge == 0 &&
                    vehicle.distance_price == problem.vehicles.front().distance_price;
           });
  }

  /// Drops the route if its excess load alone costs too much, without a branch.
  [[gnu::always_inline]] void add(const Prospect& prospect, ScanRoute scanned) {
    scanned.bounds = &bounds_[legs_];
    prospects_[count_] = prospect;
    routes_[count_] = scanned;
    const int kept =
        static_cast<int>(prospect.for_load <= 0) | static_cast<int>(prospect.untimed < horizon());
    count_ += kept;
    legs_ += kept * scanned.route->last();
  }

  [[nodiscard]] double least_of(std::size_t prospect) const {
    return prospects_[prospect].offset + routes_[prospect].least;
  }

  /// False if no further leg is worth trying.
  bool try_lowest_bound() {
    std::size_t lowest = 0;
    double bound = least_of(0);
    for (std::size_t each = 1; each < count_; ++each) {
      lowest = least_of(each) < bound ? each : lowest;
      bound = std::min(bound, least_of(each));
    }
    if (!(bound < best_.to_beat())) return false;
    ScanRoute& scanned = routes_[lowest];
    if (problem_->sees_trips && !prospects_[lowest].is_refined) [[unlikely]] {
      refine_for_trips(prospects_[lowest], scanned);
      return true;
    }
    const std::span bounds(scanned.bounds, scanned.route->last());
    const auto leg = static_cast<int>(std::ranges::find(bounds, scanned.least) - bounds.begin());
    try_leg(prospects_[lowest], scanned, leg);
    if (bound >= best_.to_beat()) return false;
    if (day_scan_ == DayScan::after_a_miss && scanned.day == nullptr)
      scan_day(prospects_[lowest], scanned);
    bounds[leg] = std::numeric_limits<float>::infinity();
    scanned.least = std::ranges::min(bounds);
    return true;
  }

  void try_leg(const Prospect& prospect, const ScanRoute& scanned, int leg) {
    if (problem_->sees_trips) [[unlikely]] {
      try_leg_in_trips(prospect, leg);
    } else {
      best_.try_stop(prospect, leg, scanned.route->detour(*problem_, leg, stop_));
    }
  }

  [[gnu::noinline]] void try_leg_in_trips(const Prospect& prospect, int leg) {
    if (problem_->is_paired(stop_)) {
      pairs_.try_leg(prospect, leg, stop_, second_bounds(prospect));
    } else {
      trips_.try_leg(prospect, leg, stop_);
    }
  }

  const SearchSpace* space_;
  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  RouteScanner scanner_;
  BestPlace<T> best_;
  TripPlaces<T> trips_;
  PairPlaces<T> pairs_;
  std::vector<ScanRoute> routes_;
  std::vector<Prospect> prospects_;  ///< Beside routes_.
  std::vector<float> bounds_;
  std::vector<float>
      spare_bounds_;       ///< For a second scan: of a pair's second stop, or with the day.
  std::size_t count_ = 0;  ///< Of the routes on offer.
  int legs_ = 0;           ///< Of those routes together.
  double margin_;

  bool charges_visits_;
  bool has_plain_loads_;
  bool is_plain_;
  DayScan day_scan_;
  float plain_distance_price_ = 0;
  InsertionScan plain_scan_ = nullptr;  ///< Set if one call of it is all that the routes need.
  Node stop_ = 0;
  const ScanStop* scan_stop_ = nullptr;
  double demand_ = 0;  ///< Its first dimension.
};

}  // namespace flexvrp
