#pragma once

#include "common/flags/batch_flags.h"
#include "common/store/job_store.h"

namespace flexvrp {

inline constexpr Range priority_range{.least = -1e6, .most = 1e6};

/// All that describes a job, as flags of `submit` or as fields of a queue entry.
class JobFlags {
 public:
  /// A deadline such as 05:30 is the first after `submitted`.
  void declare(Options& options, double submitted);

  [[nodiscard]] JobOptions options() const;
  [[nodiscard]] const RunFlags& run() const { return run_; }
  [[nodiscard]] const BatchFlags& batch() const { return batch_; }

  /// Gives a run its initial plan by the run's name, and may add to its provenance.
  using StartSource = std::function<std::optional<Routes>(const std::string&, Provenance&)>;
  /// The problem as it is submitted, once for each seed. `own` is `run()` with the problem's flags.
  [[nodiscard]] std::vector<SubmittedProblem> runs_of(const Problem& problem,
                                                      const std::string& plan_name,
                                                      const RunFlags& own,
                                                      const Provenance& provenance,
                                                      const StartSource& start) const;

 private:
  [[nodiscard]] JobOptions options_of(const RunFlags& flags) const;

  JobOptions job_;
  RunFlags run_;
  BatchFlags batch_;
};

/// For a submission with --resume: a warning if it finds nothing for some problems, or else empty.
[[nodiscard]] std::string resume_warning(JobStore& store, const Submission& submission);

/// Returns the new job's id, or that of the job which it repeats. Throws InputError if its deadline
/// has passed or its key is taken, and RedisError if Redis could forget it.
[[nodiscard]] JobId queue_job(JobStore& store, const Submission& submission);

}  // namespace flexvrp
