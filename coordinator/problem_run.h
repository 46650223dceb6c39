#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/store/leader_store.h"
#include "core/strategy/strategy.h"

namespace flexvrp {

struct ProblemRef {
  std::string name;
  std::string hash;
};

/// What is stored about a problem when its search starts, or starts again.
struct ProblemData {
  std::shared_ptr<const Problem> problem;
  std::string json;
  std::optional<Routes> initial;
  Checkpoint checkpoint;  ///< For a job that resumes another, only the elites.
};

/// The search of one problem: its strategy, its clock and its failed tries.
class ProblemRun {
 public:
  static constexpr int max_tries = 3;

  ProblemRun(const JobId& job, ProblemRef ref, ProblemData data, const SearchOptions& search);

  [[nodiscard]] const JobId& job() const { return standing_.job; }
  [[nodiscard]] const ProblemRef& ref() const { return ref_; }
  [[nodiscard]] const std::string& json() const { return json_; }

  [[nodiscard]] std::optional<Task> next_task(int slots);
  /// False if the result is refused, which leaves the task abandoned.
  [[nodiscard]] bool hand_in(const Task& task, const TaskResult& result, const std::string& worker);
  void abandon(const Task& task);
  [[nodiscard]] int tasks_out() const { return tasks_out_; }

  /// Failed tries since the last good result.
  [[nodiscard]] int strikes() const { return strikes_; }
  /// Counts a failed try of a task that went out at `strikes_then`. Tasks that went out together
  /// make one try, so that a power cut to several workers does not fail their problem.
  void strike(int strikes_then, const std::string& cause);
  void fail(const std::string& reason, bool bad_input = false);
  /// The ids of workers whose answers were of no use.
  std::set<std::string> distrusted;

  /// The clock stands still while the problem waits for slots that others hold.
  bool is_waiting = false;
  void pass_time(double seconds);
  [[nodiscard]] double elapsed() const { return standing_.checkpoint.seconds; }
  [[nodiscard]] double seconds_left() const { return budget_ - elapsed(); }
  /// Sets the budget to at most `seconds` in all, unless it is spent already.
  void limit_budget(double seconds);

  [[nodiscard]] bool has_plan() const { return !strategy_.elites().empty(); }
  [[nodiscard]] bool has_ended() const;
  /// Nothing if nothing has changed since the last call.
  [[nodiscard]] std::optional<Standing> take_standing();

 private:
  [[nodiscard]] double elapsed_here() const { return elapsed() - inherited_seconds_; }

  ProblemRef ref_;
  std::string json_;
  Strategy strategy_;  ///< Knows only the part of the budget that earlier coordinators left.
  Standing standing_;
  double inherited_seconds_;
  double budget_;
  bool has_changed_ = true;
  int tasks_out_ = 0;
  int strikes_ = 0;
};

}  // namespace flexvrp
