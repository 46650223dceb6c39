#pragma once

#include <cstdint>
#include <vector>

#include "core/model/random.h"
#include "core/model/routes.h"
#include "core/search/plan/score.h"

namespace flexvrp {

struct Elite {
  Routes routes;
  Score score;
  std::uint64_t found_by = 0;  ///< A task's id, or 0 for a plan given from outside.
  /// Its entry in the strategy's Lineage. Within a task that recombines, its bits of ancestry.
  std::uint64_t ancestor = 0;
};

/// By stop: the next stop, or one of two values past the stops for "last" and "unserved".
[[nodiscard]] std::vector<std::uint32_t> successors(const Routes& routes, std::size_t stops);

/// The best plans, kept apart. Two plans differ by the share of stops that have another successor.
class ElitePool {
 public:
  ElitePool(std::size_t stops, std::size_t capacity) : stops_(stops), capacity_(capacity) {}

  /// True if the plan is the new best. Among plans that differ by no more than `spacing`, or that
  /// came from the task `replaces` of the same run, only the better stays.
  bool add(Elite elite, double spacing, std::uint64_t replaces = 0);
  /// Best first.
  [[nodiscard]] const std::vector<Elite>& plans() const { return plans_; }
  /// The better of two drawn at random.
  [[nodiscard]] std::size_t tournament(Random& random) const;
  [[nodiscard]] double mean_difference() const;
  /// Of the plan at a rank from the best.
  [[nodiscard]] double difference(std::size_t rank) const {
    return difference(legs_.front(), legs_[rank]);
  }

 private:
  using Legs = std::vector<std::uint32_t>;

  [[nodiscard]] double difference(const Legs& one, const Legs& other) const;

  std::size_t stops_;
  std::size_t capacity_;
  std::vector<Elite> plans_;
  std::vector<Legs> legs_;  ///< The successors in each plan.
};

}  // namespace flexvrp
