// The only file that includes CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/framework/command.h"
#include "cli/framework/supervisor.h"
#include "cli/reference/reference.h"
#include "common/process/files.h"
#include "common/process/secrets.h"
#include "common/process/signals.h"
#include "common/settings/settings.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"

namespace flexvrp::cli {
namespace {

constexpr std::string_view summary =
    "Plans vehicle routes with soft time windows and travel time that can be bought.";
constexpr std::string_view exit_codes =
    "Exit status: 0 done; 1 failed (disk, network); 2 bad usage or input;\n"
    "3 a required stop is unserved, or the checked plan breaks a hard rule.";

/// Shows an option's value by its name alone, without CLI11's notes on counts and requirements.
class Formatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_name().empty() ? "" : " " + option->get_type_name();
  }
};

/// CLI11 only collects the values, so that an unknown flag is found before what follows it is read
/// as something else.
void add_options(CLI::App& app, const Options& options) {
  for (const Option& option : options.declared()) {
    CLI::Option* added = option.is_flag ? app.add_flag(option.names)
                                        : app.add_option(option.names, CLI::callback_t(), "");
    added->description(option.help)->group(option.group)->take_all();
    if (option.is_flag) continue;
    added->type_name(option.value_name)->required(option.is_required);
    if (option.is_repeatable && option.is_positional()) added->expected(1, -1)->allow_extra_args();
  }
}

/// "1" or "0". CLI11 gives a bare switch as "true".
std::string switch_value(const std::string& typed) {
  refuse_stray_secret(typed);
  return std::to_string(parse_choice(typed, {"false", "true", "no", "yes", "off", "on", "0", "1"}) %
                        2);
}

/// A flag that was cut short is a likelier slip than the edits alone would say.
std::string nearest_flag(const std::string& typed, const CLI::App& command) {
  std::vector<std::string> known;
  for (const CLI::Option* option : command.get_options()) {
    if (option->nonpositional()) known.push_back(option->get_name());
  }
  Words longer(known.begin(), known.end());
  std::erase_if(longer, [&](std::string_view each) { return !each.starts_with(typed); });
  return std::string(nearest(typed, longer.empty() ? Words(known.begin(), known.end()) : longer));
}

GivenFlags typed_flags(const CLI::App& app, const Options& options) {
  GivenFlags typed;
  for (const Option& option : options.declared()) {
    const std::string name(option.name());
    const std::string place = option.is_positional() ? name : "--" + name;
    for (std::string value : app.get_option(place)->results()) {
      if (option.is_flag) value = within(place, [&] { return switch_value(value); });
      typed.push_back({name, value, place});
    }
  }
  return typed;
}

/// One command as a subcommand of the program, with the options that every command has.
class Subcommand {
 public:
  Subcommand(CLI::App& program, const CommandEntry& entry, Supervisor& supervisor)
      : command_(entry.make()),
        reader_(dynamic_cast<ReadingCommand*>(command_.get())),
        log_(command_->default_log()),
        app_(program.add_subcommand(std::string(entry.name), std::string(entry.summary))) {
    command_->declare(options_);
    if (dynamic_cast<const Service*>(command_.get()) != nullptr) {
      supervisor.declare(options_);
      app_->preparse_callback([&supervisor](std::size_t) { supervisor.attend_to_service(); });
    }
    if (reader_ != nullptr) {
      declare_settings_flag(options_);
      reader_->settings().declare(options_);
    }
    options_.group("Log (on standard error)");
    options_.choice<LogLevel>("--log-level", log_.level,
                              {{"debug", LogLevel::debug},
                               {"info", LogLevel::info},
                               {"warning", LogLevel::warning},
                               {"error", LogLevel::error},
                               {"off", LogLevel::off}},
                              "The least serious lines to show");
    options_.choice<LogFormat>(
        "--log-format", log_.format,
        {{"brief", LogFormat::brief}, {"text", LogFormat::text}, {"json", LogFormat::json}},
        "Bare messages, lines with the time, or a JSON object a line");
    app_->group("Commands");
    add_options(*app_, options_);
  }

  [[nodiscard]] bool chosen() const { return app_->parsed(); }

  [[nodiscard]] CommandReference reference() const {
    return {app_->get_name(), app_->get_description(), parameters_of(options_)};
  }

