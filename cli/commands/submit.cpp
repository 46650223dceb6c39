#include <map>

#include "cli/cluster/job_results.h"
#include "cli/commands/commands.h"
#include "cli/options/batch.h"
#include "common/flags/job_flags.h"
#include "common/flags/job_plans.h"
#include "common/flags/read_flags.h"
#include "common/flags/redis_flags.h"
#include "common/flags/times.h"
#include "common/process/files.h"
#include "common/process/signals.h"
#include "common/roads/road_flags.h"
#include "common/store/input_files.h"
#include "common/wire/process_info.h"
#include "core/io/read_problem.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp::cli {
namespace {

class Submit : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.list("FILE", "", arguments_, "Problem files, or directories of them");
    options.flag("--wait", wait_, "Wait for the plans, and end as solve would; -o implies it");
    flags_.declare(options, unix_time());
    road_flags_.declare(options);
    outputs_.declare(options);
    redis_.declare(options);
  }

  ExitCode run() override {
    const bool waits = wait_ || outputs_.has_files();
    find_earlier_job(waits);
    Submission submission = read_all(waits);
    if (waits) submission.holder = random_token();
    outputs_.prepare();
    // Before any thread asks a Sentinel: Ctrl-C could reach it, and so end the process.
    if (waits) (void)stop_on_signals();
    JobStore store = redis_.store();
    if (const std::string warning = resume_warning(store, submission); !warning.empty())
      write_log(LogLevel::warning, warning);
    const JobId job = queue_job(store, submission);
    if (waits && outputs_.json()) {
      log_info("job {}", job);  // Standard output is for the JSON alone.
    } else {
      write_standard_output(job + "\n");
    }
    if (!waits) {
      for (const auto& [position, failure] : failures_) write_log(LogLevel::error, failure.reason);
      return failures_.empty() ? ExitCode::done : ExitCode::bad_input;
    }

    const WaitEnd end = wait_for(store, job);
    const JobStatus status = store.job(job);
    const Delivery delivery = write_plans(store, status, store.problems(job), outputs_);
    return conclude(store, job, submission.holder, end, delivery);
  }

 private:
  /// --initial names a job unless it is, or looks like, a file.
  void find_earlier_job(bool waits) {
    const std::filesystem::path& initial = flags_.run().search.initial();
    std::error_code absent;
    if (initial.empty() || exists(initial, absent) || initial.has_parent_path() ||
        has_problem_extension(initial) || initial.extension() == ".sol")
      return;
    if (waits) (void)stop_on_signals();
    JobStore store = redis_.store();
    within("--initial", [&] {
      const JobId job =
          within(printable(initial.string()) + " is no file", [&] { return store.find(initial); });
      earlier_job_.emplace(store, job);
    });
  }

  Submission read_all(bool waits) {
    RunFlags flags = flags_.run();
    flags.reading.roads = road_flags_.source();
    outputs_.draw_roads_from(flags.reading.roads);
    Batch batch(arguments_, flags_.batch(), flags,
                outputs_.has_directory() || flags.search.has_initial_directory());
    flags_.batch().check_size(batch.size());
    outputs_.protect(flags_.batch().list());
    std::map<std::size_t, std::vector<SubmittedProblem>> runs;
    std::map<std::size_t, std::string> names;
    failures_ = batch.read_each([&](const BatchProblem& read) {
      runs.emplace(read.position, to_submit(read));
      names[read.position] = read.plan_name;
    });
    for (const auto& [position, failure] : failures_) {
      outputs_.protect(failure.file);
      runs[position] = {{.name = failure.plan_name,
                         .file = pack_input_files({failure.file}),
                         .failure = failure.reason}};
      names[position] = failure.plan_name;
    }
    const std::map<std::size_t, std::string> lasting = waits ? names : batch.lasting_names();
    Submission submission{.options = flags_.options()};
    for (auto& [position, some] : runs) {
      for (SubmittedProblem& run : some) {
        run.name.replace(0, names.at(position).size(), lasting.at(position));
        outputs_.reserve(run.name);
        submission.problems.push_back(std::move(run));
      }
    }
    return submission;
  }

  std::vector<SubmittedProblem> to_submit(const BatchProblem& read) {
    const Problem& problem = read.loaded.problem;
    const SearchFlags& search = read.flags.search;
    settings().note(read.loaded);
    Notes notes;
    const auto start = [&](const std::string& run, Provenance& provenance) {
      if (earlier_job_ && search.initial() == flags_.run().search.initial())
        return earlier_job_->start_for(run, problem, notes);
      return search.initial_routes(problem, run, read.flags.reading.encoding, provenance, notes);
    };
    std::vector<SubmittedProblem> runs =
        flags_.runs_of(problem, read.plan_name, read.flags, read.provenance(road_flags_), start);
    log_notes(notes);
    for (SubmittedProblem& run : runs) {
      outputs_.check_formats(problem, run.name, read.loaded.vroom.get());
      std::vector<std::filesystem::path> inputs = read.loaded.files;
      inputs.insert(inputs.end(),
                    {earlier_job_ ? "" : search.initial_file(run.name), flags_.batch().list()});
      for (const std::filesystem::path& input : inputs) outputs_.protect(input);
      run.file = pack_input_files(inputs);
    }
    return runs;
  }

  std::vector<std::string> arguments_;
  bool wait_ = false;
  std::optional<JobPlans> earlier_job_;
  std::map<std::size_t, BatchFailure> failures_;
  JobFlags flags_;
  RoadFlags road_flags_;
  PlanOutputs outputs_;
  RedisFlags redis_;
};

}  // namespace

std::unique_ptr<Command> submit_command() {
  return std::make_unique<Submit>();
}

}  // namespace flexvrp::cli
