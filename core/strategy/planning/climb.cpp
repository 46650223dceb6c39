#include "core/strategy/planning/climb.h"
#include "core/search/work_limits.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace flexvrp {

Climb::Climb(const LadderFacts& facts, const Parameters& parameters, const Budget& budget,
             double elapsed, int runs_started)
    : facts_(facts), stages_(plan_ladder(facts, parameters)), parameters_(&parameters) {
  stages_.front().runs = std::max(stages_.front().runs, runs_started);
  begin_stage(budget, elapsed, facts.slots);
  started_ = runs_started;
}

Chore Climb::next(const Budget& budget, const ElitePool& pool, double elapsed, int slots,
                  bool is_out) {
  if (pool.plans().empty())
    return is_out && started_ >= stages_[stage_].runs ? Chore::wait : Chore::start_run;
  while (stage_ + 1 < stages_.size()) {
    widen_rung(budget, elapsed, slots);
    if (started_ < stages_[stage_].runs) return Chore::start_run;
    // A far shorter task would be over before it had loaded its plan.
    const double least = effort_ / 4 / (budget.by_iterations() ? slots : 1);
    if (stages_[stage_].runs == 0 && left(budget, elapsed, slots) > least) return Chore::polish;
    if (is_out) return Chore::wait;
    if (stage_ == 0) spacing_ = parameters_->spacing * pool.mean_difference();
    ++stage_;
    begin_stage(budget, elapsed, slots);
  }
  return Chore::polish;
}

void Climb::plan(Run& run) const {
  run.length = effort_;
  run.sharers = stages_[stage_].runs;
  run.takes_the_rest = has_one_rung() && stages_.back().share == 0 && run.sharers == 1;
}

double Climb::most_for_run(const Budget& budget, double elapsed, int slots) const {
  const double latest = ends_ + ((ends_ - began_) / 4);
  return std::max(0.0, latest - budget.used(elapsed)) * budget.whole(slots);
}

Task Climb::polishing(Budget& budget, const ElitePool& pool, double elapsed, int slots,
                      Random& random) {
  const double progress = (budget.used(elapsed) - began_) / std::max(ends_ - began_, 1e-9);
  const int elites = static_cast<int>(pool.plans().size());
  const Elite& base = pool.plans()[started_ % std::min(elites, breadth(progress))];
  Task task{.kind = TaskKind::polish,
            .cooling_to = 0,
            .memory = memory_.numbers(),
            .plans = {base.routes},
            .spacing = spacing_,
            .parents = {base.found_by}};

  std::vector<const Elite*> donors;
  for (const Elite& elite : pool.plans()) {
    if (&elite != &base) donors.push_back(&elite);
  }
  random.shuffle(donors);
  const bool is_first = started_++ < std::max(slots, breadth(0));
  if (!is_first) donors.resize(std::min<std::size_t>(donors.size(), parameters_->donors));
  for (const Elite* donor : donors) task.plans.push_back(donor->routes);

  const double effort =
      budget.by_iterations() ? effort_ : std::min(effort_, left(budget, elapsed, slots));
  budget.grant(task, effort, elapsed);
  return task;
}

void Climb::begin_stage(const Budget& budget, double elapsed, int slots) {
  const Stage& stage = stages_[stage_];
  double shares = 0;
  for (const Stage& later : std::span(stages_).subspan(stage_)) shares += later.share;
  started_ = 0;
  began_ = std::min(1.0, budget.used(elapsed));
  ends_ = shares > stage.share ? std::lerp(began_, 1.0, stage.share / shares) : 1;
  const double effort = left(budget, elapsed, slots);
  if (stage.runs > 0) {
    effort_ = effort / std::ceil(static_cast<double>(stage.runs) / slots);
    return;
  }
  const double rounds = std::max({slots > 1 ? parameters_->polish_rounds * stage.share : 1,
                                  static_cast<double>(breadth(0)) / slots,
                                  effort / budget.effort_of_task(work_limits::longest_task)});
  effort_ = effort / std::max(1.0, std::ceil(rounds));
}

void Climb::widen_rung(const Budget& budget, double elapsed, int slots) {
  Stage& stage = stages_[stage_];
  facts_.slots = slots;
  if (stage.runs == 0 || stage.runs >= facts_.fewest_runs()) return;
  // A far shorter run than the others would only hold them up.
  const double effort = left(budget, elapsed, slots);
  if (4 * effort < (ends_ - began_) * budget.whole(slots)) return;
  stage.runs = facts_.fewest_runs();
  effort_ = effort;
}

double Climb::left(const Budget& budget, double elapsed, int slots) const {
  return std::max(0.0, ends_ - budget.used(elapsed)) * budget.whole(slots);
}

int Climb::breadth(double progress) const {
  const double last = stage_ + 1 < stages_.size() ? stages_[stage_ + 1].runs : 1;
  const double first =
      std::clamp<double>(stages_[stage_ - 1].runs, last, parameters_->rung_ratio * last);
  return static_cast<int>(std::lround(std::lerp(first, last, std::clamp(2 * progress, 0.0, 1.0))));
}

}  // namespace flexvrp
