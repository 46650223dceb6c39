#pragma once

#include <vector>

#include "core/search/parameters.h"
#include "core/search/random.h"
#include "core/strategy/strategy.h"

namespace flexvrp {

/// The best plans, kept different from one another.
class ElitePool {
 public:
  ElitePool(std::size_t stops, const Parameters& parameters)
      : stops_(stops),
        capacity_(parameters.elites),
        least_difference_(parameters.least_difference) {}

  /// True if the plan is the new best. It replaces worse plans that are like it, and those of its
  /// own run that came from task `replaces`.
  bool add(Elite elite, std::uint64_t replaces = 0);
  /// Best first.
  [[nodiscard]] const std::vector<Elite>& plans() const { return plans_; }
  /// The better of two drawn at random.
  [[nodiscard]] std::size_t tournament(Random& random) const;

 private:
  /// The share of stops that have another successor.
  [[nodiscard]] double difference(const Routes& one, const Routes& other) const;

  std::size_t stops_;
  std::size_t capacity_;
  double least_difference_;
  std::vector<Elite> plans_;
};

}  // namespace flexvrp