  ExitCode run() {
    const bool plans = is_one_of("solve submit", app_->get_name());
    const GivenFlags given = with_settings(typed_flags(*app_, options_), options_,
                                           plans ? PlanFiles::taken : PlanFiles::passed_over);
    set_options(options_, given);
    configure_log(log_);
    if (reader_ == nullptr) return command_->run();
    reader_->settings().prepare(options_, given);
    const ExitCode code = command_->run();
    if (code == ExitCode::done || code == ExitCode::infeasible) reader_->settings().save();
    return code;
  }

 private:
  std::unique_ptr<Command> command_;
  ReadingCommand* reader_;  ///< The same command, or null.
  LogSettings log_;
  Options options_;
  CLI::App* app_;
};

[[noreturn]] void refuse_usage(const CLI::App& program, std::string_view cause) {
  const auto chosen = program.get_subcommands();
  const std::string command = chosen.empty() ? "" : chosen.front()->get_name() + " ";
  throw InputError(fmt::format("{}; see flexvrp {}--help", cause, command));
}

/// What follows an unknown flag may be a password, so only the flag is named.
std::string describe_surplus(const CLI::App& program) {
  const std::vector<std::string> surplus = program.remaining(true);
  for (const std::string_view word : surplus) {
    if (word.size() < 2 || !word.starts_with('-') || word == "--") continue;
    if (!word.starts_with("--")) return fmt::format("the flag {} is unknown", word.substr(0, 2));
    const auto ends_name = [](char each) { return !is_letter(each) && each != '-' && each != '_'; };
    const std::string flag(word.begin(), std::ranges::find_if(word, ends_name));
    const auto chosen = program.get_subcommands();
    if (chosen.empty() || !program.remaining().empty()) {
      return fmt::format("{} was not expected before the command", flag);
    }
    return fmt::format("the flag {} is unknown, and the nearest is {}", flag,
                       nearest_flag(flag, *chosen.front()));
  }
  const std::string& word =
      *std::ranges::find_if(surplus, [](const auto& each) { return each != "--"; });
  if (is_url_with_secret(word)) return "an argument with a URL was not expected";
  return fmt::format("the argument \"{}\" was not expected", word);
}

Reference describe(const CLI::App& program, const Options& own,
                   const std::deque<Subcommand>& subcommands) {
  Reference reference{FLEXVRP_VERSION, summary, exit_codes, parameters_of(own)};
  const CLI::Option* version = program.get_version_ptr();
  reference.parameters.emplace_back(
      Option{.names = version->get_name(), .help = version->get_description()});
  for (const Subcommand& each : subcommands) reference.commands.push_back(each.reference());
  return reference;
}

ExitCode parse_and_run(std::span<const CommandEntry> commands, int argc, const char* const* argv,
                       Supervisor& supervisor) {
  CLI::App program(std::string(summary), "flexvrp");
  program.formatter(std::make_shared<Formatter>());
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.get_formatter()->label("Positionals", "Arguments");
  program.set_help_flag("-h,--help", "Show this help");
  program.footer(std::string(exit_codes));
  program.require_subcommand(0, 1);
  std::deque<Subcommand> subcommands;
  for (const CommandEntry& entry : commands) subcommands.emplace_back(program, entry, supervisor);
  program.set_version_flag("--version", "flexvrp " FLEXVRP_VERSION, "Show the version");
  Options own;
  Generator generate = nullptr;
  declare_generate(own, generate);
  add_options(program, own);

  try {
    program.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    write_standard_output(fmt::format("{}\n", version.what()));
    return ExitCode::done;
  } catch (const CLI::Success&) {
    write_standard_output(program.help());
    return ExitCode::done;
  } catch (const CLI::ParseError& error) {
    const bool has_surplus = program.remaining_size(true) > 0;
    refuse_usage(program, has_surplus ? describe_surplus(program) : error.what());
  }
  set_options(own, typed_flags(program, own));
  if (generate) {
    write_standard_output(generate(describe(program, own, subcommands)));
    return ExitCode::done;
  }
  for (Subcommand& subcommand : subcommands) {
    if (subcommand.chosen()) return subcommand.run();
  }
  refuse_usage(program, "a command is needed, such as solve");
}

}  // namespace

ExitCode run_program(std::span<const CommandEntry> commands, int argc, const char* const* argv) {
  ignore_write_signals();
  Supervisor supervisor;
  try {
    return parse_and_run(commands, argc, argv, supervisor);
  } catch (const std::exception& error) {
    return supervisor.report(error);
  }
}

}  // namespace flexvrp::cli
