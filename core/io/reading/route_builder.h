#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_routes.h"
#include "core/io/reading/ids.h"

namespace flexvrp {

/// Turns the ids that any plan format gives into routes. Its errors have no place.
class RouteBuilder {
 public:
  RouteBuilder(const Problem& problem, UnknownIds unknown);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] bool is_strict() const { return strict_; }
  [[nodiscard]] const Ids& places() const { return places_; }
  [[nodiscard]] const Ids& vehicles() const { return vehicles_; }

  /// Returns the new route's position. `vehicle` is empty if the plan names none.
  std::size_t add_route(std::string_view vehicle);
  /// A depot between two stops is a reload. At a route's ends, where many tools write them, depots
  /// are passed over.
  /// `parts` is for a split stop, where 0 stands for all.
  void add_stop(std::size_t route, std::string_view id, int parts = 0);
  /// For a visit that the plan itself calls a reload, which then is one wherever it stands.
  void add_reload(std::size_t route, std::string_view depot);
  [[nodiscard]] LoadedRoutes finish();

 private:
  void take_reloads(std::size_t route);
  void give_spare_vehicles();

  const Problem* problem_;
  bool strict_;
  bool has_reloads_;
  Ids places_;
  Ids vehicles_;
  Routes routes_;
  std::size_t visits_ = 0;
  std::size_t dropped_ = 0;
  std::vector<std::string> first_dropped_;
  std::vector<std::size_t> unplaced_;
  /// By route, the depots since its last stop.
  std::map<std::size_t, std::vector<DepotIndex>> returned_;
};

}  // namespace flexvrp
