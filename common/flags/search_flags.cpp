#include "common/flags/search_flags.h"

#include <utility>

#include "common/flags/read_flags.h"
#include "common/process/log.h"
#include "core/io/read_routes.h"
#include "core/model/limits.h"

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
               "Repair and improve this plan, or those of a directory");
}

SearchOptions SearchFlags::search_options() const {
  SearchOptions search = search_;
  if (search.iterations) search.seconds = infinity;
  if (seconds_) search.seconds = *seconds_;
  search.may_converge = !seconds_ && !search.iterations;
  return search;
}

SearchOptions SearchFlags::search_options(const Problem& problem, const std::string& plan_name,
                                          const std::string& encoding) const {
  SearchOptions search = search_options();
  if (const std::filesystem::path file = initial_file(plan_name); !file.empty()) {
    LoadedRoutes loaded = read_routes(file, problem, UnknownIds::drop, encoding);
    log_notes(loaded.notes);
    search.initial = std::move(loaded.routes);
  } else if (!initial_.empty()) {
    log_info("{}: no plan for {}, which starts from nothing", initial_.string(), plan_name);
  }
  return search;
}

bool SearchFlags::has_initial_directory() const {
  std::error_code unreadable;  // The reader reports it.
  return is_directory(initial_, unreadable);
}

std::filesystem::path SearchFlags::initial_file(const std::string& plan_name) const {
  if (!has_initial_directory()) return initial_;
  std::error_code unreadable;
  for (const char* extension : {".json", ".sol", ".csv", ".jsonl", ".xlsx"}) {
    std::filesystem::path file = initial_ / (plan_name + extension);
    if (exists(file, unreadable)) return file;
  }
  return {};
}

}  // namespace flexvrp
