#include "core/strategy/run_planner.h"

#include <utility>

#include "core/search/run_memory.h"

namespace flexvrp {
namespace {

/// An iteration of the paper's search is a whole descent, and takes about this many of the
/// default's.
constexpr double descent_iterations = 100;

}  // namespace

RunPlanner::RunPlanner(const Problem& problem, const SearchOptions& options,
                       const Parameters& parameters)
    : problem_(&problem),
      parameters_(&parameters),
      method_(options.method),
      starts_left_(options.starts),
      initial_(options.initial) {}

Run RunPlanner::next_run(const Budget& budget, const ElitePool& pool, double elapsed, int slots,
                         Random& random) {
  Run run{.next = {.method = method_},
          .length = budget.effort_of_iterations(fresh_run_iterations())};
  const double left = budget.left(elapsed, slots);
  const bool is_first = !std::exchange(started_, true);
  // One run on all slots beats several short ones, until it would be far longer than a run needs.
  constexpr double spare_for_wide = 2;
  run.wide = slots > 1 && is_first && starts_left_ <= 1 && method_ == Method::anneal &&
             std::ssize(problem_->stops) >= 2L * parameters_->region_stops &&
             left * slots < spare_for_wide * run.length;

  const bool has_a_past = is_first && (initial_ || !pool.plans().empty());
  if (has_a_past) {
    run.next.kind = TaskKind::restart;
    run.next.start = initial_ && pool.plans().empty() ? *initial_ : pool.plans().front().routes;
    // A short budget cannot cool a plan down again to where it was.
    run.next.heat = std::lerp(parameters_->least_reheat, parameters_->most_reheat,
                              std::min(1.0, left / run.length));
    --starts_left_;
  } else if (method_ == Method::ils || starts_left_ > 0 || pool.plans().empty() ||
             budget.used(elapsed) < parameters_->fresh_share) {
    if (starts_left_ > slots) {
      run.length =
          std::min(run.length, left / std::ceil(static_cast<double>(starts_left_) / slots));
    }
    --starts_left_;
  } else {
    build_on_elites(run.next, pool, random);
    run.length *= parameters_->reheated_length;
  }
  // What a run would leave over must be worth another.
  constexpr double least_leftover = 0.5;
  run.takes_the_rest =
      run.wide || (starts_left_ < slots && left < (1 + least_leftover) * run.length);
  return run;
}

int RunPlanner::regions_for(const Task& next, int slots) const {
  const bool seeks_coverage =
      next.cooling_from < parameters_->coverage_share && !RunMemory(next.memory).serves_all;
  if (next.kind != TaskKind::resume || seeks_coverage || RunMemory(next.memory).dissolving)
    return 1;
  const auto regions = std::min({static_cast<std::ptrdiff_t>(slots),
                                 std::ssize(next.start) / parameters_->region_routes,
                                 std::ssize(problem_->stops) / parameters_->region_stops});
  return std::max(1, static_cast<int>(regions));
}

double RunPlanner::longest_round(const Budget& budget, bool is_first, int regions) const {
  const double seconds = is_first ? parameters_->first_task : parameters_->longest_task;
  const bool counts_descents = method_ == Method::ils && budget.by_iterations();
  const double longest =
      budget.effort_of_seconds(seconds) / (counts_descents ? descent_iterations : 1);
  if (regions == 1) return longest;
  const double stops = static_cast<double>(problem_->stops.size()) / regions;
  return std::min(longest, budget.effort_of_iterations(parameters_->region_length * stops));
}

double RunPlanner::fresh_run_iterations() const {
  // The larger the problem, the longer a run keeps gaining from each further iteration a stop.
  constexpr double reference_stops = 100;
  const double stops = std::max(1.0, static_cast<double>(problem_->stops.size()));
  const double iterations =
      parameters_->run_length * stops * std::max(1.0, stops / reference_stops);
  return method_ == Method::ils ? iterations / descent_iterations : iterations;
}

void RunPlanner::build_on_elites(Task& task, const ElitePool& pool, Random& random) const {
  const std::vector<Elite>& elites = pool.plans();
  const std::size_t base = pool.tournament(random);
  task.kind = TaskKind::restart;
  task.start = elites[base].routes;
  task.parents = {elites[base].found_by};
  task.heat = std::lerp(parameters_->least_reheat, parameters_->most_reheat, random.unit());
  if (elites.size() < 2 || !random.chance(parameters_->recombine_chance)) return;
  const std::size_t donor =
      (base + 1 + random.below(static_cast<int>(elites.size()) - 1)) % elites.size();
  task.kind = TaskKind::recombine;
  task.donor = elites[donor].routes;
  task.parents.push_back(elites[donor].found_by);
}

}  // namespace flexvrp
