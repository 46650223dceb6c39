#include "core/strategy/solve.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "cli/commands/commands.h"
#include "cli/options/batch.h"
#include "cli/options/batch_outcome.h"
#include "common/flags/read_flags.h"
#include "common/process/cores.h"
#include "common/process/progress_line.h"
#include "common/process/signals.h"
#include "common/roads/road_flags.h"
#include "core/model/input_error.h"
#include "core/strategy/time_need.h"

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
  std::string name;  ///< A list may have changed the file's.
  std::vector<SeededRun> runs;
  RunFlags flags;
  Provenance provenance;
  std::size_t stops = 0;
  /// Null in a batch, which reads each file again so as to hold one problem at a time.
  std::shared_ptr<const LoadedProblem> loaded;
  double seconds_reading = 0;  ///< That count against --time.
  /// An initial plan that came through a pipe, and so cannot be read again.
  std::optional<Routes> piped_start;
};

class Solve : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.list("FILE", "", arguments_, "Problem files, or directories of them");
    flags_.search.declare(options, "Threads to search on (all that the process may use)");
    flags_.search.declare_thread_changes(options);
    batch_.declare(options);
    outputs_.declare_with_vroom(options);
    declare_read_flags(options, flags_.reading);
    road_flags_.declare(options);
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    try {
      flags_.reading.roads = road_flags_.source(stop);
      outputs_.draw_roads_from(flags_.reading.roads);
      validate_all(stop);
      outputs_.prepare();
    } catch (const InputError& error) {
      outputs_.print_refusal(error);
      throw;
    }

    const std::size_t runs = entries_.size() * batch_.runs_each();
    BatchOutcome outcome(outputs_, runs + failures_.size());
    for (const auto& [position, failure] : failures_) {
      write_log(LogLevel::error, failure.reason);
      outcome.refuse(failure.plan_name, failure.reason);
    }
    std::size_t number = 0;
    std::size_t unplanned = 0;
    for (auto& positioned : entries_) {
      Entry& entry = positioned.second;
      for (const SeededRun& run : entry.runs) {
        if (++number > 1 && stop.stop_requested()) {
          outcome.miss(run.name, "the run was stopped");
          ++unplanned;
          continue;
        }
        const std::string label =
            runs > 1 ? fmt::format(" ({} of {}: {})", number, runs, run.name) : "";
        outcome.attempt(run.name, [&] { return plan_and_write(entry, run, label, stop); });
      }
      entry.loaded.reset();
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
  void validate_all(const std::stop_token& stop) {
    Batch batch(arguments_, batch_, flags_,
                outputs_.has_directory() || flags_.search.has_initial_directory());
    outputs_.protect(batch_.list());
    const bool is_batch = batch.size() > 1;
    failures_ = batch.read_each([&](BatchProblem read) {
      if (is_batch && stop.stop_requested()) interrupted(batch.size());
      const std::size_t position = read.position;
      entries_.emplace(position, validate(std::move(read), is_batch));
    });
    for (const auto& [position, failure] : failures_) outputs_.protect(failure.file);
    for (const auto& [position, entry] : entries_) {
      for (const SeededRun& run : entry.runs) {
        outputs_.reserve(run.name);
        time_share_.expect(entry.stops);
      }
    }
  }

  Entry validate(BatchProblem read, bool is_batch) {
    const LoadedProblem& loaded = read.loaded;
    settings().note(loaded);
    outputs_.check_vroom(loaded);
    const SearchFlags& search = read.flags.search;
    Entry entry{.file = read.file,
                .name = loaded.problem.name,
                .runs = batch_.runs_of(read.plan_name, search.search_options().seed),
                .flags = read.flags,
                .provenance = read.provenance(road_flags_),
                .stops = loaded.problem.stops.size()};
    for (const std::filesystem::path& input : loaded.files) outputs_.protect(input);
    std::optional<std::filesystem::path> checked;
    for (const SeededRun& run : entry.runs) {
      outputs_.check_formats(loaded.problem, run.name, loaded.vroom.get());
      const std::filesystem::path start = search.initial_file(run.name);
      if (std::exchange(checked, start) == start) continue;
      outputs_.protect(start);
      Provenance unused;
      Notes notes;
      std::optional<Routes> routes = search.initial_routes(
          loaded.problem, run.name, read.flags.reading.encoding, unused, notes);
      log_notes(notes);
      if (routes && !is_regular_file(start)) entry.piped_start = std::move(routes);
    }
    // A pipe cannot be read twice, and roads should not be fetched twice.
    const bool has_roads = flags_.reading.roads != nullptr;
    if (!is_batch || !is_regular_file(read.file) || has_roads || entry.piped_start) {
      entry.loaded = std::make_shared<const LoadedProblem>(std::move(read.loaded));
      entry.seconds_reading = read.seconds_reading;
    }
    // A slow server must not leave the plan unsearched.
    if (const double seconds = search.search_options().seconds;
        has_roads && entry.seconds_reading > seconds / 2) {
      log_info(
          "{}: reading it and its roads took {:.1f} s of the {} s of --time; the search still "
          "gets {} s",
          entry.file.string(), entry.seconds_reading, seconds, seconds / 2);
      entry.seconds_reading = seconds / 2;
    }
    return entry;
  }

  /// Reads the problem if need be, and finds the run's start in it.
  static std::optional<Routes> load(Entry& entry, const SeededRun& run, Provenance& provenance) {
    if (!entry.loaded) {
      LoadedProblem loaded = read_problem(entry.file, entry.flags.reading);
      loaded.problem.name = entry.name;
      entry.loaded = std::make_shared<const LoadedProblem>(std::move(loaded));
    }
    if (entry.piped_start) return entry.piped_start;
    Notes logged_before;
    return entry.flags.search.initial_routes(
        entry.loaded->problem, run.name, entry.flags.reading.encoding, provenance, logged_before);
  }

  /// Returns whether the plan is feasible. `label` is for the progress line.
  bool plan_and_write(Entry& entry, const SeededRun& run, const std::string& label,
                      const std::stop_token& stop) {
    const Clock::time_point start = Clock::now();
    const int threads = entry.flags.search.threads().value_or(usable_cores());
    SearchOptions search = entry.flags.search.search_options(batch_.total_seconds());
    search.seed = run.seed;
    const double seconds_reading = std::exchange(entry.seconds_reading, 0);
    if (const std::optional<double> total = batch_.total_seconds()) {
      search.seconds =
          std::min(search.seconds,
                   time_share_.take(entry.stops, *total - seconds_since(began_) + seconds_reading));
    }
    std::vector<std::string> words = search_words(search, threads);
    Provenance provenance = entry.provenance;
    search.initial = load(entry, run, provenance);
    const std::shared_ptr<const Problem> problem(entry.loaded, &entry.loaded->problem);
    search.seconds = std::max(0.0, search.seconds - seconds_reading - seconds_since(start));

    const LogTag tag("problem", problem->name);
    log_debug("read {} stops in {:.3f} s; threads: {}", problem->stops.size(),
              seconds_reading + seconds_since(start), threads);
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
    plan.search.options = std::move(words);
    if (provenance.names_initial_plan())
      plan.search.repeatable = plan.search.stopped_by == "iterations";
    provenance.add_to(plan.search);
    outputs_.write(*problem, plan, run.name, entry.loaded->vroom.get());
    return plan.feasible;
  }

  std::vector<std::string> arguments_;
  RunFlags flags_;
  BatchFlags batch_;
  RoadFlags road_flags_;
  PlanOutputs outputs_;
  Clock::time_point began_ = Clock::now();
  std::map<std::size_t, Entry> entries_;  ///< By position, as are the next.
  std::map<std::size_t, BatchFailure> failures_;
  TimeShare time_share_;
};

}  // namespace

std::unique_ptr<Command> solve_command() {
  return std::make_unique<Solve>();
}

}  // namespace flexvrp::cli
