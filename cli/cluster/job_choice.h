// How a command is told which jobs, and which of their problems, it is about.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/flags/options.h"
#include "common/store/job_store.h"

namespace flexvrp::cli {

/// JOB or --key.
struct JobChoice {
  void declare(Options& options, const char* help);

  [[nodiscard]] bool is_given() const { return word || key; }
  /// After --key, the only bare word is the `next` argument, though it stands in the place of JOB.
  void pass_word_to(std::optional<std::string>& next);
  [[nodiscard]] JobId find_in(JobStore store) const;

  std::optional<std::string> word;
  std::optional<std::string> key;
};

/// A job must pass all that are given.
class JobFilter {
 public:
  void declare(Options& options);

  /// Throws InputError if a job is chosen too.
  [[nodiscard]] bool is_used(const JobChoice& choice) const;
  void apply(std::vector<JobStatus>& jobs) const;

 private:
  std::vector<JobState> states_;
  std::optional<double> older_than_;
  std::optional<double> newer_than_;
  std::optional<std::string> key_pattern_;
};

/// The run of that name, or else all runs of that problem. Throws InputError if there is none.
[[nodiscard]] std::vector<ProblemStatus> problems_named(const JobId& job,
                                                        const std::vector<ProblemStatus>& problems,
                                                        const std::string& name);

}  // namespace flexvrp::cli
