#include "coordinator/scheduling/job_run.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "core/model/limits.h"
#include "core/strategy/time_need.h"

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

double need_of(const ProblemRef& ref) {
  return flexvrp::need_of(ref.settings.stops);
}

/// Finite, so that it can be taken from a sum again.
double seconds_of(const ProblemRef& ref, const JobOptions& job) {
  const Fields& own = ref.settings.changes;
  const double seconds =
      own.contains("time") ? ref.settings.options_in(job).search.seconds : job.search.seconds;
  return std::min<double>(seconds, limits::seconds);
}

}  // namespace

void JobRun::take_up() {
  stated_deadline = options.deadline;
  if (options.total_seconds) total_left = *options.total_seconds * share_unfinished;
  if (options.deadline || options.total_seconds) {
    std::ranges::sort(queued, [](const ProblemRef& one, const ProblemRef& other) {
      return std::tie(other.settings.stops, one.name) < std::tie(one.settings.stops, other.name);
    });
  }
  for (const ProblemRef& ref : queued) {
    queued_need += need_of(ref);
    queued_seconds += seconds_of(ref, options);
  }
}

void JobRun::pop_queued() {
  queued_need -= need_of(queued.front());
  queued_seconds -= seconds_of(queued.front(), options);
  queued.pop_front();
  if (queued.empty()) queued_need = queued_seconds = 0;
}

void JobRun::follow_total_time(double now, double seconds_passed) {
  if (!options.total_seconds) return;
  if (was_searching) total_left = std::max(0.0, total_left - seconds_passed);
  options.deadline =
      std::min(stated_deadline.value_or(infinity), now + total_left + deadline_margin);
}

int JobRun::tasks_out() const {
  int tasks = 0;
  for (const auto& run : running) tasks += run->tasks_out();
  return tasks;
}

JobRun::Backlog JobRun::backlog() const {
  Backlog backlog{.need = queued_need, .seconds = queued_seconds};
  for (const auto& run : running) {
    const TimeBudget& budget = run->budget();
    backlog.need += budget.share_left() * run->need();
    if (budget.share_left() > 0) backlog.seconds += run->seconds_asked() - budget.committed();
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
  if (const std::optional<int> threads = running[position]->threads()) return *threads;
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
  // Those that are much smaller fit in around them.
  constexpr double comparable = 0.8;
  const auto smaller = std::ranges::partition_point(queued, [&](const ProblemRef& ref) {
    return static_cast<double>(ref.settings.stops) >=
           comparable * static_cast<double>(run.ref().settings.stops);
  });
  const auto peers = std::ssize(running) + (smaller - queued.begin());
  const int side_by_side = std::max(1, slots / options.threads.value_or(1));
  const double waves = std::ceil(static_cast<double>(peers) / side_by_side);
  const double searches = waves - 1 + run.budget().share_left();
  if (searches <= 0) return;
  const double alone = (time_left(now) - run.seconds_under_way()) / searches;
  const double least = (now > *options.deadline ? late_search : shortest_search)(run.stops());
  run.set_pace(std::max(least, std::min(pace * run.need(), alone)));
}

}  // namespace flexvrp
