// Concurrency: any thread may log. Tags belong to the thread that made them.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace flexvrp {

enum class LogLevel : std::uint8_t { debug, info, warning, error, off };

enum class LogFormat : std::uint8_t {
  brief,  ///< "warning: message", for a command that a person waits for.
  text,   ///< With the time and the level, for a service.
  json,   ///< One object a line: time, level, message and the tags.
};

struct LogSettings {
  LogLevel level = LogLevel::info;
  LogFormat format = LogFormat::brief;
};

/// Call before other threads log.
void configure_log(const LogSettings& settings);

[[nodiscard]] bool logs(LogLevel level);

/// Writes one line to standard error. Control characters are escaped, so it may hold users' text,
/// and the secrets of URLs are hidden. Only the brief format gives a list of doubts its own lines.
void write_log(LogLevel level, std::string_view message);

/// While it lives, each line that this thread logs carries `key=value`, such as a job's id.
class LogTag {
 public:
  LogTag(std::string key, std::string value);
  LogTag(const LogTag&) = delete;
  LogTag& operator=(const LogTag&) = delete;
  ~LogTag();
};

template <class... Args>
void log_debug(fmt::format_string<const Args&...> format, const Args&... args) {
  if (logs(LogLevel::debug)) write_log(LogLevel::debug, fmt::format(format, args...));
}

template <class... Args>
void log_info(fmt::format_string<const Args&...> format, const Args&... args) {
  write_log(LogLevel::info, fmt::format(format, args...));
}

template <class... Args>
void log_warning(fmt::format_string<const Args&...> format, const Args&... args) {
  write_log(LogLevel::warning, fmt::format(format, args...));
}

template <class... Args>
void log_error(fmt::format_string<const Args&...> format, const Args&... args) {
  write_log(LogLevel::error, fmt::format(format, args...));
}

}  // namespace flexvrp
