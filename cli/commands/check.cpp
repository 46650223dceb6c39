#include "cli/commands/commands.h"
#include "cli/options/plan_names.h"
#include "cli/options/plan_outputs.h"
#include "cli/options/read_flags.h"
#include "core/io/read_routes.h"
#include "core/model/input_error.h"
#include "core/schedule/evaluate.h"

namespace flexvrp::cli {
namespace {

class Check : public Command {
 public:
  void declare(Options& options) override {
    options.text("FILE", "", problem_file_, "The problem").required();
    options
        .text("PLAN", "", plan_file_, "Its routes: a plan's JSON, a drivers' sheet or a .sol file")
        .required();
    outputs_.declare(options);
    declare_read_flags(options, reading_);
  }

  ExitCode run() override {
    const LoadedProblem loaded = read_problem(problem_file_, reading_);
    log_notes(loaded.notes);
    const Problem& problem = loaded.problem;
    const LoadedRoutes given =
        read_routes(plan_file_, problem, UnknownIds::refuse, reading_.encoding);
    log_notes(given.notes);

    const std::string plan_name = PlanNames().next(problem.name);
    outputs_.reserve(problem, plan_name);
    for (const std::filesystem::path& input : loaded.files) outputs_.protect(input);
    outputs_.protect(plan_file_);
    outputs_.prepare();

    Plan plan;
    try {
      plan = evaluate(problem, given.routes);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", plan_file_.string(), error.what()));
    }
    outputs_.write(problem, plan, plan_name);
    return plan.feasible ? ExitCode::done : ExitCode::infeasible;
  }

 private:
  std::filesystem::path problem_file_;
  std::filesystem::path plan_file_;
  ReadOptions reading_;
  PlanOutputs outputs_;
};

}  // namespace

std::unique_ptr<Command> check_command() {
  return std::make_unique<Check>();
}

}  // namespace flexvrp::cli
