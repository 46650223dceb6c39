#include "common/flags/search_flags.h"

#include <algorithm>
#include <utility>

#include "common/flags/plan_names.h"
#include "core/io/read_routes.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {

void SearchFlags::declare(Options& options, std::string threads_help) {
  options.group("Search");
  options.real("--time", "SECONDS", seconds_, {.most = limits::seconds},
               "Wall clock for each problem (up to 10; no limit with --iterations)");
  options.count("--iterations", search_.iterations, {.least = 1, .most = limits::iterations},
                "Stop after this much work; the plan is then repeatable");
  options.integer("--threads", threads_, {.least = 1, .most = limits::threads},
                  std::move(threads_help));
  options.count("--seed", search_.seed, {}, "Of the random choices (1)");
  options.integer("--starts", search_.starts, {.least = 1, .most = limits::starts},
                  "The least number of independent starts (1)");
  options.choice<Method>("--method", search_.method,
                         {{"anneal", Method::anneal}, {"ils", Method::ils}},
                         "Ruin and recreate (default), or iterated local search alone");
  options.text("--initial", "PLAN", initial_,
               "Repair and improve this plan, or those of a directory or a cluster's job");
}

void SearchFlags::declare_thread_changes(Options& options) {
  const auto add = [this](const std::string& typed) {
    const std::size_t colon = typed.find(':');
    if (colon == std::string::npos) fail("expected ROUND:N, found {}", quote(typed));
    std::vector<ThreadChange>& changes = search_.thread_changes;
    const ThreadChange change{
        parse_count(typed.substr(0, colon), {}),
        parse_count(typed.substr(colon + 1), {.least = 1, .most = limits::threads})};
    changes.insert(std::ranges::upper_bound(changes, change.round, {}, &ThreadChange::round),
                   change);
  };
  options
      .custom("--threads-from", "ROUND:N", add,
              "Repeat a cluster's search, whose slots changed then; repeatable")
      .is_repeatable = true;
}

SearchOptions SearchFlags::search_options(std::optional<double> total_seconds) const {
  SearchOptions search = search_;
  if (total_seconds) search.seconds = *total_seconds;
  if (search.iterations) search.seconds = infinity;
  if (seconds_) search.seconds = *seconds_;
  search.may_converge = !seconds_ && !search.iterations;
  return search;
}

std::optional<Routes> SearchFlags::initial_routes(const Problem& problem,
                                                  const std::string& run_name,
                                                  const std::string& encoding,
                                                  Provenance& provenance, Notes& notes) const {
  if (initial_.empty()) return std::nullopt;
  const std::filesystem::path file = initial_file(run_name);
  if (file.empty()) {
    notes.push_back(
        fmt::format("{}: no plan for {}, which starts from nothing", initial_.string(), run_name));
    return std::nullopt;
  }
  LoadedRoutes loaded = read_routes(file, problem, UnknownIds::drop, encoding);
  notes.insert(notes.end(), loaded.notes.begin(), loaded.notes.end());
  provenance.flags.push_back("--initial=" + file.string());
  return std::move(loaded.routes);
}

bool SearchFlags::has_initial_directory() const {
  std::error_code unreadable;  // The reader reports it.
  return is_directory(initial_, unreadable);
}

std::filesystem::path SearchFlags::initial_file(const std::string& run_name) const {
  if (!has_initial_directory()) return initial_;
  std::error_code unreadable;
  for (const std::string& name : {run_name, problem_of_run(run_name)}) {
    for (const char* extension : {".json", ".sol", ".csv", ".jsonl", ".xlsx"}) {
      std::filesystem::path file = initial_ / (name + extension);
      if (exists(file, unreadable)) return file;
    }
  }
  return {};
}

}  // namespace flexvrp
