#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/store/leader_store.h"
#include "coordinator/scheduling/search_clock.h"
#include "coordinator/scheduling/time_budget.h"
#include "core/strategy/cost_history.h"
#include "core/strategy/round.h"
#include "core/strategy/strategy.h"

namespace flexvrp {

/// The messages that bring a problem to a worker.
using EncodedProblem = std::shared_ptr<const std::vector<std::string>>;

/// What is stored about a problem when its search starts, or starts again.
struct ProblemData {
  std::shared_ptr<const Problem> problem;
  EncodedProblem encoded;
  std::optional<Routes> initial;
  Checkpoint checkpoint;  ///< For a job that resumes another, only the elites.
};

/// Who took a task, and when.
struct Attempt {
  std::string worker_id;
  std::string worker_name;
  int strikes_then = 0;       ///< The failed tries of the problem when the task went out.
  double seconds = infinity;  ///< The most of its time away that went into the task.
};

/// The search of one problem: its strategy, its clock and its failed tries.
class ProblemRun {
 public:
  static constexpr int max_tries = 3;

  /// `options` are the problem's own.
  ProblemRun(const JobId& job, ProblemRef ref, ProblemData data, const JobOptions& options);

  [[nodiscard]] const JobId& job() const { return progress_.job; }
  [[nodiscard]] const ProblemRef& ref() const { return ref_; }
  [[nodiscard]] const EncodedProblem& encoded() const { return encoded_; }
  [[nodiscard]] std::size_t stops() const { return progress_.problem->stops.size(); }

  /// The slots that it may use; absent for an even share.
  [[nodiscard]] std::optional<int> threads() const { return threads_; }
  /// Its time if no deadline cuts that short.
  [[nodiscard]] double seconds_asked() const { return progress_.search.seconds; }
  [[nodiscard]] double need() const { return need_; }

  /// It has about `slots` of the cluster's.
  [[nodiscard]] std::optional<Task> next_task(int slots, int cluster_slots);
  /// How many of the `offered` slots it has a use for. Near its end it takes no more than it has
  /// had: when a wave ends, the last problems would otherwise flood the coordinator with tiny
  /// tasks.
  [[nodiscard]] int useful_slots(int offered, int cluster_slots) const;
  // Each task that went out comes back through one of these three.
  void hand_in(const Task& task, const Attempt& attempt, const TaskResult& result);
  /// The worker answered with an error, which counts as a failed try. If it lays the fault on the
  /// problem, and a second try does too, there is no third.
  void hand_in_error(const Task& task, const Attempt& attempt, const std::string& error,
                     bool bad_input = false);
  void abandon(const Task& task);
  [[nodiscard]] int tasks_out() const { return tasks_out_; }

  /// Failed tries since the last good result.
  [[nodiscard]] int strikes() const { return strikes_; }
  /// Counts a failed try of a task that went out at `strikes_then`. Tasks that went out together
  /// make one try, so that a power cut to several workers does not fail their problem.
  void strike(int strikes_then, const std::string& cause);
  /// False once an answer of this worker was of no use.
  [[nodiscard]] bool trusts(const std::string& worker_id) const {
    return !distrusted_.contains(worker_id);
  }

  /// Call it before a task goes out or comes back. The clock runs only while a task is searched.
  void advance_to(double now);
  [[nodiscard]] double elapsed() const { return clock_.elapsed(); }
  [[nodiscard]] double seconds_left() const { return budget_.seconds() - elapsed(); }
  /// Until the tasks that are out should be back.
  [[nodiscard]] double seconds_under_way() const {
    return std::max(0.0, budget_.committed() - elapsed());
  }
  [[nodiscard]] const TimeBudget& budget() const { return budget_; }
  /// As TimeBudget::set_pace.
  void set_pace(double whole);

  [[nodiscard]] bool has_plan() const { return !strategy_.elites().empty(); }
  [[nodiscard]] bool has_ended() const;
  /// Nothing if nothing has changed since the last one, or if the pause after that lasts still.
  /// `pause` follows this one, and 0 ends any. The end is never held back.
  [[nodiscard]] std::optional<ProblemProgress> take_progress(double now, double pause);

 private:
  struct Answer {
    Attempt attempt;
    TaskKind kind = TaskKind::fresh;
    TaskResult result;
  };

  /// Whether a deadline would cut its iterations off before the search has cooled.
  [[nodiscard]] bool is_short_of_time(int slots) const;
  /// Goes on from the elites, and lets the clock set the pace. No task may be out.
  void pace_by_time();
  void charge(std::uint64_t task, double seconds);
  void begin_pause(double now, double pause);
  void fail(const std::string& reason, bool bad_input = false);
  void begin_round(int slots);
  /// Answers that go into the strategy together.
  void weigh_all(std::vector<Answer> answers);
  /// False if it is refused.
  bool weigh(const Attempt& attempt, TaskKind kind, const TaskResult& result);
  void blame(const Attempt& attempt, const std::string& cause);
  [[nodiscard]] double elapsed_here() const { return elapsed() - inherited_seconds_; }

  ProblemRef ref_;
  EncodedProblem encoded_;
  Strategy strategy_;  ///< Knows only the part of the budget that earlier coordinators left.
  ProblemProgress progress_;
  bool counts_iterations_;
  std::optional<int> threads_;
  double need_;
  // A search that iterations pace goes in rounds, as in `solve`, so that it can be repeated.
  int round_size_ = 0;
  std::uint64_t rounds_ = 0;
  Round<Answer> round_;
  CostHistory history_;
  std::set<std::string> distrusted_;
  double inherited_seconds_;
  SearchClock clock_;
  TimeBudget budget_;
  bool has_changed_ = true;
  std::optional<double> pause_ends_;          ///< Nothing before the first update.
  std::optional<std::string> first_accuser_;  ///< The worker that first called it bad input.
  int tasks_out_ = 0;
  int most_tasks_out_ = 1;
  std::size_t plans_a_result_ = 1;  ///< In the latest.
  int strikes_ = 0;
};

}  // namespace flexvrp
