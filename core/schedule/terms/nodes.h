#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// What a route can call at, as a plain integer for arrays and vector code. The places come first,
/// by their index. Then comes the end of an open route, and then the reloads.
using Node = std::int32_t;

/// A leg in driving order.
struct Step {
  int vehicle = 0;
  Node from = 0;
  Node to = 0;
};

/// A whole route, from its departure to its return.
struct RouteView {
  int vehicle = 0;
  std::span<const Node> nodes;
};

/// The numbering of a problem's nodes.
struct Nodes {
  /// A node for each depot and time to reload that some vehicle has.
  struct ReloadNode {
    DepotIndex depot;
    double service = 0;
  };

  explicit Nodes(const Problem& problem);

  [[nodiscard]] std::size_t node_count() const { return open_end + 1 + reload_nodes.size(); }
  [[nodiscard]] int stop_count() const { return open_end - first_stop; }
  [[nodiscard]] Node node(StopIndex stop) const {
    return first_stop + static_cast<Node>(stop.value);
  }
  [[nodiscard]] StopIndex stop(Node node) const {
    return StopIndex(static_cast<std::size_t>(node - first_stop));
  }
  [[nodiscard]] bool is_stop(Node node) const { return first_stop <= node && node < open_end; }
  [[nodiscard]] bool is_reload(Node node) const { return node > open_end; }
  [[nodiscard]] bool has_reloads() const { return !reload_nodes.empty(); }
  [[nodiscard]] DepotIndex depot_of(Node reload) const {
    return reload_nodes[reload - open_end - 1].depot;
  }
  /// A stop that may have several visits has a node for each, with the same id. This is the first.
  [[nodiscard]] Node original(Node node) const {
    return originals.empty() ? node : originals[node];
  }
  /// The end of an open route counts as the first depot.
  [[nodiscard]] PlaceIndex place(Node node) const {
    if (is_reload(node)) return Problem::place(depot_of(node));
    return PlaceIndex(node == open_end ? 0 : node);
  }

  Node first_stop = 0;
  Node open_end = 0;
  std::vector<ReloadNode> reload_nodes;
  std::vector<std::vector<Node>> reloads_by_vehicle;
  std::vector<Node> originals;  ///< Empty if each node is its own.
};

}  // namespace flexvrp
