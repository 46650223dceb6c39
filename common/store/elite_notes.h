#pragma once

#include <string>
#include <vector>

#include "common/store/job_store.h"
#include "core/io/json/writer.h"

namespace flexvrp {

/// Puts the pool's plans and their notes into the checkpoint.
void keep_elites(const ElitePool& pool, Checkpoint& checkpoint);

/// The checkpoint of a job's problem, with a note for each elite. Throws InputError if the problem
/// has no plan.
[[nodiscard]] Checkpoint noted_checkpoint(JobStore& store, const JobId& job,
                                          const ProblemStatus& problem);

/// That of an elite, by its rank. One of which nothing is known counts as a start.
[[nodiscard]] Ancestor ancestor_of(const Checkpoint& checkpoint, std::size_t rank);

/// A list, best first.
void write_elites(JsonWriter& json, const Checkpoint& checkpoint);
/// One line, with `elites` and `lineage`.
[[nodiscard]] std::string pool_json(const Checkpoint& checkpoint);

}  // namespace flexvrp
