#include <fmt/format.h>

#include "cli/reference/reference.h"

namespace flexvrp::cli {
namespace {

constexpr std::string_view fish_opening = R"(# Completion for fish, from: flexvrp --generate fish
function __flexvrp_command_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end
complete -c flexvrp -f
)";

std::string fish_word(std::string_view text) {
  return '\'' + backslashed(text, "\\'") + '\'';
}

std::string rules(std::string_view condition, const std::vector<Parameter>& parameters) {
  std::string lines;
  for (const Parameter& parameter : parameters) {
    if (parameter.is_positional() && !parameter.takes_path) continue;
    lines += fmt::format("complete -c flexvrp -n '{}'", condition);
    if (parameter.is_positional()) {
      lines += " -F\n";
      continue;
    }
    for (const std::string& flag : parameter.flags) {
      lines += flag.starts_with("--") ? " -l " + flag.substr(2) : " -s " + flag.substr(1);
    }
    if (!parameter.value.empty()) lines += parameter.takes_path ? " -r -F" : " -x";
    if (!parameter.choices.empty()) {
      lines += fmt::format(" -a '{}'", fmt::join(parameter.choices, " "));
    }
    lines += fmt::format(" -d {}\n", fish_word(parameter.help));
  }
  return lines;
}

}  // namespace

std::string fish_completion(const Reference& program) {
  std::string script =
      std::string(fish_opening) + rules("__fish_use_subcommand", program.parameters);
  for (const CommandReference& command : program.commands) {
    script += fmt::format("complete -c flexvrp -n __flexvrp_command_is -a {} -d {}\n", command.name,
                          fish_word(command.summary));
    script += rules(fmt::format("__flexvrp_command_is {}", command.name), command.parameters);
  }
  return script;
}

}  // namespace flexvrp::cli
