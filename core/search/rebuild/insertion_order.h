// Concurrency: immutable once built.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/compiled_problem.h"

namespace flexvrp {

/// Puts stops in one of several orders, chosen at random: shuffled, or by demand, distance from the
/// depot or window.
class InsertionOrder {
 public:
  InsertionOrder() = default;
  /// `remoteness` is by node.
  InsertionOrder(const CompiledProblem& problem, std::span<const double> remoteness);

  /// `keys` is scratch space.
  void arrange(std::span<Node> stops, Random& random, std::vector<std::uint64_t>& keys) const;

 private:
  std::size_t nodes_ = 0;
  std::vector<std::uint32_t> ranks_;  ///< By order, then node. Equal stops share a rank.
};

}  // namespace flexvrp
