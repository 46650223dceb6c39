// Concurrency: one thread. Every call may throw RedisError. A call with a job's id throws
// InputError if there is no such job.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/store/durability.h"
#include "common/store/job.h"
#include "common/store/redis.h"
#include "common/wire/checkpoint.h"
#include "core/io/plan_figures.h"
#include "core/model/problem.h"

namespace flexvrp {

/// What a problem's search starts from, or starts again from.
struct StoredStart {
  std::string json;
  std::optional<Routes> initial;
  Checkpoint checkpoint;
};

/// What anyone may do with the jobs in Redis, whether or not a coordinator is up.
class JobStore {
 public:
  explicit JobStore(Redis& redis) : redis_(&redis) {}

  /// Returns the new job's id, or that of the job which has the same key and problems. Throws
  /// InputError if that has other problems. A coordinator passes its fence and the id of a queue
  /// entry, which becomes the job.
  JobId submit(const Submission& submission, const std::string& fence = "",
               const JobId& entry = "");
  /// Throws RedisError unless `count` replicas soon have all that this connection has written.
  void await_replicas(const JobId& job, int count);
  /// The stored job that this submission repeats, by its key. Throws InputError if the job with
  /// that key has other problems.
  [[nodiscard]] std::optional<JobId> find_repeated(const Submission& submission);
  /// As the function of that name.
  void require_durable() { flexvrp::require_durable(*redis_); }

  /// These two write nothing, and throw InputError if there is no such job.
  [[nodiscard]] JobId with_key(const std::string& key);
  /// Text that has the form of an id is always an id. Any other is a key.
  [[nodiscard]] JobId find(const std::string& id_or_key);

  /// Makes a job outlast its `keep` until every holder has let go, or for a day after its end at
  /// most. `holder` is any unique token. Both are safe to repeat, and do nothing if the job is
  /// missing or Redis refuses, as it does a user who may only read.
  void hold(const JobId& job, const std::string& holder);
  void let_go(const JobId& job, const std::string& holder);

  // These three return the state that the job had. Only a job that has ended is removed, and only
  // one that has not is changed.
  JobState cancel(const JobId& job);
  JobState prioritise(const JobId& job, int priority);
  JobState remove(const JobId& job);

  /// Deletes some of the jobs whose time to be kept is over.
  void expire();

  /// Throws unless Redis answers.
  void ping() { redis_->command({"PING"}); }
  /// With every unfinished job and the `latest` ones; 0 means all.
  [[nodiscard]] ClusterStatus cluster(int latest);
  [[nodiscard]] JobStatus job(const JobId& job);
  [[nodiscard]] std::vector<ProblemStatus> problems(const JobId& job);
  /// In order. Far quicker than `problems`. `ended` is told of each of the others.
  [[nodiscard]] std::vector<ProblemRef> unfinished_problems(
      const JobId& job, const std::function<void(const RunSettings&)>& ended);
  /// What the best plans of these problems say of themselves, in the same order.
  [[nodiscard]] std::vector<std::optional<PlanFigures>> figures(
      const JobId& job, const std::vector<ProblemStatus>& problems);
  /// Empty if the problem has no plan.
  [[nodiscard]] std::string plan_json(const JobId& job, const std::string& problem);
  /// The names of those of its problems for which no job has stored elites.
  [[nodiscard]] std::vector<std::string> without_elites(const Submission& submission);

  /// In one round trip, by their names and hashes: the first of these problems, up to about 2 MiB.
  /// Nothing for one that is large, missing or damaged; the calls below read that, or say why not.
  [[nodiscard]] std::vector<std::optional<StoredStart>> small_starts(
      const JobId& job, const std::vector<std::pair<std::string, std::string>>& problems);
  /// Whether the problem's JSON is above 1 MiB.
  [[nodiscard]] bool is_large(const std::string& hash);
  /// These two throw InputError if it is missing or damaged.
  [[nodiscard]] std::string problem_json(const std::string& hash);
  [[nodiscard]] Problem problem(const ProblemStatus& status);
  [[nodiscard]] std::optional<Routes> initial(const JobId& job, const std::string& problem);
  /// Empty before the first save.
  [[nodiscard]] Checkpoint checkpoint(const JobId& job, const std::string& problem);
  /// The best plan so far of a problem that has one. `problem` is what its `status` stands for.
  [[nodiscard]] Plan plan(const JobStatus& job, const ProblemStatus& status,
                          const Problem& problem);
  /// The elites of the job that did best on this problem.
  [[nodiscard]] std::vector<Routes> elites(const std::string& hash);

 private:
  JobId upload_and_submit(const Submission& submission, const std::string& fence,
                          const JobId& entry);
  void require_same_problems(const JobId& job, const Submission& submission);
  /// Calls `visit` with each problem's name, and then its value in each of the job's hashes
  /// `parts`.
  void each_problem(const JobId& job, const Arguments& parts,
                    const std::function<void(const Arguments&)>& visit);
  /// Empty if there is no such job.
  Fields job_fields(const JobId& job);
  /// Calls `visit` with the id and the fields of each entry that is in the queue.
  void each_entry(const std::function<void(const Reply&)>& visit);
  /// Empty if no job has the key, and no unread entry asks for it.
  JobId holder_of(const std::string& key);
  Reply run_on_job(std::string_view script, const Arguments& arguments);
  void try_on_job(std::string_view script, const Arguments& arguments);
  Reply field(const std::string& key, const std::string& name);

  Redis* redis_;
};

/// The SHA-256 of a problem's JSON, by which it is stored.
[[nodiscard]] std::string content_hash(std::string_view text);

/// The best plan of a checkpoint that has one, timed and priced. `state` is its problem's.
[[nodiscard]] Plan best_plan(const Problem& problem, const Checkpoint& checkpoint, const JobId& job,
                             SearchOptions search, const Provenance& provenance, JobState state);

}  // namespace flexvrp
