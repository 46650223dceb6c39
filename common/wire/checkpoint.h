#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/model/plan.h"
#include "core/model/routes.h"
#include "core/strategy/lineage.h"
#include "core/strategy/search_options.h"

namespace flexvrp {

/// What can be shown of an elite without its problem.
struct EliteNote {
  double cost = 0;
  std::uint64_t unserved = 0;
  double difference = 0;       ///< From the best, as a share of legs.
  std::uint64_t ancestor = 0;  ///< Its id in the lineage.

  static void fields(auto& self, auto visit) {
    visit("cost", self.cost);
    visit("unserved", self.unserved);
    visit("difference", self.difference);
    visit("ancestor", self.ancestor);
  }
};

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
  // Release 0.2.0 stored none of these.
  std::vector<EliteNote> notes;  ///< One for each elite.
  std::vector<Ancestor> lineage;
  std::string version;
  double saved = 0;           ///< Seconds since 1970.
  std::uint64_t threads = 0;  ///< Of the first round if iterations set the pace, or else the most.
  std::vector<ThreadChange> thread_changes;
  bool is_repeatable = false;  ///< So far, it has gone just as `solve` would.

  static void fields(auto& self, auto visit) {
    visit("seconds", self.seconds);
    visit("iterations", self.iterations);
    visit("tasks", self.tasks);
    visit("starts", self.starts);
    visit("busy_seconds", self.busy_seconds);
    visit("elites", self.elites);
    visit("history", self.history);
    visit("has_converged", self.has_converged);
    visit("notes", self.notes);
    visit("lineage", self.lineage);
    visit("version", self.version);
    visit("saved", self.saved);
    visit("threads", self.threads);
    visit("thread_changes", self.thread_changes);
    visit("is_repeatable", self.is_repeatable);
  }
};

}  // namespace flexvrp
