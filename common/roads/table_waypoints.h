// OSRM snaps the places anew for each request. It leaves them on a small piece of road that is cut
// off from the rest only if all of that request's places are there, so blocks can disagree.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/io/roads/road_source.h"

namespace flexvrp {

/// The waypoint of each place of a table, as its blocks arrive.
class TableWaypoints {
 public:
  explicit TableWaypoints(std::span<const Point> places)
      : places_(places), waypoints_(places.size()) {}

  /// Takes those of the places from `first` on. Throws UnsteadyPlace if one had another before.
  void add(std::size_t first, std::span<const Waypoint> waypoints);

  [[nodiscard]] bool is_complete() const { return known_ == places_.size(); }
  /// Empty unless it is complete.
  [[nodiscard]] std::vector<Waypoint> all() const;

 private:
  std::span<const Point> places_;
  std::vector<std::optional<Waypoint>> waypoints_;
  std::size_t known_ = 0;
};

}  // namespace flexvrp
