#include "cli/options/problem_files.h"

#include <algorithm>
#include <array>
#include <map>

#include "cli/options/file_kind.h"
#include "common/process/log.h"
#include "core/io/read_problem.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

/// With those that we cannot read, whose orders must get an error and not go unplanned.
bool is_workbook(const fs::path& file) {
  return is_one_of(".xlsx .xlsm .xls .xlsb .ods .fods .numbers", lower(file.extension().string()));
}

bool is_hidden(const fs::path& file) {
  const std::string name = file.filename().string();
  return name.starts_with('.') || name.starts_with("~$");  // The latter: Excel's locks.
}

bool is_prose(const fs::path& file) {
  const std::string stem = lower(file.stem().string());
  return lower(file.extension().string()) == ".txt" &&
         (stem.starts_with("readme") || is_one_of("license licence notes", stem));
}

std::size_t flags_naming(const fs::path& file, const ReadOptions& reading) {
  const auto names_it = [&](const std::string& flag) {
    std::error_code absent;  // A sheet's name may follow a "#".
    return equivalent(file, flag, absent) ||
           equivalent(file, flag.substr(0, flag.rfind('#')), absent);
  };
  const std::array<std::string, 3> flags = {reading.fleet, reading.distances, reading.times};
  return static_cast<std::size_t>(std::ranges::count_if(flags, names_it));
}

/// A workbook with more sheets than flags name may hold orders as well.
bool is_only_for_flags(const fs::path& file, const ReadOptions& reading) {
  const std::size_t flags = flags_naming(file, reading);
  return flags > 0 && filled_sheets(file) <= flags;
}

/// What the entry is, if it is no problem; or else empty.
std::string_view reason_to_pass_over(const fs::directory_entry& entry, const ReadOptions& reading) {
  const fs::path& file = entry.path();
  std::error_code dangling;  // A broken link stays, and gets its error from the reader.
  if (entry.is_directory(dangling)) return "subdirectories";
  const bool is_readable = has_problem_extension(file);
  if (!(is_readable || is_workbook(file)) || is_prose(file) || entry.is_other(dangling)) {
    return "other types of file";
  }
  if (is_only_for_flags(file, reading)) return "named by a flag";
  if (!export_of(file).empty() && (!is_readable || filled_sheets(file) == 0)) {
    return "unreadable, but saved as CSV too";
  }
  return kind_of(file) == FileKind::other ? "" : "plans and other results";
}

void log_passed_over(const fs::path& directory, std::string_view reason,
                     std::vector<std::string> names) {
  constexpr std::size_t most_named = 20;
  std::ranges::sort(names);
  if (names.size() > most_named && !logs(LogLevel::debug)) {
    names[most_named] = fmt::format("and {} more", names.size() - most_named);
    names.resize(most_named + 1);
  }
  log_info("{}: passed over {} ({})", directory.string(), join(names, ", "), reason);
}

std::vector<fs::path> problems_in(const fs::path& directory, const ReadOptions& reading) {
  std::vector<fs::path> files;
  std::map<std::string_view, std::vector<std::string>> passed_over;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(directory, error)) {
    if (is_hidden(entry.path())) continue;
    if (const std::string_view reason = reason_to_pass_over(entry, reading); reason.empty()) {
      files.push_back(entry.path());
    } else {
      passed_over[reason].push_back(entry.path().filename().string());
    }
  }
  if (error) throw InputError(fmt::format("{}: {}", directory.string(), error.message()));
  for (const auto& [reason, names] : passed_over) log_passed_over(directory, reason, names);
  if (files.empty()) throw InputError(directory.string() + ": the directory has no problem files");
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<ProblemFile> problem_files(const std::vector<std::string>& arguments,
                                       const ReadOptions& reading) {
  std::vector<ProblemFile> files;
  for (const std::string& argument : arguments) {
    if (std::error_code unreadable; fs::is_directory(argument, unreadable)) {
      for (const fs::path& file : problems_in(argument, reading)) files.push_back({file, true});
    } else {
      files.push_back({argument});
    }
  }
  return files;
}

bool is_named_by_flag(const fs::path& file, const ReadOptions& reading) {
  return flags_naming(file, reading) > 0;
}

fs::path export_of(const fs::path& workbook) {
  if (!is_workbook(workbook)) return {};
  for (const char* extension : {".csv", ".CSV", ".tsv"}) {
    fs::path file = fs::path(workbook).replace_extension(extension);
    std::error_code absent;
    if (is_regular_file(file, absent) && kind_of(file) == FileKind::other) return file;
  }
  return {};
}

}  // namespace flexvrp::cli
