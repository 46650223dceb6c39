#pragma once

#include <cmath>
#include <functional>

#include "core/search/control/staged_annealing.h"
#include "core/search/work_limits.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/partition/pooled_routes.h"
#include "core/strategy/recombining/edge_assembly.h"
#include "core/strategy/recombining/route_exchange.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// Runs a task that recombines elites. It crosses two, anneals the child briefly where it differs
/// from its parent, and lets it compete; now and then it looks for a better plan among all the
/// routes that it has met.
template <Timing T>
class Breeder {
 public:
  Breeder(SearchState<T>& search, const Task& task)
      : search_(&search),
        parameters_(&search.space.parameters),
        problem_(search.space.problem.problem.get()),
        task_(&task),
        elites_(problem_->stops.size(), parameters_->elites),
        met_(work_limits::pooled_stops, &search.space.problem),
        annealing_(search) {
    search.route_pool = &met_;
    for (std::size_t at = 0; at < task.plans.size(); ++at)
      enter(task.plans[at], 0, std::uint64_t{1} << (at % 64));
  }
  Breeder(const Breeder&) = delete;
  Breeder& operator=(const Breeder&) = delete;
  ~Breeder() { search_->route_pool = nullptr; }

  /// Returns the number of iterations.
  std::uint64_t run(const Pace& pace,
                    const std::function<void(std::uint64_t, const Elite&)>& report) {
    const auto between_partitions = static_cast<std::uint64_t>(
        parameters_->partition_interval * static_cast<double>(search_->stops.size()));
    std::uint64_t partition_at = between_partitions;
    while (!pace.finished(done_)) {
      const double progress =
          std::lerp(task_->cooling_from, task_->cooling_to, pace.progress(done_));
      const double spacing = task_->spacing_at(progress);
      if (done_ >= partition_at) {
        partition_at = done_ + between_partitions;
        if (const auto plan = best_of_pooled_routes(*search_, met_, elites_.plans().front())) {
          enter(*plan, spacing, ancestry_met_ | elites_.plans().front().ancestor);
        }
      }
      raise_child(pace);
      if (search_->best.exists())
        elites_.add({search_->best.routes(), search_->best.score(), 0, child_ancestry_}, spacing);
      report(done_, elites_.plans().front());
    }
    return done_;
  }

  [[nodiscard]] const std::vector<Elite>& elites() const { return elites_.plans(); }

 private:
  void enter(const Routes& routes, double spacing, std::uint64_t ancestry) {
    ancestry_met_ |= ancestry;
    search_->start_from(routes);
    elites_.add({search_->best.routes(), search_->best.score(), 0, ancestry}, spacing);
  }

  /// Leaves the child as the search's best plan, if it came to keep the rules.
  void raise_child(const Pace& pace) {
    Random& random = search_->random;
    const std::size_t base = elites_.tournament(random);
    const Elite& parent = elites_.plans()[base];
    child_ancestry_ = parent.ancestor;
    const bool crosses = elites_.plans().size() > 1;
    const Routes child = crosses ? cross(base) : parent.routes;

    // A child may break rules at a price, unless no plan is known to serve every stop within them.
    const bool covers = parent.score.unserved > search_->never_served();
    RunMemory memory;
    std::vector<Node> focus;
    const auto load = [&]<Timing First>(SearchState<First>& first) {
      Pricing<First> pricing(first, memory);
      if (!covers) pricing.loosen();
      first.evaluator.prices = pricing.remembered();
      first.fleet.match(parent.score);
      first.load(child);
      first.best.forget();  // The child is no candidate before it is complete.
      first.complete(pace);
      focus = changes_from(parent.routes, routes_of(first.plan));
      return pace.part(done_, parameters_->child_length * static_cast<double>(focus.size()));
    };
    search_->best.forget();
    const double heat = crosses ? parameters_->child_heat : parameters_->strong_heat;
    done_ += annealing_.run(load, focus, memory, {.heat = heat, .covers = covers});
  }

  Routes cross(std::size_t base) {
    Random& random = search_->random;
    const std::vector<Elite>& plans = elites_.plans();
    const std::size_t donor =
        (base + 1 + random.below(static_cast<int>(plans.size()) - 1)) % plans.size();
    child_ancestry_ |= plans[donor].ancestor;
    if (search_->space.problem.has_divisibles ||
        !random.chance(parameters_->edge_assembly_chance)) {
      return exchange_routes(*problem_, plans[base].routes, plans[donor].routes, random);
    }
    return assemble_edges(LegCycles(problem_->stops.size(), plans[base].routes, plans[donor].routes,
                                    search_->space.is_reversible, random),
                          parameters_->most_donated * random.unit(), random);
  }

  /// The stops with a new successor, and if those are few also the stops around one.
  std::vector<Node> changes_from(const Routes& parent, const Routes& child) {
    const CompiledProblem& compiled = search_->space.problem;
    const auto before = successors(parent, problem_->stops.size());
    const auto after = successors(child, problem_->stops.size());
    std::vector<Node> focus;
    for (const Node stop : search_->stops) {
      if (before[compiled.stop(stop).value] != after[compiled.stop(stop).value])
        focus.push_back(stop);
    }
    const int lacking = parameters_->descent_neighbours - static_cast<int>(focus.size());
    if (focus.empty()) focus.push_back(search_->random.pick(search_->stops));
    const auto around =
        search_->space.neighbours(search_->random.pick(focus), std::max(lacking, 0));
    focus.insert(focus.end(), around.begin(), around.end());
    return focus;
  }

  SearchState<T>* search_;
  const Parameters* parameters_;
  const Problem* problem_;
  const Task* task_;
  ElitePool elites_;
  RoutePool met_;
  StagedAnnealing<T> annealing_;
  std::uint64_t done_ = 0;
  std::uint64_t child_ancestry_ = 0;
  std::uint64_t ancestry_met_ = 0;  ///< Of the routes in `met_`.
};

}  // namespace flexvrp
