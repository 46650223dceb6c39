#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "core/io/doubts/doubt.h"
#include "core/io/roads/road_source.h"

// A reply has no labels, so only its waypoints show whether it is about the problem's places.

namespace flexvrp {

/// Beyond this, a waypoint is not its place's road, and the times to it mean nothing.
inline constexpr double off_the_map_km = 10;

/// A depot or stop, and the waypoint of its row.
struct Match {
  std::string_view id;
  std::optional<Point> position;
  std::size_t row = 0;
  Waypoint waypoint;
};

/// The waypoint of `match` belongs to `owner`.
struct Mixup {
  const Match* match;
  const Match* owner;
};

/// Finds a sign that the places were asked for in another order.
[[nodiscard]] std::optional<Mixup> find_mixup(std::span<const Match> matches);

/// One for each place whose waypoint lies far from it, the farthest first, so that accepting one
/// today does not accept another tomorrow. Throws InputError if any is off the map.
[[nodiscard]] Doubts doubt_far_waypoints(std::span<const Match> matches);

}  // namespace flexvrp
