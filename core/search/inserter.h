#pragma once

#include <algorithm>
#include <vector>

#include "core/search/evaluator.h"
#include "core/search/insertion_scan.h"
#include "core/search/promising_routes.h"
#include "core/search/random.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Finds a stop's cheapest place. Load rules routes out, the vector scan bounds every leg of the
/// rest, and only legs whose bound beats the best so far are evaluated exactly.
template <Timing T>
class Inserter {
 public:
  Inserter(const SearchSpace& space, Evaluator<T>& evaluator, Random& random)
      : space_(&space),
        problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random),
        scan_(vector_insertion_scan(space.problem.network)),
        bounds_(space.problem.service.size() + WorkingRoute::padding),
        nearby_(space.parameters.insertion_neighbours + 1),
        promising_(space.problem.service.size()),
        margin_(space.parameters.promise_margin * space.cost_scale) {}

  /// Inserts the stop if that costs less than `limit` and breaks no rule. It tries the routes of
  /// all the stop's neighbours, and if there is no limit and they have no place, all others.
  bool insert(Node stop, double limit, double blink_chance) {
    const ScanStop scanned = begin(stop, limit, blink_chance);
    try_nearby_routes(stop, scanned);
    if (best_.slot == no_slot && limit == infinity) {
      for (Slot slot = plan_->first_slot(); slot < plan_->end_slot(); ++slot) {
        if (seen_at_[slot] != visit_ && !plan_->route(slot).empty()) try_route(slot, stop, scanned);
      }
    }
    return finish(stop, scanned);
  }

  /// The same, but it tries only the routes under change and those that were promising.
  bool insert_quickly(Node stop, double limit, double blink_chance) {
    const ScanStop scanned = begin(stop, limit, blink_chance);
    for (const Slot slot : plan_->touched()) {
      if (!plan_->route(slot).empty()) try_route(slot, stop, scanned);
    }
    for (const auto& [slot, cost] : promising_[stop].entries) {
      if (cost >= best_.cost + margin_) break;
      if (!plan_->is_touched(slot) && !plan_->route(slot).empty()) try_route(slot, stop, scanned);
    }
    return finish(stop, scanned);
  }

  /// Inserts the stop at a random place among those that break the fewest rules, for later stops to
  /// mend. Load and skills, which no later stop can mend, still hold.
  bool force(Node stop) {
    best_ = {.cost = infinity};
    for (Slot slot = WorkingPlan::idle_slot(0); slot < plan_->end_slot(); ++slot) {
      const WorkingRoute& route = plan_->route(slot);
      const bool usable =
          slot < plan_->first_slot() ? plan_->can_open(route.vehicle()) : !route.empty();
      if (!usable || load_cost(route, stop) == infinity || random_->chance(0.5)) continue;
      const int leg = least_broken_leg(route, stop);
      const Tally tally = evaluator_->with_stop(slot, leg, stop, infinity);
      const double rank = evaluator_->prices.faults(tally - route.tally) + random_->unit();
      if (rank < best_.cost) best_ = {slot, leg, rank, tally};
    }
    if (best_.slot == no_slot) return false;
    apply(stop);
    return true;
  }

 private:
  struct Place {
    Slot slot = no_slot;
    int leg = 0;
    double cost = 0;
    Tally tally;
  };
  /// Above any real cost, and below what the scan gives a forbidden place.
  static constexpr double no_limit = 1e20;
  /// What mending a broken rule is worth to an insertion.
  static constexpr double mending_reward = 1e12;

  ScanStop begin(Node stop, double limit, double blink_chance) {
    best_ = {.cost = std::min(limit, no_limit)};
    blink_chance_ = blink_chance;
    return {*problem_, stop};
  }

  bool finish(Node stop, const ScanStop& scanned) {
    for (int vehicle = 0; vehicle < plan_->vehicle_types(); ++vehicle) {
      const CompiledVehicle& type = problem_->vehicles[vehicle];
      const double least = type.fixed_cost + (type.distance_price * space_->remoteness[stop]);
      if (plan_->can_open(vehicle) && least < best_.cost) {
        try_route(WorkingPlan::idle_slot(vehicle), stop, scanned);
      }
    }
    if (best_.slot == no_slot) return false;
    apply(stop);
    return true;
  }

  void try_nearby_routes(Node stop, const ScanStop& scanned) {
    PromisingRoutes promising;
    for (const Slot slot : std::span(nearby_.data(), find_nearby_routes(stop))) {
      const double least = try_route(slot, stop, scanned);
      if (!plan_->is_touched(slot)) promising.note(slot, least);
    }
    promising_[stop] = promising;
  }

  /// Lists the routes of the stop's neighbours that may have room, nearest first and without a
  /// branch.
  int find_nearby_routes(Node stop) {
    seen_at_.resize(plan_->end_slot());
    const std::uint64_t visit = ++visit_;
    const double demand = problem_->demand(stop).front();
    const double affordable_excess =
        std::max(0.0, best_.cost + margin_) / evaluator_->prices.excess;
    const double needed =
        affordable_excess < demand ? demand - affordable_excess - tolerance : -infinity;
    const Slot* slots = plan_->slots();
    const double* rooms = plan_->rooms();
    std::uint64_t* seen_at = seen_at_.data();
    Slot* next = nearby_.data();
    seen_at[no_slot] = visit;
    for (const Node neighbour : space_->neighbours(stop, space_->parameters.insertion_neighbours)) {
      const Slot slot = slots[neighbour];
      *next = slot;
      next += static_cast<int>(seen_at[slot] != visit) & static_cast<int>(rooms[slot] >= needed);
      seen_at[slot] = visit;
    }
    return static_cast<int>(next - nearby_.data());
  }

  /// Times rise along a route, so the legs that the stop's window rules out are at its two ends.
  [[nodiscard]] LegRange legs_in_time(const WorkingRoute& route, const RelaxedPlace& place,
                                      double affordable_warp) const {
    constexpr int worth_trimming = 8;
    if (route.last() <= worth_trimming || !problem_->problem->travel.legs.empty())
      return {0, route.last()};
    const double done = place.open + place.service - affordable_warp;
    const double close = place.close + affordable_warp;
    const double* latest = route.column(WorkingRoute::latest) + 1;
    const double* ready = route.column(WorkingRoute::ready);
    LegRange legs;
    // Two binary searches side by side, without a branch.
    for (int left = route.last(); left > 1; left -= left / 2) {
      legs.first += static_cast<int>(latest[legs.first + (left / 2) - 1] < done) * (left / 2);
      legs.end += static_cast<int>(ready[legs.end + (left / 2)] <= close) * (left / 2);
    }
    ++legs.end;
    return legs;
  }

  /// The cost of the route's excess load with the stop; infinite if it may not take the stop.
  [[nodiscard]] double load_cost(const WorkingRoute& route, Node stop) const {
    if (!problem_->has_skills(route.vehicle(), stop)) return infinity;
    const double excess = excess_load(route.load(), problem_->demand(stop).data(),
                                      problem_->vehicles[route.vehicle()]);
    return excess > 0 ? evaluator_->prices.excess * excess : 0;
  }

  /// Returns a lower bound on the cost of the stop in this route.
  double try_route(Slot slot, Node stop, const ScanStop& scanned) {
    const WorkingRoute& route = plan_->route(slot);
    const double for_load = load_cost(route, stop);
    if (for_load == infinity) return infinity;
    const Prices& prices = evaluator_->prices;
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const int faults = prices.faults(route.tally);
    // The change in cost if the stop added no distance and the route then had no timing cost.
    const double without_timing = vehicle.fixed_cost + (vehicle.distance_price * route.length()) +
                                  for_load - prices.cost(route.tally) - (mending_reward * faults);
    if (for_load > 0 && without_timing >= best_.cost + margin_) return infinity;
    const double per_gap = Evaluator<T>::is_hard ? 0 : prices.timing * vehicle.duration_cost;
    const ScanPrices scan_prices{
        without_timing + (per_gap * (route.busy() + scanned.place.service)), vehicle.distance_price,
        per_gap, std::min(evaluator_->warp_price(), scan_infinity)};
    const LegRange legs =
        legs_in_time(route, scanned.place,
                     tolerance + (std::max(0.0, best_.cost - without_timing) / scan_prices.warp));
    if (legs.first >= legs.end) return infinity;
    const double least_of_all = scan_(route, legs, scanned, scan_prices, bounds_.data());
    double least = least_of_all;
    while (least < best_.cost) {
      double* const first = bounds_.data() + legs.first;
      double* const end = bounds_.data() + legs.end;
      double* const bound = std::find(first, end, least);
      const int leg = static_cast<int>(bound - bounds_.data());
      if (!random_->chance(blink_chance_)) try_leg(slot, leg, stop, without_timing);
      if (least + cost_tolerance >= best_.cost) break;
      *bound = infinity;
      least = *std::min_element(first, end);
    }
    return least_of_all;
  }

  void try_leg(Slot slot, int leg, Node stop, double without_timing) {
    const WorkingRoute& route = plan_->route(slot);
    const Prices& prices = evaluator_->prices;
    const double saving = problem_->vehicles[route.vehicle()].distance_price *
                          route.column(WorkingRoute::distance)[leg];
    const double ceiling = (best_.cost - without_timing + saving) / prices.timing;
    const Tally tally = evaluator_->with_stop(slot, leg, stop, ceiling);
    const Tally change = tally - route.tally;
    const int new_faults = prices.faults(change);
    if (new_faults >= 0 && prices.faults(tally) > 0) return;
    const double cost = prices.cost(change) + (mending_reward * new_faults);
    if (cost < best_.cost) best_ = {slot, leg, cost, tally};
  }

  int least_broken_leg(const WorkingRoute& route, Node stop) {
    int chosen = 0;
    double fewest = infinity;
    for (int leg = 0; leg < route.last(); ++leg) {
      const double missing = (problem_->network.road(route.node(leg), stop).exists() ? 0 : 1) +
                             (problem_->network.road(stop, route.node(leg + 1)).exists() ? 0 : 1) -
                             (route.lacks_road(*problem_, leg) ? 1 : 0) + random_->unit();
      if (missing < fewest) {
        fewest = missing;
        chosen = leg;
      }
    }
    return chosen;
  }

  void apply(Node stop) {
    const Slot slot = plan_->usable(best_.slot);
    plan_->splice(slot, best_.leg + 1, best_.leg + 1, {&stop, 1});
    plan_->set_tally(slot, best_.tally);
  }

  const SearchSpace* space_;
  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  InsertionScan scan_;
  std::vector<double> bounds_;
  std::vector<Slot> nearby_;
  std::vector<PromisingRoutes> promising_;  ///< By node.
  double margin_;
  std::vector<std::uint64_t> seen_at_;  ///< By slot: the last visit that listed it.
  std::uint64_t visit_ = 0;
  double blink_chance_ = 0;
  Place best_;
};

}  // namespace flexvrp
