// The commands that look at a job or change it: status, result, elites, cancel, priority and
// delete.
#include "cli/cluster/job_choice.h"
#include "cli/cluster/job_results.h"
#include "cli/cluster/status_text.h"
#include "cli/commands/commands.h"
#include "common/flags/job_flags.h"
#include "common/flags/redis_flags.h"
#include "common/process/files.h"
#include "common/roads/road_flags.h"
#include "common/store/elite_notes.h"
#include "common/store/status_json.h"
#include "common/wire/process_info.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp::cli {
namespace {

class Status : public Command {
 public:
  void declare(Options& options) override {
    job_.declare(options, "A job's id or key; without one, the workers and the jobs");
    options.flag("--json", json_, "Print a line of JSON");
    options.flag("--all", all_, fmt::format("List more than the latest {} ended jobs", latest));
    filter_.declare(options);
    redis_.declare(options);
  }

  ExitCode run() override {
    JobStore store = redis_.store();
    const bool filters = filter_.is_used(job_);
    if (job_.is_given()) {
      const JobStatus job = store.job(job_.find_in(store));
      write_standard_output((json_ ? job_as_json : job_as_text)(job, store.problems(job.id)));
    } else {
      ClusterStatus cluster = store.cluster(all_ || filters ? 0 : latest);
      filter_.apply(cluster.jobs);
      write_standard_output(json_ ? cluster_as_json(cluster) : cluster_as_text(cluster));
    }
    return ExitCode::done;
  }

 private:
  static constexpr int latest = 100;

  JobChoice job_;
  JobFilter filter_;
  bool json_ = false;
  bool all_ = false;
  RedisFlags redis_;
};

class JobCommand : public Command {
 public:
  void declare(Options& options) final {
    job_.declare(options, "The id that submit printed, or the job's key");
    declare_own(options);
    redis_.declare(options);
  }

  ExitCode run() final {
    const JobStore store = redis_.store();
    return run_on(store, find_job(store, job_));
  }

 private:
  virtual void declare_own(Options&) {}
  virtual JobId find_job(JobStore store, JobChoice& choice) { return choice.find_in(store); }
  virtual ExitCode run_on(JobStore store, const JobId& job) = 0;

  JobChoice job_;
  RedisFlags redis_;
};

class Result : public JobCommand {
  void declare_own(Options& options) override {
    options.text("PROBLEM", "", problem_, "Only this one of its problems, with all its seeds");
    options.flag("--wait", wait_, "Wait for the job's end first");
    outputs_.declare(options);
    road_flags_.declare(options);
  }

  JobId find_job(JobStore store, JobChoice& choice) override {
    choice.pass_word_to(problem_);
    outputs_.draw_roads_from(road_flags_.source());
    JobId job;
    const auto find_and_hold = [&] {
      job = choice.find_in(store);
      store.hold(job, holder_);
    };
    wait_ ? outlast_outage(find_and_hold) : find_and_hold();
    return job;
  }

  ExitCode run_on(JobStore store, const JobId& job) override {
    // A wrong -o shows before the wait, if the job's problems are known by then.
    std::vector<ProblemStatus> problems;
    if (wait_ && outputs_.has_files()) outlast_outage([&] { problems = store.problems(job); });
    const bool is_prepared = !problems.empty();
    if (is_prepared && problem_) problems = problems_named(job, problems, *problem_);
    if (is_prepared) prepare_outputs(problems, outputs_);

    const WaitEnd end = wait_ ? wait_for(store, job) : WaitEnd::no_wait;
    const JobStatus status = store.job(job);
    problems = store.problems(job);
    if (problem_) problems = problems_named(job, problems, *problem_);
    if (!is_prepared) prepare_outputs(problems, outputs_);
    return conclude(store, job, holder_, end, write_plans(store, status, problems, outputs_));
  }

  std::optional<std::string> problem_;
  bool wait_ = false;
  std::string holder_ = random_token();
  PlanOutputs outputs_;
  RoadFlags road_flags_;
};

class Elites : public JobCommand {
  void declare_own(Options& options) override {
    options.text("PROBLEM", "", problem_, "Its name, unless the job has only one");
    options.flag("--json", json_, "Print the list as JSON");
    options.text("-o,--output", "DIRECTORY", directory_,
                 "Write their plans there, as NAME.elite-1.json and so on");
  }

