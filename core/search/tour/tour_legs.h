#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/search/search_space.h"

namespace flexvrp {

/// What the legs between the nodes of one route cost, and the few of each that are worth adding. A
/// node goes by its position in the route as it was given.
class TourLegs {
 public:
  struct Link {
    double cost = 0;
    int to = 0;

    friend auto operator<=>(const Link&, const Link&) = default;
  };

  TourLegs(const SearchSpace& space, RouteView route);

  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] Node node(int index) const { return nodes_[index]; }
  /// By all appearances.
  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }

  /// A leg to the departure or from the return counts as the one that can be driven.
  [[nodiscard]] double cost(int from, int to) const {
    if (to == 0 || from == size() - 1) std::swap(from, to);
    const Road road = roads_->road(nodes_[from], nodes_[to]);
    return road.exists() ? (distance_price_ * road.distance) + (wage_ * road.drive) : without_road_;
  }

  /// Cheapest first.
  [[nodiscard]] std::span<const Link> links(int from) const {
    return {links_.data() + firsts_[from], links_.data() + firsts_[from + 1]};
  }

 private:
  void add_links(std::vector<Link>& near);

  std::vector<Node> nodes_;
  const Network* roads_;
  double distance_price_;
  double wage_;
  double without_road_;
  bool is_symmetric_ = true;
  std::vector<Link> links_;
  std::vector<std::size_t> firsts_{0};  ///< By node, into links_.
};

}  // namespace flexvrp
