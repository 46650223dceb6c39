#include <fmt/core.h>

#include <algorithm>

#include "cli/cluster/status_views.h"
#include "cli/cluster/times.h"
#include "core/model/printable.h"

namespace flexvrp::cli {
namespace {

using Row = std::vector<std::string>;

/// After an empty line; nothing if there is only the heading.
std::string table(const std::vector<Row>& rows) {
  if (rows.size() == 1) return "";
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], printable(row[i]).size());
    }
  }
  std::string text = "\n";
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += fmt::format("{:{}}  ", printable(row[i]), widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

Row problem_row(const ProblemStatus& problem) {
  const std::optional<Score>& best = problem.best;
  return {problem.name,
          name_of(problem.state),
          best ? fmt::format("{:.2f}", best->cost) : "-",
          best ? std::to_string(problem.vehicles) : "-",
          best ? std::to_string(best->unserved) : "-",
          fmt::format("{:.1f}", problem.seconds),
          problem.reason};
}

}  // namespace

std::string cluster_as_text(const ClusterStatus& cluster) {
  std::vector<Row> workers{{"Worker", "Slots", "Busy", "Tasks"}};
  for (const WorkerStatus& worker : cluster.workers) {
    workers.push_back({worker.name, std::to_string(worker.slots), std::to_string(worker.busy),
                       std::to_string(worker.tasks)});
  }
  std::vector<Row> jobs{{"Job", "State", "Planned", "Priority", "Submitted", "Key", ""}};
  for (const JobStatus& job : cluster.jobs) {
    jobs.push_back({job.id, name_of(job.state), fmt::format("{}/{}", job.done, job.problems),
                    std::to_string(job.options.priority), format_time(job.submitted),
                    job.options.key, job.reason});
  }
  return fmt::format("Coordinator: {}\nWorkers: {}\n{}{}",
                     cluster.coordinator.empty() ? "none" : printable(cluster.coordinator),
                     cluster.workers.size(), table(workers), table(jobs));
}

std::string job_as_text(const JobStatus& job, const std::vector<ProblemStatus>& problems) {
  std::string text = fmt::format("Job {} is {}{}{}\n", job.id, name_of(job.state),
                                 job.reason.empty() ? "" : ": ", printable(job.reason));
  const auto add_time = [&text](const char* label, std::optional<double> time) {
    if (time) text += fmt::format("{:10} {}\n", label, format_time(*time));
  };
  text += fmt::format("{:10} {} of {}\n", "Planned", job.done, job.problems);
  text += fmt::format("{:10} {}\n", "Priority", job.options.priority);
  add_time("Submitted", job.submitted);
  add_time("Started", job.started);
  add_time("Ended", job.ended);
  add_time("Deadline", job.options.deadline);

  std::vector<Row> rows{{"Problem", "State", "Cost", "Vehicles", "Unserved", "Seconds", ""}};
  for (const ProblemStatus& problem : problems) rows.push_back(problem_row(problem));
  return text + table(rows);
}

}  // namespace flexvrp::cli
