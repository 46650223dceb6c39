#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/options/output_guard.h"
#include "common/flags/options.h"
#include "core/io/read_problem.h"
#include "core/model/input_error.h"
#include "core/report/plan_form.h"

namespace flexvrp::cli {

/// -o, --format and --json: where plans go. `reserve` every problem and `protect` every input,
/// `prepare` once, then `write` each plan. A `plan_name` comes from PlanNames.
class PlanOutputs {
 public:
  /// For files alone, with nothing printed.
  [[nodiscard]] static PlanOutputs silent_into(const std::string& directory);

  void declare(Options& options);
  /// The same with --vroom-output, for the commands that have the problem's file at hand.
  void declare_with_vroom(Options& options);

  [[nodiscard]] bool json() const { return json_; }
  [[nodiscard]] bool has_files() const { return !targets_.empty(); }
  [[nodiscard]] bool has_directory() const;

  /// Pages and GeoJSON then show the roads driven, unless `source` is null.
  void draw_roads_from(std::shared_ptr<RoadSource> source) { roads_ = std::move(source); }

  /// Throws InputError if the plan cannot be written as asked.
  void reserve(const std::string& plan_name);
  /// Throws InputError if a format does not fit the problem.
  void check_formats(const Problem& problem, const std::string& plan_name,
                     const VroomInput* vroom = nullptr);
  /// Throws InputError if --vroom-output does not fit the file.
  void check_vroom(const LoadedProblem& loaded) const;
  /// With --vroom-output, prints the fault as VROOM does.
  void print_refusal(const InputError& error) const;
  void protect(const std::filesystem::path& input) { guard_.protect(input); }
  /// Makes the directories. Throws InputError if a reserved file is an input or is unwritable, or
  /// if a name of our choosing is that of a file which is not a plan.
  void prepare() const;

  /// Writes the files and prints the summary or the JSON. Where one of them fails it still writes
  /// the others, and then throws.
  void write(const Problem& problem, const Plan& plan, const std::string& plan_name,
             const VroomInput* vroom = nullptr);
  /// Leaves the reason in each directory, for `summary`. The problem's next plan takes it away.
  void record_failure(const std::string& plan_name, const std::string& reason) const;
  /// After several plans, unless a program reads them.
  void print_totals() const;
  /// The files of this plan that exist, but were not written by this run.
  [[nodiscard]] std::vector<std::filesystem::path> old_files(const std::string& plan_name) const;

 private:
  struct Destination {
    std::filesystem::path file;
    PlanForm form;
    bool is_in_directory = false;

    void require_replaceable() const;
  };

  [[nodiscard]] std::vector<Destination> destinations(const std::string& plan_name) const;
  [[nodiscard]] std::vector<std::filesystem::path> failure_records(
      const std::string& plan_name) const;

  std::vector<std::string> targets_;
  std::vector<std::string> formats_;
  bool json_ = false;
  bool vroom_ = false;
  bool is_silent_ = false;
  OutputGuard guard_;
  std::vector<Destination> reserved_;
  std::size_t problems_ = 0;
  std::set<std::filesystem::path> written_;
  struct {
    std::size_t plans = 0;
    double cost = 0;
    std::size_t vehicles = 0;
    std::size_t incomplete = 0;
  } printed_;
  std::shared_ptr<RoadSource> roads_;
  /// By plan name. A problem that comes back from a cluster has lost VROOM's names for them.
  std::map<std::string, std::vector<std::string>> road_profiles_;
};

}  // namespace flexvrp::cli
