#include "core/model/validate_relations.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <utility>

#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/requests.h"
#include "core/model/split_trips.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

using VehicleIds = std::set<std::string_view>;

void check_vehicle_id(std::string_view field, const std::string& id, const VehicleIds& known) {
  if (!known.contains(id)) fail("{}: there is no vehicle {}", field, quote(id));
}

void check_group(const Problem& problem, const std::vector<StopIndex>& stops) {
  if (stops.empty()) fail("stops: at least one is needed");
  check_count("stops", stops.size(), limits::group_stops);
  std::set<StopIndex> seen;
  for (const StopIndex index : stops) {
    if (index.value >= problem.stops.size()) fail("stops: there is no stops[{}]", index.value);
    const Stop& stop = problem.stop(index);
    if (!seen.insert(index).second) fail("stops: {} is listed twice", quote(stop.id));
    if (stop.split) fail("stops: {} has a split, and such a stop stands alone", quote(stop.id));
  }
}

void check_alternatives(const Problem& problem) {
  std::map<StopIndex, std::string> owners;
  for (std::size_t at = 0; at < problem.shipments.size(); ++at) {
    for (const StopIndex end : {problem.shipments[at].pickup, problem.shipments[at].delivery}) {
      owners[end] = fmt::format("shipments[{}]", at);
      if (problem.stop(end).split) {
        fail("{}: {} has a split, and such a stop stands alone", owners[end],
             quote(problem.stop(end).id));
      }
    }
  }
  for (std::size_t at = 0; at < problem.alternatives.size(); ++at) {
    const std::string place = fmt::format("alternatives[{}]", at);
    within(place, [&] {
      check_group(problem, problem.alternatives[at].stops);
      for (const StopIndex index : problem.alternatives[at].stops) {
        const Stop& stop = problem.stop(index);
        if (const auto [owner, is_new] = owners.emplace(index, place); !is_new) {
          fail("stops: {} is also in {}; a stop can be in only one", quote(stop.id), owner->second);
        }
        if (stop.skip_cost) {
          fail("stops: {} has a skip_cost of its own; give it to the alternatives", quote(stop.id));
        }
      }
    });
  }
}

void check_splits_and_usuals(const Problem& problem, const VehicleIds& vehicles) {
  std::size_t visits = 0;
  std::size_t possible = 0;
  std::vector<std::size_t> nodes(problem.place_count(), 1);
  for (std::size_t at = 0; at < problem.stops.size(); ++at) {
    const Stop& stop = problem.stops[at];
    if (!stop.split && !stop.usual) continue;
    within(fmt::format("stops[{}] ({})", at, quote(stop.id)), [&] {
      if (stop.usual) {
        check_count("usual.vehicles", stop.usual->vehicles.size(), limits::usual_vehicles);
        for (const std::string& id : stop.usual->vehicles) check_vehicle_id("usual", id, vehicles);
      }
      if (!stop.split) return;
      if (*stop.split < 1) fail("split: is {}, but counts parts, from 1 up", *stop.split);
      check_count("split", static_cast<std::size_t>(*stop.split), limits::parts);
      const SplitTrips trips(problem, stop);
      check_count("split: trips that it needs", trips.fewest, limits::split_trips);
      visits += trips.fewest;
      possible += trips.most_visits;
      nodes[problem.depots.size() + at] = trips.most_visits;
    });
  }
  check_count("split: trips that all stops need", visits, limits::stops);
  check_count("split: visits that all stops may get", possible, limits::split_visits);
  std::size_t legs = 0;
  for (const LegCost& leg : problem.travel.legs)
    legs += nodes[leg.from.value] * nodes[leg.to.value];
  check_count("travel: legs, for each visit that split stops may have", legs, limits::legs);
}

