#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/io/reading/draft.h"
#include "core/io/roads/road_source.h"

namespace flexvrp {

/// Collects a draft's distinct places, and asks `options.roads` for the tables between them.
class TableFetcher {
 public:
  explicit TableFetcher(Draft& draft) : draft_(&draft) {}

  /// The row of the tables for a depot or stop. Those at the same coordinates share one.
  std::uint32_t add(const std::string& id, Point position);
  [[nodiscard]] std::size_t size() const { return positions_.size(); }

  /// A table for each of these distinct profiles, with notes and doubts for the draft.
  [[nodiscard]] std::vector<RoadTable> fetch(const std::vector<std::string>& profiles);

 private:
  void check_servers(const std::vector<std::string>& profiles);
  /// Throws InputError for what no --accept could mend.
  [[nodiscard]] Doubts check_waypoints(std::span<const Waypoint> waypoints) const;
  [[nodiscard]] RoadTable fetch_one(const std::string& profile);

  Draft* draft_;
  std::map<std::pair<double, double>, std::uint32_t> rows_;
  std::vector<Point> positions_;
  std::vector<std::string> ids_;  ///< Of the first at each position.
};

/// `the profile "bike"`, or `vehicles without a profile`.
[[nodiscard]] std::string profile_phrase(const std::string& profile);

}  // namespace flexvrp
