#pragma once

#include "common/flags/options.h"
#include "common/flags/search_flags.h"
#include "common/store/job_store.h"
#include "core/io/read_options.h"

namespace flexvrp {

inline constexpr Range priority_range{.least = -1e6, .most = 1e6};

/// All that describes a job, as flags of `submit` or as fields of a queue entry.
class JobFlags {
 public:
  /// A deadline such as 05:30 is the first after `submitted`.
  void declare(Options& options, double submitted);

  [[nodiscard]] JobOptions options() const;
  [[nodiscard]] const SearchFlags& search() const { return search_; }
  [[nodiscard]] const ReadOptions& reading() const { return reading_; }

 private:
  JobOptions job_;
  SearchFlags search_;
  ReadOptions reading_;
};

/// Returns the new job's id, or that of the job which it repeats. Throws InputError if its deadline
/// has passed or its key is taken, and RedisError if Redis could forget it.
[[nodiscard]] JobId queue_job(JobStore& store, const Submission& submission);

}  // namespace flexvrp
