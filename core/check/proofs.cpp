#include "core/check/proofs.h"

#include "core/check/obstacles.h"

namespace flexvrp {

Proofs::Proofs(const Problem& problem, double seconds) {
  Obstacles obstacles(problem, seconds);
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
    reasons_.push_back(obstacles.against(StopIndex(stop)).value_or(""));
  }
}

}  // namespace flexvrp
