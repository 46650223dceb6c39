#include "core/strategy/planning/run_planner.h"

#include <algorithm>
#include <cmath>

#include "core/search/control/run_memory.h"

namespace flexvrp {
namespace {

/// An iteration of the paper's search is a whole descent, and takes about this many of the
/// default's.
constexpr double descent_iterations = 100;

/// Cuts the rest of a cooling, which is to take the effort `left`, into equal rounds, and makes the
/// task the first of them. Returns the effort of one.
double first_round(Task& task, double left, double longest) {
  const double rounds = std::max(1.0, std::ceil(left / longest));
  task.cooling_to = rounds == 1 ? 1 : std::lerp(task.cooling_from, 1.0, 1 / rounds);
  return left / rounds;
}

}  // namespace

RunPlanner::RunPlanner(const Problem& problem, const SearchOptions& options,
                       const Parameters& parameters)
    : problem_(&problem),
      parameters_(&parameters),
      method_(options.method),
      starts_(options.starts),
      initial_(options.initial) {}

bool RunPlanner::recombines(const Budget& budget, const ElitePool& pool, double elapsed,
                            int slots) const {
  const double fresh_runs = founders(budget, slots);
  if (method_ != Method::anneal || started_ < starts_ || pool.plans().empty() || fresh_runs == 0) {
    return false;
  }
  // A fresh run that would mostly lie past their share of the budget is not started.
  const double half_run = 0.5 * slots / fresh_runs;
  return recombining_since_ || budget.used(elapsed) >= parameters_->fresh_share * (1 - half_run);
}

Task RunPlanner::recombination(Budget& budget, const ElitePool& pool, double elapsed, int slots) {
  if (!recombining_since_) recombining_since_ = budget.used(elapsed);
  spacing_ = std::max(spacing_, parameters_->spacing * pool.mean_difference());
  const double share_left = std::max(0.0, 1 - budget.used(elapsed));
  const double progress = 1 - std::min(1.0, share_left / std::max(1 - *recombining_since_, 1e-9));
  Task task{.kind = TaskKind::recombine, .cooling_from = progress, .spacing = spacing_};
  for (const Elite& elite : pool.plans()) {
    task.plans.push_back(elite.routes);
    if (elite.found_by != 0 && std::ranges::count(task.parents, elite.found_by) == 0) {
      task.parents.push_back(elite.found_by);
    }
  }
  const double effort = first_round(task, budget.left(elapsed, slots), longest_round(budget, 1));
  budget.grant(task, effort, elapsed);
  return task;
}

Run RunPlanner::next_run(const Budget& budget, const ElitePool& pool, double elapsed, int slots) {
  Run run(*problem_, {.method = method_}, started_++);
  if (run.number == 0 && (initial_ || !pool.plans().empty())) {
    run.next.kind = TaskKind::restart;
    run.next.start = pool.plans().empty() ? *initial_ : pool.plans().front().routes;
    // A short budget cannot cool a plan down again to where it was.
    const double ample = budget.effort_of_iterations(iterations_for(parameters_->ample_length));
    run.next.heat = std::lerp(parameters_->least_reheat, parameters_->most_reheat,
                              std::min(1.0, budget.left(elapsed, slots) / ample));
  }
  return run;
}

void RunPlanner::start_round(Run& run, const Budget& budget, double elapsed, int slots,
                             Random& random) const {
  if (!run.planned) plan(run, budget, elapsed, slots);
  const int regions = run.wide ? regions_for(run.next, slots) : 1;
  const double left = budget.left(elapsed, regions > 1 ? regions : slots);
  const double run_left =
      run.takes_the_rest ? left : std::min(left, run.length * (1 - run.next.cooling_from));
  run.effort = first_round(run.next, run_left, longest_round(budget, regions));
  run.start_round(regions, run.wide ? slots : 1, random);
}

void RunPlanner::plan(Run& run, const Budget& budget, double elapsed, int slots) const {
  run.planned = budget.knows_speed();
  const double left = budget.left(elapsed, slots);
  const double fresh_runs = run.planned ? founders(budget, slots) : 0;
  const double waves_left =
      std::ceil(std::max(1.0, static_cast<double>(starts_ - run.number)) / slots);
  run.length = left / waves_left;
  if (method_ == Method::ils) {
    const double ample = iterations_for(parameters_->ample_length) / descent_iterations;
    run.length = std::min(run.length, budget.effort_of_iterations(ample));
  } else if (fresh_runs > 0) {
    const double waves = std::ceil(std::max<double>(fresh_runs, starts_) / slots);
    run.length = std::min(run.length, parameters_->fresh_share * budget.whole(slots) / waves);
  }
  // What a run would leave over must be worth another.
  constexpr double least_leftover = 0.5;
  run.takes_the_rest = waves_left == 1 && left < (1 + least_leftover) * run.length;
  run.wide = run.takes_the_rest && slots > 1 && run.number == 0 && starts_ <= 1 &&
             method_ == Method::anneal &&
             std::ssize(problem_->stops) >= 2L * parameters_->region_stops;
}

int RunPlanner::regions_for(const Task& next, int slots) const {
  const RunMemory memory = RunMemory::from(next.memory, *problem_);
  const bool seeks_coverage = next.cooling_from < parameters_->coverage_share && !memory.serves_all;
  if (next.kind != TaskKind::resume || seeks_coverage || memory.dissolving) return 1;
  const auto regions = std::min({static_cast<std::ptrdiff_t>(slots),
                                 std::ssize(next.start) / parameters_->region_routes,
                                 std::ssize(problem_->stops) / parameters_->region_stops});
  return std::max(1, static_cast<int>(regions));
}

double RunPlanner::longest_round(const Budget& budget, int regions) const {
  const double seconds = budget.has_results() ? parameters_->longest_task : parameters_->first_task;
  const bool counts_descents = method_ == Method::ils && budget.by_iterations();
  const double longest =
      budget.effort_of_seconds(seconds) / (counts_descents ? descent_iterations : 1);
  if (regions == 1) return longest;
  const double stops = static_cast<double>(problem_->stops.size()) / regions;
  return std::min({longest, budget.effort_of_iterations(parameters_->region_length * stops),
                   budget.whole(regions) / parameters_->fewest_region_rounds});
}

double RunPlanner::founders(const Budget& budget, int slots) const {
  const double effort = parameters_->fresh_share * budget.whole(slots) * slots;
  const auto runs_of = [&](double length) {
    return effort / budget.effort_of_iterations(iterations_for(length));
  };
  // Children of large plans are slow and seldom better, so there one run stays ahead far longer.
  const double largeness =
      std::max(1.0, static_cast<double>(problem_->stops.size()) / parameters_->large_plan_stops);
  const double most = runs_of(parameters_->founder_length * largeness * largeness * largeness);
  if (most < std::max(parameters_->fewest_founders, slots) && !recombining_since_) return 0;
  const bool saves_vehicles = problem_->objective == Objective::fleet ||
                              std::ranges::all_of(problem_->vehicles, [](const Vehicle& each) {
                                return each.fixed_cost > 0;
                              });
  const double wanted =
      std::clamp<double>(saves_vehicles ? runs_of(parameters_->fleet_founder_length) : most,
                         parameters_->fewest_founders, parameters_->elites);
  return std::max(wanted, runs_of(parameters_->ample_length));
}

double RunPlanner::iterations_for(double length) const {
  // The larger the problem, the longer a run keeps gaining from each further iteration a stop.
  constexpr double reference_stops = 100;
  const double stops = std::max(1.0, static_cast<double>(problem_->stops.size()));
  return length * stops * std::max(1.0, stops / reference_stops);
}

}  // namespace flexvrp
