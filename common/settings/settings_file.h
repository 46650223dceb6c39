// The form of a settings file: TOML, whose keys are flags' names. Faults throw InputError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace flexvrp {

struct Setting {
  enum class Form : std::uint8_t { single, list, on_or_off };

  std::string key;
  std::vector<std::string> values;  ///< As they would be typed; "0" or "1" for on_or_off.
  Form form = Form::single;
  std::size_t line = 0;
};

/// In the order of their lines. Errors name the line, but not the file.
[[nodiscard]] std::vector<Setting> read_settings_file(const std::filesystem::path& file);

/// The text of a file with these settings, whose values must be UTF-8.
[[nodiscard]] std::string settings_text(const std::vector<Setting>& settings);

/// Where the file's relative paths start.
[[nodiscard]] std::filesystem::path settings_directory(const std::filesystem::path& file);

}  // namespace flexvrp
