#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/schedule/terms/network.h"

namespace flexvrp {

/// Finds the stops nearest to a stop: in a k-d tree for coordinates, and by a scan for matrices.
class Nearest {
 public:
  /// Both must outlive this object.
  Nearest(const Network& network, std::span<const Node> stops);
  Nearest(const Nearest&) = delete;
  Nearest& operator=(const Nearest&) = delete;
  ~Nearest();

  /// All the stops, near ones together where that is known. Asking in this order is quickest.
  [[nodiscard]] std::vector<Node> in_order() const;
  /// `count` other stops, in any order; among equally near ones, those whose number is nearest.
  /// There must be that many.
  [[nodiscard]] std::vector<Node> to(Node stop, std::size_t count) const;

 private:
  struct Tree;

  const Network* network_;
  std::span<const Node> stops_;
  std::unique_ptr<Tree> tree_;
};

}  // namespace flexvrp
