#include "core/strategy/strategy.h"

#include <algorithm>
#include <cmath>
#include <list>
#include <map>
#include <utility>

#include "core/search/run_memory.h"
#include "core/strategy/budget.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/judge.h"
#include "core/strategy/regions.h"
#include "core/strategy/run.h"
#include "core/strategy/run_planner.h"

namespace flexvrp {
namespace {

bool same_cost(double claimed, double actual) {
  return std::abs(claimed - actual) <= 1e-2 + (1e-6 * std::abs(actual));
}

void append(Routes& routes, const Routes& more) {
  std::ranges::copy_if(more, std::back_inserter(routes),
                       [](const Route& route) { return !route.stops.empty(); });
}

/// True if a region's routes keep to the stops that it was given, each once.
bool keeps_to_region(const Problem& problem, const Task& task, const Routes& routes) {
  std::vector<char> taken(problem.stops.size());
  std::vector<int> used(problem.vehicles.size());
  for (const std::uint64_t stop : task.reserved) taken[stop] = 1;
  for (const Routes* group : {&task.frozen, &routes}) {
    for (const Route& route : *group) {
      if (++used[route.vehicle.value] > problem.vehicle(route.vehicle).count) return false;
      for (const StopIndex stop : route.stops) {
        if (std::exchange(taken[stop.value], 1) != 0) return false;
      }
    }
  }
  return true;
}

}  // namespace

class Strategy::State {
 public:
  State(std::shared_ptr<const Problem> problem, const SearchOptions& options)
      : problem_(std::move(problem)),
        random_(options.seed),
        budget_(options),
        pool_(problem_->stops.size(), parameters_.elites),
        planner_(*problem_, options, parameters_) {
    if (options.initial) adopt(*options.initial);
  }

  std::optional<Task> next_task(double elapsed, int slots) {
    if (nothing_more(elapsed) && (!pool_.plans().empty() || !out_.empty())) return std::nullopt;
    auto run = std::ranges::find_if(
        runs_, [](const Run& each) { return !each.waiting.empty() || each.out == 0; });
    if (run == runs_.end()) {
      if (std::ranges::any_of(runs_, &Run::wide)) return std::nullopt;
      run = runs_.insert(run, planner_.next_run(budget_, pool_, elapsed, slots));
    }
    if (run->between_rounds()) start_round(*run, elapsed, slots);
    Task task = std::move(run->waiting.back());
    run->waiting.pop_back();
    ++run->out;
    task.id = ++last_task_;
    task.seed = random_.next();
    budget_.grant(task, run->effort, elapsed);
    out_.emplace(task.id, Assignment{task, run});
    return task;
  }

  Verdict hand_in(const TaskResult& result) {
    const auto found = out_.find(result.task);
    if (found == out_.end()) return Verdict::ignored;
    const auto& [task, run] = found->second;
    const std::optional<Score> score = judge(*problem_, result.best);
    std::optional<std::vector<Elite>> bred = judge_all(result);
    if (!bred || !score || !same_cost(result.cost, score->cost) ||
        !in_range(*problem_, result.last) || !keeps_to_region(*problem_, task, result.best) ||
        !keeps_to_region(*problem_, task, result.last)) {
      abandon(result.task);
      return Verdict::refused;
    }
    nothing_to_serve_ = result.last.empty() && RunMemory(result.memory).serves_all &&
                        std::ranges::none_of(problem_->stops, [](const Stop& stop) {
                          return stop.skip_cost.has_value();
                        });
    budget_.measure(result);
    iterations_ += result.iterations;
    --run->out;
    bool is_best = false;
    if (task.kind == TaskKind::recombine) {
      bred->push_back({result.best, *score, result.task});
      is_best = merge_elites(std::move(*bred), task);
    } else {
      is_best = run->in_regions ? merge_region(*run, result) : enter_race(*run, result, *score);
    }
    if (run->between_rounds()) end_round(run);
    out_.erase(found);
    return is_best ? Verdict::new_best : Verdict::kept;
  }

  void abandon(std::uint64_t id) {
    const auto found = out_.find(id);
    if (found == out_.end()) return;
    auto& [task, run] = found->second;
    budget_.take_back(task);
    --run->out;
    run->waiting.push_back(std::move(task));
    out_.erase(found);
  }

  Verdict adopt(const Routes& routes) {
    const std::optional<Score> score = judge(*problem_, routes);
    if (!score) return Verdict::refused;
    Elite elite{.score = *score};
    append(elite.routes, routes);
    return pool_.add(std::move(elite), 0) ? Verdict::new_best : Verdict::kept;
  }

  void set_seconds(double seconds) { budget_.set_seconds(seconds); }
  [[nodiscard]] const std::vector<Elite>& elites() const { return pool_.plans(); }
  [[nodiscard]] std::uint64_t iterations() const { return iterations_; }
  [[nodiscard]] bool finished(double elapsed) const {
    return nothing_more(elapsed) && out_.empty() && !pool_.plans().empty();
  }

 private:
  struct Assignment {
    Task task;
    std::list<Run>::iterator run;
  };

