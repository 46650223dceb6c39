#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/plan/working_route.h"

namespace flexvrp {

/// Routes that a search has met, each the cheapest known order of its stops on its vehicle type.
/// It allocates only when built, and ignores new routes once it is full.
class RoutePool {
 public:
  struct Entry {
    std::uint64_t key = 0;  ///< Of the vehicle type and the set of stops and reloads.
    double cost = 0;
    int vehicle = 0;
    int first = 0;
    int size = 0;
    int nodes = 0;  ///< If it has reloads or options: how many nodes follow its stops, to spell it
                    ///< out in full.

    [[nodiscard]] int length() const { return size + nodes; }
  };

  /// Holds up to `capacity` stops, over all its routes.
  /// With a `problem`, the stops of an entry are the heads of their options.
  explicit RoutePool(int capacity, const CompiledProblem* problem = nullptr);

  /// The route must have stops and break no rule.
  void note(const WorkingRoute& route, double cost);
  /// Forgets all routes but these, given as rising indices into entries().
  void keep_only(std::span<const int> kept);

  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  [[nodiscard]] std::span<const Node> stops(const Entry& entry) const {
    return std::span(stops_).subspan(entry.first, entry.size);
  }
  /// The same with its reloads.
  [[nodiscard]] std::span<const Node> nodes(const Entry& entry) const {
    return entry.nodes == 0 ? stops(entry)
                            : std::span(stops_).subspan(entry.first + entry.size, entry.nodes);
  }

 private:
  static constexpr int vacant = -1;

  void store(const WorkingRoute& route, const Entry& entry);
  [[nodiscard]] int& cell_for(std::uint64_t key);

  const CompiledProblem* options_;  ///< Null unless it has some.
  std::size_t capacity_;
  std::vector<Entry> entries_;
  std::vector<Node> stops_;
  std::vector<int> table_;  ///< Open addressing; at most half of it is in use.
};

}  // namespace flexvrp
