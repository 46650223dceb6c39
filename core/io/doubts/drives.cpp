#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/doubts/doubts.h"
#include "core/io/text/values.h"
#include "core/model/geometry.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

/// Pairs of a stop and a vehicle type that are tried. Beyond that, stops are sampled.
constexpr std::size_t most_pairs = 200'000;
/// How many times too long a trip must be: for most stops, and for one alone.
constexpr double too_long_for_most = 2;
constexpr double too_far_for_most = 1.2;
constexpr double too_long_for_one = 20;
/// As the crow flies, in km/h.
constexpr double slowest = 1.5;
constexpr double fastest = 250;

/// What a trip to one stop takes, and what is allowed.
struct Excess {
  PlaceIndex place;
  double needed = infinity;
  double allowed = 1;

  [[nodiscard]] double factor() const { return allowed > 0 ? needed / allowed : 0; }
};

Excess in_time(const Problem& problem, const Vehicle& vehicle, PlaceIndex place) {
  const Roads roads(problem, vehicle);
  const Stop& stop = *problem.stop_at(place);
  const double there = roads.drive(Problem::place(vehicle.start), place);
  const double back = vehicle.end ? roads.drive(place, Problem::place(*vehicle.end)) : 0;
  const bool has_end = !vehicle.late_cost && !vehicle.return_cost;
  const double day =
      std::min(has_end ? vehicle.shift.close - vehicle.shift.open : infinity, vehicle.max_duration);
  const bool has_close = !stop.windows.empty() && !stop.late_cost;
  const double close =
      has_close ? std::ranges::max(stop.windows, {}, &Window::close).close : infinity;
  if (there + back == infinity) return {place, 0};  // Another way may lead there.
  const std::array excesses = {Excess{place, there + stop.service + back, day},
                               Excess{place, there + back, vehicle.max_drive},
                               Excess{place, there, close - vehicle.shift.open}};
  return std::ranges::max(excesses, {}, &Excess::factor);
}

Excess in_distance(const Problem& problem, const Vehicle& vehicle, PlaceIndex place) {
  const Roads roads(problem, vehicle.odometer ? vehicle.odometer : vehicle.profile);
  const double trip = roads.distance(Problem::place(vehicle.start), place) +
                      (vehicle.end ? roads.distance(place, Problem::place(*vehicle.end)) : 0);
  return {place, trip < infinity ? trip : 0, vehicle.max_distance};
}

bool has_typed_tables(const Draft& draft) {
  return !draft.facts.mappings.empty() || draft.facts.has_csv_times ||
         draft.facts.has_csv_distances;
}

/// The worst stop for its best vehicle, if it or most stops are out of reach by enough.
std::optional<Excess> worst_excess(const Draft& draft,
                                   Excess (*measure)(const Problem&, const Vehicle&, PlaceIndex),
                                   double for_most) {
  const Problem& problem = draft.problem;
  const std::size_t step = 1 + (problem.stops.size() * problem.vehicles.size() / most_pairs);
  Excess worst{.needed = 0};
  std::size_t tried = 0;
  std::size_t beyond = 0;
  for (std::size_t at = 0; at < problem.stops.size(); at += step, ++tried) {
    Excess best;
    for (const Vehicle& vehicle : problem.vehicles) {
      const Excess own = measure(problem, vehicle, problem.place(StopIndex(at)));
      if (own.factor() < best.factor()) best = own;
      if (best.factor() <= 1) break;
    }
    beyond += best.factor() >= for_most ? 1 : 0;
    if (best.factor() > worst.factor()) worst = best;
  }
  // A program writes all in one unit, so one stop that is too far is just left unserved.
  const bool is_typed = has_typed_tables(draft);
  const bool is_most = 2 * beyond > tried && (is_typed || beyond > 1);
  return is_most || (is_typed && worst.factor() >= too_long_for_one) ? std::optional(worst)
                                                                     : std::nullopt;
}