  [[nodiscard]] bool nothing_more(double elapsed) const {
    return budget_.spent(elapsed) || nothing_to_serve_;
  }

  /// The further plans of a result that are new. Nothing if one of them breaks a rule.
  [[nodiscard]] std::optional<std::vector<Elite>> judge_all(const TaskResult& result) const {
    if (std::ssize(result.plans) > parameters_.elites) return std::nullopt;
    std::vector<Elite> judged;
    for (const Routes& plan : result.plans) {
      if (std::ranges::count(pool_.plans(), plan, &Elite::routes) > 0) continue;
      const std::optional<Score> score = judge(*problem_, plan);
      if (!score) return std::nullopt;
      judged.push_back({.score = *score, .found_by = result.task});
      append(judged.back().routes, plan);
    }
    return judged;
  }

  void start_round(Run& run, double elapsed, int slots) {
    if (!run.planned) planner_.plan(run, budget_, elapsed, slots);
    Task& next = run.next;
    const int regions = run.wide ? planner_.regions_for(next, slots) : 1;
    run.in_regions = regions > 1;
    const double left = budget_.left(elapsed, run.in_regions ? regions : slots);
    const double run_left =
        run.takes_the_rest ? left : std::min(left, run.length * (1 - next.cooling_from));
    const double longest = planner_.longest_round(budget_, regions);
    const double rounds = std::max(1.0, std::ceil(run_left / longest));
    run.effort = run_left / rounds;
    run.cooling_to = next.cooling_to =
        rounds == 1 ? 1 : std::lerp(next.cooling_from, 1.0, 1 / rounds);
    run.leader.reset();
    run.merged_best.clear();
    run.merged_last.clear();
    run.waiting = run.in_regions ? split_into_regions(*problem_, next, regions, random_)
                                 : std::vector<Task>(run.wide ? slots : 1, next);
  }

  bool merge_elites(std::vector<Elite> bred, const Task& task) {
    bool is_best = false;
    for (Elite& elite : bred) {
      is_best = pool_.add(std::move(elite), task.spacing_at(task.cooling_to)) || is_best;
    }
    return is_best;
  }

  bool enter_race(Run& run, const TaskResult& result, const Score& score) {
    if (!run.leader || score < *run.leader) {
      run.leader = score;
      continue_from(run, result.last, result);
    }
    return offer(run, {result.best, score, result.task});
  }

  bool merge_region(Run& run, const TaskResult& result) {
    append(run.merged_best, result.best);
    append(run.merged_last, result.last);
    if (!run.between_rounds()) return false;
    continue_from(run, run.merged_last, result);
    const std::optional<Score> score = judge(*problem_, run.merged_best);
    return score && offer(run, {run.merged_best, *score, result.task});
  }

  static void continue_from(Run& run, const Routes& routes, const TaskResult& result) {
    run.next.start.clear();
    append(run.next.start, routes);
    run.next.memory = result.memory;
    run.next.parents = {result.task};
  }

  bool offer(Run& run, Elite elite) {
    if (run.best && run.best->score <= elite.score) return false;
    const std::uint64_t replaces = run.best ? run.best->found_by : 0;
    run.best = elite;
    return pool_.add(std::move(elite), 0, replaces);
  }

  void end_round(std::list<Run>::iterator run) {
    if (run->cooling_to >= 1 || run->next.kind == TaskKind::recombine) {
      runs_.erase(run);
      return;
    }
    run->next.kind = TaskKind::resume;
    run->next.cooling_from = run->cooling_to;
    if (run->best) run->next.best = run->best->routes;
  }

  std::shared_ptr<const Problem> problem_;
  Parameters parameters_;
  Random random_;

  Budget budget_;
  ElitePool pool_;
  std::uint64_t iterations_ = 0;
  RunPlanner planner_;
  std::list<Run> runs_;
  std::map<std::uint64_t, Assignment> out_;
  std::uint64_t last_task_ = 0;
  bool nothing_to_serve_ = false;
};

Strategy::Strategy(std::shared_ptr<const Problem> problem, const SearchOptions& options)
    : state_(std::make_unique<State>(std::move(problem), options)) {}
Strategy::Strategy(Strategy&&) noexcept = default;
Strategy& Strategy::operator=(Strategy&&) noexcept = default;
Strategy::~Strategy() = default;

std::optional<Task> Strategy::next_task(double elapsed, int slots) {
  return state_->next_task(elapsed, std::max(slots, 1));
}
Verdict Strategy::hand_in(const TaskResult& result) {
  return state_->hand_in(result);
}
void Strategy::abandon(std::uint64_t task) {
  state_->abandon(task);
}
Verdict Strategy::adopt(const Routes& routes) {
  return state_->adopt(routes);
}
void Strategy::set_seconds(double seconds) {
  state_->set_seconds(seconds);
}
bool Strategy::finished(double elapsed) const {
  return state_->finished(elapsed);
}
const std::vector<Elite>& Strategy::elites() const {
  return state_->elites();
}
std::uint64_t Strategy::iterations() const {
  return state_->iterations();
}

}  // namespace flexvrp
