#include <map>

#include "cli/cluster/job_results.h"
#include "cli/commands/commands.h"
#include "cli/options/batch.h"
#include "common/flags/job_flags.h"
#include "common/flags/redis_flags.h"
#include "common/flags/times.h"
#include "common/process/files.h"
#include "common/process/signals.h"
#include "common/roads/road_flags.h"
#include "common/store/input_files.h"
#include "common/wire/process_info.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

class Submit : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.list("FILE", "", arguments_, "Problem files, or directories of them").required();
    options.flag("--wait", wait_, "Wait for the plans, and end as solve would; -o implies it");
    flags_.declare(options, unix_time());
    road_flags_.declare(options);
    outputs_.declare(options);
    redis_.declare(options);
  }

  ExitCode run() override {
    const bool waits = wait_ || outputs_.has_files();
    Submission submission = read_all(waits);
    if (waits) submission.holder = random_token();
    outputs_.prepare();
    // Before any thread asks a Sentinel: Ctrl-C could reach it, and so end the process.
    if (waits) (void)stop_on_signals();
    JobStore store = redis_.store();
    const JobId job = queue_job(store, submission);
    if (waits && outputs_.json()) {
      log_info("job {}", job);  // Standard output is for the JSON alone.
    } else {
      write_standard_output(job + "\n");
    }
    if (!waits) return ExitCode::done;

    const WaitEnd end = wait_for(store, job);
    const JobStatus status = store.job(job);
    const Delivery delivery = write_plans(store, status, store.problems(job), outputs_);
    return conclude(store, job, submission.holder, end, delivery);
  }

 private:
  Submission read_all(bool waits) {
    Submission submission{.options = flags_.options()};
    ReadOptions reading = flags_.reading();
    reading.roads = road_flags_.source();
    outputs_.draw_roads_from(reading.roads);
    Batch batch(arguments_, reading,
                outputs_.has_directory() || flags_.search().has_initial_directory());
    if (batch.size() > max_job_problems) {
      throw InputError(fmt::format("{} problems are more than the {} of one job; submit several",
                                   batch.size(), max_job_problems));
    }
    std::map<std::size_t, SubmittedProblem> problems;
    batch.read_each([&](const BatchProblem& read) {
      problems.emplace(read.position, to_submit(read, reading.encoding));
    });
    if (!waits) {
      for (const auto& [position, name] : batch.lasting_names()) problems.at(position).name = name;
    }
    for (auto& [position, problem] : problems) submission.problems.push_back(std::move(problem));
    return submission;
  }

  SubmittedProblem to_submit(const BatchProblem& read, const std::string& encoding) {
    const Problem& problem = read.loaded.problem;
    settings().note(read.loaded);
    outputs_.reserve(problem, read.plan_name, read.loaded.vroom.get());
    std::vector<std::filesystem::path> inputs = read.loaded.files;
    inputs.push_back(flags_.search().initial_file(read.plan_name));
    for (const std::filesystem::path& input : inputs) outputs_.protect(input);
    return {.name = read.plan_name,
            .json = problem_json(problem),
            .initial = flags_.search().search_options(problem, read.plan_name, encoding).initial,
            .file = pack_input_files(inputs)};
  }

  std::vector<std::string> arguments_;
  bool wait_ = false;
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
