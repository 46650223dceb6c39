#pragma once

#include "core/search/control/iterated_local_search.h"
#include "core/search/control/staged_annealing.h"
#include "core/search/start/first_routes.h"
#include "core/search/work_limits.h"
#include "core/strategy/polishing/polisher.h"
#include "core/strategy/recombining/breeder.h"
#include "core/strategy/tasks/reporter.h"
#include "core/strategy/tasks/run_task.h"

namespace flexvrp {

/// Without pairs, options and companies, which a start knows nothing of.
template <Timing T>
std::vector<Node> required_in_sweep_order(const SearchState<T>& search) {
  std::vector<Node> stops = search.sweep;
  std::erase_if(stops, [&](Node stop) {
    const CompiledProblem& problem = search.space.problem;
    return !search.unserved.is_required(stop) || problem.is_paired(stop) ||
           problem.options_of(stop) != nullptr || !problem.companies_of(stop).empty();
  });
  return stops;
}

template <Timing T>
void load_start(SearchState<T>& search, const Task& task, RunMemory& memory, const Pace& pace) {
  search.evaluator.prices = Pricing<T>(search, memory).remembered();
  // Loading is what checks and prices the run's best plan, so that the search can return to it.
  if (!task.best.empty()) search.load(task.best);
  const bool is_large_start = task.kind == TaskKind::fresh && task.method == Method::anneal &&
                              std::ssize(search.stops) > search.space.parameters.large_start_stops;
  if (is_large_start) {
    search.load(first_routes(search.space, required_in_sweep_order(search)));
  } else if (task.kind == TaskKind::restart && search.space.is_rigid_view) {
    load_exact_plan(search, task.start, memory);
  } else {
    search.load(task.start);
  }
  search.fleet.tighten();
  if (memory.dissolving) search.fleet.freeze();
  if (!memory.absences.empty()) search.unserved.absences() = memory.absences;
  search.complete(pace);
  // With so many left out, a rigid view has no plan to find without lateness.
  if (task.kind != TaskKind::resume &&
      2 * search.unserved.required().size() > search.stops.size() &&
      search.space.price_of_lateness < infinity) {
    Pricing<T>(search, memory).allow_lateness();
    search.complete(pace);
  }
  const bool is_small_start =
      task.kind == TaskKind::fresh && !is_large_start && task.method == Method::anneal;
  if (is_small_start && search.space.has_optional_stops) search.serve_all_that_fit(pace);
}

/// Leaves a plan that breaks no rule as the best, and at the end of a run a local optimum.
template <Timing T>
void finish(SearchState<T>& search, const Task& task, const Pace& pace) {
  const Parameters& parameters = search.space.parameters;
  search.evaluator.prices = search.evaluator.true_prices();
  if (search.breaks_rules()) {
    search.mend();
    search.complete(pace);
  }
  search.commit({});  // A run that diversifies may have forgotten its best plan.
  if (task.method == Method::ils || search.stops.empty() ||
      (task.cooling_to < 1 && !pace.stop_requested()))
    return;
  search.fleet.match(search.best.score());
  search.return_to_best();
  if (!pace.stop_requested()) {
    if (search.space.exact_share > 0)
      search.descend_everywhere(pace.extra(parameters.descent_share));
    return;
  }
  // A run that is stopped early is still hot, and even a moment's cooling is worth several percent.
  StagedAnnealing<T>(search, task.frozen, task.reserved)
      .reheat({.heat = parameters.mild_heat, .covers = false},
              Pace(work_limits::quench_seconds, 0, {}));
}

template <Timing T>
Report report_of(const SearchState<T>& search, Reporter& reporter) {
  return [&](std::uint64_t done) {
    reporter(done, search.best.exists() ? std::optional(search.best.score()) : std::nullopt,
             search.best.vehicles());
  };
}

template <Timing T>
TaskResult recombine_elites(SearchState<T>& search, const Task& task, const Pace& pace,
                            Reporter& reporter) {
  TaskResult result{.task = task.id};
  Breeder<T> breeder(search, task);
  result.iterations = breeder.run(pace, [&](std::uint64_t done, const Elite& best) {
    reporter(done, best.score, static_cast<int>(best.routes.size()));
  });
  for (const Elite& elite : std::span(breeder.elites()).subspan(1)) {
    result.plans.push_back(elite.routes);
    result.ancestry.push_back(elite.ancestor);
  }
  result.ancestry.push_back(breeder.elites().front().ancestor);
  search.start_from(breeder.elites().front().routes);
  return result;
}

template <Timing T>
TaskResult polish_elite(SearchState<T>& search, const Task& task, const Pace& pace,
                        Reporter& reporter) {
  PolishMemory memory = PolishMemory::from(task.memory);
  Polisher<T> polisher(search, memory, pace);
  const std::uint64_t iterations = polisher.run(task.plans, report_of(search, reporter));
  return {.task = task.id, .memory = memory.numbers(), .iterations = iterations};
}

template <Timing T>
TaskResult go_on_with_run(SearchState<T>& search, const Task& task, const Pace& pace,
                          Reporter& reporter) {
  RunMemory memory = RunMemory::from(task.memory, *search.space.problem.problem);
  const Report report = report_of(search, reporter);
  TaskResult result{.task = task.id};
  if (search.stops.empty() || task.method == Method::ils) {
    load_start(search, task, memory, pace);
    result.iterations =
        search.stops.empty() ? task.iterations : iterated_local_search(search, pace, report);
    result.last = routes_of(search.plan);
  } else {
    const Cooling cooling{.from = task.cooling_from,
                          .to = task.cooling_to,
                          .heat = task.heat,
                          .covers = !task.diversifies,
                          .diversifies = task.diversifies,
                          .part = static_cast<double>(search.stops.size()) /
                                  static_cast<double>(search.space.stops.size())};
    StagedAnnealing<T> annealing(search, task.frozen, task.reserved);
    const auto load = [&](auto& first) {
      load_start(first, task, memory, pace);
      return pace;
    };
    result.iterations = annealing.run(load, search.sweep, memory, cooling, report);
    result.last = annealing.last();
    memory.absences = memory.is_covering ? annealing.absences() : std::vector<double>();
  }
  result.memory = memory.numbers();
  return result;
}

template <Timing T>
TaskResult run_task(const SearchSpace& space, const Task& task, const Pace& pace,
                    const TaskObserver& observer) {
  SearchState<T> search(space, task.seed, task.frozen, task.reserved);
  Reporter reporter(task, pace, observer);
  TaskResult result;
  if (task.plans.empty() || search.stops.empty()) {
    result = go_on_with_run(search, task, pace, reporter);
  } else if (task.kind == TaskKind::polish) {
    result = polish_elite(search, task, pace, reporter);
  } else {
    result = recombine_elites(search, task, pace, reporter);
  }
  finish(search, task, pace);
  result.best = search.best.routes();
  result.cost = search.best.score().cost;
  result.is_approximate = search.evaluator.has_approximated();
  result.trace = reporter.trace(search.best.score());
  result.seconds = pace.elapsed();
  return result;
}

}  // namespace flexvrp
