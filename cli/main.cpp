#include <array>

#include "cli/commands/commands.h"

int main(int argc, char** argv) {
  using namespace flexvrp::cli;
  constexpr auto commands = std::to_array<CommandEntry>({
      {"solve", "Plan on this machine", solve_command},
      {"check", "Time and price given routes, or list the rules they break", check_command},
      {"convert", "Write any problem file as flexvrp's JSON", convert_command},
  });
  return static_cast<int>(run_program(commands, argc, argv));
}
