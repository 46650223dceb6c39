#pragma once

#include <memory>

#include "cli/framework/command.h"

namespace flexvrp::cli {

std::unique_ptr<Command> solve_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> tradeoff_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> summary_command();

std::unique_ptr<Command> submit_command();
std::unique_ptr<Command> status_command();
std::unique_ptr<Command> result_command();
std::unique_ptr<Command> elites_command();
std::unique_ptr<Command> cancel_command();
std::unique_ptr<Command> priority_command();
std::unique_ptr<Command> delete_command();
std::unique_ptr<Command> coordinator_command();
std::unique_ptr<Command> worker_command();
std::unique_ptr<Command> dashboard_command();
std::unique_ptr<Command> keygen_command();

}  // namespace flexvrp::cli
