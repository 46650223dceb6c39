#include "common/process/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "common/process/secrets.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

thread_local std::vector<std::pair<std::string, std::string>> tags;

const char* pattern_of(LogFormat format) {
  if (format == LogFormat::json) return R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})";
  return format == LogFormat::text ? "%Y-%m-%dT%H:%M:%S.%eZ %l: %v" : "%l: %v";
}

struct Log {
  LogSettings settings;
  spdlog::logger logger{"flexvrp", std::make_shared<spdlog::sinks::stderr_sink_mt>()};

  Log() {
    logger.set_level(spdlog::level::debug);
    configure({});
  }

  void configure(const LogSettings& wanted) {
    settings = wanted;
    logger.set_pattern(pattern_of(settings.format), spdlog::pattern_time_type::utc);
  }
};

Log& the_log() {
  static Log log;
  return log;
}

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : printable(without_secrets(text))) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter;
  }
  return quoted + '"';
}

std::string json_fields(std::string_view message) {
  std::string fields;
  for (const auto& [key, value] : tags) {
    fields += fmt::format("{}:{},", json_string(key), json_string(value));
  }
  return fields + "\"message\":" + json_string(message);
}

std::string text_line(std::string_view message) {
  std::string line;
  for (const auto& [key, value] : tags) line += fmt::format("{}={} ", key, value);
  return without_secrets(line.append(message));
}

/// For a person, the indented lines of a list of doubts stay lines. None can pass for a message.
std::string printable_with_list(std::string_view text) {
  std::string safe;
  std::size_t start = 0;
  for (std::size_t at = text.find('\n'); at != std::string_view::npos;
       at = text.find('\n', at + 1)) {
    const std::string_view next = text.substr(at + 1);
    if (!next.starts_with("  - ") && !next.starts_with("    --accept ")) continue;
    safe += printable(text.substr(start, at - start)) + '\n';
    start = at + 1;
  }
  return safe + printable(text.substr(start));
}

std::string line_in(LogFormat format, std::string_view message) {
  if (format == LogFormat::json) return json_fields(message);
  const std::string line = text_line(message);
  return format == LogFormat::brief ? printable_with_list(line) : printable(line);
}

}  // namespace

void configure_log(const LogSettings& settings) {
  the_log().configure(settings);
}

bool logs(LogLevel level) {
  return level != LogLevel::off && level >= the_log().settings.level;
}

void write_log(LogLevel level, std::string_view message) {
  if (!logs(level)) return;
  constexpr std::array spdlog_levels = {spdlog::level::debug, spdlog::level::info,
                                        spdlog::level::warn, spdlog::level::err};
  const std::string line = line_in(the_log().settings.format, message);
  the_log().logger.log(spdlog_levels.at(static_cast<std::size_t>(level)),
                       spdlog::string_view_t(line));
}

LogTag::LogTag(std::string key, std::string value) {
  tags.emplace_back(std::move(key), std::move(value));
}

LogTag::~LogTag() {
  tags.pop_back();
}

}  // namespace flexvrp
