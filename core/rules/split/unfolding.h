// Concurrency: immutable once built.
#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

#include "core/model/problem.h"
#include "core/model/routes.h"

namespace flexvrp {

/// The problem as a search has it, in which no stop has two visits: a split stop gets a copy, with
/// its id, for each further visit that it may have. The copies follow all other stops.
class Unfolding {
 public:
  explicit Unfolding(std::shared_ptr<const Problem> source);

  [[nodiscard]] const Problem& source() const { return *source_; }
  [[nodiscard]] const std::shared_ptr<const Problem>& problem() const { return unfolded_; }
  [[nodiscard]] bool has_copies() const { return !originals_.empty(); }

  /// Gives each visit a stop of its own, across these parts of one plan, as far as there are any.
  void unfold(std::initializer_list<Routes*> parts) const;
  void fold(Routes& routes) const;

 private:
  [[nodiscard]] std::vector<PlaceIndex> places_of(PlaceIndex place) const;

  std::shared_ptr<const Problem> source_;
  std::shared_ptr<const Problem> unfolded_;
  std::vector<std::vector<StopIndex>> copies_;  ///< By stop.
  std::vector<StopIndex> originals_;            ///< By copy.
};

}  // namespace flexvrp
