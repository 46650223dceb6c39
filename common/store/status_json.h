// What `status --json` prints, and the dashboard reads.
#pragma once

#include <string>
#include <vector>

#include "common/store/job.h"
#include "core/io/json/writer.h"

namespace flexvrp {

// Every field is always there: what does not apply is null.
void text_or_null(JsonWriter& json, std::string_view name, std::string_view text);
void number_or_null(JsonWriter& json, std::string_view name, std::optional<double> number);

[[nodiscard]] std::string cluster_as_json(const ClusterStatus& cluster);
[[nodiscard]] std::string job_as_json(const JobStatus& job,
                                      const std::vector<ProblemStatus>& problems);

// These leave their object open, for more fields.
void open_job(JsonWriter& json, const JobStatus& job);
void open_problem(JsonWriter& json, const ProblemStatus& problem);

}  // namespace flexvrp
