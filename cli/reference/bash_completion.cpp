#include <fmt/format.h>

#include "cli/reference/reference.h"

namespace flexvrp::cli {
namespace {

constexpr std::string_view opening = R"(# Completion for bash, from: flexvrp --generate bash
_flexvrp() {
  local word=$2 previous=$3 command='' flags='' words='' paths=false
  # Bash parts --flag=value at the sign.
  if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if ((COMP_CWORD > 1)); then command=${COMP_WORDS[1]}; fi
  case $command in
)";

constexpr std::string_view closing = R"(  esac
  if [[ $word == -* ]]; then words=$flags paths=false; fi
  if $paths; then compopt -o default; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -F _flexvrp flexvrp
)";

/// Sets what fits after each option that takes a value, and `otherwise` after any other word.
std::string branch(std::string_view pattern, const std::vector<Parameter>& parameters,
                   std::string_view otherwise) {
  std::vector<std::string> flags;
  std::string values;
  bool takes_paths = false;
  for (const Parameter& parameter : parameters) {
    flags.insert(flags.end(), parameter.flags.begin(), parameter.flags.end());
    if (parameter.is_positional()) {
      takes_paths = takes_paths || parameter.takes_path;
    } else if (!parameter.value.empty()) {
      values += fmt::format("        {}) words='{}' paths={} ;;\n", fmt::join(parameter.flags, "|"),
                            fmt::join(parameter.choices, " "), parameter.takes_path);
    }
  }
  return fmt::format(
      "    {})\n      flags='{}'\n      case $previous in\n{}        *) words={} paths={} ;;\n"
      "      esac ;;\n",
      pattern, fmt::join(flags, " "), values, takes_paths ? "''" : otherwise, takes_paths);
}

}  // namespace

std::string bash_completion(const Reference& program) {
  std::string script(opening);
  std::vector<std::string_view> names;
  for (const CommandReference& command : program.commands) {
    names.push_back(command.name);
    script += branch(command.name, command.parameters, "$flags");
  }
  script += branch("''|-*", program.parameters, fmt::format("'{}'", fmt::join(names, " ")));
  return script.append(closing);
}

}  // namespace flexvrp::cli
