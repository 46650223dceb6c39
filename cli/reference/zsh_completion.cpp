#include <fmt/format.h>

#include "cli/reference/reference.h"

namespace flexvrp::cli {
namespace {

std::string zsh_word(std::string_view text) {
  return '"' + backslashed(text, "\\\"$`") + '"';
}

/// The message and the action of a specification for _arguments.
std::string value_part(const Parameter& parameter) {
  if (parameter.value.empty()) return "";
  // An empty list, since a bare message would keep zsh from completing flags in its place.
  const std::string action =
      parameter.takes_path ? "_files" : fmt::format("({})", fmt::join(parameter.choices, " "));
  return fmt::format(":{}:{}", backslashed(parameter.value, ":"), action);
}

std::string specifications(const std::vector<Parameter>& parameters) {
  std::string lines;
  const auto add = [&lines](const std::string& line) { lines += " \\\n      " + zsh_word(line); };
  for (const Parameter& parameter : parameters) {
    const std::string repeat = parameter.is_repeatable ? "*" : "";
    if (parameter.is_positional()) add(repeat + value_part(parameter));
    for (const std::string& flag : parameter.flags) {
      const bool takes_sign = flag.starts_with("--") && !parameter.value.empty();
      add(fmt::format("{}{}{}[{}]{}", repeat, flag, takes_sign ? "=" : "",
                      backslashed(parameter.help, "\\[]:"), value_part(parameter)));
    }
  }
  return lines;
}

}  // namespace

std::string zsh_completion(const Reference& program) {
  std::string names;
  std::string branches;
  for (const CommandReference& command : program.commands) {
    names += fmt::format("  {}\n", zsh_word(fmt::format("{}:{}", command.name, command.summary)));
    branches +=
        fmt::format("    {}) _arguments{} ;;\n", command.name, specifications(command.parameters));
  }
  return fmt::format(R"(#compdef flexvrp
# Completion for zsh, from: flexvrp --generate zsh
local -a subcommands=(
{})
if [[ $words[2] == -* ]]; then
  _arguments{}
elif ((CURRENT == 2)); then
  _describe command subcommands
else
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
fi
)",
                     names, specifications(program.parameters), branches);
}

}  // namespace flexvrp::cli
