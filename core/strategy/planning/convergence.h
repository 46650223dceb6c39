#pragma once

#include <cstdint>
#include <optional>

#include "core/model/problem.h"
#include "core/model/requests.h"
#include "core/search/parameters.h"
#include "core/search/plan/score.h"

namespace flexvrp {

/// Tells when more time is very unlikely to help: several runs from nothing have each ended at the
/// best plan's score, and much work since has found nothing better.
class Convergence {
 public:
  Convergence(const Problem& problem, const Parameters& parameters)
      : parameters_(&parameters), stops_(static_cast<double>(stops_to_serve(problem))) {}

  /// After each result, with the iterations so far.
  void note_best(const Score& best, std::uint64_t iterations) {
    iterations_ = iterations;
    if (best_ && is_same(best, *best_)) return;
    best_ = best;
    found_at_ = iterations;
    confirmations_ = 0;
  }

  void note_independent_run(const Score& its_best) {
    if (best_ && is_same(its_best, *best_)) ++confirmations_;
  }

  [[nodiscard]] bool is_reached() const {
    constexpr int enough = 6;
    // Runs agree readily on a plan that leaves out a stop or has a vehicle too many.
    constexpr double for_doubt = 4;
    if (confirmations_ < enough) return false;
    const bool is_doubtful =
        (best_->unserved > 0 || best_->fleet > 1) && stops_ > parameters_->most_exhaustive_stops;
    return static_cast<double>(iterations_ - found_at_) >=
           parameters_->settled_length * stops_ * (is_doubtful ? for_doubt : 1);
  }

 private:
  const Parameters* parameters_;
  double stops_;
  std::optional<Score> best_;
  std::uint64_t iterations_ = 0;
  std::uint64_t found_at_ = 0;
  int confirmations_ = 0;
};

}  // namespace flexvrp
