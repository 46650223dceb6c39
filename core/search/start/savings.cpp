#include "core/search/start/savings.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>

#include "core/search/plan/working_route.h"
#include "core/search/start/start_limits.h"
#include "core/search/work_limits.h"

namespace flexvrp {
namespace {

constexpr Node no_stop = -1;

struct Saving {
  float amount = 0;
  Node from = 0;
  Node to = 0;

  friend auto operator<=>(const Saving&, const Saving&) = default;
};

/// Routes in the making. What is known about one is kept under both of its end stops.
class Chains {
 public:
  Chains(const SearchSpace& space, std::span<const Node> stops)
      : space_(&space),
        problem_(&space.problem),
        rules_(space.problem),
        vehicle_of_(problem_->node_count(), no_vehicle),
        links_(vehicle_of_.size(), {no_stop, no_stop}),
        other_end_(vehicle_of_.size()),

        lengths_(vehicle_of_.size()),
        loads_(problem_->demands),
        spans_(problem_->relaxation.places.begin(), problem_->relaxation.places.end()) {
    for (const Node stop : stops) {
      vehicle_of_[stop] = home_vehicle(*problem_, rules_, stop);
      other_end_[stop] = stop;
    }
  }

  /// What driving from one stop to the other saves; not above 0 if they cannot share a route.
  [[nodiscard]] double saving(Node from, Node to) const {
    if (vehicle_of_[from] == no_vehicle || vehicle_of_[from] != vehicle_of_[to]) return 0;
    const CompiledVehicle& vehicle = problem_->vehicles[vehicle_of_[from]];
    const Road leg = road(from, to);
    const RelaxedPlace& first = problem_->relaxation.places[from];
    const RelaxedPlace& second = problem_->relaxation.places[to];
    if (!leg.exists() || !TimeSpan(first).then(leg.drive, TimeSpan(second))) return 0;
    return road(from, vehicle.end).distance + road(vehicle.start, to).distance - leg.distance;
  }

  void join_if_possible(Node from, Node to) {
    if (links_[from][out] != no_stop || links_[to][in] != no_stop) {
      if (!space_->is_reversible || !is_end(from) || !is_end(to)) return;
    }
    const Node first = other_end_[from];
    const Node last = other_end_[to];
    const CompiledVehicle& vehicle = problem_->vehicles[vehicle_of_[from]];
    if (first == to || excess_load(load(from), load(to).data(), vehicle.most.trip_demand) > 0)
      return;
    const double length = lengths_[from] + road(from, to).distance + lengths_[to];
    const std::optional<TimeSpan> span = spans_[from].then(road(from, to).drive, spans_[to]);

    if (!span || !fits_day(*problem_, vehicle_of_[from], {first, last, length, *span})) return;

    if (rules_.exist()) {
      joined_.clear();
      list_chain(first, joined_);
      list_chain(to, joined_);
      if (!rules_.allow(vehicle_of_[from], joined_)) return;
    }

    links_[from][links_[from][out] == no_stop ? out : in] = to;
    links_[to][links_[to][in] == no_stop ? in : out] = from;
    for (std::size_t each = 0; each < problem_->dimensions; ++each) {
      load(first)[each] = load(last)[each] = load(from)[each] + load(to)[each];
    }

    lengths_[first] = lengths_[last] = length;
    spans_[first] = spans_[last] = *span;
    other_end_[first] = last;
    other_end_[last] = first;
  }

  [[nodiscard]] Routes routes(std::span<const Node> stops) {
    std::vector<Node> firsts;
    for (const Node stop : stops) {
      const bool is_first = space_->is_reversible ? is_end(stop) && stop <= other_end_[stop]
                                                  : links_[stop][in] == no_stop;
      if (is_first && vehicle_of_[stop] != no_vehicle) firsts.push_back(stop);
    }
    std::ranges::sort(firsts, {}, [&](Node stop) { return std::pair(-load(stop).front(), stop); });
    Routes routes;
    for (const Node first : firsts) {
      Route& route = routes.emplace_back(VehicleIndex(vehicle_of_[first]));
      joined_.clear();
      list_chain(first, joined_);
      for (const Node stop : joined_) route.stops.push_back(problem_->stop(stop));
    }
    return routes;
  }

 private:
  static constexpr int in = 0;
  static constexpr int out = 1;

  /// From one of its ends.
  void list_chain(Node end, std::vector<Node>& stops) const {
    for (Node stop = end, before = no_stop; stop != no_stop;) {
      stops.push_back(stop);
      before = std::exchange(stop, links_[stop][links_[stop][in] == before ? out : in]);
    }
  }

  /// For the vehicle of whichever end is a stop.
  [[nodiscard]] Road road(Node from, Node to) const {
    return problem_->roads(vehicle_of_[from < problem_->first_stop ? to : from]).road(from, to);
  }
  [[nodiscard]] bool is_end(Node stop) const {
    return links_[stop][in] == no_stop || links_[stop][out] == no_stop;
  }
  std::span<double> load(Node end) {
    return std::span(loads_).subspan(end * problem_->dimensions, problem_->dimensions);
  }

  const SearchSpace* space_;
  const CompiledProblem* problem_;
  StartRules rules_;
  std::vector<Node> joined_;
  // By node.
  std::vector<int> vehicle_of_;
  std::vector<std::array<Node, 2>> links_;  ///< In a reversible problem, in either order.
  std::vector<Node> other_end_;

  std::vector<double> lengths_;
  std::vector<double> loads_;
  std::vector<TimeSpan> spans_;
};

}  // namespace

Routes routes_by_savings(const SearchSpace& space, std::span<const Node> stops) {
  Chains chains(space, stops);
  std::vector<Saving> savings;
  const int width = work_limits::most_savings / std::max(1, static_cast<int>(stops.size()));
  for (const Node stop : stops) {
    for (const Node other : space.neighbours(stop, width)) {
      const double amount = chains.saving(stop, other);
      if (amount > 0) savings.push_back({static_cast<float>(amount), stop, other});
    }
  }
  std::ranges::sort(savings, std::greater());
  for (const Saving& saving : savings) chains.join_if_possible(saving.from, saving.to);
  return chains.routes(stops);
}

}  // namespace flexvrp
