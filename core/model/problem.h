#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/model/cost_function.h"
#include "core/model/index.h"
#include "core/model/matrix.h"

namespace flexvrp {

/// With Geometry::sphere, x is the longitude and y the latitude, in degrees.
struct Point {
  double x = 0;
  double y = 0;
};

struct Window {
  double open = 0;
  double close = infinity;
};

enum class LegPart : std::uint8_t { leg, drive, service };

/// Up to `share` of a leg's nominal part can be saved at `cost` a time unit.
struct HurryTier {
  LegPart of = LegPart::leg;
  double share = 0;
  double cost = 0;
};

struct Depot {
  std::string id;
  std::optional<Point> position;
  std::optional<std::uint32_t> place;  ///< Its row in the matrices. Absent: its PlaceIndex.
};

/// The vehicle types that know a stop, and the price of sending any other.
struct Usual {
  std::vector<std::string> vehicles;  ///< By id.
  double cost = 0;
};

struct Stop {
  std::string id;
  std::optional<Point> position;
  std::vector<double> demand;  ///< One per load dimension. Empty, or a lone 0, is none.
  double service = 0;
  std::vector<Window> windows;             ///< Empty: any time.
  std::optional<double> early_cost;        ///< Absent: that side is hard.
  std::optional<double> late_cost;         ///< Absent: that side is hard.
  std::optional<CostFunction> start_cost;  ///< In place of the three fields above.
  std::vector<HurryTier> hurry;            ///< Always of this stop's service, whatever `of` says.
  std::vector<std::string> skills;
  std::optional<double> skip_cost;     ///< Absent: the stop is required.
  std::optional<std::uint32_t> place;  ///< Its row in the matrices. Absent: its PlaceIndex.
  int priority = 0;  ///< Where required stops must be left out, their sum of this is kept least.
  std::vector<double> pickup;  ///< Collected here and carried to the end of the trip.
  double release = 0;          ///< Its trip's departure, or the reload before it, is no earlier.
  /// Comes before `service` if the vehicle arrives from another place, and cannot be hurried.
  /// The stop's start and its windows refer to its beginning.
  double setup = 0;
  std::string kind;  ///< For Problem::apart. Empty: none.
  /// Its demand and pickup are so many equal parts, which several trips may share.
  std::optional<int> split;
  std::optional<Usual> usual;
};

/// Goods from one stop to another. One vehicle serves both in that order, or both are left out.
struct Shipment {
  StopIndex pickup;
  StopIndex delivery;
  std::vector<double> load;
  std::optional<double> skip_cost;  ///< Paid once for both stops. Absent: they are required.
  double max_ride = infinity;       ///< From the nominal end of the pickup to the delivery's start.
};

/// Stops of which one is served.
struct Alternatives {
  std::vector<StopIndex> stops;
  std::optional<double> skip_cost;  ///< For serving none. Absent: one is required.
};

/// `direct` is as listed, with no visit between.
enum class RelationOrder : std::uint8_t { any, listed, direct };
enum class RouteEnd : std::uint8_t { first, last };

/// Those of its stops that are served share one route.
struct Relation {
  std::vector<StopIndex> stops;
  RelationOrder order = RelationOrder::any;
  std::string vehicle;         ///< The id of that route's type. Empty: any.
  std::optional<RouteEnd> at;  ///< They begin or end the route, and so are direct.

