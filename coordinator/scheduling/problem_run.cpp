#include "coordinator/scheduling/problem_run.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "common/process/log.h"
#include "common/store/elite_notes.h"
#include "coordinator/scheduling/pace.h"
#include "core/model/input_error.h"
#include "core/strategy/judge.h"
#include "core/strategy/time_need.h"

namespace flexvrp {
namespace {

/// Bounds a checkpoint's size on a long search.
constexpr std::size_t most_thread_changes = 100;

SearchOptions what_is_left(SearchOptions search, const ProblemData& data) {
  const Checkpoint& spent = data.checkpoint;
  search.seconds = std::max(0.0, search.seconds - spent.seconds);
  if (search.iterations) {
    search.iterations = std::max(*search.iterations, spent.iterations + 1) - spent.iterations;
  }
  search.starts -= static_cast<int>(std::min<std::uint64_t>(spent.starts, search.starts - 1));
  search.seed += spent.tasks;  // The same seed would repeat work that is done.
  if (spent.tasks == 0) search.initial = data.initial;
  if (search.initial && !in_range(*data.problem, *search.initial)) {
    throw InputError("the stored initial plan is damaged");
  }
  return search;
}

}  // namespace

ProblemRun::ProblemRun(const JobId& job, ProblemRef ref, ProblemData data,
                       const JobOptions& options)
    : ref_(std::move(ref)),
      encoded_(std::move(data.encoded)),
      strategy_(data.problem, what_is_left(options.search, data)),
      progress_{.job = job,
                .name = ref_.name,
                .hash = ref_.hash,
                .search = options.search,
                .provenance = ref_.settings.provenance,
                .problem = data.problem,
                .checkpoint = std::move(data.checkpoint)},
      counts_iterations_(options.search.iterations.has_value()),
      threads_(options.threads),
      need_(need_of(ref_.settings.stops)),
      inherited_seconds_(progress_.checkpoint.seconds),
      clock_(inherited_seconds_),
      budget_(options.search.seconds, inherited_seconds_) {
  Checkpoint& stored = progress_.checkpoint;
  stored.is_repeatable = counts_iterations_ && stored.tasks == 0 && stored.elites.empty() &&
                         (!data.initial || progress_.provenance.names_initial_plan());
  if (stored.tasks > 0) strategy_.inherit(std::exchange(stored.lineage, {}));
  stored.notes.resize(stored.elites.size());
  for (std::size_t rank = 0; rank < stored.elites.size(); ++rank) {
    strategy_.adopt(stored.elites[rank], stored.tasks > 0 ? stored.notes[rank].ancestor : 0);
  }
  stored.elites.clear();
  history_ =
      CostHistory(std::exchange(stored.history, {}),
                  has_plan() ? std::optional(strategy_.elites().front().score) : std::nullopt);
  if (options.resume && !has_plan()) {
    log_warning("job {}: --resume finds no stored plan for {}, which starts from nothing", job,
                ref_.name);
  }
  if (has_plan()) progress_.improved_by = "";
}

std::optional<Task> ProblemRun::next_task(int slots, int cluster_slots) {
  if (progress_.state == JobState::failed) return std::nullopt;
  if (round_.empty() && is_short_of_time(slots)) {
    if (tasks_out_ > 0) return std::nullopt;
    pace_by_time();
  }
  strategy_.set_stretch(task_stretch(cluster_slots, stops()));
  if (counts_iterations_ && round_.empty()) begin_round(threads_.value_or(slots));
  std::optional<Task> task =
      counts_iterations_ ? round_.take() : strategy_.next_task(elapsed_here(), slots);
  if (!task) return std::nullopt;
  most_tasks_out_ = std::max(most_tasks_out_, ++tasks_out_);
  if (!counts_iterations_) {
    progress_.checkpoint.threads =
        std::max<std::uint64_t>(progress_.checkpoint.threads, tasks_out_);
  }
  clock_.begin(task->id);
  // Where iterations set the pace, the seconds are only a limit.
  if (task->iterations == 0) {
    budget_.commit_until(std::max(budget_.committed(), elapsed() + task->seconds));
    // A lost task comes again as it was planned, though a deadline may have made it the last.
    const bool is_last = seconds_left() - task->seconds < task->seconds / 10;
    if (is_last && task->kind != TaskKind::polish) task->cooling_to = 1;
  }
  return task;
}

void ProblemRun::begin_round(int slots) {
  // Each change lengthens the plan's record, so small ones are passed over.
  const bool changes = 2 * std::max(slots, round_size_) >= 3 * std::min(slots, round_size_);
  round_ = Round<Answer>(strategy_.next_round(elapsed_here(), changes ? slots : round_size_));
  if (round_.empty()) return;
  const std::uint64_t round = rounds_++;
  if (!changes) return;
  round_size_ = slots;
  Checkpoint& checkpoint = progress_.checkpoint;
  if (checkpoint.threads == 0) {
    checkpoint.threads = slots;
  } else if (checkpoint.is_repeatable && checkpoint.thread_changes.size() < most_thread_changes) {
    checkpoint.thread_changes.push_back({round, static_cast<std::uint64_t>(slots)});
  } else {
    checkpoint.is_repeatable = false;
  }
}

bool ProblemRun::is_short_of_time(int slots) const {
  const Checkpoint& spent = progress_.checkpoint;
  const bool is_shortened = budget_.seconds() < progress_.search.seconds;
  if (!counts_iterations_ || !is_shortened || spent.iterations == 0) return false;
  const auto done = static_cast<double>(spent.iterations);
  const double to_do = static_cast<double>(*progress_.search.iterations) - done;
  // The first iterations are the slowest, and a search that fits should stay repeatable.
  constexpr double least_sample = 2;
  constexpr double time_to_sample = 10;
  constexpr double doubt = 2;
  if (spent.busy_seconds < least_sample && seconds_left() > time_to_sample) return false;
  return seconds_left() > 0 && to_do * spent.busy_seconds / done / slots > doubt * seconds_left();
}

void ProblemRun::pace_by_time() {
  const SearchOptions& asked = progress_.search;
  Strategy timed(progress_.problem, {.seconds = seconds_left(),
                                     .seed = asked.seed + progress_.checkpoint.tasks,
                                     .method = asked.method});
  timed.inherit(strategy_.lineage().ancestors());
  for (const Elite& elite : strategy_.elites()) timed.adopt(elite.routes, elite.ancestor);
  strategy_ = std::move(timed);
  inherited_seconds_ = elapsed();
  counts_iterations_ = false;
  progress_.checkpoint.is_repeatable = false;
}

int ProblemRun::useful_slots(int offered, int cluster_slots) const {
  if (offered <= most_tasks_out_) return offered;
  const double least_worthwhile = seconds_to_serve(cluster_slots, plans_a_result_ * stops()) / 2;
  const bool is_near_end = seconds_left() < std::min(elapsed_here(), least_worthwhile);
  return is_near_end ? most_tasks_out_ : offered;
}

void ProblemRun::hand_in(const Task& task, const Attempt& attempt, const TaskResult& result) {
  if (result.task != task.id) {
    hand_in_error(task, attempt, "its result is malformed");
    return;
  }
  --tasks_out_;
  if (!counts_iterations_) {
    weigh_all({{attempt, task.kind, result}});
    return;
  }
  charge(task.id, attempt.seconds);
  // The problem did not kill this worker; whether the plan is right shows when the round ends.
  if (trusts(attempt.worker_id)) strikes_ = 0;
  round_.answer(task.id, {attempt, task.kind, result});
  weigh_all(round_.take_answers());
}

void ProblemRun::weigh_all(std::vector<Answer> answers) {
  std::vector<TaskResult> accepted;
  for (Answer& each : answers) {
    if (weigh(each.attempt, each.kind, each.result)) accepted.push_back(std::move(each.result));
  }
  if (accepted.empty() || !has_plan()) return;
  const Checkpoint& spent = progress_.checkpoint;
  history_.add(accepted, strategy_.elites().front().score, spent.seconds, spent.iterations);
}

bool ProblemRun::weigh(const Attempt& attempt, TaskKind kind, const TaskResult& result) {
  Verdict verdict = Verdict::refused;
  std::string fault = "its result is malformed, breaks a hard rule or misstates its cost";
  try {
    verdict = strategy_.hand_in(result, attempt.worker_name);
  } catch (const InputError& error) {
    strategy_.abandon(result.task);
    fault = error.what();
  }
  charge(result.task, verdict == Verdict::refused ? 0 : attempt.seconds);
  if (verdict == Verdict::refused) {
    blame(attempt, fault);
    progress_.checkpoint.is_repeatable = false;
    return false;
  }

  strikes_ = 0;
  has_changed_ = true;
  plans_a_result_ = 1 + result.plans.size();
  Checkpoint& checkpoint = progress_.checkpoint;
  ++checkpoint.tasks;
  if (kind == TaskKind::fresh) ++checkpoint.starts;
  checkpoint.iterations += result.iterations;
  checkpoint.busy_seconds += result.seconds;
  checkpoint.has_converged = strategy_.has_converged();
  if (verdict == Verdict::new_best) {
    const double cost = strategy_.elites().front().score.cost;
    log_debug("new best cost {} from worker {}", cost, attempt.worker_name);
    progress_.improved_by = attempt.worker_name;
  }
  return true;
}

void ProblemRun::hand_in_error(const Task& task, const Attempt& attempt, const std::string& error,
                               bool bad_input) {
  abandon(task);
  blame(attempt, error);
  if (!bad_input) return;
  // Tasks that went out together may have gone to the same faulty worker.
  if (first_accuser_ && (first_accuser_ != attempt.worker_id || attempt.strikes_then > 0)) {
    fail(error, true);
  }
  first_accuser_ = attempt.worker_id;
}

void ProblemRun::abandon(const Task& task) {
  --tasks_out_;
  charge(task.id, 0);
  if (counts_iterations_) {
    round_.put_back(task.id);
  } else {
    strategy_.abandon(task.id);
  }
}

void ProblemRun::blame(const Attempt& attempt, const std::string& cause) {
  log_warning("dropped an answer of worker {}: {}", attempt.worker_name, cause);
  distrusted_.insert(attempt.worker_id);
  strike(attempt.strikes_then, fmt::format("worker {}: {}", attempt.worker_name, cause));
}

void ProblemRun::strike(int strikes_then, const std::string& cause) {
  if (strikes_then != strikes_) return;
  log_warning("try {} of {} failed: {}", strikes_ + 1, max_tries, cause);
  if (++strikes_ >= max_tries) fail(fmt::format("{} tries failed; the last: {}", max_tries, cause));
}

void ProblemRun::fail(const std::string& reason, bool bad_input) {
  progress_.bad_input = bad_input;
  progress_.state = JobState::failed;
  progress_.reason = reason;
}

void ProblemRun::advance_to(double now) {
  clock_.advance_to(now);
  if (elapsed() > budget_.committed()) budget_.commit_until(elapsed());
}

void ProblemRun::charge(std::uint64_t task, double seconds) {
  constexpr double rounding = 1e-6;
  const double before = elapsed();
  clock_.end(task, seconds);
  progress_.checkpoint.seconds = clock_.searched();
  if (tasks_out_ == 0 || elapsed() < before - rounding) budget_.commit_until(elapsed());
}

void ProblemRun::set_pace(double whole) {
  budget_.set_pace(whole);
  strategy_.set_seconds(budget_.seconds() - inherited_seconds_);
}

bool ProblemRun::has_ended() const {
  return progress_.state == JobState::failed || strategy_.finished(elapsed_here());
}

void ProblemRun::begin_pause(double now, double pause) {
  // Problems that start together are stored at different times, by first pauses of all lengths.
  constexpr std::size_t lengths = 1000;
  const std::size_t length = 1 + (std::hash<std::string>()(job() + ref_.name) % lengths);
  if (!pause_ends_) pause *= static_cast<double>(length) / lengths;
  // An update just before the last would only hold that up.
  constexpr double longest_extension = 1.3;
  if (seconds_left() < longest_extension * pause) pause *= longest_extension;
  pause_ends_ = now + pause;
}

std::optional<ProblemProgress> ProblemRun::take_progress(double now, double pause) {
  const bool is_pausing = pause > 0 && now < pause_ends_.value_or(now);
  if ((!has_changed_ || is_pausing) && !has_ended()) return std::nullopt;
  has_changed_ = false;
  begin_pause(now, pause);
  ProblemProgress progress = progress_;
  progress_.improved_by.reset();
  if (progress.state == JobState::running && has_ended()) progress.state = JobState::done;
  keep_elites(strategy_.pool(), progress.checkpoint);
  progress.checkpoint.history = history_.points();
  progress.checkpoint.lineage = strategy_.lineage().ancestors();
  std::erase_if(progress.checkpoint.lineage,
                [](const Ancestor& each) { return each.cost == infinity; });
  if (has_plan()) progress.best = strategy_.elites().front().score;
  return progress;
}

}  // namespace flexvrp
