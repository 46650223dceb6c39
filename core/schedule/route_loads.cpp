#include "core/schedule/route_loads.h"

#include <algorithm>
#include <set>

namespace flexvrp {
namespace {

void add_to(std::vector<double>& load, const std::vector<double>& amounts, double factor = 1) {
  for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension) {
    load[dimension] += factor * amounts[dimension];
  }
}

/// The shipments that are picked up and not yet delivered.
class UnderWay {
 public:
  explicit UnderWay(std::size_t dimensions) : load_(dimensions) {}

  void serve(const Shipment& shipment, StopIndex stop) {
    if (stop == shipment.pickup && shipments_.insert(&shipment).second)
      add_to(load_, shipment.load);
    if (stop == shipment.delivery && shipments_.erase(&shipment) > 0)
      add_to(load_, shipment.load, -1);
    // Rounding leaves nothing behind.
    if (shipments_.empty()) std::ranges::fill(load_, 0);
  }
  [[nodiscard]] const std::vector<double>& load() const { return load_; }

 private:
  std::set<const Shipment*> shipments_;
  std::vector<double> load_;
};

}  // namespace

RouteLoads::RouteLoads(const Problem& problem, const ShipmentIndex& shipments, const Route& route,
                       std::span<const Trip> trips, std::size_t dimensions) {
  const std::vector<double> nothing(dimensions);
  std::vector<double> served = nothing;
  UnderWay under_way(dimensions);
  for (const Trip& trip : trips) {
    const auto stops = std::span(route.stops).subspan(trip.first, trip.size);
    std::vector<double> loaded = nothing;
    std::vector<double> delivered = nothing;
    std::vector<double> collected = nothing;
    for (const StopIndex stop : stops) add_to(loaded, problem.stop(stop).demand);
    const auto on_board = [&] {
      std::vector<double> load = loaded;
      add_to(load, delivered, -1);
      add_to(load, collected);
      add_to(load, under_way.load());
      return load;
    };
    trips_.push_back({loaded, on_board()});
    for (const StopIndex index : stops) {
      const Stop& stop = problem.stop(index);
      add_to(served, stop.demand);
      add_to(delivered, stop.demand);
      add_to(collected, stop.pickup);
      if (const Shipment* shipment = shipments.of(index)) under_way.serve(*shipment, index);
      stops_.push_back({served, on_board()});
    }
    note_overloads(problem.vehicle(route.vehicle), stops);
  }
}

/// Of the last trip so far, which has these stops.
void RouteLoads::note_overloads(const Vehicle& vehicle, std::span<const StopIndex> stops) {
  const auto loads = std::span(stops_).last(stops.size());
  for (std::size_t dimension = 0; dimension < vehicle.capacity.size(); ++dimension) {
    Overload highest{trips_.size() - 1, dimension, trips_.back().on_board[dimension]};
    for (std::size_t at = 0; at < stops.size(); ++at) {
      if (loads[at].on_board[dimension] <= highest.load) continue;
      highest.load = loads[at].on_board[dimension];
      highest.after = stops[at];
    }
    const double most = with_leeway(vehicle.capacity[dimension], leeway_for_sums(stops_.size()));
    if (highest.load <= most + tolerance) continue;
    overloads_.push_back(highest);
    excess_ += highest.load - vehicle.capacity[dimension];
  }
}

void RouteLoads::write_to(TimedRoute& timed) && {
  timed.totals.excess_load = excess_;
  timed.loaded = std::move(trips_.front().loaded);
  for (std::size_t at = 0; at < timed.reloads.size(); ++at) {
    timed.reloads[at].loaded = std::move(trips_[at + 1].loaded);
    timed.reloads[at].on_board = std::move(trips_[at + 1].on_board);
  }
  for (std::size_t at = 0; at < timed.visits.size(); ++at) {
    timed.visits[at].load = std::move(stops_[at].served);
    timed.visits[at].on_board = std::move(stops_[at].on_board);
  }
}

}  // namespace flexvrp
