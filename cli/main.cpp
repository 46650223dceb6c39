#include <array>

#include "cli/commands/commands.h"

int main(int argc, char** argv) {
  using namespace flexvrp::cli;
  constexpr auto commands = std::to_array<CommandEntry>({
      {"solve", "Plan on this machine", solve_command},
      {"check", "Time and price given routes, or list the rules they break", check_command},
      {"report", "Show given routes as a page, with a map and a timeline", report_command},
      {"tradeoff", "Show what lateness and hurry save, at several prices", tradeoff_command},
      {"convert", "Write any problem file as flexvrp's JSON", convert_command},
      {"summary", "Sum up a batch's plans, and what went wrong", summary_command},
      {"submit", "Queue a job for the cluster, and print its id", submit_command},
      {"status", "Show the cluster, or one job", status_command},
      {"result", "Fetch a job's plans, or the best so far", result_command},
      {"elites", "List the best plans that a problem's search builds on", elites_command},
      {"cancel", "Stop a job, and keep its plans so far", cancel_command},
      {"priority", "Change a job's priority", priority_command},
      {"delete", "Remove ended jobs and their plans", delete_command},
      {"coordinator", "Share the queued jobs among the workers", coordinator_command},
      {"worker", "Search for a coordinator", worker_command},
      {"dashboard", "Serve a live page of the cluster, and its metrics", dashboard_command},
      {"keygen", "Make a key pair for a coordinator or a worker", keygen_command},
  });
  return static_cast<int>(run_program(commands, argc, argv));
}
