#include "common/summary/summary.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "common/flags/plan_names.h"

namespace flexvrp {
namespace {

using Runs = std::vector<RunResult>;

/// In the order in which the problems first come.
std::vector<std::pair<std::string, Runs>> by_problem(Runs all) {
  std::vector<std::pair<std::string, Runs>> groups;
  std::map<std::string, std::size_t> positions;
  for (RunResult& run : all) {
    const auto [at, is_new] = positions.emplace(problem_of_run(run.name), groups.size());
    if (is_new) groups.emplace_back(at->first, Runs());
    groups[at->second].second.push_back(std::move(run));
  }
  return groups;
}

auto rank_of(const PlanFigures* plan) {
  return std::tuple(plan->unserved, plan->counts_fleet ? plan->vehicles : 0, plan->cost);
}

void add(std::optional<double>& sum, std::optional<double> part) {
  if (part) sum = sum.value_or(0) + *part;
}

void divide(std::optional<double>& sum, double count) {
  if (sum) *sum /= count;
}

Figures figures_of(const std::vector<PlanFigures*>& plans, std::optional<double> best_known) {
  if (plans.empty()) return {.best_known = best_known};
  const PlanFigures& best = *std::ranges::min(plans, {}, rank_of);
  Figures figures{.cost = best.cost,
                  .vehicles = best.vehicles,
                  .distance = best.distance,
                  .unserved = best.unserved,
                  .worst = std::ranges::max(plans, {}, &PlanFigures::cost)->cost,
                  .best_known = best_known ? best_known : best.search.best_known};
  for (const PlanFigures* plan : plans) {
    add(figures.mean, plan->cost);
    add(figures.seconds, plan->search.seconds);
    add(figures.iterations, static_cast<double>(plan->search.iterations));
  }
  for (auto* sum : {&figures.mean, &figures.seconds, &figures.iterations})
    divide(*sum, static_cast<double>(plans.size()));
  if (const double known = figures.best_known.value_or(0); known > 0) {
    figures.gap = 100 * ((best.cost / known) - 1);
    figures.mean_gap = 100 * ((figures.mean.value_or(0) / known) - 1);
  }
  return figures;
}

ProblemSummary summarise(const std::string& name, Runs& runs, std::optional<double> best_known) {
  ProblemSummary problem{.name = name};
  for (const JobState state :
       {JobState::cancelled, JobState::queued, JobState::running, JobState::failed}) {
    const auto run = std::ranges::find(runs, state, &RunResult::state);
    if (run == runs.end()) continue;
    problem.state = state;
    problem.reason = run->reason;
  }
  std::vector<PlanFigures*> plans;
  for (RunResult& run : runs) {
    if (run.plan) plans.push_back(&*run.plan);
  }
  problem.figures = figures_of(plans, best_known);
  problem.figures.runs = runs.size();
  for (PlanFigures* plan : plans) problem.curves.push_back(std::move(plan->search.history));
  return problem;
}

}  // namespace

Summary::Summary(Results results, const BestKnown& best_known, Results earlier)
    : warnings(std::move(results.warnings)), has_failure(results.has_failed_job) {
  std::map<std::string, std::optional<double>> earlier_costs;
  for (auto& [name, runs] : by_problem(std::move(earlier.runs)))
    earlier_costs[name] = summarise(name, runs, {}).figures.cost;

  double with_gap = 0;
  for (auto& [name, runs] : by_problem(std::move(results.runs))) {
    ProblemSummary& problem = problems.emplace_back(summarise(name, runs, best_known.of(name)));
    Figures& own = problem.figures;
    const auto before = earlier_costs.extract(name);
    if (const std::optional<double> cost = before ? before.mapped() : std::nullopt;
        cost && own.cost) {
      own.change = *own.cost - *cost;
      earlier_cost += *cost;
      ++compared;
    }
    planned += problem.is_planned() ? 1 : 0;
    incomplete += problem.leaves_out() ? 1 : 0;
    has_failure = has_failure || !problem.is_planned() || problem.state == JobState::failed;
    with_gap += own.gap ? 1 : 0;
    for (const auto part : {&Figures::runs, &Figures::cost, &Figures::vehicles, &Figures::distance,
                            &Figures::unserved, &Figures::mean, &Figures::worst, &Figures::gap,
                            &Figures::mean_gap, &Figures::change}) {
      add(totals.*part, own.*part);
    }
    for (const auto part : {&Figures::seconds, &Figures::iterations}) {
      if (const std::optional<double> each = own.*part)
        add(totals.*part, *each * static_cast<double>(problem.curves.size()));
    }
  }
  divide(totals.gap, with_gap);
  divide(totals.mean_gap, with_gap);
  for (const auto& [name, cost] : earlier_costs) missing.push_back(name);
}

int Summary::exit_status() const {
  if (has_failure) return 1;
  return incomplete > 0 ? 3 : 0;
}

std::vector<const ProblemSummary*> Summary::worst_first() const {
  std::vector<const ProblemSummary*> ordered;
  ordered.reserve(problems.size());
  for (const ProblemSummary& problem : problems) ordered.push_back(&problem);
  std::ranges::sort(ordered, {}, [](const ProblemSummary* each) {
    return std::tuple(each->state != JobState::failed, each->is_planned(),
                      -each->figures.unserved.value_or(0), each);
  });
  return ordered;
}

}  // namespace flexvrp
