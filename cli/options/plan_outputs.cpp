#include "cli/options/plan_outputs.h"

#include <algorithm>

#include "cli/options/extension.h"
#include "cli/options/file_kind.h"
#include "cli/options/refusals.h"
#include "cli/options/write_all.h"
#include "common/flags/plan_names.h"
#include "common/process/files.h"
#include "common/process/secrets.h"
#include "common/roads/road_flags.h"
#include "common/summary/sources.h"
#include "core/io/geojson/geojson.h"
#include "core/io/text/values.h"
#include "core/io/vroom/vroom_output.h"
#include "core/model/fail.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

bool means_directory(const fs::path& target) {
  std::error_code absent;
  const fs::file_status status = fs::status(target, absent);
  if (fs::exists(status)) return fs::is_directory(status);
  return !target.has_extension();
}

PlanForm form_of(const fs::path& file) {
  if (extension_of(file, ".json") == ".json") return PlanForm(PlanFormat::json);
  return PlanForm::of_file(file);
}

void make_directory(const fs::path& directory) {
  std::error_code error;
  fs::create_directories(directory, error);
  if (error) refuse_output({error, directory.string() + ": cannot make the directory"});
}

/// Puts the file's name in front of a failure, as of a workbook's temporary files.
std::string content_for(const fs::path& file, const std::function<std::string()>& make) {
  try {
    return within(file.string(), make);
  } catch (const std::system_error& error) {
    throw std::runtime_error(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace

PlanOutputs PlanOutputs::silent_into(const std::string& directory) {
  PlanOutputs outputs;
  outputs.targets_ = {directory + '/'};
  outputs.is_silent_ = true;
  return outputs;
}

void PlanOutputs::declare(Options& options) {
  options.group("Output");
  const auto add_target = [this](const std::string& typed) {
    if (typed.empty() || typed == "-") {
      throw InputError("expected a file or a directory; --json prints the plan");
    }
    targets_.push_back(typed);
  };
  options
      .custom(
          "-o,--output", "PATH", add_target,
          "An .html, .xlsx, .json, .sol, .csv, .geojson or .txt file, or a directory; repeatable")
      .is_repeatable = true;
  options.list("--format", "EXTENSION", formats_,
               "What to write in a directory (json); repeatable");
  options.flag("--json", json_, "Print each plan as a line of JSON, in place of the summary");
}

void PlanOutputs::declare_with_vroom(Options& options) {
  declare(options);
  options.flag("--vroom-output", vroom_, "For VROOM's input: print each plan as VROOM's output");
}

void PlanOutputs::check_vroom(const LoadedProblem& loaded) const {
  if (!vroom_) return;
  if (json_) throw InputError("--json and --vroom-output both print the plan; give one of them");
  if (loaded.vroom) return;
  throw InputError(loaded.files.front().string() +
                   ": --vroom-output needs VROOM's input, with its own vehicles");
}

void PlanOutputs::print_refusal(const InputError& error) const {
  if (vroom_) write_standard_output(vroom_error(without_secrets(error.what())));
}

std::vector<PlanOutputs::Destination> PlanOutputs::destinations(
    const std::string& plan_name) const {
  std::vector<Destination> found;
  for (const fs::path target : targets_) {
    if (!means_directory(target)) {
      found.push_back({.file = target, .form = form_of(target)});
      continue;
    }
    for (const std::string& format :
         formats_.empty() ? std::vector<std::string>{"json"} : formats_) {
      const fs::path name =
          fmt::format("{}{}{}", plan_name, format.starts_with('.') ? "" : ".", format);
      found.push_back({.file = target / name, .form = form_of(name), .is_in_directory = true});
    }
  }
  return found;
}

bool PlanOutputs::has_directory() const {
  return std::ranges::any_of(targets_, means_directory);
}

void PlanOutputs::reserve(const std::string& plan_name) {
  if (!formats_.empty() && !has_directory()) {
    throw InputError("--format: needs -o DIRECTORY; a file's format follows from its extension");
  }
  const bool is_batch = ++problems_ > 1;
  for (const Destination& destination : destinations(plan_name)) {
    if (is_batch && !destination.is_in_directory) {
      throw InputError(destination.file.string() +
                       ": one file cannot hold the plans of several problems; give -o a directory");
    }
    reserved_.push_back(destination);
  }
}

void PlanOutputs::check_formats(const Problem& problem, const std::string& plan_name,
                                const VroomInput* vroom) {
  for (const Destination& destination : destinations(plan_name)) {
    within(destination.file.string(), [&] { destination.form.require_writable(problem); });
    const std::string doubt = destination.form.is_geojson() ? geojson_doubt(problem) : "";
    if (!doubt.empty()) log_warning("{}: {}", destination.file.string(), doubt);
  }
  if (roads_) road_profiles_[plan_name] = road_profiles(problem, vroom);
}

void PlanOutputs::Destination::require_replaceable() const {
  std::error_code absent;
  if (!is_in_directory || !is_regular_file(file, absent) || is_empty(file, absent)) return;
  if (kind_of(file) == FileKind::plan) return;
  fail("{}: is not a plan, and would be overwritten by one; move it, or choose another -o",
       file.string());
}

void PlanOutputs::prepare() const {
  std::vector<std::string> faults;
  for (const Destination& destination : reserved_) {
    try {
      if (destination.is_in_directory) make_directory(destination.file.parent_path());
      guard_.check(destination.file);
      destination.require_replaceable();
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
    }
  }
  refuse_all(faults, problems_);
}

std::vector<fs::path> PlanOutputs::old_files(const std::string& plan_name) const {
  std::vector<fs::path> files;
  for (const Destination& each : destinations(plan_name)) {
    std::error_code absent;
    if (!written_.contains(each.file) && is_regular_file(each.file, absent) &&
        !is_stream(each.file)) {
      files.push_back(each.file);
    }
  }
  return files;
}

void PlanOutputs::write(const Problem& problem, const Plan& plan, const std::string& plan_name,
                        const VroomInput* vroom) {
  if (roads_) road_profiles_.try_emplace(plan_name, road_profiles(problem, vroom));
  std::optional<DrivenRoads> roads;
  const auto content = [&](const Destination& each) {
    if (!each.form.is_map()) return each.form.content(problem, plan);
    if (!roads) roads = roads_to_draw(roads_.get(), road_profiles_[plan_name], problem, plan);
    return each.form.content(problem, plan, *roads);
  };
  // Maps may have to wait for a server, so the other files go first.
  std::vector<Destination> files = destinations(plan_name);
  std::ranges::sort(files, {}, [](const Destination& each) { return each.form.is_map(); });
  std::vector<std::function<void()>> writers;
  writers.reserve(files.size() + 1);
  for (const Destination& each : files) {
    writers.emplace_back([&, each] {
      each.require_replaceable();  // Hours may have passed since `prepare`.
      write_whole_file(each.file, content_for(each.file, [&] { return content(each); }));
      written_.insert(each.file);
    });
  }
  writers.emplace_back([&] {
    if (is_silent_) return;
    if (vroom_ && vroom != nullptr) {
      write_standard_output(vroom_output(*vroom, problem, plan));
      return;
    }
    const PlanFormat format = json_ ? PlanFormat::json_line : PlanFormat::summary;
    write_standard_output((printed_.plans > 0 && !json_ ? "\n" : "") +
                          write_plan(problem, plan, format));
    ++printed_.plans;
    printed_.cost += plan.cost;
    printed_.vehicles += plan.routes.size();
    printed_.incomplete += plan.feasible ? 0 : 1;
  });
  write_all(writers);
  for (const std::string& name : {plan_name, problem_of_run(plan_name)}) {
    for (const fs::path& record : failure_records(name)) fs::remove(record);
  }
}

std::vector<fs::path> PlanOutputs::failure_records(const std::string& plan_name) const {
  std::vector<fs::path> records;
  for (const fs::path target : targets_) {
    if (means_directory(target))
      records.push_back(target / fmt::format("{}{}", plan_name, failure_extension));
  }
  return records;
}

void PlanOutputs::record_failure(const std::string& plan_name, const std::string& reason) const {
  for (const fs::path& record : failure_records(plan_name)) {
    try {
      make_directory(record.parent_path());
      guard_.check(record);
      write_whole_file(record, reason + '\n');
    } catch (const std::exception& error) {
      write_log(LogLevel::error, error.what());
    }
  }
}

void PlanOutputs::print_totals() const {
  if (json_ || printed_.plans < 2) return;
  write_standard_output(
      fmt::format("\nIn all: {} plans, cost {:.2f}, {}{}\n", printed_.plans, printed_.cost,
                  counted(printed_.vehicles, "vehicle"),
                  printed_.incomplete > 0
                      ? fmt::format("; {} with required stops unserved", printed_.incomplete)
                      : ""));
}

}  // namespace flexvrp::cli
