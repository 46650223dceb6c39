#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "cli/framework/settings_saver.h"
#include "common/flags/options.h"
#include "common/process/log.h"

namespace flexvrp::cli {

enum class ExitCode : std::uint8_t {
  done = 0,
  failed = 1,      ///< Disk or network: any exception but InputError.
  bad_input = 2,   ///< Bad usage or input: InputError.
  infeasible = 3,  ///< A required stop is unserved, or the checked plan breaks a hard rule.
};

/// A command binds its members to options, and runs once they are filled in.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(Options& options) = 0;
  virtual ExitCode run() = 0;
  /// What holds without --log-level and --log-format. A service logs with times.
  [[nodiscard]] virtual LogSettings default_log() const { return {}; }
};

/// A command that runs until it is stopped.
class Service : public Command {
 public:
  [[nodiscard]] LogSettings default_log() const override {
    return {.level = LogLevel::info, .format = LogFormat::text};
  }
};

/// A command that reads problems, and so takes --settings and --save-settings.
class ReadingCommand : public Command {
 public:
  /// Must be told of each problem that is read.
  [[nodiscard]] SettingsSaver& settings() { return settings_; }

 private:
  SettingsSaver settings_;
};

struct CommandEntry {
  std::string_view name;
  std::string_view summary;
  std::unique_ptr<Command> (*make)();
};

/// Runs the command that the arguments name. Reports every error, and throws nothing.
ExitCode run_program(std::span<const CommandEntry> commands, int argc, const char* const* argv);

}  // namespace flexvrp::cli