  JobId find_job(JobStore store, JobChoice& choice) override {
    choice.pass_word_to(problem_);
    return choice.find_in(store);
  }

  ExitCode run_on(JobStore store, const JobId& job) override {
    std::vector<ProblemStatus> problems = store.problems(job);
    if (problem_) problems = problems_named(job, problems, *problem_);
    if (problems.size() > 1)
      fail("PROBLEM: name one of the {}, such as {}", problems.size(),
           quote(problems.front().name));
    if (problems.empty() || !problems.front().best)
      throw std::runtime_error(fmt::format("job {} has no plan for it", job));
    const Checkpoint checkpoint = noted_checkpoint(store, job, problems.front());
    if (!directory_.empty())
      write_elite_plans(store, problems.front(), checkpoint.elites, directory_);
    JsonWriter json(Layout::one_line);
    write_elites(json, checkpoint);
    write_standard_output(json_ ? json.finish() : elites_as_text(checkpoint));
    return ExitCode::done;
  }

  std::optional<std::string> problem_;
  bool json_ = false;
  std::string directory_;
};

void warn_if_ended(const JobId& job, JobState state) {
  if (has_ended(state)) log_warning("job {} had ended already: it is {}", job, name_of(state));
}

class Cancel : public JobCommand {
  ExitCode run_on(JobStore store, const JobId& job) override {
    warn_if_ended(job, store.cancel(job));
    return ExitCode::done;
  }
};

class Priority : public JobCommand {
  void declare_own(Options& options) override {
    options.text("PRIORITY", "", typed_, "Higher goes first");
  }

  JobId find_job(JobStore store, JobChoice& choice) override {
    choice.pass_word_to(typed_);
    if (!typed_) fail("PRIORITY is required");
    priority_ = within("PRIORITY", [&text = *typed_] { return parse_int(text, priority_range); });
    return choice.find_in(store);
  }

  ExitCode run_on(JobStore store, const JobId& job) override {
    warn_if_ended(job, store.prioritise(job, priority_));
    return ExitCode::done;
  }

  std::optional<std::string> typed_;
  int priority_ = 0;
};

class Delete : public Command {
 public:
  void declare(Options& options) override {
    job_.declare(options, "The id that submit printed, or the job's key");
    filter_.declare(options);
    redis_.declare(options);
  }

  ExitCode run() override {
    JobStore store = redis_.store();
    if (filter_.is_used(job_)) {
      delete_all_that_pass(store);
      return ExitCode::done;
    }
    const JobId job = job_.find_in(store);
    if (const JobState state = store.remove(job); !has_ended(state))
      fail("job {} is {}; cancel it first", job, name_of(state));
    return ExitCode::done;
  }

 private:
  void delete_all_that_pass(JobStore& store) const {
    std::vector<JobStatus> jobs = store.cluster(0).jobs;
    filter_.apply(jobs);
    if (jobs.empty()) log_info("no job passes the filters");
    for (const JobStatus& job : jobs) {
      if (!has_ended(job.state)) {
        log_info("job {} is {}, and stays", job.id, name_of(job.state));
        continue;
      }
      try {
        store.remove(job.id);
        write_standard_output(job.id + '\n');
      } catch (const InputError&) {
        continue;  // It has expired meanwhile.
      }
    }
  }

  JobChoice job_;
  JobFilter filter_;
  RedisFlags redis_;
};

}  // namespace

std::unique_ptr<Command> status_command() {
  return std::make_unique<Status>();
}

std::unique_ptr<Command> result_command() {
  return std::make_unique<Result>();
}

std::unique_ptr<Command> elites_command() {
  return std::make_unique<Elites>();
}

std::unique_ptr<Command> cancel_command() {
  return std::make_unique<Cancel>();
}

std::unique_ptr<Command> priority_command() {
  return std::make_unique<Priority>();
}

std::unique_ptr<Command> delete_command() {
  return std::make_unique<Delete>();
}

}  // namespace flexvrp::cli
