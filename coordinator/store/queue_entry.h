#pragma once

#include "common/store/leader_store.h"

namespace flexvrp {

/// The job of an entry that came by XADD. Its fields are `problem` (a file's text), `name`,
/// `initial` (a plan's text) and the flags of `submit` that name no file. Throws InputError.
[[nodiscard]] Submission read_queue_entry(const QueueEntry& entry);

}  // namespace flexvrp
