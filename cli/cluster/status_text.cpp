#include <fmt/core.h>

#include "cli/cluster/status_text.h"
#include "common/flags/times.h"
#include "common/store/elite_notes.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/text/printable.h"
#include "core/text/text_table.h"

namespace flexvrp::cli {
namespace {

TextRow problem_row(const ProblemStatus& problem) {
  const std::optional<Score>& best = problem.best;
  return {problem.name,
          name_of(problem.state),
          best ? fmt::format("{:.2f}", best->cost) : "-",
          best ? std::to_string(problem.vehicles) : "-",
          best ? std::to_string(best->unserved) : "-",
          fmt::format("{:.1f}", problem.seconds),
          problem.reason};
}

std::string remark_on(const JobStatus& job) {
  std::vector<std::string> remarks;
  if (!job.reason.empty()) remarks.push_back(job.reason);
  if (job.is_late() && !job.reason.starts_with("late")) remarks.emplace_back("late");
  if (job.unserved > 0) remarks.push_back(counted(job.unserved, "required stop") + " unserved");
  return join(remarks, "; ");
}

}  // namespace

std::string cluster_as_text(const ClusterStatus& cluster) {
  std::vector<TextRow> workers{{"Worker", "Slots", "Busy", "Tasks"}};
  for (const WorkerStatus& worker : cluster.workers) {
    workers.push_back({worker.name, std::to_string(worker.slots), std::to_string(worker.busy),
                       std::to_string(worker.tasks)});
  }
  std::vector<TextRow> jobs{{"Job", "State", "Planned", "Priority", "Submitted", "Key", ""}};
  for (const JobStatus& job : cluster.jobs) {
    jobs.push_back({job.id, name_of(job.state), fmt::format("{}/{}", job.done, job.problems),
                    std::to_string(job.options.priority), format_time(job.submitted),
                    job.options.key, remark_on(job)});
  }
  return fmt::format(
      "Coordinator: {}\nWorkers: {}\n{}{}{}",
      cluster.coordinator.empty() ? "none" : printable(cluster.coordinator), cluster.workers.size(),
      cluster.totals.last_success
          ? fmt::format("Last job that ended well: {}\n", format_time(*cluster.totals.last_success))
          : "",
      text_table(workers), text_table(jobs));
}

std::string elites_as_text(const Checkpoint& checkpoint) {
  std::vector<TextRow> rows{
      {"Rank", "Cost", "Vehicles", "Unserved", "Difference", "Origin", "Worker"}};
  for (std::size_t rank = 0; rank < checkpoint.notes.size(); ++rank) {
    const EliteNote& note = checkpoint.notes[rank];
    const Ancestor ancestor = ancestor_of(checkpoint, rank);
    rows.push_back({std::to_string(rank + 1), fmt::format("{:.2f}", note.cost),
                    std::to_string(checkpoint.elites[rank].size()), std::to_string(note.unserved),
                    fmt::format("{:.1f}%", 100 * note.difference),
                    std::string(name_of(ancestor.origin)), ancestor.worker});
  }
  return text_table(rows).erase(0, 1);
}

std::string job_as_text(const JobStatus& job, const std::vector<ProblemStatus>& problems) {
  const std::string remark = remark_on(job);
  std::string text = fmt::format("Job {} is {}{}{}\n", job.id, name_of(job.state),
                                 remark.empty() ? "" : ": ", printable(remark));
  const auto add_time = [&text](const char* label, std::optional<double> time) {
    if (time) text += fmt::format("{:10} {}\n", label, format_time(*time));
  };
  text += fmt::format("{:10} {} of {}\n", "Planned", job.done, job.problems);
  text += fmt::format("{:10} {}\n", "Priority", job.options.priority);
  add_time("Submitted", job.submitted);
  add_time("Started", job.started);
  add_time("Ended", job.ended);
  add_time("Deadline", job.options.deadline);

  std::vector<TextRow> rows{{"Problem", "State", "Cost", "Vehicles", "Unserved", "Seconds", ""}};
  for (const ProblemStatus& problem : problems) rows.push_back(problem_row(problem));
  return text + text_table(rows);
}

}  // namespace flexvrp::cli
