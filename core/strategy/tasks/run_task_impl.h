#pragma once

#include "core/search/control/annealing.h"
#include "core/search/control/iterated_local_search.h"
#include "core/search/start/first_routes.h"
#include "core/strategy/polishing/polisher.h"
#include "core/strategy/recombining/breeder.h"
#include "core/strategy/tasks/run_task.h"

namespace flexvrp {

/// Without the shipments, which a start knows nothing of.
template <Timing T>
std::vector<Node> required_in_sweep_order(const Workshop<T>& shop) {
  std::vector<Node> stops = shop.sweep;
  std::erase_if(stops, [&](Node stop) {
    return !shop.unserved.is_required(stop) || shop.space.problem.is_shipped(stop);
  });
  return stops;
}

template <Timing T>
void load_start(Workshop<T>& shop, const Task& task, RunMemory& memory, const Pace& pace) {
  shop.evaluator.prices = Pricing<T>(shop, memory).remembered();
  // Loading is what checks and prices the run's best plan, so that the search can return to it.
  if (!task.best.empty()) shop.load(task.best);
  const bool is_large_start = task.kind == TaskKind::fresh && task.method == Method::anneal &&
                              std::ssize(shop.stops) > shop.space.parameters.large_start_stops;
  if (is_large_start) {
    shop.load(first_routes(shop.space, required_in_sweep_order(shop)));
  } else {
    shop.load(task.start);
  }
  shop.fleet.tighten();
  if (memory.dissolving) shop.fleet.freeze();
  if (!memory.absences.empty()) shop.unserved.absences() = memory.absences;
  shop.complete(pace);
  const bool is_small_start =
      task.kind == TaskKind::fresh && !is_large_start && task.method == Method::anneal;
  if (is_small_start && shop.space.has_optional_stops) shop.serve_all_that_fit(pace);
}

/// Leaves a plan that breaks no rule as the best, and at the end of a run a local optimum.
template <Timing T>
void finish(Workshop<T>& shop, const Task& task, const Pace& pace) {
  const Parameters& parameters = shop.space.parameters;
  shop.evaluator.prices = shop.evaluator.true_prices();
  if (shop.breaks_rules()) {
    shop.mend();
    shop.complete(pace);
  }
  shop.commit({});  // A run that strays may have forgotten its best plan.
  if (task.method == Method::ils || shop.stops.empty() ||
      (task.cooling_to < 1 && !pace.stop_requested()))
    return;
  shop.fleet.match(shop.best.score());
  shop.return_to_best();
  if (!pace.stop_requested()) {
    shop.descend_everywhere(pace.extra(parameters.descent_share));
    return;
  }
  // A run that is stopped early is still hot, and even a moment's cooling is worth several percent.
  RunMemory forgotten;
  anneal(shop, shop.sweep, forgotten, {.heat = parameters.quench_heat, .covers = false},
         Pace(parameters.quench_seconds, 0, {}));
}

/// Passes the best score on, a few times a second.
class Reporter {
 public:
  Reporter(const Task& task, const Pace& pace, const TaskObserver& observer)
      : pace_(&pace), observer_(task.kind == TaskKind::region || !observer ? nullptr : &observer) {}

  void operator()(const Score& score, int vehicles) {
    constexpr double interval = 0.1;
    if (observer_ == nullptr || pace_->elapsed() < next_) return;
    next_ = pace_->elapsed() + interval;
    (*observer_)(score, vehicles);
  }

 private:
  const Pace* pace_;
  const TaskObserver* observer_;
  double next_ = 0;
};

template <Timing T>
TaskResult recombine_elites(Workshop<T>& shop, const Task& task, const Pace& pace,
                            Reporter& reporter) {
  TaskResult result{.task = task.id};
  Breeder<T> breeder(shop, task);
  result.iterations = breeder.run(
      pace, [&](const Elite& best) { reporter(best.score, static_cast<int>(best.routes.size())); });
  for (const Elite& elite : std::span(breeder.elites()).subspan(1))
    result.plans.push_back(elite.routes);
  shop.start_from(breeder.elites().front().routes);
  return result;
}

template <Timing T>
TaskResult polish_elite(Workshop<T>& shop, const Task& task, const Pace& pace, Reporter& reporter) {
  PolishMemory memory = PolishMemory::from(task.memory);
  Polisher<T> polisher(shop, memory, pace);
  const std::uint64_t iterations =
      polisher.run(task.plans, [&] { reporter(shop.best.score(), shop.best.vehicles()); });
  return {.task = task.id, .memory = memory.numbers(), .iterations = iterations};
}

template <Timing T>
TaskResult go_on_with_run(Workshop<T>& shop, const Task& task, const Pace& pace,
                          Reporter& reporter) {
  RunMemory memory = RunMemory::from(task.memory, *shop.space.problem.problem);
  load_start(shop, task, memory, pace);
  const auto report = [&] {
    if (shop.best.exists()) reporter(shop.best.score(), shop.best.vehicles());
  };
  TaskResult result{.task = task.id};
  if (shop.stops.empty()) {
    result.iterations = task.iterations;
  } else if (task.method == Method::ils) {
    result.iterations = iterated_local_search(shop, pace, report);
  } else {
    const Cooling cooling{.from = task.cooling_from,
                          .to = task.cooling_to,
                          .heat = task.heat,
                          .covers = !task.strays,
                          .strays = task.strays,
                          .part = static_cast<double>(shop.stops.size()) /
                                  static_cast<double>(shop.space.stops.size())};
    result.iterations = anneal(shop, shop.sweep, memory, cooling, pace, report);
  }

  result.last = routes_of(shop.plan);
  memory.serves_all = shop.unserved.required().empty() && !memory.dissolving;
  memory.absences = memory.serves_all ? std::vector<double>() : shop.unserved.absences();
  result.memory = memory.numbers();
  return result;
}

template <Timing T>
TaskResult run_task(const SearchSpace& space, const Task& task, const Pace& pace,
                    const TaskObserver& observer) {
  Workshop<T> shop(space, task.seed, task.frozen, task.reserved);
  Reporter reporter(task, pace, observer);
  TaskResult result;
  if (task.plans.empty() || shop.stops.empty()) {
    result = go_on_with_run(shop, task, pace, reporter);
  } else if (task.kind == TaskKind::polish) {
    result = polish_elite(shop, task, pace, reporter);
  } else {
    result = recombine_elites(shop, task, pace, reporter);
  }
  finish(shop, task, pace);
  result.best = shop.best.routes();
  result.cost = shop.best.score().cost;
  result.is_approximate = shop.evaluator.has_approximated();
  result.seconds = pace.elapsed();
  return result;
}

}  // namespace flexvrp
