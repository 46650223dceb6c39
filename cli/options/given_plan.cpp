#include "cli/options/given_plan.h"

#include "common/flags/read_flags.h"
#include "core/check/evaluate.h"
#include "core/model/fail.h"

namespace flexvrp::cli {

void GivenPlan::declare(Options& options) {
  options.group("Options");
  options.text("FILE", "", problem_file_, "The problem").required();
  options.text("PLAN", "", plan_file_, "Its routes: a plan's JSON, a drivers' sheet or a .sol file")
      .required();
  declare_read_flags(options, reading_);
  road_flags_.declare(options);
}

void GivenPlan::read() {
  reading_.roads = road_flags_.source();
  loaded_ = read_problem(problem_file_, reading_);
  log_notes(loaded_.notes);
  given_ = read_routes(plan_file_, problem(), UnknownIds::refuse, reading_.encoding);
  log_notes(given_.notes);
  loaded_.files.push_back(plan_file_);
}

Plan GivenPlan::timed() const {
  return within(plan_file_.string(), [this] { return evaluate(problem(), given_.routes); });
}

}  // namespace flexvrp::cli
