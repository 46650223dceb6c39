#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// The point on a road that stands for a place.
struct Waypoint {
  Point location;
  std::optional<double> metres;  ///< From the point that was asked for, as the server says.
};

/// Infinite where there is no road.
struct RoadTable {
  Matrix seconds;
  Matrix metres;
  std::vector<Waypoint> waypoints;  ///< Empty if the server names none.
};

/// The server gave one place two waypoints, so its entries would not be about one spot.
struct UnsteadyPlace : std::runtime_error {
  UnsteadyPlace(std::size_t place, Point first, Point second)
      : std::runtime_error("a place has two waypoints"),
        row(place),
        nearer(first),
        farther(second) {}

  std::size_t row;
  Point nearer;
  Point farther;
};

using Line = std::vector<Point>;

/// The server of this profile also has the vehicles without one, if no other does.
inline constexpr std::string_view usual_profile = "car";

/// A routing server. An empty `profile` stands for the vehicles that have none.
/// A request that it refuses throws InputError; any other failure throws std::runtime_error.
class RoadSource {
 public:
  using WaypointCheck = std::function<void(std::span<const Waypoint>)>;

  RoadSource() = default;
  RoadSource(const RoadSource&) = delete;
  RoadSource& operator=(const RoadSource&) = delete;
  virtual ~RoadSource() = default;

  /// The profiles that were given a server of their own.
  [[nodiscard]] virtual std::vector<std::string> named_profiles() const = 0;
  /// For messages. Empty if no server has the profile.
  [[nodiscard]] virtual std::string server_of(const std::string& profile) const = 0;

  /// `check` gets the places' waypoints early, so that it can refuse them before the long wait.
  /// The table's own may lie farther off. Throws UnsteadyPlace if its parts cannot be made to
  /// agree.
  [[nodiscard]] virtual RoadTable table(const std::string& profile, std::span<const Point> places,
                                        const WaypointCheck& check) = 0;
  /// The road from each of two or more places to the next.
  [[nodiscard]] virtual std::vector<Line> legs(const std::string& profile,
                                               std::span<const Point> places) = 0;
};

}  // namespace flexvrp
