#include "cli/reference/reference.h"

#include <sstream>

namespace flexvrp::cli {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

/// "anneal|ils" lists words to type, and "ID|X,Y" does not.
bool lists_choices(std::string_view value) {
  return value.find('|') != std::string_view::npos &&
         value.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-|") ==
             std::string_view::npos;
}

}  // namespace

Parameter::Parameter(const Option& option)
    : value(option.names.starts_with('-') ? option.value_name : option.names),
      takes_path(option.takes_path()),
      is_required(option.is_required),
      is_repeatable(option.is_repeatable),
      help(option.help),
      group(option.group),
      variable(option.variable) {
  if (option.names.starts_with('-')) flags = split(option.names, ',');
  if (lists_choices(value)) choices = split(value, '|');
}

Option& declare_generate(Options& options, Generator& chosen) {
  return options.choice<Generator>("--generate", chosen,
                                   {{"man", man_page},
                                    {"bash", bash_completion},
                                    {"zsh", zsh_completion},
                                    {"fish", fish_completion}},
                                   "Print the man page, or a shell's completion script");
}

std::vector<Parameter> parameters_of(const Options& options) {
  std::vector<Parameter> parameters(options.declared().begin(), options.declared().end());
  parameters.emplace_back(Option{.names = "-h,--help", .help = "Show the help", .group = "Help"});
  return parameters;
}

std::string backslashed(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

}  // namespace flexvrp::cli
