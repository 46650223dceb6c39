// What a summary is made from. These throw InputError, and those that read a job RedisError too.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/store/job_store.h"
#include "core/io/plan_figures.h"

namespace flexvrp {

/// In a directory of plans, NAME.failed holds the reason why that problem has none.
inline constexpr std::string_view failure_extension = ".failed";

struct RunResult {
  std::string name;
  JobState state = JobState::done;
  std::string reason;
  std::optional<PlanFigures> plan;
};

struct Results {
  std::vector<RunResult> runs;
  std::vector<std::string> warnings;         ///< About a whole job, such as that it was late.
  bool has_failed_job = false;               ///< One that failed before its problems were known.
  std::vector<std::filesystem::path> files;  ///< That no output may replace.

  /// A directory of plans or one plan's file, if there is such a path, and else a job's id or key.
  /// `connect` is called only for those.
  void add(const std::string& source, const std::function<JobStore()>& connect);
  void add_job(JobStore store, const JobId& id);
  /// Returns false if the bytes are JSON, but no plan.
  bool add_plan(std::string name, std::string_view bytes);

 private:
  void add_directory(const std::filesystem::path& directory);
};

/// From a sheet of `name` and `cost`.
class BestKnown {
 public:
  BestKnown() = default;
  BestKnown(const std::filesystem::path& file, const std::string& encoding);

  /// By a plan's name, in any letter case.
  [[nodiscard]] std::optional<double> of(const std::string& name) const;

 private:
  std::map<std::string, double> costs_;
};

}  // namespace flexvrp
