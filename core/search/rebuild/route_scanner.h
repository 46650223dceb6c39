#pragma once

#include <span>
#include <vector>

#include "core/search/rebuild/insertion_scan.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Runs the insertion scan on routes whose vehicles may differ in their roads and speeds.
class RouteScanner {
 public:
  explicit RouteScanner(const SearchSpace& space);

  /// `node` is a stop or a reload. There must be a route, and all have a day or none.
  void scan(std::span<ScanRoute> routes, Node node, float warp_price) const {
    if (has_one_network_) {
      const Profile& only = profiles_.front();
      const InsertionScan kernel = routes.front().day == nullptr ? only.plain : only.with_day;
      kernel(routes, space_->scan_stop(0, node), warp_price);
    } else {
      for (ScanRoute& route : routes) scan_one(route, node, warp_price);
    }
  }
  void scan_one(ScanRoute& scanned, Node node, float warp_price) const;

 private:
  struct Profile {
    InsertionScan plain = nullptr;
    InsertionScan with_day = nullptr;
    double drive_per_unit = 0;  ///< That of its ScanStops.
  };

  const SearchSpace* space_;
  std::vector<Profile> profiles_;
  bool has_one_network_;
};

}  // namespace flexvrp