/// Finds relations that no plan can keep. One between stops that need not all be served is kept by
/// leaving some out, and so is no fault.
class Contradictions {
 public:
  explicit Contradictions(const Problem& problem)
      : problem_(&problem), requests_(problem), leaders_(problem.stops.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0U);
    for (std::size_t at = 0; at < problem.shipments.size(); ++at) {
      const Shipment& shipment = problem.shipments[at];
      link({shipment.pickup, shipment.delivery}, true, fmt::format("shipments[{}]", at));
    }
    for (std::size_t at = 0; at < problem.relations.size(); ++at)
      link(problem.relations[at].stops, problem.relations[at].is_ordered(), name(at));
  }

  void refuse_any() {
    for (std::size_t at = 0; at < problem_->relations.size(); ++at) {
      check_lock(at);
      check_end(at);
    }
    check_order();
  }

 private:
  struct Claim {
    std::size_t relation = 0;
    StopIndex stop;
  };

  [[nodiscard]] static std::string name(std::size_t relation) {
    return fmt::format("relations[{}]", relation);
  }
  [[nodiscard]] std::string name(StopIndex stop) const { return quote(problem_->stop(stop).id); }
  [[nodiscard]] bool is_sure(StopIndex stop) const {
    return !requests_.skip_cost(stop) && requests_.alternatives_of(stop) == nullptr;
  }

  /// The same for all stops that must share a route.
  std::uint32_t leader(StopIndex stop) {
    std::uint32_t at = stop.value;
    while (leaders_[at] != at) at = leaders_[at] = leaders_[leaders_[at]];
    return at;
  }

  void link(std::vector<StopIndex> stops, bool is_ordered, const std::string& rule) {
    std::erase_if(stops, [&](StopIndex stop) { return !is_sure(stop); });
    for (std::size_t at = 1; at < stops.size(); ++at) {
      leaders_[leader(stops[at])] = leader(stops.front());
      if (is_ordered) before_[stops[at]].emplace(stops[at - 1], rule);
    }
  }

  void check_lock(std::size_t at) {
    const Relation& relation = problem_->relations[at];
    if (relation.vehicle.empty()) return;
    for (const StopIndex stop : relation.stops) {
      const Claim& first = locks_.try_emplace(leader(stop), Claim{at, stop}).first->second;
      const std::string& other = problem_->relations[first.relation].vehicle;
      if (other == relation.vehicle) continue;
      fail("{} locks stop {} to {}, but {} locks {} to {}", name(first.relation), name(first.stop),
           quote(other), name(at),
           stop == first.stop ? "it" : "stop " + name(stop) + ", which shares its route,",
           quote(relation.vehicle));
    }
  }

  void check_end(std::size_t at) {
    const Relation& relation = problem_->relations[at];
    if (!relation.at) return;
    const bool is_first = relation.at == RouteEnd::first;
    const StopIndex stop = is_first ? relation.stops.front() : relation.stops.back();
    if (!is_sure(stop)) return;
    const Claim& first = ends_.try_emplace({leader(stop), is_first}, Claim{at, stop}).first->second;
    if (first.stop == stop) return;
    fail("{} puts stop {} {} in its route, but {} puts stop {} there", name(first.relation),
         name(first.stop), is_first ? "first" : "last", name(at), name(stop));
  }

  /// Takes away the stops that wait for none. Any that remain lead into a circle.
  void check_order() {
    std::map<StopIndex, std::vector<StopIndex>> after;
    for (const auto& [stop, earlier] : before_) {
      for (const auto& [other, rule] : earlier) after[other].push_back(stop);
    }
    std::vector<StopIndex> ready;
    for (const auto& [stop, later] : after) {
      if (!before_.contains(stop)) ready.push_back(stop);
    }
    while (!ready.empty()) {
      const StopIndex stop = ready.back();
      ready.pop_back();
      for (const StopIndex later : after[stop]) {
        before_[later].erase(stop);
        if (!before_[later].empty()) continue;
        before_.erase(later);
        ready.push_back(later);
      }
    }
    if (!before_.empty()) refuse_circle();
  }

  void refuse_circle() {
    const auto step_back = [&](StopIndex stop) { return *before_[stop].begin(); };
    StopIndex stop = before_.begin()->first;
    for (std::set<StopIndex> seen; seen.insert(stop).second;) stop = step_back(stop).first;
    const auto [earlier, rule] = step_back(stop);
    StopIndex other = earlier;
    while (step_back(other).second == rule) other = step_back(other).first;
    fail("{} puts stop {} before stop {}, but with {} it comes after it", rule, name(earlier),
         name(stop), step_back(other).second);
  }

  const Problem* problem_;
  RequestIndex requests_;
  std::vector<std::uint32_t> leaders_;                            ///< By stop.
  std::map<StopIndex, std::map<StopIndex, std::string>> before_;  ///< With the rule that says so.
  std::map<std::uint32_t, Claim> locks_;                          ///< By leader, as the next.
  std::map<std::pair<std::uint32_t, bool>, Claim> ends_;
};

}  // namespace

void validate_relations(const Problem& problem) {
  VehicleIds vehicles;
  for (const Vehicle& vehicle : problem.vehicles) vehicles.insert(vehicle.id);
  check_splits_and_usuals(problem, vehicles);
  check_alternatives(problem);
  std::size_t related = 0;
  for (std::size_t at = 0; at < problem.relations.size(); ++at) {
    const Relation& relation = problem.relations[at];
    check_count("relations: stops in all", related += relation.stops.size(), limits::related_stops);
    within(fmt::format("relations[{}]", at), [&] {
      check_group(problem, relation.stops);
      if (!relation.vehicle.empty()) check_vehicle_id("vehicle", relation.vehicle, vehicles);
    });
  }
  if (!problem.relations.empty()) Contradictions(problem).refuse_any();
}

}  // namespace flexvrp
