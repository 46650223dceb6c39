// The commands that look at a job or change it: status, result, cancel, priority and delete.
#include "cli/cluster/job_results.h"
#include "cli/cluster/status_text.h"
#include "cli/commands/commands.h"
#include "common/flags/job_flags.h"
#include "common/flags/redis_flags.h"
#include "common/process/files.h"
#include "common/roads/road_flags.h"
#include "common/store/status_json.h"
#include "common/wire/process_info.h"
#include "core/model/fail.h"

namespace flexvrp::cli {
namespace {

/// JOB or --key.
struct JobChoice {
  void declare(Options& options, const char* help) {
    options.text("JOB", "", word, help);
    options.text("--key", "TEXT", key, "The job that was submitted with this key, in place of JOB");
  }

  [[nodiscard]] bool is_given() const { return word || key; }

  [[nodiscard]] JobId find_in(JobStore store) const {
    if (word && key) fail("give either JOB or --key");
    if (key) return store.with_key(*key);
    if (!word) fail("JOB or --key is required");
    return store.find(*word);
  }

  std::optional<std::string> word;
  std::optional<std::string> key;
};

class Status : public Command {
 public:
  void declare(Options& options) override {
    job_.declare(options, "A job's id or key; without one, the workers and the jobs");
    options.flag("--json", json_, "Print a line of JSON");
    options.flag("--all", all_, fmt::format("List more than the latest {} ended jobs", latest));
    redis_.declare(options);
  }

  ExitCode run() override {
    JobStore store = redis_.store();
    if (job_.is_given()) {
      const JobStatus job = store.job(job_.find_in(store));
      write_standard_output((json_ ? job_as_json : job_as_text)(job, store.problems(job.id)));
    } else {
      const ClusterStatus cluster = store.cluster(all_ ? 0 : latest);
      write_standard_output(json_ ? cluster_as_json(cluster) : cluster_as_text(cluster));
    }
    return ExitCode::done;
  }

 private:
  static constexpr int latest = 100;

  JobChoice job_;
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
  virtual JobId find_job(JobStore store, const JobChoice& choice) { return choice.find_in(store); }
  virtual ExitCode run_on(JobStore store, const JobId& job) = 0;

  JobChoice job_;
  RedisFlags redis_;
};

class Result : public JobCommand {
  void declare_own(Options& options) override {
    options.flag("--wait", wait_, "Wait for the job's end first");
    outputs_.declare(options);
    road_flags_.declare(options);
  }

  JobId find_job(JobStore store, const JobChoice& choice) override {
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
    if (is_prepared) prepare_outputs(problems, outputs_);

    const WaitEnd end = wait_ ? wait_for(store, job) : WaitEnd::no_wait;
    const JobStatus status = store.job(job);
    problems = store.problems(job);
    if (!is_prepared) prepare_outputs(problems, outputs_);
    return conclude(store, job, holder_, end, write_plans(store, status, problems, outputs_));
  }

  bool wait_ = false;
  std::string holder_ = random_token();
  PlanOutputs outputs_;
  RoadFlags road_flags_;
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

  JobId find_job(JobStore store, const JobChoice& choice) override {
    // After --key the only bare word is the priority, though it stands in the place of JOB.
    JobChoice meant = choice;
    if (meant.key && !typed_) typed_.swap(meant.word);
    if (!typed_) fail("PRIORITY is required");
    priority_ = within("PRIORITY", [&text = *typed_] { return parse_int(text, priority_range); });
    return meant.find_in(store);
  }

  ExitCode run_on(JobStore store, const JobId& job) override {
    warn_if_ended(job, store.prioritise(job, priority_));
    return ExitCode::done;
  }

  std::optional<std::string> typed_;
  int priority_ = 0;
};

class Delete : public JobCommand {
  ExitCode run_on(JobStore store, const JobId& job) override {
    if (const JobState state = store.remove(job); !has_ended(state)) {
      throw InputError(fmt::format("job {} is {}; cancel it first", job, name_of(state)));
    }
    return ExitCode::done;
  }
};

}  // namespace

std::unique_ptr<Command> status_command() {
  return std::make_unique<Status>();
}

std::unique_ptr<Command> result_command() {
  return std::make_unique<Result>();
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
