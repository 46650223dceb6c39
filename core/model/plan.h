#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/model/routes.h"

namespace flexvrp {

/// Time bought on one leg, by its means.
struct TimeSaved {
  double leg = 0;      ///< By tiers of the whole leg.
  double drive = 0;    ///< By tiers of the drive.
  double service = 0;  ///< By tiers of the service that the leg starts with.
  double toll = 0;     ///< By the leg's own cost function, against its cheapest gap.

  [[nodiscard]] double total() const { return leg + drive + service + toll; }
};

/// From one start of service (or the departure) to the next (or the return).
struct Leg {
  double distance = 0;
  double drive = 0;  ///< As chosen, after any hurry.
  double arrival = 0;
  double waiting = 0;
  TimeSaved saved;
  double travel_time_cost = 0;  ///< Before its weight.
  bool pays_toll = false;       ///< The leg's own cost function charges more than its least.
  double rest = 0;              ///< The breaks on it, which are no part of `waiting`.
};

struct Visit {
  StopIndex stop;
  Leg leg;  ///< The leg that ends here.
  double start = 0;
  double service = 0;  ///< As chosen, after any hurry.
  double early = 0;
  double late = 0;
  double window_cost = 0;        ///< Before its weight.
  std::vector<double> load;      ///< Demand served so far, this stop included.
  std::vector<double> on_board;  ///< When the vehicle leaves.
  double setup = 0;              ///< Between `start` and the service. 0 after the same place.
  std::uint32_t parts = 0;       ///< Of a split stop; 0 at any other.
};

struct TimedReload {
  Reload reload;
  Leg leg;  ///< The leg that ends here.
  double start = 0;
  double service = 0;            ///< As chosen, after any hurry.
  std::vector<double> loaded;    ///< The demand of the trip that starts here.
  std::vector<double> on_board;  ///< When the vehicle leaves: that, and shipments under way.
};

/// Quantities before their weights.
struct Totals {
  int vehicles = 0;
  double distance = 0;
  double duration = 0;
  double waiting = 0;
  double window_cost = 0;
  double travel_time_cost = 0;
  double excess_load = 0;
  double time_outside_windows = 0;
  double time_saved = 0;
  double overtime = 0;  ///< The part of the duration that is paid as overtime.
  double rest = 0;      ///< The part that is breaks.
};

/// The cost by kind, after weights.
struct Costs {
  double fixed = 0;
  double distance = 0;
  double duration = 0;
  double window = 0;
  double travel_time = 0;
  double excess_load = 0;
  double skipped = 0;
  double overtime = 0;  ///< On top of `duration`.
  double usual = 0;
  double balance = 0;

  [[nodiscard]] double total() const {
    return fixed + distance + duration + window + travel_time + excess_load + skipped + overtime +
           usual + balance;
  }
};

struct TimedBreak {
  double start = 0;
  /// Leg 0 leads to the first visit, and a leg to a reload counts too. Absent: off duty, before the
  /// departure or after the return.
  std::optional<std::size_t> leg;
};

struct TimedRoute {
  VehicleIndex vehicle;
  double departure = 0;
  std::vector<Visit> visits;
  Leg last_leg;  ///< To the end depot; on an open route, only the last service.
  double return_time = 0;
  double return_late = 0;
  double return_cost = 0;  ///< The return's window cost, before its weight.
  Totals totals;
  Costs costs;
  /// One for each of its vehicle's, unless they cannot be taken: that is a violation.
  std::vector<TimedBreak> breaks;
  std::vector<TimedReload> reloads;  ///< In driving order. `visits` holds the stops alone.
  std::vector<double> loaded;        ///< On board at the departure.
  /// The route was too hard to time exactly. Its costs are true, but other times may be cheaper.
  bool approximate_times = false;
};

struct Unserved {
  StopIndex stop;
  std::string reason;
};

/// A hard rule that given routes break.
struct Violation {
  /// unserved, duplicate, fleet, capacity, skills, road, max_distance, time, max_duration,
  /// max_stops, max_drive, breaks, shipment, reloads, release, apart, split, alternatives,
  /// relation or max_ride.
  std::string rule;
  std::string message;  ///< A sentence that names the route or stop, with numbers.
};

struct CostAtTime {
  double seconds = 0;
  double cost = 0;
  std::uint64_t iterations = 0;
};

struct SearchRecord {
  std::uint64_t seed = 0;
  std::uint64_t iterations = 0;
  double seconds = 0;
  std::string stopped_by;  ///< time, iterations, converged or signal; empty without a search.
  std::vector<CostAtTime> history;  ///< The best cost over time.
  std::string version;              ///< Of the program. Release 0.2.0 left out all from here on.
  int threads = 0;
  std::vector<std::string> options;  ///< The flags that shaped the plan, as words for `solve`.
  bool repeatable = false;           ///< Those flags give the same plan again.
  std::string finished;              ///< As "2030-01-31T04:30:00Z".
  std::string job;                   ///< Only from a cluster.
  std::optional<double> best_known;  ///< From a list of problems.
};

struct Plan {
  bool feasible = false;  ///< Every required stop is served and no hard rule is broken.
  double cost = 0;
  Totals totals;
  Costs costs;
  std::vector<TimedRoute> routes;  ///< Used vehicles only.
  std::vector<Unserved> unserved;  ///< Required and optional stops alike.
  std::vector<Violation> violations;
  SearchRecord search;

  [[nodiscard]] Routes bare_routes() const {
    Routes bare;
    for (const TimedRoute& route : routes) {
      bare.push_back({route.vehicle, {}});
      for (const Visit& visit : route.visits) bare.back().add(visit.stop, visit.parts);
      for (const TimedReload& each : route.reloads) bare.back().reloads.push_back(each.reload);
    }
    return bare;
  }
};

}  // namespace flexvrp
