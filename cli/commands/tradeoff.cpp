#include <algorithm>
#include <map>
#include <utility>

#include "cli/commands/commands.h"
#include "cli/options/extension.h"
#include "cli/options/output_guard.h"
#include "cli/options/write_all.h"
#include "cli/tradeoff/views.h"
#include "common/flags/plan_names.h"
#include "common/flags/read_flags.h"
#include "common/flags/search_flags.h"
#include "common/process/cores.h"
#include "common/process/files.h"
#include "common/process/progress_line.h"
#include "common/process/signals.h"
#include "common/roads/road_flags.h"
#include "core/model/fail.h"
#include "core/strategy/solve.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

constexpr double highest_price = 1e9;

using View = std::string (*)(std::span<const Scenario>);

View view_for(const fs::path& file) {
  const std::map<std::string, View> views{{".html", tradeoff_page},
                                          {".csv", tradeoff_csv},
                                          {".json", tradeoff_json},
                                          {".txt", tradeoff_text}};
  const auto found = views.find(extension_of(file, ".json"));
  if (found == views.end()) {
    fail("{}: the extension chooses the format, and must be one of .html .csv .json .txt",
         file.string());
  }
  return found->second;
}

class Tradeoff : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.text("FILE", "", file_, "The problem").required();
    options.custom(
        "--prices", "PRICE[,PRICE...]",
        [this](const std::string& typed) { prices_ = parse_reals(typed, {.most = highest_price}); },
        "Of a time unit early, late or saved (10,3,1,0.3,0.1). Each gets the whole --time");
    options.list("-o,--output", "FILE", outputs_, "An .html, .csv, .json or .txt file; repeatable");
    options.flag("--json", json_, "Print JSON, in place of the table and the plot");
    search_.declare(options, "Threads to search on (all that the process may use)");
    declare_read_flags(options, reading_);
    road_flags_.declare(options);
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    // Here --hurry applies to any file, and needs no --costs flexible.
    const std::optional<double> hurry = reading_.hurry;
    if (reading_.costs != CostModel::flexible) reading_.hurry.reset();
    reading_.roads = road_flags_.source(stop);
    const LoadedProblem loaded = read_problem(file_, reading_);
    log_notes(loaded.notes);
    settings().note(loaded);
    const std::string plan_name = PlanNames().next(loaded.problem.name);
    SearchOptions search = search_.search_options();
    Provenance unused;
    Notes notes;
    search.initial =
        search_.initial_routes(loaded.problem, plan_name, reading_.encoding, unused, notes);
    log_notes(notes);
    const std::vector<std::function<void()>> writers = prepare_outputs(loaded, plan_name);

    scenarios_ = scenarios_of(loaded.problem, prices_, hurry);
    const std::size_t wanted = scenarios_.size();
    within(file_.string(), [&] { solve_each(search, stop); });
    write_all(writers);
    if (scenarios_.size() < wanted) {
      throw std::runtime_error(
          fmt::format("stopped by a signal, after {} of {} rows", scenarios_.size(), wanted));
    }
    const bool any_feasible =
        std::ranges::any_of(scenarios_, [](const Scenario& each) { return each.plan.feasible; });
    return any_feasible ? ExitCode::done : ExitCode::infeasible;
  }

 private:
  /// Finds what is wrong with an output before the search.
  std::vector<std::function<void()>> prepare_outputs(const LoadedProblem& loaded,
                                                     const std::string& plan_name) {
    OutputGuard guard;
    for (const fs::path& input : loaded.files) guard.protect(input);
    guard.protect(search_.initial_file(plan_name));
    std::vector<std::function<void()>> writers;
    for (const fs::path output : outputs_) {
      const View view = view_for(output);
      guard.check(output);
      writers.emplace_back([this, output, view] { write_whole_file(output, view(scenarios_)); });
    }
    writers.emplace_back(
        [this] { write_standard_output((json_ ? tradeoff_json : tradeoff_text)(scenarios_)); });
    return writers;
  }

  /// A stop request ends the search under way, and drops the scenarios after it.
  void solve_each(const SearchOptions& search, const std::stop_token& stop) {
    const int threads = search_.threads().value_or(usable_cores());
    ProgressLine line;
    for (std::size_t at = 0; at < scenarios_.size(); ++at) {
      Scenario& scenario = scenarios_[at];
      line.erase();
      log_debug("row {} of {}: {}", at + 1, scenarios_.size(), scenario.label());
      scenario.plan = solve(scenario.problem, search, threads, stop, [&](const Progress& progress) {
        line.show(fmt::format("{} of {} ({}): {:.0f} s, best cost {:.2f}", at + 1,
                              scenarios_.size(), scenario.label(), progress.seconds,
                              progress.best.cost));
      });
      if (stop.stop_requested()) scenarios_.resize(at + 1);
    }
    share_best_routes(scenarios_);
  }

  fs::path file_;
  std::vector<double> prices_{10, 3, 1, 0.3, 0.1};
  std::vector<std::string> outputs_;
  bool json_ = false;
  ReadOptions reading_;
  RoadFlags road_flags_;
  SearchFlags search_;
  std::vector<Scenario> scenarios_;
};

}  // namespace

std::unique_ptr<Command> tradeoff_command() {
  return std::make_unique<Tradeoff>();
}

}  // namespace flexvrp::cli
