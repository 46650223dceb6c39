#include "core/search/start/far_first.h"

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

#include "core/search/plan/working_route.h"
#include "core/search/start/start_limits.h"

namespace flexvrp {
namespace {

struct Place {
  double detour = infinity;
  int leg = 0;
};

/// One route that takes stops, and is never late by the relaxed windows.
class GrowingRoute {
 public:
  GrowingRoute(const CompiledProblem& problem, int type)
      : problem_(&problem),
        type_(type),
        vehicle_(&problem.vehicles[type]),
        load_(problem.dimensions) {
    const RelaxedShift& shift = problem.relaxation.shifts[type];
    visits_ = {{.node = vehicle_->start, .place = shift.departure},
               {.node = vehicle_->end, .place = shift.back}};
  }

  [[nodiscard]] bool can_carry(Node stop) const {
    return problem_->allows(type_, stop) &&
           excess_load(load_, problem_->demand(stop).data(), vehicle_->most.trip_demand) == 0;
  }

  /// Its detour is infinite if there is none.
  [[nodiscard]] Place cheapest_place(Node stop) const {
    const RelaxedPlace& place = problem_->relaxation.places[stop];
    Place best;
    for (int leg = 0; leg + 1 < std::ssize(visits_) && visits_[leg].leaves <= place.close; ++leg) {
      const Visit& before = visits_[leg];
      const Visit& after = visits_[leg + 1];
      if (place.open + place.service > after.latest) continue;
      const Road there = problem_->roads(type_).road(before.node, stop);
      const Road on = problem_->roads(type_).road(stop, after.node);
      const double detour = there.distance + on.distance - after.arrival.distance;
      const double start = std::max(place.open, before.leaves + there.drive);
      if (there.exists() && on.exists() && detour < best.detour && start <= place.close &&
          start + place.service + on.drive <= after.latest &&
          length_ + detour <= vehicle_->most.distance &&
          duration_ + there.drive + place.service + on.drive - after.arrival.drive <=
              longest_work(*vehicle_)) {
        best = {detour, leg};
      }
    }
    return best;
  }

  [[nodiscard]] int type() const { return type_; }

  [[nodiscard]] std::vector<Node> stops_with(Node stop, int leg) const {
    std::vector<Node> stops;
    for (const Visit& visit : std::span(visits_).subspan(1, visits_.size() - 2))
      stops.push_back(visit.node);
    stops.insert(stops.begin() + leg, stop);
    return stops;
  }

  void insert(Node stop, int leg) {
    const auto visit = visits_.insert(visits_.begin() + leg + 1,
                                      {.node = stop, .place = problem_->relaxation.places[stop]});
    visit[0].arrival = problem_->roads(type_).road(visit[-1].node, stop);
    visit[1].arrival = problem_->roads(type_).road(stop, visit[1].node);
    std::ranges::transform(load_, problem_->demand(stop), load_.begin(), std::plus());
    find_times();
  }

  [[nodiscard]] Route route() const {
    Route route{VehicleIndex(type_), {}};
    for (const Visit& visit : std::span(visits_).subspan(1, visits_.size() - 2)) {
      route.stops.push_back(problem_->stop(visit.node));
    }
    return route;
  }

 private:
  struct Visit {
    Node node = 0;
    RelaxedPlace place;
    Road arrival{};     ///< From the visit before.
    double leaves = 0;  ///< At the earliest.
    double latest = 0;  ///< For its start.
  };

  void find_times() {
    length_ = 0;
    double time = -infinity;
    double work = 0;
    for (Visit& visit : visits_) {
      length_ += visit.arrival.distance;
      work += visit.arrival.drive + visit.place.service;
      time = visit.leaves =
          std::max(visit.place.open, time + visit.arrival.drive) + visit.place.service;
    }
    time = infinity;
    for (Visit& visit : std::views::reverse(visits_)) {
      visit.latest = std::min(visit.place.close, time - visit.place.service);
      time = visit.latest - visit.arrival.drive;
    }
    duration_ = std::max(work, visits_.back().leaves - visits_.front().latest);
  }

