// VROOM prices a vehicle's driving time and its metres, and we price one matrix, the distance. So
// that matrix carries whatever VROOM would price, and vehicles that differ in it get a profile
// each.

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "core/io/benchmark/matrix_of.h"
#include "core/io/calls.h"
#include "core/io/reading/draft.h"
#include "core/io/text/values.h"
#include "core/io/vroom/vroom_input.h"
#include "core/model/geometry.h"

namespace flexvrp {
namespace {

using Driver = VroomInput::Driver;
using Location = VroomInput::Location;

constexpr double pace_steps = 100;
/// In km/h along great circles, for an input without matrices.
constexpr double usual_speed = 40;

/// What the matrix of distances holds.
enum class Priced : std::uint8_t { seconds, metres, costs, sum };

class MatrixRoads {
 public:
  MatrixRoads(const VroomInput& input, Draft& draft) : input_(&input), draft_(&draft) {}

  void set() {
    arrange_rows();
    std::vector<Vehicle>& vehicles = draft_->problem.vehicles;
    for (std::size_t at = 0; at < vehicles.size(); ++at) price(input_->drivers[at], vehicles[at]);
    if (hides_metres_) {
      draft_->notes.emplace_back("the plan's distance is what VROOM prices, not metres");
    }
  }

 private:
  struct Shared {
    std::optional<ProfileIndex> profile;
    double per_second = 0;  ///< Of the vehicle that a sum was made for.
  };

  /// Places share VROOM's rows, unless that would lose a drive from a row to itself, or a flag
  /// brings a matrix with a row for each place.
  void arrange_rows() {
    Problem& problem = draft_->problem;
    std::vector<std::optional<std::uint32_t>> rows;
    rows.reserve(problem.place_count());
    for (const Location& depot : input_->depots) rows.push_back(depot.index);
    for (const VroomInput::Task& task : input_->tasks) rows.push_back(task.location.index);
    if (!draft_->options.times.empty() || !draft_->options.distances.empty() || has_loop(rows)) {
      const auto is_shared = [&](const Stop& stop) {
        const auto at =
            problem.depots.size() + static_cast<std::size_t>(&stop - problem.stops.data());
        return stop.setup > 0 && std::ranges::count(rows, rows[at]) > 1;
      };
      if (std::ranges::any_of(problem.stops, is_shared)) {
        fail(
            "setup at a shared location is not supported with --times, --distances, or a matrix "
            "whose diagonal is not 0");
      }
      sources_ = std::move(rows);
      return;
    }
    // A vehicle without a start leaves from one more row, which is 0 from all.
    std::uint32_t nowhere = 0;
    for (const auto& row : rows) nowhere = std::max(nowhere, row.value_or(0) + 1);
    if (std::ranges::count(rows, std::optional<std::uint32_t>()) > 0) {
      for (std::uint32_t row = 0; row < nowhere; ++row) sources_.emplace_back(row);
      sources_.emplace_back();
    }
    auto row = rows.begin();
    for (Depot& depot : problem.depots) depot.place = (row++)->value_or(nowhere);
    for (Stop& stop : problem.stops) stop.place = *row++;
  }

  [[nodiscard]] bool has_loop(const std::vector<std::optional<std::uint32_t>>& rows) const {
    std::map<std::uint32_t, int> uses;
    for (const auto& row : rows) {
      if (!row || ++uses[*row] != 2) continue;
      for (const Driver& driver : input_->drivers) {
        const auto& [durations, distances, costs] = driver.matrices;
        for (const Matrix* matrix : {&durations, &distances, &costs}) {
          if (!matrix->empty() && (*matrix)(*row, *row) != 0) return true;
        }
      }
    }
    return false;
  }

  template <class Entry>
  [[nodiscard]] Matrix arranged(std::size_t size, const Entry& entry) const {
    if (sources_.empty()) return matrix_of(size, "this input", entry);
    return matrix_of(sources_.size(), "this input", [&](std::size_t row, std::size_t column) {
      const auto& from = sources_[row];
      const auto& to = sources_[column];
      return from && to ? entry(*from, *to) : 0.0;
    });
  }

  [[nodiscard]] Matrix arranged(const Matrix& matrix) const {
    return sources_.empty() ? matrix : arranged(matrix.size(), matrix);
  }

  [[nodiscard]] Matrix priced_matrix(const Driver& driver, Priced priced) const {
    const VroomInput::Matrices& given = driver.matrices;
    if (priced == Priced::seconds) return {};
    if (priced != Priced::sum)
      return arranged(priced == Priced::costs ? given.costs : given.distances);
    const double per_second = driver.per_second();
    const double per_metre = driver.per_metre();
    return arranged(given.durations.size(), [&](std::size_t from, std::size_t to) {
      return (per_second * given.durations(from, to)) + (per_metre * given.distances(from, to));
    });
  }

  /// The first roads are those of Travel itself.
  std::optional<ProfileIndex> add_roads(const Driver& driver, Priced priced) {
    Travel& travel = draft_->problem.travel;
    const auto [time, is_new] = times_.try_emplace(driver.profile);
    if (is_new) time->second = arranged(driver.matrices.durations);
    if (shared_.size() == 1) {
      travel.distance = priced_matrix(driver, priced);
      travel.time = time->second;
      return std::nullopt;
    }
    check_profile_count();
    std::string name = driver.profile;
    if (!is_new) name += fmt::format("{}{}", priced_profile_mark, driver.label.id);
    travel.profiles.push_back(
        {.name = name, .distance = priced_matrix(driver, priced), .time = time->second});
    return ProfileIndex(travel.profiles.size() - 1);
  }

