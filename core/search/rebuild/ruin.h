#pragma once

#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/plan/unserved_stops.h"
#include "core/search/plan/working_plan.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Removes a few short strings of stops from neighbouring routes, after the string removals of
/// Christiaens and Vanden Berghe. Now and then it takes a whole group of optional stops instead.
class Ruin {
 public:
  Ruin(const SearchSpace& space, WorkingPlan& plan, const UnservedStops& unserved, Random& random);

  /// Ruins the plan around a stop. The costs of the routes in gaps() are then stale.
  void around(Node seed);

  /// The removed stops, and some unserved ones from the same area.
  [[nodiscard]] std::vector<Node>& stops() { return stops_; }
  /// One leg in each ruined route where stops were removed.
  [[nodiscard]] std::span<const Cut> gaps() const { return gaps_; }
  /// True if stops() begins with a group of skipped stops, each near an earlier one.
  [[nodiscard]] bool has_gathered() const { return has_gathered_; }

 private:
  [[nodiscard]] double brevity() const;
  void gather_group(Node seed);
  void drop_long_string(Node stop, bool whole_route);
  void remove_strings(Node seed);
  bool remove_string(Node stop, double longest);
  void remove(RouteId id, int from, int to);
  /// Takes a stop out that is in a route, whether that is ruined yet or not.
  void take_out(Node stop);
  void take_out(Cut& gap, int position);
  /// Adds the stops that must share a route with those that it has.
  void take_companies();
  /// Adds the other stop of each pair, and takes out the reloads of trips that are left empty.
  void keep_requests_whole();
  void retry_unserved(Node seed);

  const SearchSpace* space_;
  WorkingPlan* plan_;
  const UnservedStops* unserved_;
  Random* random_;
  std::vector<Node> stops_;
  std::vector<Cut> gaps_;
  double group_chance_;
  bool has_gathered_ = false;
  std::vector<char> is_gathered_;  ///< By node; all 0 between ruins.
};

}  // namespace flexvrp