/// With latitudes, the drives from a depot imply a speed. Returns whether that is in doubt.
bool doubt_speed(Draft& draft) {
  constexpr std::size_t most_stops = 200;
  constexpr double shortest_km = 1;
  const Problem& problem = draft.problem;
  const Vehicle& vehicle = problem.vehicles[0];
  const Roads roads(problem, vehicle);
  const PlaceIndex depot = Problem::place(vehicle.start);
  if (problem.travel.geometry != Geometry::sphere || !roads.has_matrix() ||
      !problem.position(depot) || !counts_minutes(draft))
    return false;
  std::vector<std::pair<double, std::size_t>> speeds;
  for (std::size_t at = 0; at < problem.stops.size() && speeds.size() < most_stops; ++at) {
    const std::optional<Point>& position = problem.stops[at].position;
    const double km = position ? great_circle_km(*problem.position(depot), *position) : 0;
    const double drive = roads.drive(depot, problem.place(StopIndex(at)));
    if (km >= shortest_km && drive > 0 && drive < infinity)
      speeds.emplace_back(km / drive * minutes_per_hour, at);
  }
  if (speeds.empty()) return false;
  std::ranges::sort(speeds);
  const auto [speed, at] = speeds[speeds.size() / 2];
  if (speed >= slowest && speed <= fastest) return false;
  const PlaceIndex place = problem.place(StopIndex(at));
  const char* hint = speed < slowest ? "if the matrix of times is in seconds, give --time-unit s"
                                     : "if the matrix of times is in hours, give --time-unit h";
  if (roads.times().empty())
    hint =
        "over a matrix of kilometres, --speed is in km/h, but travel.speed is for a minute; a "
        "corner cell can name another unit";
  draft.doubt(
      Doubt::Kind::time_unit,
      fmt::format("the drive to {} takes {} minutes, which is {} km/h as the crow flies; {}",
                  cite(place, draft), short_number(roads.drive(depot, place)), short_number(speed),
                  hint));
  return true;
}

/// The reader of CSV matrices mends this, but others take every entry as it is.
void doubt_triangle(const Matrix& matrix, Draft& draft) {
  if (matrix.size() < 3) return;
  bool upper = true;
  bool lower = true;
  for (std::size_t row = 1; row < matrix.size() && (upper || lower); ++row) {
    for (std::size_t column = 0; column < row; ++column) {
      lower = lower && matrix(row, column) == 0;
      upper = upper && matrix(column, row) == 0;
    }
  }
  if (upper == lower) return;
  draft.doubt(
      Doubt::Kind::free_legs,
      fmt::format("a matrix has only zeros {} its diagonal, so those legs are free; if it is a "
                  "triangle, fill in both halves",
                  upper ? "above" : "below"));
}

}  // namespace

void doubt_drives(Draft& draft) {
  const Problem& problem = draft.problem;
  if (problem.stops.empty() || problem.vehicles.empty()) return;
  doubt_triangle(problem.travel.distance.empty() ? problem.travel.time : problem.travel.distance,
                 draft);
  if (draft.vroom) return;  // Its format fixes the units.
  const double too_far = has_typed_tables(draft) ? too_far_for_most : too_long_for_one;
  if (const auto excess = worst_excess(draft, in_distance, too_far)) {
    draft.doubt(
        Doubt::Kind::distance_unit,
        fmt::format("the trip to {} is {} long, {} times the range of {}; are they in different "
                    "units, such as {}?",
                    cite(excess->place, draft), short_number(excess->needed),
                    short_number(excess->factor()), short_number(excess->allowed),
                    excess->factor() < 10 ? "kilometres and miles" : "metres and kilometres"));
  }
  // Plain numbers in one file have no units to mix up.
  if (doubt_speed(draft) || (!has_typed_tables(draft) && !counts_minutes(draft))) return;
  if (const auto excess = worst_excess(draft, in_time, too_long_for_most)) {
    const bool has_flag = draft.facts.has_csv_times && !draft.options.time_unit;
    draft.doubt(
        Doubt::Kind::time_unit,
        fmt::format("serving {} takes {}, {} times the {} that there is; are the times in "
                    "different units, such as seconds and minutes?{}",
                    cite(excess->place, draft), short_duration(problem, excess->needed),
                    short_number(excess->factor()), short_duration(problem, excess->allowed),
                    has_flag ? " --time-unit says what a matrix's are" : ""));
  }
}

}  // namespace flexvrp
