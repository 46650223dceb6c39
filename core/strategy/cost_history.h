#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/model/plan.h"
#include "core/search/plan/score.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// The best cost over a search, in a bounded number of points. A task tells how it went only when
/// it is back, so its points are filled in then.
class CostHistory {
 public:
  static constexpr std::size_t most_points = 50;

  /// Goes on from an earlier part of the search, whose best plan has that score.
  explicit CostHistory(std::vector<CostAtTime> points = {}, std::optional<Score> best = {})
      : points_(std::move(points)), best_(best) {}

  /// The `results` were accepted together, `seconds` and `iterations` into the search.
  void add(std::span<const TaskResult> results, const Score& best, double seconds,
           std::uint64_t iterations);

  [[nodiscard]] const std::vector<CostAtTime>& points() const { return points_; }

 private:
  void append(CostAtTime point);

  std::vector<CostAtTime> points_;
  std::optional<Score> best_;
};

}  // namespace flexvrp
