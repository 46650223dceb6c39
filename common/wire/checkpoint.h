#pragma once

#include <cstdint>
#include <vector>

#include "core/model/plan.h"
#include "core/model/routes.h"

namespace flexvrp {

/// All that another coordinator needs to go on with one problem's search.
struct Checkpoint {
  double seconds = 0;  ///< Of the time budget.
  std::uint64_t iterations = 0;
  std::uint64_t tasks = 0;
  std::uint64_t starts = 0;    ///< Tasks that built a plan from nothing.
  double busy_seconds = 0;     ///< Spent searching, summed over all slots.
  std::vector<Routes> elites;  ///< Best first.
  std::vector<CostAtTime> history;
  bool has_converged = false;

  static void fields(auto& self, auto visit) {
    visit("seconds", self.seconds);
    visit("iterations", self.iterations);
    visit("tasks", self.tasks);
    visit("starts", self.starts);
    visit("busy_seconds", self.busy_seconds);
    visit("elites", self.elites);
    visit("history", self.history);
    visit("has_converged", self.has_converged);
  }
};

}  // namespace flexvrp
