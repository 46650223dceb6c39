#pragma once

#include "common/store/job_store.h"
#include "common/store/leader_store.h"

namespace flexvrp {

/// The job of an entry that came by XADD. Its fields are `problem` (a file's text), `name`,
/// `initial` (a plan's text, or a job's id or key) and the flags of `submit` that name no file. The
/// first three may be repeated. Throws InputError.
[[nodiscard]] Submission read_queue_entry(const QueueEntry& entry, JobStore store);

}  // namespace flexvrp
