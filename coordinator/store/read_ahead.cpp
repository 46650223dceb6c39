#include "coordinator/store/read_ahead.h"

#include <algorithm>
#include <exception>

#include "common/process/log.h"
#include "coordinator/store/stored_problem.h"

namespace flexvrp {
namespace {

constexpr std::size_t most_readers = 2;
/// Enough to be worth a thread and a connection, and few enough that the first is not kept long.
constexpr std::size_t problems_a_batch = 32;
/// Of JSON. In memory, a problem takes up to ten times as much.
constexpr std::size_t most_bytes = std::size_t{16} << 20U;

std::size_t bytes_of(const std::optional<ProblemData>& data) {
  if (!data) return 0;
  std::size_t bytes = 0;
  for (const std::string& chunk : *data->encoded) bytes += chunk.size();
  return bytes;
}

}  // namespace

bool ReadAhead::goes_in_waves(const JobRun& job) {
  return job.running.size() >= problems_a_batch;
}

void ReadAhead::collect() {
  readers_.remove_if([this](Reader& reader) {
    if (!reader.read.has_ended()) return false;
    Batch batch(reader.problems.size());
    try {
      batch = reader.read.take();
    } catch (const std::exception& error) {
      log_debug("cannot read ahead: {}", error.what());
    }
    for (std::size_t at = 0; at < batch.size(); ++at) {
      bytes_ += bytes_of(batch[at]);
      read_[{reader.job, reader.problems[at].name}] = std::move(batch[at]);
    }
    return true;
  });
}

bool ReadAhead::is_reading(const JobId& job, const std::string& name) const {
  return std::ranges::any_of(readers_, [&](const Reader& reader) {
    return reader.job == job && std::ranges::count(reader.problems, name, &ProblemRef::name) > 0;
  });
}

std::vector<ProblemRef> ReadAhead::next_batch(const JobRun& job) const {
  std::vector<ProblemRef> problems;
  // The first is the caller's, which may be reading it already.
  const std::size_t wave = std::min(job.queued.size(), 1 + job.running.size());
  // Problems are read in order, so a whole wave need not be searched to see that it is there.
  if (wave <= problems_a_batch) return {};
  if (read_.contains({job.id, job.queued[wave - problems_a_batch].name})) return {};
  for (std::size_t at = 1; at < wave && problems.size() < problems_a_batch; ++at) {
    const ProblemRef& ref = job.queued[at];
    if (!read_.contains({job.id, ref.name}) && !is_reading(job.id, ref.name)) {
      problems.push_back(ref);
    }
  }
  return problems;
}

void ReadAhead::top_up(const JobRun& job) {
  // A job that resumes is to start from the elites as they are when its turn comes.
  const bool is_worth_it = goes_in_waves(job) && !job.options.resume;
  if (!is_worth_it && readers_.empty()) return;
  collect();
  while (is_worth_it && readers_.size() < most_readers && bytes_ < most_bytes) {
    std::vector<ProblemRef> problems = next_batch(job);
    if (problems.size() < problems_a_batch) return;
    BackgroundRead<Batch> read(address_, [id = job.id, problems](JobStore store) {
      return read_small_problems(store, id, problems);
    });
    readers_.push_back({job.id, std::move(problems), std::move(read)});
  }
}

bool ReadAhead::is_reading_next(const JobRun& job) const {
  return is_reading(job.id, job.queued.front().name);
}

std::optional<ProblemData> ReadAhead::take_next(const JobRun& job) {
  const auto entry = read_.extract({job.id, job.queued.front().name});
  if (!entry) return std::nullopt;
  bytes_ -= bytes_of(entry.mapped());
  return std::move(entry.mapped());
}

void ReadAhead::keep_only(const std::map<JobId, JobRun>& jobs) {
  collect();
  std::erase_if(read_, [&](const auto& entry) {
    if (jobs.contains(entry.first.first)) return false;
    bytes_ -= bytes_of(entry.second);
    return true;
  });
}

}  // namespace flexvrp
