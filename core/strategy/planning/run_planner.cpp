#include "core/strategy/planning/run_planner.h"

#include <algorithm>
#include <cmath>

#include "core/search/control/run_memory.h"
#include "core/search/work_limits.h"

#include "core/model/requests.h"

namespace flexvrp {
namespace {

/// An iteration of the paper's search is a whole descent, and takes about this many of the
/// default's.
constexpr double descent_iterations = 100;

/// Cuts the rest of a cooling, which is to take the effort `left`, into equal rounds, and makes the
/// task the first of them. Returns the effort of one.
double first_round(Task& task, double left, double longest) {
  // Rounding must not add a round, or runs of one length would fall out of step.
  const double rounds = left > longest ? std::ceil((left / longest) - 1e-6) : 1;
  task.cooling_to = rounds == 1 ? 1 : std::lerp(task.cooling_from, 1.0, 1 / rounds);
  return left / rounds;
}

}  // namespace

RunPlanner::RunPlanner(const Problem& problem, const SearchOptions& options,
                       const Parameters& parameters)
    : problem_(&problem),
      parameters_(&parameters),
      stops_(std::max(1.0, static_cast<double>(stops_to_serve(problem)))),
      saves_vehicles_(problem.objective == Objective::fleet ||
                      std::ranges::all_of(problem.vehicles,
                                          [](const Vehicle& each) { return each.fixed_cost > 0; })),
      method_(options.method),
      starts_(options.starts),
      initial_(options.initial) {}

void RunPlanner::review(const Budget& budget, const ElitePool& pool, double elapsed, int slots) {
  if (method_ != Method::anneal || breeds_ || climb_ || !budget.knows_speed(stops_)) return;
  breeds_ = founders(budget, slots) > 0;
  if (breeds_ || pool.plans().empty()) return;
  const LadderFacts facts{
      .length = budget.whole(slots) * slots / budget.effort_of_iterations(stops_),
      .slots = slots,
      .widest_run = widest(pool.plans().front().routes),
      .starts = starts_,
      .needs_coverage = saves_vehicles_ || pool.plans().front().score.unserved > 0};
  climb_.emplace(facts, *parameters_, budget, elapsed, started_);
}

Chore RunPlanner::next_chore(const Budget& budget, const ElitePool& pool, double elapsed, int slots,
                             bool is_out) {
  if (climb_) return climb_->next(budget, pool, elapsed, slots, is_out);
  if (is_out && begins_wide()) return Chore::wait;
  return recombines(budget, pool, elapsed, slots) ? Chore::recombine : Chore::start_run;
}

bool RunPlanner::recombines(const Budget& budget, const ElitePool& pool, double elapsed,
                            int slots) const {
  if (!breeds_ || started_ < starts_ || pool.plans().empty()) return false;
  // A fresh run that would mostly lie past their share of the budget is not started.
  const double half_run = 0.5 * slots / founders(budget, slots);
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
  const double effort = first_round(task, budget.left(elapsed, slots), longest_task(budget));
  budget.grant(task, effort, elapsed);
  return task;
}

Run RunPlanner::next_run(const Budget& budget, const ElitePool& pool, double elapsed, int slots) {
  Run run(*problem_, {.method = method_}, started_++);
  run.place = climb_ ? climb_->count_run() : run.number;
  if (climb_ && !climb_->is_on_first_rung()) {
    const Elite& elite = pool.plans()[run.place % pool.plans().size()];
    run.next = {.kind = TaskKind::restart,
                .heat = parameters_->strong_heat,
                .start = elite.routes,
                .parents = {elite.found_by},
                .diversifies = elite.score.unserved == 0};
    run.ancestor = elite.ancestor;
    return run;
  }
  if (run.number == 0 && !pool.plans().empty()) {
    initial_ = pool.plans().front().routes;
    initial_ancestor_ = pool.plans().front().ancestor;
  }
  // Runs that are there only to fill the slots start from a given plan too.
  const bool fills_slots = climb_ && climb_->has_one_rung() && run.number >= starts_;
  if (initial_ && (run.number == 0 || fills_slots)) {
    run.next.kind = TaskKind::restart;
    run.next.start = *initial_;
    run.ancestor = initial_ancestor_;
    // A short budget cannot cool a plan down again to where it was.
    const double ample = budget.effort_of_iterations(iterations_for(parameters_->ample_length));
    run.next.heat = std::lerp(parameters_->mild_heat, parameters_->strong_heat,
                              std::min(1.0, budget.left(elapsed, slots) / ample));
  }
  return run;
}

void RunPlanner::start_round(Run& run, const Budget& budget, double elapsed, int slots,
                             Random& random) const {
  if (!run.planned) plan(run, budget, elapsed, slots);
  const int width = run.width(slots);
  const int regions = regions_for(run.next, width);
  const double left = budget.left(elapsed, run.takes_the_rest && regions > 1 ? regions : slots);
  double run_left = left;
  if (!run.takes_the_rest) {
    run_left = std::min({left, run.length * (1 - run.next.cooling_from),
                         climb_ ? climb_->most_for_run(budget, elapsed, slots) : left});
  }
  const bool is_from_nothing = method_ == Method::anneal && !run.has_start();
  if (is_from_nothing && stops_ > parameters_->large_start_stops) {
    run.next.heat =
        heat_after_large_start(run.length * width / budget.effort_of_iterations(1), run.next.start);
  }
  run.effort = first_round(run.next, run_left, longest_round(run, budget, slots, regions));
  run.start_round(regions, width, random);
}

void RunPlanner::plan(Run& run, const Budget& budget, double elapsed, int slots) const {
  run.planned = climb_ || breeds_ || (method_ == Method::ils && budget.knows_speed(1));
  if (climb_) {
    climb_->plan(run);
    return;
  }
  const double left = budget.left(elapsed, slots);
  const double waves_left =
      std::ceil(std::max(1.0, static_cast<double>(starts_ - run.number)) / slots);
  run.length = left / waves_left;
  if (method_ == Method::ils) {
    const double ample = iterations_for(parameters_->ample_length) / descent_iterations;
    run.length = std::min(run.length, budget.effort_of_iterations(ample));
  } else if (breeds_) {
    const double waves = std::ceil(std::max<double>(founders(budget, slots), starts_) / slots);
    run.length = std::min(run.length, parameters_->fresh_share * budget.whole(slots) / waves);
  }
  // What a run would leave over must be worth another.
  constexpr double least_leftover = 0.5;
  run.takes_the_rest = waves_left == 1 && left < (1 + least_leftover) * run.length;
  run.sharers = begins_wide() ? 1 : Run::one_slot_each;
}

bool RunPlanner::begins_wide() const {
  return method_ == Method::anneal && !breeds_ && starts_ <= 1 &&
         stops_ > parameters_->most_bred_stops;
}

int RunPlanner::widest(const Routes& routes) const {
  return std::max(1, std::min(static_cast<int>(routes.size()) / parameters_->region_routes,
                              static_cast<int>(stops_) / parameters_->region_stops));
}

int RunPlanner::regions_for(const Task& next, int width) const {
  const RunMemory memory = RunMemory::from(next.memory, *problem_);
  const bool is_whole = next.kind != TaskKind::resume || memory.is_covering || memory.dissolving;
  return is_whole && !next.diversifies ? 1 : std::min(width, widest(next.start));
}

double RunPlanner::longest_task(const Budget& budget) const {
  const double seconds = budget.has_results() ? work_limits::longest_task : work_limits::first_task;
  const bool counts_descents = method_ == Method::ils && budget.by_iterations();
  return budget.effort_of_task(seconds) / (counts_descents ? descent_iterations : 1);
}

double RunPlanner::longest_round(const Run& run, const Budget& budget, int slots,
                                 int regions) const {
  const double longest = longest_task(budget);
  // By the widest run of its rung, so that all their rounds are equally long.
  const double width = std::ceil(static_cast<double>(slots) / run.sharers);
  if (width <= 1) return longest;
  const double short_round = run.length / parameters_->fewest_region_rounds;
  if (run.next.kind == TaskKind::fresh) {
    // A race wastes all slots but one, and is only to bring a plan that can be split.
    constexpr double race_share = 0.1;
    return std::min(longest, race_share * short_round);
  }
  if (regions == 1) return std::min(longest, short_round);
  // A region should be swept a few times, to pay for loading it.
  constexpr double fewest_sweeps = 4;
  const double stops = stops_ / std::min<double>(width, widest(run.next.start));
  const double wanted = std::max(run.length / parameters_->region_rounds,
                                 fewest_sweeps * budget.effort_of_iterations(stops));
  const double handling = budget.by_iterations() ? 0
                                                 : work_limits::handling_seconds * stops_ *
                                                       (slots + work_limits::spare_handlings);
  return std::min({longest, short_round, std::max(wanted, handling)});
}

double RunPlanner::heat_after_large_start(double iterations, const Routes& plan) const {
  constexpr double least = 0.1;
  // The longer the routes, the further their start is from the best.
  const double route = plan.empty() ? 0 : stops_ / static_cast<double>(plan.size());
  const double longer = std::max(1.0, route / parameters_->long_route);
  const double temperature =
      parameters_->large_start_temperature * std::sqrt(longer * iterations / stops_);
  const double range = std::log(parameters_->hot / parameters_->cold);
  return std::clamp(std::log(temperature / parameters_->cold) / range, least, 1.0);
}

double RunPlanner::founders(const Budget& budget, int slots) const {
  const double effort = parameters_->fresh_share * budget.whole(slots) * slots;
  const auto runs_of = [&](double length) {
    return effort / budget.effort_of_iterations(iterations_for(length));
  };
  const double most = runs_of(parameters_->founder_length);
  const bool pays = stops_ <= parameters_->most_bred_stops &&
                    most >= std::max<double>(parameters_->rung_ratio, slots);
  if (!pays && !breeds_) return 0;
  // Only a fresh run dissolves routes, so where vehicles have a price it must be long.
  const double wanted =
      std::clamp<double>(saves_vehicles_ ? runs_of(parameters_->ample_length / 2) : most,
                         parameters_->rung_ratio, parameters_->elites);
  return std::max(wanted, runs_of(parameters_->ample_length * budget.stretch()));
}

double RunPlanner::iterations_for(double length) const {
  // The larger the problem, the longer a run keeps gaining from each further iteration a stop.
  constexpr double reference_stops = 100;
  return length * stops_ * std::max(1.0, stops_ / reference_stops);
}

}  // namespace flexvrp
