#include "core/strategy/strategy.h"

#include <algorithm>
#include <cmath>
#include <list>
#include <map>
#include <utility>

#include "core/check/obstacles.h"
#include "core/check/proofs.h"
#include "core/check/rounding_allowance.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/judge.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/planning/convergence.h"
#include "core/strategy/planning/run.h"
#include "core/strategy/planning/run_planner.h"
#include "core/strategy/polishing/merge_plans.h"
#include "core/strategy/tasks/task_checks.h"

namespace flexvrp {
namespace {

bool no_stop_can_be_served(const Problem& problem) {
  Obstacles obstacles(problem);
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
    if (!obstacles.against(StopIndex(stop))) return false;
  }
  return true;
}

}  // namespace

class Strategy::State {
 public:
  State(std::shared_ptr<const Problem> problem, const SearchOptions& options, const Proofs* proofs)
      : problem_(std::move(problem)),
        judge_(*problem_),
        random_(options.seed),
        budget_(options),
        pool_(problem_->stops.size(), parameters_.elites),
        planner_(*problem_, options, parameters_),
        convergence_(*problem_, parameters_),
        may_converge_(options.may_converge) {
    if (proofs != nullptr) all_are_ruled_out_ = proofs->rule_out_all();
    if (options.initial) adopt(*options.initial);
  }

  std::optional<Task> next_task(double elapsed, int slots) {
    if (nothing_more(elapsed) && (!pool_.plans().empty() || !out_.empty())) return std::nullopt;
    planner_.review(budget_, pool_, elapsed, slots);
    auto run = std::ranges::find_if(runs_, &Run::has_work);
    if (run == runs_.end()) {
      switch (planner_.next_chore(budget_, pool_, elapsed, slots, !out_.empty())) {
        case Chore::wait:
          return std::nullopt;
        case Chore::recombine:
          return hand_out(planner_.recombination(budget_, pool_, elapsed, slots), nullptr);
        case Chore::polish:
          return hand_out(planner_.climb().polishing(budget_, pool_, elapsed, slots, random_),
                          nullptr);
        case Chore::start_run:
          run = runs_.insert(run, planner_.next_run(budget_, pool_, elapsed, slots));
          run->ancestor = lineage_.begin_run(run->ancestor);
      }
    }
    if (run->between_rounds()) planner_.start_round(*run, budget_, elapsed, slots, random_);
    Task task = run->take();
    budget_.grant(task, run->effort, elapsed);
    return hand_out(std::move(task), &*run);
  }

  Verdict hand_in(const TaskResult& given, std::string_view worker) {
    const auto found = out_.find(given.task);
    if (found == out_.end()) return Verdict::ignored;
    const auto& [task, run, ancestors] = found->second;
    std::optional<std::vector<Elite>> plans = judge_all(task, given);
    std::optional<TaskResult> mended;
    if (!plans && is_approximate(given) && is_well_formed(*problem_, task, given)) {
      mended = without_broken_routes(given);
      plans = judge_all(task, *mended);
    }
    const TaskResult& result = mended ? *mended : given;
    if (!plans) {
      abandon(result.task);
      return Verdict::refused;
    }
    if (result.best.empty()) {
      if (!all_are_ruled_out_) all_are_ruled_out_ = no_stop_can_be_served(*problem_);
      nothing_to_serve_ = *all_are_ruled_out_;
    }
    budget_.measure(task, result);
    iterations_ += result.iterations;
    bool is_best = false;
    if (run != nullptr) {
      is_best = advance(*run, result, plans->back().score, worker);
    } else if (task.kind == TaskKind::polish) {
      planner_.climb().learn(result.memory);
      plans->back().ancestor = lineage_.polishing_of(ancestors.front());
      lineage_.note(plans->back(), worker);
      is_best = merge_polished(std::move(plans->back()), task);
    } else {
      for (Elite& bred : *plans) trace_descent(bred, task, ancestors, worker);
      is_best = merge_elites(std::move(*plans), task);
    }
    out_.erase(found);
    if (is_best) lineage_.note(pool_.plans().front(), worker);
    prune_lineage();
    note_progress();
    return is_best ? Verdict::new_best : Verdict::kept;
  }

  void abandon(std::uint64_t id) {
    const auto found = out_.find(id);
    if (found == out_.end()) return;
    auto& [task, run, ancestors] = found->second;
    budget_.take_back(task);
    if (run != nullptr) run->put_back(std::move(task));
    out_.erase(found);
  }

