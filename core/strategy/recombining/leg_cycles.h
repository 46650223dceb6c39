#pragma once

#include <cstdint>
#include <vector>

#include "core/model/random.h"
#include "core/model/routes.h"
#include "core/strategy/recombining/trip_map.h"

namespace flexvrp {

/// The legs in which two plans differ, as the alternating cycles of Nagata's edge assembly. Each
/// stop has two ends, and a plan pairs ends off. Following the two plans' pairs in turn leads round
/// a cycle, or from a depot to a depot. The base stays a plan if the donor's legs replace its own
/// on any such cycles; one between depots may add or save a route.
class LegCycles {
 public:
  /// Twice a stop's index, and 1 more for the end by which a route leaves it.
  using End = std::int32_t;

  struct Cycle {
    std::vector<End> ends;
    int more_routes = 0;
    std::uint64_t key = 0;  ///< The same whenever the same legs are traded for the same.

    void add(const Cycle& other);
  };

  /// What becomes of the base's routes that a cycle touches.
  struct Trade {
    std::vector<StopIndex> freed;  ///< Their stops, and the cycle's that the base leaves out.
    Routes routes;                 ///< Stops that end up on a loop are in none.
  };

  /// If routes are `reversible`, a leg that the plans drive in opposite directions is no
  /// difference. Both plans must outlive this object, and have no empty route.
  LegCycles(std::size_t stops, const Routes& base, const Routes& donor, bool reversible,
            Random& random);

  /// In random order.
  [[nodiscard]] const std::vector<Cycle>& cycles() const { return cycles_; }
  [[nodiscard]] Trade trade(const Cycle& cycle);
  /// The whole base after that trade.
  [[nodiscard]] Routes child(const Cycle& cycle);

  [[nodiscard]] static StopIndex stop_of(End end) { return StopIndex(end / 2); }

 private:
  static constexpr End depot = -1;
  static constexpr int no_route = -1;

  struct Legs {
    Legs(std::size_t stops, const Routes& plan);

    const Routes* routes;
    TripMap trips;
    std::vector<End> mates;     ///< By end. The two ends of an unserved stop are each other's.
    std::vector<int> route_of;  ///< By stop.
  };

  void turn_donor_towards_base(Random& random);
  void find_cycles();
  [[nodiscard]] std::vector<int> routes_touched(const Cycle& cycle) const;
  void choose_vehicles(std::vector<int> spare, Routes& routes) const;

  bool reversible_;
  Legs base_;
  Legs donor_;
  std::vector<Cycle> cycles_;
  std::vector<End> traded_;  ///< The base's mates, but for the time of a trade.
};

}  // namespace flexvrp