  [[nodiscard]] bool is_direct() const { return at || order == RelationOrder::direct; }
  [[nodiscard]] bool is_ordered() const { return at || order != RelationOrder::any; }
};

enum class BalanceOf : std::uint8_t { work, stops, distance, load };
enum class BalanceOver : std::uint8_t { used, all };

/// Each route pays `cost` for each unit above its fair amount.
struct Balance {
  BalanceOf of = BalanceOf::work;
  double cost = 0;
  BalanceOver over = BalanceOver::used;  ///< The vehicles among which the total is divided.
};

/// Where a vehicle may end one trip and load for the next.
struct Reloads {
  std::vector<DepotIndex> at;  ///< Empty: it makes one trip.
  double service = 0;
  std::optional<int> max;  ///< Absent: any number.
};

/// Each unit of a route's duration beyond `after` costs `cost`, on top of its `duration_cost`.
struct Overtime {
  double after = 0;
  double cost = 0;
};

/// A rest on one of a route's legs. It may interrupt the drive or fill waiting, but no service.
struct Break {
  double duration = 0;
  std::vector<Window> windows;  ///< For its start, and hard. Empty: any time.
  bool always = false;          ///< It may not fall before the departure or after the return.
  /// Only a route that takes no longer may have it there. Absent: see `longest_day_without`.
  std::optional<double> due_after;
};

/// What the readers give a break as its `due_after` where times are those of a clock: six hours.
inline constexpr double usual_due_after = 360;

/// A vehicle type.
struct Vehicle {
  std::string id;
  int count = 1;
  DepotIndex start;
  std::optional<DepotIndex> end = DepotIndex{};  ///< Absent: finishes with the last service.
  std::vector<double> capacity;                  ///< One per load dimension, or empty for no limit.
  Window shift;                                  ///< Earliest departure and latest return.
  double latest_departure = infinity;
  std::optional<double> late_cost;          ///< Absent: the shift's end is hard.
  std::optional<CostFunction> return_cost;  ///< In place of the shift's end and `late_cost`.
  double fixed_cost = 0;
  double distance_cost = 1;
  double duration_cost = 0;
  double max_distance = infinity;
  std::vector<std::string> skills;
  double max_duration = infinity;  ///< From departure to return.
  std::optional<Overtime> overtime;
  std::optional<int> max_stops;
  double max_drive = infinity;          ///< The sum of the nominal drives.
  std::optional<ProfileIndex> profile;  ///< Absent: the roads of Travel itself.
  double speed_factor = 1;              ///< Its drives are divided by this.
  std::vector<Break> breaks;            ///< In the order in which they are taken.
  Reloads reloads;
  /// The profile whose distances `max_distance` limits, where those that are priced are not the
  /// same.
  std::optional<ProfileIndex> odometer;
  double share = 1;  ///< Its weight where Problem::balance divides the total.
};

/// One direction's travel-time cost, in place of nominal time, tiers and waiting.
struct LegCost {
  PlaceIndex from;
  PlaceIndex to;
  CostFunction cost;
};

enum class Geometry : std::uint8_t { plane, sphere };

/// How straight-line distances in the plane are rounded. Matrices are never rounded.
enum class Rounding : std::uint8_t { none, dimacs, nearest };

/// The roads of some vehicles, in place of those of Travel. The fields mean the same as there.
struct Profile {
  std::string name;
  Matrix distance;
  Matrix time;
  double speed = 1;
};

struct Travel {
  Matrix distance;  ///< Empty: `time`, or else from the positions.
  Matrix time;      ///< Empty: distance / speed.
  double speed = 1;
  Geometry geometry = Geometry::plane;
  Rounding rounding = Rounding::none;
  std::vector<HurryTier> hurry;
  double waiting_cost = 0;
  std::vector<LegCost> legs;
  std::vector<Profile> profiles;
};

struct Weights {
  double distance = 1;
  double window = 1;
  double travel_time = 1;
  std::optional<double> excess_load;  ///< Absent: capacity is hard.
};

/// `fleet` minimises the number of vehicles first, then the cost.
enum class Objective : std::uint8_t { cost, fleet };

struct Problem {
  std::string name;
  std::vector<Depot> depots;
  std::vector<Vehicle> vehicles;
  std::vector<Stop> stops;
  Travel travel;
  Weights weights;
  Objective objective = Objective::cost;
  bool clock_times = false;  ///< The input wrote times as "08:30", so output for people does too.
  std::vector<Shipment> shipments;
  std::vector<std::string> load_names;  ///< A sheet's headers, for sentences. Not in the JSON form.
  /// Lists of kinds. No route has two different kinds of one list.
  std::vector<std::vector<std::string>> apart;
  std::vector<Alternatives> alternatives;
  std::vector<Relation> relations;
  std::optional<Balance> balance;

  [[nodiscard]] const Depot& depot(DepotIndex index) const { return depots[index.value]; }
  [[nodiscard]] const Stop& stop(StopIndex index) const { return stops[index.value]; }
  [[nodiscard]] const Vehicle& vehicle(VehicleIndex index) const { return vehicles[index.value]; }

  [[nodiscard]] std::size_t place_count() const { return depots.size() + stops.size(); }
  [[nodiscard]] static PlaceIndex place(DepotIndex index) { return PlaceIndex(index.value); }
  [[nodiscard]] PlaceIndex place(StopIndex index) const {
    return PlaceIndex(depots.size() + index.value);
  }
  /// The stop at a place, or null at a depot.
  [[nodiscard]] const Stop* stop_at(PlaceIndex place) const;
  [[nodiscard]] const std::string& id(PlaceIndex place) const;
  [[nodiscard]] const std::optional<Point>& position(PlaceIndex place) const;

  /// The most entries in any demand, pickup, shipment's load or capacity.
  [[nodiscard]] std::size_t load_dimensions() const;
  /// The place's row in the matrices. Within one row, distance and drive are 0.
  [[nodiscard]] std::uint32_t row(PlaceIndex place) const;
  /// True if any depot or stop names its row.
  [[nodiscard]] bool names_rows() const;

  /// On the roads of `travel` itself. Infinite where there is no road.
  [[nodiscard]] double distance(PlaceIndex from, PlaceIndex to) const;
  /// The nominal driving time; infinite where there is no road.
  [[nodiscard]] double drive(PlaceIndex from, PlaceIndex to) const;
  /// The drive over a distance, where there is no time matrix.
  [[nodiscard]] double drive_over(double distance) const;
};

/// The earliest start of a break that is not before `time`; infinite if its windows have closed.
[[nodiscard]] double earliest_start(const Break& rest, double time);

/// False if the break's windows all close before the vehicle's shift starts.
[[nodiscard]] bool applies(const Break& rest, const Vehicle& vehicle);

/// The break's `due_after`. Without one, the time from the shift's start to its last window's
/// close, or 0 if that never closes.
[[nodiscard]] double longest_day_without(const Break& rest, const Vehicle& vehicle);

[[nodiscard]] inline bool may_have_several_visits(const Stop& stop) {
  return stop.split.has_value();
}

/// The share of a stop's demand and pickup that a visit with so many parts has. 0 stands for all.
[[nodiscard]] inline double share_of(const Stop& stop, std::uint32_t parts) {
  return stop.split && parts > 0 ? static_cast<double>(parts) / *stop.split : 1;
}

/// What the stop's `usual` charges for a visit by this vehicle.
[[nodiscard]] double stranger_cost(const Vehicle& vehicle, const Stop& stop);

/// The first skill that the stop needs and the vehicle lacks, or null.
[[nodiscard]] const std::string* missing_skill(const Vehicle& vehicle, const Stop& stop);

}  // namespace flexvrp
