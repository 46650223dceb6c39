#pragma once

#include <memory>

#include "cli/framework/command.h"

namespace flexvrp::cli {

std::unique_ptr<Command> solve_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> convert_command();

}  // namespace flexvrp::cli
