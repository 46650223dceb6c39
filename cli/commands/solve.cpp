#include "core/strategy/solve.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "cli/commands/commands.h"
#include "cli/options/batch.h"
#include "cli/options/batch_outcome.h"
#include "common/flags/read_flags.h"
#include "common/flags/search_flags.h"
#include "common/process/cores.h"
#include "common/process/progress_line.h"
#include "common/process/signals.h"
#include "common/roads/road_flags.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

std::string describe(const Progress& progress, double budget) {
  const std::string time =
      std::isfinite(budget) ? fmt::format("{:.0f} s left", std::max(0.0, budget - progress.seconds))
                            : fmt::format("{:.0f} s", progress.seconds);
  const int unserved = progress.best.unserved;
  return fmt::format("{}, best cost {:.2f}, {} vehicle{}{}", time, progress.best.cost,
                     progress.vehicles, progress.vehicles == 1 ? "" : "s",
                     unserved > 0 ? fmt::format(", {} unserved", unserved) : "");
}

/// A problem that was found valid, and waits for its turn.
struct Entry {
  std::filesystem::path file;
  std::string plan_name;
  SearchOptions search;
  /// Null in a batch, which reads each file again so as to hold one problem at a time.
  std::shared_ptr<const LoadedProblem> loaded;
  double seconds_reading = 0;  ///< That count against --time.
};

using Entries = std::map<std::size_t, Entry>;  ///< By position.

class Solve : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.list("FILE", "", arguments_, "Problem files, or directories of them").required();
    search_.declare(options, "Threads to search on (all that the process may use)");
    outputs_.declare_with_vroom(options);
    declare_read_flags(options, reading_);
    road_flags_.declare(options);
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    Entries entries;
    try {
      reading_.roads = road_flags_.source(stop);
      outputs_.draw_roads_from(reading_.roads);
      entries = validate_all(stop);
      outputs_.prepare();
    } catch (const InputError& error) {
      outputs_.print_refusal(error);
      throw;
    }

    BatchOutcome outcome(outputs_, entries.size());
    std::size_t number = 0;
    std::size_t unplanned = 0;
    for (const auto& positioned : entries) {
      const Entry& entry = positioned.second;
      if (++number > 1 && stop.stop_requested()) {
        outcome.miss(entry.plan_name, "the run was stopped");
        ++unplanned;
        continue;
      }
      const std::string label = entries.size() > 1 ? fmt::format(" ({} of {}: {})", number,
                                                                 entries.size(), entry.plan_name)
                                                   : "";
      outcome.attempt(entry.plan_name, [&] { return plan_and_write(entry, label, stop); });
    }
    if (unplanned > 0) interrupted(unplanned);
    return outcome.finish();
  }

 private:
  [[noreturn]] static void interrupted(std::size_t unplanned) {
    throw std::runtime_error(
        fmt::format("stopped by a signal, with {} of the problems not planned", unplanned));
  }

  /// A fault in the last file should not surface after hours of search.
  Entries validate_all(const std::stop_token& stop) {
    Batch batch(arguments_, reading_, outputs_.has_directory() || search_.has_initial_directory());
    const bool is_batch = batch.size() > 1;
    Entries entries;
    batch.read_each([&](BatchProblem read) {
      if (is_batch && stop.stop_requested()) interrupted(batch.size());
      const std::size_t position = read.position;
      entries.emplace(position, validate(std::move(read), is_batch));
    });
    return entries;
  }

  Entry validate(BatchProblem read, bool is_batch) {
    const LoadedProblem& loaded = read.loaded;
    settings().note(loaded);
    outputs_.check_vroom(loaded);
    Entry entry{.file = read.file, .plan_name = read.plan_name};
    entry.search = search_.search_options(loaded.problem, entry.plan_name, reading_.encoding);
    outputs_.reserve(loaded.problem, entry.plan_name, loaded.vroom.get());
    for (const std::filesystem::path& input : loaded.files) outputs_.protect(input);
    outputs_.protect(search_.initial_file(entry.plan_name));
    // A pipe cannot be read twice, roads should not be fetched twice, and an initial plan's
    // indices hold for this reading alone.
    if (!is_batch || !is_regular_file(read.file) || reading_.roads || entry.search.initial) {
      entry.loaded = std::make_shared<const LoadedProblem>(std::move(read.loaded));
      entry.seconds_reading = read.seconds_reading;
    }
    // A slow server must not leave the plan unsearched.
    if (const double half = entry.search.seconds / 2;
        reading_.roads && entry.seconds_reading > half) {
      log_info(
          "{}: reading it and its roads took {:.1f} s of the {} s of --time; the search still "
          "gets {} s",
          entry.file.string(), entry.seconds_reading, entry.search.seconds, half);
      entry.seconds_reading = half;
    }
    return entry;
  }

  /// Returns whether the plan is feasible. `label` is for the progress line.
  bool plan_and_write(const Entry& entry, const std::string& label, const std::stop_token& stop) {
    const Clock::time_point start = Clock::now();
    const std::shared_ptr<const LoadedProblem> loaded =
        entry.loaded ? entry.loaded
                     : std::make_shared<const LoadedProblem>(read_problem(entry.file, reading_));
    const std::shared_ptr<const Problem> problem(loaded, &loaded->problem);
    SearchOptions search = entry.search;
    search.seconds = std::max(0.0, search.seconds - entry.seconds_reading - seconds_since(start));
    const int threads = search_.threads().value_or(usable_cores());

    const LogTag tag("problem", problem->name);
    log_debug("read {} stops in {:.3f} s; threads: {}", problem->stops.size(),
              entry.seconds_reading + seconds_since(start), threads);
    Plan plan;
    try {
      ProgressLine line;
      plan = solve(problem, search, threads, stop, [&](const Progress& progress) {
        line.show(describe(progress, search.seconds) + label);
      });
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", entry.file.string(), error.what()));
    }
    log_debug("cost {} after {} iterations", plan.cost, plan.search.iterations);
    outputs_.write(*problem, plan, entry.plan_name, loaded->vroom.get());
    return plan.feasible;
  }

  std::vector<std::string> arguments_;
  ReadOptions reading_;
  RoadFlags road_flags_;
  SearchFlags search_;
  PlanOutputs outputs_;
};

}  // namespace

std::unique_ptr<Command> solve_command() {
  return std::make_unique<Solve>();
}

}  // namespace flexvrp::cli
