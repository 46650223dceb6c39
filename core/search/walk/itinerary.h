#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/search/plan/working_route.h"

namespace flexvrp {

/// A few nodes to insert into a route, in driving order.
class Additions {
 public:
  struct Entry {
    int leg = 0;  ///< Of the route as it is.
    Node node = 0;
  };

  Additions() = default;
  Additions(std::initializer_list<Entry> entries) : count_(entries.size()) {
    std::ranges::copy(entries, entries_.begin());
  }

  [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), count_}; }

 private:
  std::array<Entry, 3> entries_;
  std::size_t count_ = 0;
};

/// A route that a move would build, spelled out from stretches of routes that exist.
class Itinerary {
 public:
  explicit Itinerary(const CompiledProblem& problem)
      : problem_(&problem), nodes_(2 * problem.node_count()), drives_(nodes_.size()) {}

  /// Starts again, with the head of this route that ends at a position.
  void begin(const WorkingRoute& route, int position);
  void add(Node node);
  /// Adds the positions from `first` to `last` of a route on the same roads.
  void add(const WorkingRoute& route, int first, int last);
  /// Becomes the whole route, with these nodes inserted.
  void assign(const WorkingRoute& route, const Additions& additions = {});

  /// The route that it begins with.
  [[nodiscard]] const WorkingRoute& owner() const { return *owner_; }
  [[nodiscard]] int vehicle() const { return owner_->vehicle(); }
  [[nodiscard]] RouteView view() const { return {vehicle(), {nodes_.data(), size_}}; }
  /// Relaxed, of the leg that leaves each position.
  [[nodiscard]] std::span<const double> drives() const { return {drives_.data(), size_}; }
  [[nodiscard]] double length() const { return length_; }
  /// The sum of the relaxed gaps, by a walk.
  [[nodiscard]] double busy() const;
  /// With the windows as the routes' own warps have them.
  [[nodiscard]] double warp() const;
  [[nodiscard]] int missing_roads() const { return missing_roads_; }

 private:
  void go_on_along(const WorkingRoute& route, int first, int last);

  const CompiledProblem* problem_;
  const WorkingRoute* owner_ = nullptr;
  std::vector<Node> nodes_;
  std::vector<double> drives_;
  std::size_t size_ = 0;
  int kept_ = 0;  ///< The last position of the owner's head.
  double length_ = 0;
  int missing_roads_ = 0;
};

}  // namespace flexvrp