  Verdict adopt(Routes routes, std::uint64_t ancestor = 0) {
    const std::optional<Score> score = judge_.score(routes);
    if (!score) return Verdict::refused;
    std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
    Elite given{std::move(routes), *score, 0, ancestor};
    if (lineage_.find(ancestor) == nullptr) {
      given.ancestor = lineage_.begin_run(0);
      lineage_.note(given, "");
    }
    return pool_.add(std::move(given), 0) ? Verdict::new_best : Verdict::kept;
  }

  void inherit(std::vector<Ancestor> ancestors) { lineage_ = Lineage(std::move(ancestors)); }
  [[nodiscard]] const Lineage& lineage() const { return lineage_; }
  [[nodiscard]] const ElitePool& pool() const { return pool_; }

  void set_seconds(double seconds) { budget_.set_seconds(seconds); }
  void set_stretch(double factor) { budget_.set_stretch(factor); }
  [[nodiscard]] std::uint64_t iterations() const { return iterations_; }
  [[nodiscard]] bool has_converged() const {
    return may_converge_ &&
           (nothing_to_serve_ || (convergence_.is_reached() && planner_.has_made_all_starts()));
  }

  [[nodiscard]] bool finished(double elapsed) const {
    return nothing_more(elapsed) && out_.empty() && !pool_.plans().empty();
  }

 private:
  struct Assignment {
    Task task;
    Run* run;                              ///< None for a task that recombines or polishes.
    std::vector<std::uint64_t> ancestors;  ///< Of the task's plans.
  };

  [[nodiscard]] bool nothing_more(double elapsed) const {
    return budget_.spent(elapsed) || nothing_to_serve_ || has_converged();
  }

  Task hand_out(Task task, Run* run) {
    task.id = ++last_task_;
    task.seed = random_.next();
    Assignment assignment{task, run};
    for (const Routes& plan : task.plans) {
      assignment.ancestors.push_back(
          std::ranges::find(pool_.plans(), plan, &Elite::routes)->ancestor);
    }
    out_.emplace(task.id, std::move(assignment));
    return task;
  }

  [[nodiscard]] bool same_cost(double claimed, double actual) {
    const double excess = std::abs(claimed - actual) - 1e-2 - (1e-6 * std::abs(actual));
    if (excess <= 0) return true;
    if (!rounding_allowance_) rounding_allowance_ = rounding_allowance(*problem_);
    return excess <= *rounding_allowance_;
  }

  [[nodiscard]] bool is_approximate(const TaskResult& result) const {
    return result.is_approximate || judge_.has_approximated();
  }

  [[nodiscard]] TaskResult without_broken_routes(TaskResult result) {
    judge_.drop_broken_routes(result.best);
    for (Routes& plan : result.plans) judge_.drop_broken_routes(plan);
    return result;
  }

  /// The result's further plans that are new, and last its best. Nothing if it must be refused.
  [[nodiscard]] std::optional<std::vector<Elite>> judge_all(const Task& task,
                                                            const TaskResult& result) {
    if (std::ssize(result.plans) > parameters_.elites || !is_well_formed(*problem_, task, result)) {
      return std::nullopt;
    }
    std::vector<Elite> judged;
    std::size_t position = 0;
    const auto passes = [&](const Routes& plan) {
      const std::optional<Score> score = judge_.score(plan, task.frozen);
      const std::uint64_t ancestry =
          position < result.ancestry.size() ? result.ancestry[position] : 1;
      if (score) judged.push_back({plan, *score, result.task, ancestry});
      return score.has_value();
    };
    for (const Routes& plan : result.plans) {
      const bool is_known = std::ranges::count(pool_.plans(), plan, &Elite::routes) > 0;
      if (!is_known && !passes(plan)) return std::nullopt;
      ++position;
    }
    if (!passes(result.best) ||
        (!is_approximate(result) && !same_cost(result.cost, judged.back().score.cost))) {
      return std::nullopt;
    }
    return judged;
  }

  /// Turns the bits of ancestry that the plan came with into its entry in the lineage.
  void trace_descent(Elite& bred, const Task& task, std::span<const std::uint64_t> ancestors,
                     std::string_view worker) {
    if (const auto same = std::ranges::find(task.plans, bred.routes); same != task.plans.end()) {
      bred.ancestor = ancestors[same - task.plans.begin()];
      return;
    }
    std::vector<std::uint64_t> parents;
    for (std::size_t at = 0; at < ancestors.size(); ++at) {
      if (((bred.ancestor >> (at % 64)) & 1U) != 0) parents.push_back(ancestors[at]);
    }
    bred.ancestor = lineage_.child_of(parents);
    lineage_.note(bred, worker);
  }

