// A job is a list of problems under the same options. It and each of its problems go through
//
//   queued ──► running ──► done | failed | cancelled
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/store/provenance.h"
#include "common/store/redis.h"
#include "core/search/plan/score.h"
#include "core/strategy/search_options.h"

namespace flexvrp {

using JobId = std::string;

/// A job is created in one step, during which Redis serves nobody else.
inline constexpr std::size_t max_job_problems = 50'000;
/// Of a job that comes by XADD, which Redis reads in one step.
inline constexpr std::size_t max_entry_bytes = std::size_t{64} << 20U;

enum class JobState : std::uint8_t { queued, running, done, failed, cancelled };

[[nodiscard]] std::string name_of(JobState state);
/// Throws InputError.
[[nodiscard]] JobState parse_job_state(std::string_view name);
[[nodiscard]] inline bool has_ended(JobState state) {
  return state != JobState::queued && state != JobState::running;
}

/// Ids become part of keys, so nothing but a stream entry's id may pass.
[[nodiscard]] bool is_job_id(std::string_view text);

/// Of a flat JSON object, or of no text. Throws InputError.
[[nodiscard]] Fields members_of(std::string_view text);

/// Seconds since 1970, as all stored times are.
[[nodiscard]] double unix_time();

struct JobOptions {
  SearchOptions search;        ///< Without `initial`, which belongs to each problem.
  std::optional<int> threads;  ///< Slots a problem may use; absent: an even share.
  int priority = 0;
  std::optional<double> deadline;
  std::optional<double> total_seconds;  ///< For all of its problems together.
  std::optional<double> keep;           ///< Seconds after the end; absent: until deleted.
  std::string key;                      ///< Makes submitting idempotent; may be empty.
  bool resume = false;
  // These two are not stored.
  int replicas = 0;  ///< That must have the job before it counts as queued.
  bool accepts_volatile_redis = false;

  [[nodiscard]] Fields to_fields() const;
  /// Throws InputError.
  [[nodiscard]] static JobOptions from_fields(const Fields& fields);
};

/// What one problem of a job has of its own.
struct RunSettings {
  Fields changes;         ///< To the job's fields. An empty value takes one away.
  std::size_t stops = 0;  ///< 0 in a job that release 0.2.0 stored.
  Provenance provenance;

  /// Notes where `own` differs from the job's options.
  void choose(const JobOptions& own, const JobOptions& job);
  [[nodiscard]] JobOptions options_in(const JobOptions& job) const;

  [[nodiscard]] std::string to_json() const;
  /// Of no text too. Throws InputError.
  [[nodiscard]] static RunSettings from_json(std::string_view text);
};

struct ProblemRef {
  std::string name;
  std::string hash;
  RunSettings settings;
};

struct SubmittedProblem {
  std::string name;                         ///< Unique in its job, and safe as a file's name.
  std::shared_ptr<const std::string> json;  ///< Its seeds share it. Null if it has a `failure`.
  std::optional<Routes> initial;
  std::string file;  ///< From pack_input_files, only so that no plan is written over one.
  RunSettings settings;
  std::string failure;  ///< Why it could not be read.
};

struct Submission {
  JobOptions options;
  std::vector<SubmittedProblem> problems;
  std::string holder;  ///< If not empty, the job is held from its start, as by JobStore::hold.
};

struct JobStatus {
  JobId id;
  JobState state = JobState::queued;
  std::string reason;
  JobOptions options;
  double submitted = 0;
  std::optional<double> started;
  std::optional<double> ended;
  int problems = 0;
  int done = 0;
  int failed = 0;
  int cancelled = 0;
  int unserved = 0;  ///< Required stops, over the problems that have ended.

  [[nodiscard]] static JobStatus from_fields(const Fields& fields);
  /// It ended after its deadline, or that has passed and it has not ended.
  [[nodiscard]] bool is_late() const {
    return options.deadline && ended.value_or(unix_time()) > *options.deadline;
  }
};

struct ProblemStatus {
  std::string name;
  std::string hash;
  std::string file;
  JobState state = JobState::queued;
  std::string reason;
  bool bad_input = false;  ///< It failed through a fault of its own.
  std::optional<Score> best;
  int vehicles = 0;
  double seconds = 0;
  double busy_seconds = 0;
  std::uint64_t iterations = 0;
  std::uint64_t tasks = 0;
  RunSettings settings;

  [[nodiscard]] static ProblemStatus from_fields(const Fields& fields);
  /// Why it failed. One that failed with its whole job has no reason of its own.
  [[nodiscard]] std::string failure(const JobStatus& job) const {
    return reason.empty() ? job.reason : reason;
  }
};

struct WorkerStatus {
  std::string name;
  int slots = 0;
  int busy = 0;
  std::uint64_t tasks = 0;  ///< Handed in since it joined.

  [[nodiscard]] static WorkerStatus from_fields(const Fields& fields);
};

/// Counts that outlast the jobs.
struct ClusterTotals {
  std::uint64_t unserved_stops = 0;
  std::uint64_t late_jobs = 0;
  std::uint64_t failed_jobs = 0;
  /// When a job last ended in time, with a plan for every problem and every required stop served.
  std::optional<double> last_success;

  [[nodiscard]] static ClusterTotals from_fields(const Fields& fields);
};

struct ClusterStatus {
  std::string coordinator;  ///< Empty if none holds the lease.
  std::vector<WorkerStatus> workers;
  std::vector<JobStatus> jobs;  ///< Oldest first.
  ClusterTotals totals;
};

}  // namespace flexvrp