  static Priced what_is_priced(const Driver& driver) {
    if (!driver.matrices.costs.empty()) return Priced::costs;
    if (driver.matrices.distances.empty()) return Priced::seconds;
    if (driver.per_second() == 0) return Priced::metres;
    return driver.per_km == 0 ? Priced::seconds : Priced::sum;
  }

  /// The profile with the metres of a driver's roads.
  ProfileIndex odometer_for(const Driver& driver) {
    std::vector<Profile>& profiles = draft_->problem.travel.profiles;
    const auto [odometer, is_new] = odometers_.try_emplace(driver.profile, profiles.size());
    if (is_new) {
      check_profile_count();
      profiles.push_back({.name = driver.profile + " in metres",
                          .distance = priced_matrix(driver, Priced::metres)});
    }
    return odometer->second;
  }

  void check_profile_count() const {
    check_count("vehicles: profiles, and ratios of per_hour to per_km on them",
                draft_->problem.travel.profiles.size() + 1, limits::profiles);
  }

  void price(const Driver& driver, Vehicle& vehicle) {
    const Priced priced = what_is_priced(driver);
    const double ratio = priced == Priced::sum ? driver.per_metre() / driver.per_second() : 0;
    const auto [roads, is_new] = shared_.try_emplace({driver.profile, priced, ratio});
    if (is_new) roads->second = {add_roads(driver, priced), driver.per_second()};
    vehicle.profile = roads->second.profile;
    vehicle.speed_factor = 1 / driver.pace();
    if (priced == Priced::seconds) vehicle.distance_cost = driver.per_second();
    if (priced == Priced::metres) vehicle.distance_cost = driver.per_metre();
    if (priced == Priced::sum)
      vehicle.distance_cost = driver.per_second() / roads->second.per_second;
    if (priced != Priced::metres && vehicle.max_distance != infinity)
      vehicle.odometer = odometer_for(driver);
    hides_metres_ = hides_metres_ || priced != Priced::metres;
  }

  const VroomInput* input_;
  Draft* draft_;
  /// For each of our rows VROOM's, or none for nowhere. Empty if they are the same.
  std::vector<std::optional<std::uint32_t>> sources_;
  std::map<std::tuple<std::string, Priced, double>, Shared> shared_;
  std::map<std::string, Matrix> times_;            ///< By VROOM's profile.
  std::map<std::string, ProfileIndex> odometers_;  ///< The same.
  bool hides_metres_ = false;
};

/// Over a matrix, equal coordinates are not one place by themselves, as a setup needs.
void share_equal_places(Problem& problem) {
  std::map<std::pair<double, double>, std::uint32_t> rows;
  for (std::uint32_t at = 0; at < problem.place_count(); ++at) {
    const std::optional<Point> point = problem.position(PlaceIndex(at));
    const std::uint32_t row = point ? rows.try_emplace({point->x, point->y}, at).first->second : at;
    if (at >= problem.depots.size()) problem.stops[at - problem.depots.size()].place = row;
  }
}

/// Kilometres along great circles, and seconds at one speed.
void set_straight_roads(const VroomInput& input, Draft& draft) {
  Problem& problem = draft.problem;
  if (!draft.options.times.empty() || !draft.options.distances.empty()) {
    fail("--times and --distances: VROOM's input takes its matrices under \"matrices\"");
  }
  const double speed = std::exchange(draft.options.speed, std::nullopt).value_or(usual_speed);
  if (speed < 1 / limits::magnitude) fail("--speed: must be above 0");
  draft.notes.push_back(fmt::format(
      "no matrices and no --osrm, so no real roads: drives are great circles at {} km/h; --speed "
      "changes that",
      speed));
  draft.has_speed = true;
  problem.travel.speed = speed / seconds_per_minute;  // The model's drives would be minutes.
  if (std::ranges::any_of(input.depots, [](const Location& each) { return !each; })) {
    problem.travel.speed = speed / seconds_per_hour;
    problem.travel.distance =
        matrix_of(problem.place_count(), "a vehicle without a start", [&](auto from, auto to) {
          const std::optional<Point>& here = problem.position(PlaceIndex(from));
          const std::optional<Point>& there = problem.position(PlaceIndex(to));
          return here && there ? great_circle_km(*here, *there) : 0;
        });
    if (RulesInUse(problem).setup) share_equal_places(problem);
  }
  for (std::size_t at = 0; at < problem.vehicles.size(); ++at) {
    const Driver& driver = input.drivers[at];
    Vehicle& vehicle = problem.vehicles[at];
    vehicle.speed_factor = 1 / driver.pace();
    vehicle.distance_cost = driver.per_km + (driver.per_second() * seconds_per_hour / speed);
    vehicle.max_distance /= metres_per_km;
  }
}

}  // namespace

double VroomInput::Driver::pace() const {
  return std::round(1 / speed_factor * pace_steps) / pace_steps;
}

double VroomInput::Driver::per_second() const {
  if (pays_printed_seconds) return pace() * per_hour / seconds_per_hour;
  return std::round(1 / speed_factor * pace_steps * per_hour) / (pace_steps * seconds_per_hour);
}

double VroomInput::Driver::per_metre() const {
  return per_km / metres_per_km;
}

void set_vroom_roads(const VroomInput& input, Draft& draft) {
  if (input.has_matrices) {
    MatrixRoads(input, draft).set();
  } else {
    set_straight_roads(input, draft);
  }
}

}  // namespace flexvrp
