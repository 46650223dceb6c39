#include "cli/cluster/job_results.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "cli/options/batch_outcome.h"
#include "common/process/progress_line.h"
#include "common/process/signals.h"
#include "common/store/input_files.h"
#include "core/check/evaluate.h"
#include "core/strategy/judge.h"

namespace flexvrp::cli {
namespace {

constexpr std::chrono::milliseconds poll_interval{100};
constexpr std::chrono::milliseconds retry_interval{500};
/// How many polls pass before we say that nobody is there to do the work.
constexpr int polls_before_hint = 30;

std::string describe_progress(JobStore& store, const JobStatus& job) {
  std::string text = fmt::format("job {} is {}", job.id, name_of(job.state));
  if (job.problems > 1) {
    return fmt::format("{}, {} of {} problems planned", text, job.done, job.problems);
  }
  const std::vector<ProblemStatus> problems = store.problems(job.id);
  if (problems.empty() || !problems.front().best) return text;
  const ProblemStatus& problem = problems.front();
  return fmt::format("{}, {:.0f} s, best cost {:.2f}, vehicles: {}", text, problem.seconds,
                     problem.best->cost, problem.vehicles);
}

void hint_if_unattended(JobStore& store) {
  const ClusterStatus cluster = store.cluster(1);
  if (cluster.workers.empty()) {
    log_warning("waiting for a {}", cluster.coordinator.empty() ? "coordinator" : "worker");
  }
}

/// The status where problems failed or have no plan; absent if nothing is missing.
std::optional<ExitCode> status_of_gaps(const JobStatus& job,
                                       const std::vector<ProblemStatus>& problems,
                                       bool is_only_a_look) {
  const auto has_failed = [&](bool by_own_fault) {
    return std::ranges::any_of(problems, [&](const ProblemStatus& each) {
      return each.state == JobState::failed && each.bad_input == by_own_fault;
    });
  };
  if (has_failed(false)) return ExitCode::failed;
  if (has_failed(true) && job.state != JobState::cancelled) return ExitCode::bad_input;

  const std::string state = fmt::format("job {} is {}{}{}", job.id, name_of(job.state),
                                        job.reason.empty() ? "" : ": ", job.reason);
  const auto planned = static_cast<std::size_t>(std::ranges::count_if(
      problems, [](const ProblemStatus& each) { return each.best.has_value(); }));
  if (planned == 0) {
    log_error("there is no plan; {}", state);
    return ExitCode::failed;
  }
  if (planned < problems.size() && !is_only_a_look) {
    log_error("{}; {} of its {} problems {}", state, problems.size() - planned, problems.size(),
              has_ended(job.state) ? "got no plan" : "have no plan yet; --wait waits for them");
    return ExitCode::failed;
  }
  if (job.state != JobState::done) {
    log_info("{}; these are the best plans so far, for {} of {} problems", state, planned,
             problems.size());
  }
  return std::nullopt;
}

}  // namespace

void outlast_outage(const std::function<void()>& step) {
  const std::stop_token stop = stop_on_signals();
  for (bool is_first = true;; is_first = false) {
    try {
      step();
      return;
    } catch (const RedisError& error) {
      if (error.cause() == RedisError::Cause::login) throw;
      if (is_first) log_warning("{}; trying again", error.what());
      if (!sleep_unless_stopped(retry_interval, stop)) throw;
    }
  }
}

WaitEnd wait_for(JobStore& store, const JobId& job) {
  const std::stop_token stop = stop_on_signals();
  ProgressLine line;
  bool is_cut_off = false;
  for (int polls = 0; !stop.stop_requested(); ++polls) {
    try {
      const JobStatus status = store.job(job);
      if (status.state == JobState::cancelled) return WaitEnd::cancelled;
      if (has_ended(status.state)) return WaitEnd::finished;
      if (polls == polls_before_hint) {
        line.erase();
        hint_if_unattended(store);
      }
      line.show(describe_progress(store, status));
      is_cut_off = false;
    } catch (const RedisError& error) {
      if (error.cause() == RedisError::Cause::login) throw;
      line.erase();
      if (!std::exchange(is_cut_off, true)) log_warning("{}; trying again", error.what());
    }
    sleep_unless_stopped(is_cut_off ? retry_interval : poll_interval, stop);
  }
  line.erase();
  log_warning("stopped waiting; job {} goes on unless you cancel it", job);
  return WaitEnd::interrupted;
}

ExitCode conclude(JobStore& store, const JobId& job, const std::string& holder, WaitEnd end,
                  Delivery delivery) {
  if (end == WaitEnd::interrupted) return ExitCode::failed;
  if (!delivery.has_unwritten_plans) store.let_go(job, holder);
  return end == WaitEnd::cancelled ? ExitCode::failed : delivery.status;
}

void prepare_outputs(const std::vector<ProblemStatus>& problems, PlanOutputs& outputs) {
  for (const ProblemStatus& problem : problems) {
    for (const std::filesystem::path& file : unpack_input_files(problem.file))
      outputs.protect(file);
    outputs.reserve(problem.name);
  }
  outputs.prepare();
}

Delivery write_plans(JobStore& store, const JobStatus& job,
                     const std::vector<ProblemStatus>& problems, PlanOutputs& outputs) {
  if (job.state == JobState::done && job.is_late()) {
    log_info("job {} is {}", job.id, job.reason.empty() ? "late" : job.reason);
  }
  // Printed plans of a job under way show its progress, but files would pass for its result.
  const bool is_only_a_look = !has_ended(job.state) && !outputs.has_files();
  BatchOutcome outcome(outputs, problems.size());
  bool is_cut_off = false;
  for (const ProblemStatus& status : problems) {
    if (status.state == JobState::failed) {
      log_error("{}: {}", status.name, status.failure(job));
      if (!status.best) outputs.record_failure(status.name, status.failure(job));
    }
    if (is_cut_off) {
      outcome.miss(status.name, "it could not be fetched");
    } else if (status.best) {
      outcome.attempt(status.name, [&] {
        try {
          const Problem problem = store.problem(status);
          const Plan plan = store.plan(job, status, problem);
          outputs.write(problem, plan, status.name);
          return plan.feasible;
        } catch (const RedisError&) {
          is_cut_off = true;  // Each further try could take a whole time-out.
          throw;
        }
      });
    } else if (!is_only_a_look) {
      outcome.miss(status.name, "it is " + name_of(status.state));
    }
  }
  const ExitCode of_plans = outcome.finish();
  const std::optional<ExitCode> of_gaps = status_of_gaps(job, problems, is_only_a_look);
  return {of_plans == ExitCode::failed ? of_plans : of_gaps.value_or(of_plans),
          outcome.has_fault()};
}

void write_elite_plans(JobStore& store, const ProblemStatus& status,
                       const std::vector<Routes>& elites, const std::string& directory) {
  const auto name_at = [&](std::size_t rank) {
    return fmt::format("{}.elite-{}", status.name, rank + 1);
  };
  PlanOutputs outputs = PlanOutputs::silent_into(directory);
  for (const std::filesystem::path& file : unpack_input_files(status.file)) outputs.protect(file);
  for (std::size_t rank = 0; rank < elites.size(); ++rank) outputs.reserve(name_at(rank));
  outputs.prepare();
  const Problem problem = store.problem(status);
  for (std::size_t rank = 0; rank < elites.size(); ++rank) {
    if (!in_range(problem, elites[rank])) throw InputError("the stored plan is damaged");
    outputs.write(problem, evaluate(problem, elites[rank], {.pieces = pieces_after_search}),
                  name_at(rank));
  }
  for (std::size_t rank = elites.size(); !outputs.old_files(name_at(rank)).empty(); ++rank) {
    log_warning("{}: is left from an earlier look",
                outputs.old_files(name_at(rank)).front().string());
  }
}

}  // namespace flexvrp::cli
