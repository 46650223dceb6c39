#pragma once

#include <vector>

#include "core/search/random.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Puts stops in one of several orders, chosen at random: shuffled, or by demand, distance from the
/// depot or window.
class InsertionOrder {
 public:
  explicit InsertionOrder(const SearchSpace& space) : space_(&space) {}

  void arrange(std::vector<Node>& stops, Random& random);

 private:
  const SearchSpace* space_;
  std::vector<std::pair<double, Node>> keyed_;
};

}  // namespace flexvrp
