#include "common/flags/batch_flags.h"

#include <limits>
#include <utility>

#include "common/flags/plan_names.h"
#include "common/flags/read_flags.h"
#include "common/store/job.h"
#include "core/model/fail.h"
#include "core/model/limits.h"

namespace flexvrp {

void RunFlags::declare(Options& options, std::string threads_help) {
  search.declare(options, std::move(threads_help));
  declare_read_flags(options, reading);
}

RunFlags RunFlags::with(const GivenFlags& own) const {
  RunFlags changed = *this;
  if (own.empty()) return changed;
  Options options;
  changed.declare(options, "");
  set_options(options, own);
  return changed;
}

void BatchFlags::declare(Options& options) {
  options.group("Batch");
  options.text("--list", "FILE", list_,
               "A sheet of problems: file, and perhaps name, best_known and flags");
  options.integer("--seeds", seeds_, {.least = 1, .most = limits::seeds},
                  "Plan each problem this often, with the seeds from --seed on");
  options.real("--total-time", "SECONDS", total_seconds_, {.most = limits::seconds},
               "Wall clock for all problems together; a larger one gets more");
  options.flag("--keep-going", keeps_going_,
               "Plan the good files, and record each bad one as failed");
}

std::vector<SeededRun> BatchFlags::runs_of(const std::string& plan_name,
                                           std::uint64_t first_seed) const {
  if (!seeds_) return {{plan_name, first_seed}};
  if (runs_each() - 1 > std::numeric_limits<std::uint64_t>::max() - first_seed) {
    fail("--seeds: {} seeds from {} on would pass the largest", runs_each(), first_seed);
  }
  std::vector<SeededRun> runs;
  runs.reserve(runs_each());
  for (std::uint64_t step = 0; step < runs_each(); ++step)
    runs.push_back({run_name(plan_name, first_seed + step), first_seed + step});
  return runs;
}

void BatchFlags::check_size(std::size_t problems) const {
  if (problems * runs_each() <= max_job_problems) return;
  if (runs_each() == 1)
    fail("{} problems are more than the {} of one job; submit several", problems, max_job_problems);
  fail("{} problems with {} seeds each are more than the {} runs of one batch; make several",
       problems, runs_each(), max_job_problems);
}

}  // namespace flexvrp
