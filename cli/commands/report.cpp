#include "cli/commands/commands.h"
#include "cli/options/extension.h"
#include "cli/options/given_plan.h"
#include "cli/options/output_guard.h"
#include "cli/options/plan_figures.h"
#include "common/process/files.h"
#include "core/model/fail.h"
#include "core/report/plan_page.h"
#include "core/text/short_number.h"

namespace flexvrp::cli {
namespace {

class Report : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.text("-o,--output", "FILE.html", output_, "Write here, not to standard output");
    input_.declare(options);
  }

  ExitCode run() override {
    if (!output_.empty() && extension_of(output_, ".html") != ".html") {
      fail("{}: report writes a page, so the name must end in .html", output_.string());
    }
    input_.read();
    settings().note(input_.loaded());
    OutputGuard guard;
    for (const std::filesystem::path& file : input_.inputs()) guard.protect(file);
    if (!output_.empty()) guard.check(output_);

    const Plan plan = plan_with_its_search();
    const Problem& problem = input_.problem();
    const std::vector<std::string> profiles = road_profiles(problem, input_.loaded().vroom.get());
    const std::string page =
        plan_page(problem, plan, roads_to_draw(input_.roads().get(), profiles, problem, plan));
    output_.empty() ? write_standard_output(page) : write_whole_file(output_, page);
    if (plan.feasible) return ExitCode::done;
    log_error("the plan is not feasible: {}; the page lists every fault",
              plan.violations.front().message);
    return ExitCode::infeasible;
  }

 private:
  /// The search's record holds only for the plan that the search ended with.
  [[nodiscard]] Plan plan_with_its_search() const {
    Plan plan = input_.timed();
    const LoadedRoutes& given = input_.given();
    if (is_same_figure(given.stated_cost.value_or(plan.cost), plan.cost)) {
      plan.search = given.search;
      return plan;
    }
    const std::string difference = fmt::format(
        "{}: says that it costs {}, but its routes cost {}", input_.plan_file().string(),
        short_number(*given.stated_cost), short_number(plan.cost));
    if (!was_edited(input_.plan_file())) {
      fail(
          "{}, so it was made for another problem or with other flags; give report the flags that "
          "solve had, or time the routes afresh with check -o FILE.html",
          difference);
    }
    log_info("{}, as after an edit", difference);
    return plan;
  }

  GivenPlan input_;
  std::filesystem::path output_;
};

}  // namespace

std::unique_ptr<Command> report_command() {
  return std::make_unique<Report>();
}

}  // namespace flexvrp::cli
