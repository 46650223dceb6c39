#include "coordinator/store/intake.h"

#include <utility>

#include "common/flags/times.h"
#include "common/process/log.h"
#include "common/process/secrets.h"
#include "coordinator/store/queue_entry.h"

namespace flexvrp {
namespace {

bool is_large(const QueueEntry& entry) {
  constexpr std::size_t quick_bytes = std::size_t{256} << 10U;
  std::size_t bytes = 0;
  for (const auto& [name, value] : entry.fields) bytes += value.size();
  return bytes > quick_bytes;
}

}  // namespace

void Intake::admit(QueueEntry entry) {
  const JobId id = entry.id;
  const bool takes_long = is_large(entry);
  auto work = [fence = leader_->fence(), entry = std::move(entry)](JobStore store) {
    const Submission submission = read_queue_entry(entry, store);
    JobId job = store.submit(submission, fence, entry.id);
    if (const std::optional<double> deadline = submission.options.deadline;
        deadline && job == entry.id) {
      log_info("the deadline of job {} is {}", job, describe_deadline(*deadline, unix_time()));
    }
    return job;
  };
  if (takes_long) {
    large_entry_ = id;
    read_.emplace(settings_->redis, std::move(work));
  } else {
    conclude(id, [&] { return work(store_); });
  }
}

void Intake::follow_up() {
  if (!has_read_large_entry()) return;
  BackgroundRead<JobId> ended = std::move(*read_);
  read_.reset();
  conclude(large_entry_, [&ended] { return ended.take(); });
}

void Intake::conclude(const JobId& entry, const std::function<JobId()>& submit) {
  const LogTag tag("job", entry);
  try {
    if (const JobId job = submit(); job != entry) {
      leader_->reject(entry, JobState::cancelled, fmt::format("job {} has the same key", job));
    }
  } catch (const RedisError&) {
    throw;
  } catch (const std::exception& error) {
    leader_->reject(entry, JobState::failed, without_secrets(error.what()));
    log_error("failed: {}", error.what());
  }
}

}  // namespace flexvrp
