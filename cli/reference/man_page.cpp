#include <fmt/format.h>

#include <map>

#include "cli/reference/reference.h"

namespace flexvrp::cli {
namespace {

constexpr std::string_view closing_sections = R"(.SH FILES
.TP
.I /etc/default/flexvrp
Settings of the systemd services flexvrp\-coordinator, flexvrp\-worker and flexvrp\-dashboard.
.SH EXAMPLES
.EX
flexvrp solve day.json \-\-time 30 \-o plan.json \-o drivers.csv
flexvrp check day.json drivers.csv
.EE
.SH SEE ALSO
The manual, in
.IR share/doc/flexvrp ,
and the examples, in
.IR share/flexvrp ,
under /usr or wherever flexvrp is installed.
)";

/// Text that roff takes for no request or escape, and whose dashes can be pasted into a shell.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  for (const char character : text) {
    if (character == '\\') {
      escaped += "\\e";
    } else if (character == '-') {
      escaped += "\\-";
    } else {
      escaped += character == '\n' ? ' ' : character;
    }
  }
  return escaped;
}

std::string usage(const Parameter& parameter) {
  const std::string flags = roff(fmt::to_string(fmt::join(parameter.flags, ", ")));
  const std::string value = roff(parameter.value);
  if (parameter.is_positional()) {
    return fmt::format("\\fI{}\\fR{}", value, parameter.is_repeatable ? "..." : "");
  }
  return fmt::format("\\fB{}\\fR{}", flags, value.empty() ? "" : " \\fI" + value + "\\fR");
}

std::string entry(const Parameter& parameter) {
  return fmt::format(".TP\n{}\n{}\n", usage(parameter), roff(parameter.help));
}

std::string synopsis(const CommandReference& command) {
  std::string line = fmt::format(R"(\fBflexvrp {}\fR [\fIOPTION\fR]...)", command.name);
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_required) {
      line += " " + usage(parameter);
    } else if (parameter.is_positional()) {
      line += " [" + usage(parameter) + "]";
    }
  }
  return line + "\n";
}

/// The entries under each heading of a command's --help, in order.
using Groups = std::vector<std::pair<std::string, std::string>>;

Groups groups_of(const CommandReference& command) {
  Groups groups;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_positional()) continue;
    if (groups.empty() || groups.back().first != parameter.group) {
      groups.emplace_back(parameter.group, "");
    }
    groups.back().second += entry(parameter);
  }
  return groups;
}

/// A group that an earlier command has, word for word, is only referred to.
std::string command_sections(const Reference& program) {
  std::map<std::string, std::string_view> first_with;
  std::string text;
  for (const CommandReference& command : program.commands) {
    text +=
        fmt::format(".SS {}\n{}.PP\n{}.\n", command.name, synopsis(command), roff(command.summary));
    for (const Parameter& parameter : command.parameters) {
      if (parameter.is_positional()) text += entry(parameter);
    }
    for (const auto& [heading, entries] : groups_of(command)) {
      const auto [first, is_new] = first_with.emplace(entries, command.name);
      text += fmt::format(".PP\n{}:", roff(heading));
      text += is_new ? "\n.RS 2\n" + entries + ".RE\n"
                     : fmt::format(" as for \\fB{}\\fR.\n", first->second);
    }
  }
  return text;
}

std::string environment(const Reference& program) {
  std::map<std::string, std::string> flag_of;
  for (const CommandReference& command : program.commands) {
    for (const Parameter& parameter : command.parameters) {
      if (!parameter.variable.empty()) flag_of.emplace(parameter.variable, usage(parameter));
    }
  }
  std::string text;
  for (const auto& [variable, flag] : flag_of) {
    text += fmt::format(".TP\n.B {}\nThe default of {}.\n", variable, flag);
  }
  return text;
}

}  // namespace

std::string man_page(const Reference& program) {
  std::string page = fmt::format(
      ".TH FLEXVRP 1 \"\" \"flexvrp {}\" \"User Commands\"\n.nh\n.ad l\n", program.version);
  page += ".SH NAME\nflexvrp \\- plan vehicle routes when time is negotiable\n.SH SYNOPSIS\n";
  for (const CommandReference& command : program.commands) page += synopsis(command) + ".br\n";
  page += "\\fBflexvrp\\fR \\fIOPTION\\fR\n";
  page += fmt::format(".SH DESCRIPTION\n{}\n", roff(program.summary));
  page += "Results go to standard output; progress and logs go to standard error.\n";
  page += fmt::format(".PP\n{}\n.SH OPTIONS\n", roff(program.exit_codes));
  for (const Parameter& parameter : program.parameters) page += entry(parameter);
  page += ".SH COMMANDS\n" + command_sections(program);
  page += ".SH ENVIRONMENT\n" + environment(program);
  return page.append(closing_sections);
}

}  // namespace flexvrp::cli
