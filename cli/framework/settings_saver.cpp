#include "cli/framework/settings_saver.h"

#include <algorithm>

#include "cli/options/extension.h"
#include "cli/options/output_guard.h"
#include "common/flags/read_flags.h"
#include "common/process/files.h"
#include "common/process/log.h"
#include "common/roads/road_flags.h"
#include "common/settings/overriding.h"
#include "common/settings/settings.h"
#include "common/settings/settings_file.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/utf8.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

/// The flags that say how a problem is read. Only their descriptions are used.
class ReadingFlags {
 public:
  ReadingFlags() {
    declare_read_flags(options_, reading_);
    roads_.declare(options_);
  }

  [[nodiscard]] const Options& options() const { return options_; }

 private:
  ReadOptions reading_;
  RoadFlags roads_;
  Options options_;
};

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code absent;
  return is_regular_file(one, absent) && equivalent(one, other, absent);
}

/// Tomorrow is another day.
bool is_for_one_run(std::string_view name) {
  return name == "date";
}

/// Whether saving over the file would lose nothing: no comment, no other flag and no secret.
bool has_only_what_is_saved(const fs::path& file) {
  const std::vector<Setting> settings = read_settings_file(file);
  const ReadingFlags flags;
  const auto is_saved = [&](const Setting& each) {
    return flags.options().named(each.key) != nullptr && !is_for_one_run(each.key) &&
           (each.key != "osrm" || std::ranges::all_of(each.values, [](const std::string& server) {
              return ServerChoice(server).without_secrets() == server;
            }));
  };
  return std::ranges::all_of(settings, is_saved) && settings_text(settings) == read_bytes(file);
}

/// Links are not followed, since one may lead elsewhere tomorrow.
fs::path seen_from(const fs::path& directory, const fs::path& path) {
  const fs::path whole = absolute(path);
  const fs::path start = absolute(directory / ".");
  const fs::path way = whole.lexically_normal().lexically_relative(start.lexically_normal());
  const bool leaves_directory = way.empty() || *way.begin() == "..";
  if (path.is_absolute() && leaves_directory) return path;
  std::error_code absent;
  return weakly_canonical(start / way, absent) == weakly_canonical(whole, absent) ? way : whole;
}

Setting::Form form_of(const Option& option) {
  if (option.is_flag) return Setting::Form::on_or_off;
  return option.is_repeatable ? Setting::Form::list : Setting::Form::single;
}

}  // namespace

void SettingsSaver::declare(Options& options) {
  const auto set = [this](const std::string& typed) {
    if (extension_of(typed, ".toml") != ".toml") fail("the file's name must end in .toml");
    file_ = typed;
  };
  options.custom(fmt::format("--{}", save_settings_flag), "FILE.toml", set,
                 "Write the reading flags, and the columns as understood");
}

void SettingsSaver::prepare(const Options& options, const GivenFlags& given) {
  given_ = given;
  const auto settings = std::ranges::find(given, settings_flag, &GivenFlag::name);
  for (const GivenFlag& flag : given) {
    if (flag.name == "output") {
      if (settings != given.end() && is_same_file(flag.value, settings->value)) {
        fail("{}: is the settings file, and would be overwritten; choose another -o", flag.value);
      }
    } else if (flag.name == settings_flag) {
      if (is_same_file(flag.value, file_) && !has_only_what_is_saved(file_)) protect(file_);
    } else if (flag.name != save_settings_flag && options.named(flag.name)->takes_path()) {
      protect(flag.value);
    }
  }
  if (file_.empty()) return;
  OutputGuard().check(file_);
}

void SettingsSaver::protect(const fs::path& input) const {
  if (!is_same_file(input, file_)) return;
  fail("{}: is an input, and would be overwritten; choose another --{}", file_.string(),
       save_settings_flag);
}

void SettingsSaver::note(const LoadedProblem& loaded) {
  for (const fs::path& input : loaded.files) protect(input);
  const bool agrees = !columns_ || *columns_ == loaded.columns;
  columns_ = agrees ? loaded.columns : std::vector<std::string>();
}

std::vector<std::string> SettingsSaver::values_of(const Option& option) const {
  const bool is_column = option.name() == "column";
  std::vector<std::string> values;
  if (is_column && columns_) values = *columns_;
  for (const GivenFlag& flag : given_) {
    if (flag.name != option.name()) continue;
    std::string value = flag.value;
    if (option.name() == "osrm") {
      value = ServerChoice(value).without_secrets();
    } else if (option.takes_path() && !value.empty()) {
      value = seen_from(settings_directory(file_), value);
    }
    if (!is_utf8(value)) fail("{}: cannot be saved, as its name is not UTF-8", flag.value);
    const auto says_the_same = [&](const std::string& each) {
      return is_column ? is_same_column(each, value) : each == value;
    };
    if (std::ranges::none_of(values, says_the_same)) values.push_back(value);
  }
  return values;
}

void SettingsSaver::save() const {
  if (file_.empty()) return;
  const ReadingFlags flags;
  std::vector<Setting> settings;
  for (const Option& option : flags.options().declared()) {
    Setting setting{std::string(option.name()), values_of(option), form_of(option)};
    if (!setting.values.empty() && !is_for_one_run(setting.key)) settings.push_back(setting);
  }
  const std::string text = settings_text(settings);
  write_whole_file(file_, text);
  log_info("{}: settings saved{}", file_.string(),
           contains(text, key_placeholder) ? ", with {key} in place of the server's secret" : "");
}

}  // namespace flexvrp::cli
