#include "cli/commands/commands.h"
#include "cli/options/given_plan.h"
#include "cli/options/plan_outputs.h"
#include "cli/options/stated_cost.h"
#include "common/flags/plan_names.h"
#include "common/process/log.h"

namespace flexvrp::cli {
namespace {

class Check : public ReadingCommand {
 public:
  void declare(Options& options) override {
    outputs_.declare_with_vroom(options);
    input_.declare(options);
  }

  ExitCode run() override {
    try {
      return check();
    } catch (const InputError& error) {
      outputs_.print_refusal(error);
      throw;
    }
  }

 private:
  ExitCode check() {
    input_.read();
    settings().note(input_.loaded());
    outputs_.check_vroom(input_.loaded());
    const Problem& problem = input_.problem();
    const std::string plan_name = PlanNames().next(problem.name);
    outputs_.draw_roads_from(input_.roads());
    outputs_.reserve(plan_name);
    outputs_.check_formats(problem, plan_name, input_.loaded().vroom.get());
    for (const std::filesystem::path& file : input_.inputs()) outputs_.protect(file);
    outputs_.prepare();

    const Plan plan = input_.timed();
    if (const auto& stated = input_.given().sol_cost) {
      const std::string remark = remark_on_stated_cost(problem, plan, *stated);
      if (!remark.empty()) log_info("{}: {}", input_.plan_file().string(), remark);
    }
    outputs_.write(problem, plan, plan_name, input_.loaded().vroom.get());
    return plan.feasible ? ExitCode::done : ExitCode::infeasible;
  }

  GivenPlan input_;
  PlanOutputs outputs_;
};

}  // namespace

std::unique_ptr<Command> check_command() {
  return std::make_unique<Check>();
}

}  // namespace flexvrp::cli
