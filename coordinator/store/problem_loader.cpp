#include "coordinator/store/problem_loader.h"

#include <algorithm>

#include "coordinator/store/stored_problem.h"

namespace flexvrp {
namespace {

/// Bounds the threads, and the memory that reading takes.
constexpr int most_at_once = 2;

}  // namespace

int ProblemLoader::reads_running() const {
  const auto is_running = [](const auto& entry) { return !entry.second.has_ended(); };
  return static_cast<int>(std::ranges::count_if(reads_, is_running));
}

std::optional<ProblemData> ProblemLoader::load_next(const JobRun& job,
                                                    const std::function<bool()>& may_read) {
  if (const auto read = reads_.find(job.id); read != reads_.end()) {
    if (!read->second.has_ended()) return std::nullopt;
    return reads_.extract(read).mapped().take();
  }
  read_ahead_.top_up(job);
  if (read_ahead_.is_reading_next(job)) return std::nullopt;
  if (std::optional<ProblemData> data = read_ahead_.take_next(job)) return data;
  if (!may_read()) return std::nullopt;
  if (!job.options.resume) {
    auto small = read_small_problems(store_, job.id, {job.queued.front()});
    if (small.at(0)) return std::move(small[0]);
  }

  const auto work = [id = job.id, ref = job.queued.front(), resumes = job.options.resume](
                        JobStore store) { return read_stored_problem(store, id, ref, resumes); };
  if (!store_.is_large(job.queued.front().hash)) return work(store_);

  if (reads_running() < most_at_once) reads_.try_emplace(job.id, address_, work);
  return std::nullopt;
}

void ProblemLoader::follow(const std::map<JobId, JobRun>& jobs) {
  read_ahead_.keep_only(jobs);
  for (const auto& [id, job] : jobs) read_ahead_.top_up(job);
  std::erase_if(reads_, [&jobs](const auto& entry) {
    return !jobs.contains(entry.first) && entry.second.has_ended();
  });
}

}  // namespace flexvrp
