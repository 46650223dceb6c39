#include "common/settings/settings.h"

#include <algorithm>
#include <set>

#include "common/flags/job_flags.h"
#include "common/flags/redis_flags.h"
#include "common/process/secrets.h"
#include "common/roads/road_flags.h"
#include "common/settings/overriding.h"
#include "common/settings/settings_file.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view plan_file_keys = "output format";
/// The flags that the commands declare themselves, and Python therefore lacks.
constexpr std::string_view program_keys =
    "output format json vroom-output prices wait threads-from log-level log-format";

std::set<std::string, std::less<>> known_keys() {
  Options all;
  JobFlags job;
  RoadFlags roads;
  RedisFlags redis;
  job.declare(all, 0);
  roads.declare(all);
  redis.declare(all);
  std::set<std::string, std::less<>> keys;
  for (const Option& option : all.declared()) keys.emplace(option.name());
  for (const std::string_view key : split(program_keys)) keys.emplace(key);
  return keys;
}

void require_known(const std::string& key) {
  if (key == settings_flag || key == save_settings_flag) {
    fail("--{} is only for the command line", key);
  }
  static const auto keys = known_keys();
  if (keys.contains(key)) return;
  fail("the key {} is unknown; the nearest is \"{}\"", quote(key),
       nearest(key, Words(keys.begin(), keys.end())));
}

/// The value for each time that the flag would be typed.
std::vector<std::string> values_for(const Option& option, const Setting& setting) {
  if (option.is_flag != (setting.form == Setting::Form::on_or_off)) {
    fail("expected {}", option.is_flag ? "true or false, without quotes" : option.value_name);
  }
  if (setting.form != Setting::Form::list || option.is_repeatable) return setting.values;
  const bool is_range = option.value_name == "FROM-TO";
  if (setting.values.empty() || !(is_range || contains(option.value_name, ","))) {
    fail("expected {}, found a list of {}", option.value_name, setting.values.size());
  }
  return {join(setting.values, is_range ? "-" : ",")};
}

std::string located(const std::string& path, const fs::path& directory) {
  // These are no paths, and each gets its own error.
  if (path.empty() || path == "-" || is_url_with_secret(path)) return path;
  return directory / path;
}

GivenFlags flags_in(const fs::path& file, const Options& options, PlanFiles plan_files) {
  const std::string name = printable(file.string());
  GivenFlags flags;
  for (const Setting& setting : within(name, [&] { return read_settings_file(file); })) {
    const std::string line = fmt::format("{}: line {}", name, setting.line);
    within(line, [&] { require_known(setting.key); });
    const Option* option = options.named(setting.key);
    if (option == nullptr) continue;
    if (plan_files == PlanFiles::passed_over && is_one_of(plan_file_keys, setting.key)) continue;
    const std::string place = fmt::format("{}: {}", line, setting.key);
    for (std::string value : within(place, [&] { return values_for(*option, setting); })) {
      if (option->takes_path()) value = located(value, settings_directory(file));
      flags.push_back({setting.key, value, place});
    }
  }
  return flags;
}

}  // namespace

void declare_settings_flag(Options& options) {
  options.group("Settings");
  options.custom(
      fmt::format("--{}", settings_flag), "FILE", [](const std::string& /*file*/) {},
      "A TOML file of flags, for those that are not given here");
}

GivenFlags with_settings(const GivenFlags& typed, const Options& options, PlanFiles plan_files) {
  const auto file = std::ranges::find(typed, settings_flag, &GivenFlag::name);
  if (file == typed.end()) return typed;
  within(file->place, [&] { refuse_stray_secret(file->value); });
  if (file->value.empty()) fail("{}: expected a file", file->place);
  GivenFlags flags = flags_in(file->value, options, plan_files);
  std::erase_if(flags, [&](const GivenFlag& saved) {
    return std::ranges::any_of(typed, [&](const GivenFlag& each) {
      return each.name == saved.name &&
             overrides(*options.named(saved.name), each.value, saved.value);
    });
  });
  flags.insert(flags.end(), typed.begin(), typed.end());
  return flags;
}

}  // namespace flexvrp