  void prune_lineage() {
    if (!lineage_.is_full()) return;
    std::vector<std::uint64_t> in_use;
    for (const Elite& elite : pool_.plans()) in_use.push_back(elite.ancestor);
    for (const Run& run : runs_) in_use.push_back(run.ancestor);
    for (const auto& [id, each] : out_)
      in_use.insert(in_use.end(), each.ancestors.begin(), each.ancestors.end());
    lineage_.prune(in_use);
  }

  void note_progress() {
    if (!pool_.plans().empty()) convergence_.note_best(pool_.plans().front().score, iterations_);
  }

  bool advance(Run& run, const TaskResult& result, const Score& score, std::string_view worker) {
    const bool is_best = run.hand_in(result, score, pool_, judge_);
    if (run.best()) lineage_.note(*run.best(), worker);
    if (run.between_rounds() && !run.go_on()) {
      note_progress();
      if (run.best() && !run.has_start()) convergence_.note_independent_run(run.best()->score);
      runs_.remove_if([&](const Run& each) { return &each == &run; });
    }
    return is_best;
  }

  bool merge_elites(std::vector<Elite> bred, const Task& task) {
    bool is_best = false;
    for (Elite& elite : bred) {
      is_best = pool_.add(std::move(elite), task.spacing_at(task.cooling_to)) || is_best;
    }
    return is_best;
  }

  /// Other tasks may have polished the same plan meanwhile, in other places.
  bool merge_polished(Elite polished, const Task& task) {
    std::optional<Routes> merged =
        merge_plans(*problem_, judge_, pool_.plans().front().routes, polished.routes);
    const std::optional<Score> score = merged ? judge_.score(*merged) : std::nullopt;
    const std::uint64_t id = polished.found_by;
    const std::uint64_t ancestor = polished.ancestor;
    const bool is_best = pool_.add(std::move(polished), task.spacing, task.parents.front());
    return (score && pool_.add({std::move(*merged), *score, id, ancestor}, task.spacing, id)) ||
           is_best;
  }

  std::shared_ptr<const Problem> problem_;
  Parameters parameters_ = tuned_parameters();
  Judge judge_;
  Random random_;

  Budget budget_;
  ElitePool pool_;
  Lineage lineage_;
  std::uint64_t iterations_ = 0;
  RunPlanner planner_;
  Convergence convergence_;
  bool may_converge_;
  std::list<Run> runs_;
  std::map<std::uint64_t, Assignment> out_;
  std::uint64_t last_task_ = 0;
  bool nothing_to_serve_ = false;
  // Worked out when they are first needed.
  std::optional<bool> all_are_ruled_out_;
  std::optional<double> rounding_allowance_;
};

Strategy::Strategy(std::shared_ptr<const Problem> problem, const SearchOptions& options,
                   const Proofs* proofs)
    : state_(std::make_unique<State>(std::move(problem), options, proofs)) {}
Strategy::Strategy(Strategy&&) noexcept = default;
Strategy& Strategy::operator=(Strategy&&) noexcept = default;
Strategy::~Strategy() = default;

std::optional<Task> Strategy::next_task(double elapsed, int slots) {
  return state_->next_task(elapsed, std::max(slots, 1));
}
std::vector<Task> Strategy::next_round(double elapsed, int slots) {
  std::vector<Task> tasks;
  while (std::ssize(tasks) < slots) {
    std::optional<Task> task = next_task(elapsed, slots);
    if (!task) break;
    tasks.push_back(std::move(*task));
  }
  return tasks;
}
Verdict Strategy::hand_in(const TaskResult& result, std::string_view worker) {
  return state_->hand_in(result, worker);
}
void Strategy::abandon(std::uint64_t task) {
  state_->abandon(task);
}
Verdict Strategy::adopt(const Routes& routes, std::uint64_t ancestor) {
  return state_->adopt(routes, ancestor);
}
void Strategy::inherit(std::vector<Ancestor> ancestors) {
  state_->inherit(std::move(ancestors));
}
const Lineage& Strategy::lineage() const {
  return state_->lineage();
}
const ElitePool& Strategy::pool() const {
  return state_->pool();
}
void Strategy::set_seconds(double seconds) {
  state_->set_seconds(seconds);
}
void Strategy::set_stretch(double factor) {
  state_->set_stretch(factor);
}
bool Strategy::finished(double elapsed) const {
  return state_->finished(elapsed);
}
const std::vector<Elite>& Strategy::elites() const {
  return state_->pool().plans();
}
bool Strategy::has_converged() const {
  return state_->has_converged();
}

std::uint64_t Strategy::iterations() const {
  return state_->iterations();
}

}  // namespace flexvrp
