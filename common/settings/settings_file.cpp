// The only file that includes toml++.
#include "common/settings/settings_file.h"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "common/process/files.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::string_view heading =
    "# Flags for flexvrp --settings. Paths are relative to this file.\n";
/// toml++ recurses on each part of a dotted key, without a limit.
constexpr std::size_t longest_line = 16384;

toml::table parse(const std::string& text) {
  for (Lines lines(text); lines.next();) {
    check_count(lines.place() + ": bytes", lines.text().size(), longest_line);
  }
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    fail("line {}: is not TOML, such as shift = \"08:00-17:00\" ({})", error.source().begin.line,
         printable(error.description()));
  }
}

std::string streamed(auto value) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << value;
  return text.str();
}

std::string as_typed(const toml::node& node) {
  if (const auto* text = node.as_string()) {
    if (text->get().find('\0') != std::string::npos) fail("holds a zero byte");
    return text->get();
  }
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  if (const auto* date = node.as_date()) return streamed(date->get());
  if (const auto* time = node.as_time()) return streamed(time->get());
  if (const auto* moment = node.as_date_time()) return streamed(moment->get());
  if (node.is_table()) fail("is a table; write each flag as NAME = VALUE, under no [heading]");
  fail("a list may hold only texts and numbers");
}

void read_values(const toml::node& node, Setting& setting) {
  if (const auto* is_on = node.as_boolean()) {
    setting.form = Setting::Form::on_or_off;
    setting.values = {is_on->get() ? "1" : "0"};
  } else if (const auto* list = node.as_array()) {
    setting.form = Setting::Form::list;
    for (const toml::node& item : *list) setting.values.push_back(as_typed(item));
  } else {
    setting.values = {as_typed(node)};
  }
}

/// A number goes without quotes only if it reads back the same, which an id such as 007 would not.
std::string written(const std::string& value) {
  if (!value.empty() && is_digit(value.front())) {
    try {
      const toml::table table = toml::parse("value = " + value);
      const toml::node& node = *table.get("value");
      if (node.is_number() && as_typed(node) == value) return value;
    } catch (const toml::parse_error&) {  // NOLINT(bugprone-empty-catch): it is a text.
    }
  }
  const toml::value<std::string> text(value);
  return streamed(toml::toml_formatter(text, toml::format_flags::allow_unicode_strings));
}

std::string written(const Setting& setting) {
  if (setting.form == Setting::Form::on_or_off) return setting.values[0] == "1" ? "true" : "false";
  if (setting.form == Setting::Form::single) return written(setting.values[0]);
  std::string text = "[\n";
  for (const std::string& value : setting.values) text += fmt::format("  {},\n", written(value));
  return text + "]";
}

}  // namespace

std::vector<Setting> read_settings_file(const std::filesystem::path& file) {
  std::vector<Setting> settings;
  const toml::table table = parse(decode(read_bytes(file), std::nullopt));
  for (const auto& entry : table) {
    Setting setting{.key = std::string(entry.first.str()), .line = entry.first.source().begin.line};
    within(fmt::format("line {}: {}", setting.line, quote(setting.key)),
           [&] { read_values(entry.second, setting); });
    settings.push_back(std::move(setting));
  }
  std::ranges::sort(settings, {}, &Setting::line);
  return settings;
}

std::string settings_text(const std::vector<Setting>& settings) {
  std::string text(heading);
  for (const Setting& each : settings) text += fmt::format("{} = {}\n", each.key, written(each));
  return text;
}

std::filesystem::path settings_directory(const std::filesystem::path& file) {
  if (is_stream(file)) return {};
  std::error_code absent;
  return (is_symlink(file, absent) ? weakly_canonical(file, absent) : file).parent_path();
}

}  // namespace flexvrp