  const CompiledProblem* problem_;
  int type_;
  const CompiledVehicle* vehicle_;
  std::vector<Visit> visits_;
  std::vector<double> load_;
  double length_ = 0;
  double duration_ = 0;
};

class FarFirst {
 public:
  FarFirst(const SearchSpace& space, std::span<const Node> stops)
      : space_(&space),
        rules_(space.problem),
        home_of_(space.problem.node_count(), no_vehicle),
        seen_from_(home_of_.size(), -1) {
    for (const Node stop : stops) home_of_[stop] = home_vehicle(space.problem, rules_, stop);
  }

  [[nodiscard]] bool is_waiting(Node stop) const { return home_of_[stop] != no_vehicle; }

  Route route_from(Node seed) {
    GrowingRoute route(space_->problem, home_of_[seed]);
    seed_ = seen_from_[seed] = seed;
    seen_ = {seed};
    candidates_.clear();
    take(route, seed, 0);
    std::size_t widened = 0;
    for (int misses = 0; misses < space_->parameters.start_patience;) {
      if (candidates_.empty()) {
        // Earlier routes may have taken all the neighbours.
        if (widened == seen_.size()) break;
        look_around(seen_[widened++]);
        ++misses;
      } else if (try_first_candidate(route)) {
        misses = 0;
      }
    }
    return route.route();
  }

 private:
  /// The rank of a candidate is only a guess until it comes first.
  using Candidate = std::pair<double, Node>;

  /// Far stops go first, or they would be left over.
  [[nodiscard]] double rank(Node stop, double detour) const {
    return detour - (space_->parameters.start_far_weight * space_->remoteness[stop]);
  }

  void offer(Node stop, double detour) {
    candidates_.emplace_back(rank(stop, detour), stop);
    std::ranges::push_heap(candidates_, std::greater());
  }

  void look_around(Node stop) {
    for (const Node other : space_->neighbours(stop, space_->parameters.neighbours / 3)) {
      if (std::exchange(seen_from_[other], seed_) == seed_) continue;
      seen_.push_back(other);
      if (is_waiting(other)) offer(other, space_->problem.network.road(stop, other).distance);
    }
  }

  bool try_first_candidate(GrowingRoute& route) {
    std::ranges::pop_heap(candidates_, std::greater());
    const Node stop = candidates_.back().second;
    candidates_.pop_back();
    if (!route.can_carry(stop)) return false;
    const Place place = route.cheapest_place(stop);
    if (place.detour == infinity) return false;
    if (!candidates_.empty() && rank(stop, place.detour) > candidates_.front().first) {
      offer(stop, place.detour);
      return false;
    }
    if (rules_.exist() && !rules_.allow(route.type(), route.stops_with(stop, place.leg)))
      return false;
    take(route, stop, place.leg);
    return true;
  }

  void take(GrowingRoute& route, Node stop, int leg) {
    route.insert(stop, leg);
    home_of_[stop] = no_vehicle;
    look_around(stop);
  }

  const SearchSpace* space_;
  StartRules rules_;
  // By node.
  std::vector<int> home_of_;     ///< None once it has a route.
  std::vector<Node> seen_from_;  ///< The seed of the last route that looked at it.

  // For the route that is growing.
  Node seed_ = 0;
  std::vector<Node> seen_;
  std::vector<Candidate> candidates_;  ///< A heap.
};

}  // namespace

Routes routes_far_first(const SearchSpace& space, std::span<const Node> stops) {
  std::vector<Node> seeds(stops.begin(), stops.end());
  std::ranges::sort(seeds, {}, [&](Node stop) { return std::pair(-space.remoteness[stop], stop); });
  FarFirst builder(space, stops);
  Routes routes;
  for (const Node seed : seeds) {
    if (builder.is_waiting(seed)) routes.push_back(builder.route_from(seed));
  }
  return routes;
}

}  // namespace flexvrp
