#pragma once

#include "core/search/annealing.h"
#include "core/search/iterated_local_search.h"
#include "core/strategy/recombine.h"
#include "core/strategy/run_task.h"

namespace flexvrp {

template <Timing T>
void load_start(Workshop<T>& shop, const Task& task, const RunMemory& memory, const Pace& pace) {
  const Problem& problem = *shop.space.problem.problem;
  Pricing<T>::apply(memory, shop.evaluator);
  if (task.kind == TaskKind::resume) shop.load(task.donor);
  shop.load(task.start);
  if (memory.dissolving || (shop.minimises_fleet() && shop.unserved.required().empty())) {
    shop.plan.limit_fleet(shop.plan.vehicles_used());
  }
  if (task.kind == TaskKind::recombine) {
    shop.load(recombine(problem, task.start, task.donor, shop.random));
    // The run's result is to be a child, even if its parent is better.
    shop.best.forget();
  }
  if (memory.absences.size() == shop.unserved.absences().size())
    shop.unserved.absences() = memory.absences;
  shop.complete(pace);
}

/// Leaves a plan that breaks no rule as the best, and at the end of a run a local optimum.
template <Timing T>
void finish(Workshop<T>& shop, const Task& task, const Pace& pace) {
  constexpr double descent_share = 0.04;
  shop.evaluator.prices = shop.evaluator.true_prices();
  if (shop.breaks_rules()) {
    shop.mend();
    shop.complete(pace);
  }
  if (task.method == Method::ils || shop.stops.empty() ||
      (task.cooling_to < 1 && !pace.stop_requested()))
    return;
  shop.plan.limit_fleet(WorkingPlan::no_fleet_limit);
  shop.load(shop.best.routes());
  if (shop.minimises_fleet()) shop.plan.limit_fleet(shop.best.vehicles());
  if (!pace.stop_requested()) {
    shop.descend_everywhere(pace.extra(descent_share));
    return;
  }
  // A run that is stopped early is still hot, and even a moment's cooling is worth several percent.
  constexpr double quench_seconds = 0.25;
  constexpr double quench_heat = 0.5;
  RunMemory forgotten({});
  anneal(shop, forgotten, {shop.space.parameters.coverage_share, 1, quench_heat},
         Pace(quench_seconds, 0, {}), [] {});
}

template <Timing T>
TaskResult run_task(const SearchSpace& space, const Task& task, const Pace& pace,
                    const TaskObserver& observer) {
  Workshop<T> shop(space, task.seed, task.frozen, task.reserved);
  RunMemory memory(task.memory);

  load_start(shop, task, memory, pace);

  constexpr double report_interval = 0.1;
  double next_report = 0;
  const auto report = [&] {
    if (!observer || task.kind == TaskKind::region || pace.elapsed() < next_report) return;
    next_report = pace.elapsed() + report_interval;
    observer(shop.best.score(), shop.best.vehicles());
  };
  TaskResult result{.task = task.id};
  if (shop.stops.empty()) {
    result.iterations = task.iterations;
  } else if (task.method == Method::ils) {
    result.iterations = iterated_local_search(shop, pace, report);
  } else {
    result.iterations =
        anneal(shop, memory, {task.cooling_from, task.cooling_to, task.heat}, pace, report);
  }

  result.last = routes_of(shop.plan);

  memory.serves_all = shop.unserved.required().empty() && !memory.dissolving;
  memory.absences = memory.serves_all ? std::vector<double>() : shop.unserved.absences();
  result.memory = memory.numbers();
  finish(shop, task, pace);
  result.best = shop.best.routes();
  result.cost = shop.best.score().cost;
  result.seconds = pace.elapsed();
  return result;
}

}  // namespace flexvrp
