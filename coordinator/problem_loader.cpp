#include "coordinator/problem_loader.h"

#include <algorithm>

#include "common/wire/codec.h"
#include "core/io/read_problem.h"

namespace flexvrp {
namespace {

/// Bounds the threads, and the memory that reading takes.
constexpr int most_at_once = 2;

ProblemData read(JobStore store, const JobId& job, const ProblemRef& ref, bool resumes) {
  const std::string json = store.problem_json(ref.hash);
  ProblemData data{
      .problem = std::make_shared<const Problem>(parse_problem(json, ref.name).problem),
      .encoded = std::make_shared<const std::vector<std::string>>(encode_problem(ref.hash, json)),
      .initial = store.initial(job, ref.name),
      .checkpoint = store.checkpoint(job, ref.name)};
  if (resumes && data.checkpoint.elites.empty()) data.checkpoint.elites = store.elites(ref.hash);
  return data;
}

}  // namespace

std::optional<ProblemData> ProblemLoader::load_next(const JobRun& job) {
  if (const auto errand = errands_.find(job.id); errand != errands_.end()) {
    if (!errand->second.has_ended()) return std::nullopt;
    return errands_.extract(errand).mapped().take();
  }
  const auto work = [id = job.id, ref = job.queued.front(), resumes = job.options.resume](
                        JobStore store) { return read(store, id, ref, resumes); };
  if (!store_.is_large(job.queued.front().hash)) return work(store_);

  const auto is_running = [](const auto& entry) { return !entry.second.has_ended(); };
  if (std::ranges::count_if(errands_, is_running) < most_at_once) {
    errands_.try_emplace(job.id, address_, work);
  }
  return std::nullopt;
}

void ProblemLoader::keep_only(const std::map<JobId, JobRun>& jobs) {
  std::erase_if(errands_, [&jobs](const auto& entry) {
    return !jobs.contains(entry.first) && entry.second.has_ended();
  });
}

}  // namespace flexvrp
