#include "coordinator/scheduling/job_run.h"

#include <algorithm>
#include <cmath>

namespace flexvrp {
namespace {

/// Left before a deadline for the last results to come in and be stored.
constexpr double deadline_margin = 1;

/// Below this, a plan is little more than a first guess, and may leave stops unserved.
double shortest_search(std::size_t stops) {
  return 0.02 + (4e-4 * static_cast<double>(stops));
}

/// Once the deadline is missed, a sound plan is worth more than a few seconds.
double late_search(std::size_t stops) {
  return 0.5 + (2e-3 * static_cast<double>(stops));
}

}  // namespace

int JobRun::tasks_out() const {
  int tasks = 0;
  for (const auto& run : running) tasks += run->tasks_out();
  return tasks;
}

JobRun::Backlog JobRun::backlog() const {
  const double whole = options.search.seconds;
  Backlog backlog{.searches = static_cast<double>(queued.size())};
  if (!queued.empty()) backlog.seconds = backlog.searches * whole;
  for (const auto& run : running) {
    const TimeBudget& budget = run->budget();
    backlog.searches += budget.share_left();
    if (budget.share_left() > 0) backlog.seconds += whole - budget.committed();
    backlog.under_way += run->seconds_under_way() * run->tasks_out();
  }
  return backlog;
}

double JobRun::time_left(double now) const {
  return options.deadline.value_or(infinity) - deadline_margin - now;
}

double JobRun::mean_width(int slots) const {
  if (options.threads) return *options.threads;
  return std::max(1.0, static_cast<double>(slots) / std::max(1, unfinished()));
}

int JobRun::width(std::size_t position, int slots) const {
  if (options.threads) return *options.threads;
  const int problems = std::max(1, unfinished());
  // The last to start have the most time left to use it.
  const bool gets_remainder = static_cast<int>(position) >= problems - (slots % problems);
  return std::max(1, slots / problems + (gets_remainder ? 1 : 0));
}

int JobRun::slots_wanted(std::size_t position, int slots) const {
  const ProblemRun& run = *running[position];
  if (run.seconds_left() <= 0 || run.strikes() > 0) return 0;
  return std::max(0, width(position, slots) - run.tasks_out());
}

void JobRun::meet_deadline(ProblemRun& run, double now, int slots) const {
  if (!options.deadline) return;
  // The problems pass in waves of as many as fit side by side, and each wave gets equal time.
  const int side_by_side = std::max(1, slots / options.threads.value_or(1));
  const double waves = std::ceil(static_cast<double>(unfinished()) / side_by_side);
  const double searches = waves - 1 + run.budget().share_left();
  if (searches <= 0) return;
  const double alone = (time_left(now) - run.seconds_under_way()) / searches;
  const double least = (now > *options.deadline ? late_search : shortest_search)(run.stops());
  run.set_pace(std::max(least, std::min(pace, alone)));
}

}  // namespace flexvrp
