#include "cli/commands/commands.h"
#include "cli/options/extension.h"
#include "cli/options/output_guard.h"
#include "cli/options/write_all.h"
#include "common/flags/redis_flags.h"
#include "common/process/files.h"
#include "common/summary/summary_forms.h"
#include "core/model/fail.h"

namespace flexvrp::cli {
namespace {

class Summarise : public Command {
 public:
  void declare(Options& options) override {
    options.list("SOURCE", "", sources_, "Directories of plans, plans, or jobs' ids or keys")
        .required();
    options.list("--against", "SOURCE", earlier_,
                 "Add the change in cost since this one; repeatable");
    options.text("--best-known", "FILE", best_known_, "A sheet of name and cost; adds the gaps");
    options.text("--encoding", "NAME", encoding_, "Of that sheet, if it is not UTF-8");
    options.group("Output");
    options.list("-o,--output", "FILE", outputs_,
                 "An .html, .xlsx, .csv, .json or .txt file; repeatable");
    options.flag("--json", json_, "Print JSON, in place of the text");
    redis_.declare(options);
  }

  ExitCode run() override {
    for (const std::string& file : outputs_)
      within(file, [&] { check_summary_extension(extension_of(file, ".json")); });
    guard_.protect(best_known_);
    const BestKnown best_known =
        best_known_.empty() ? BestKnown() : BestKnown(best_known_, encoding_);
    Results results = read(sources_);
    const Summary summary(std::move(results), best_known,
                          within("--against", [this] { return read(earlier_); }));
    for (const std::string& file : outputs_) guard_.check(file);
    warn_of_gaps(summary);

    std::vector<std::function<void()>> writers;
    writers.reserve(outputs_.size() + 1);
    for (const std::string& file : outputs_) {
      writers.emplace_back(
          [&] { write_whole_file(file, summary_as(extension_of(file, ".json"), summary)); });
    }
    writers.emplace_back(
        [&] { write_standard_output(summary_as(json_ ? ".json" : ".txt", summary)); });
    write_all(writers);
    return static_cast<ExitCode>(summary.exit_status());
  }

 private:
  Results read(const std::vector<std::string>& sources) {
    Results results;
    for (const std::string& source : sources)
      results.add(source, [this] { return redis_.store(); });
    if (outputs_.empty()) return results;
    for (const std::filesystem::path& file : results.files) guard_.protect(file);
    return results;
  }

  void warn_of_gaps(const Summary& summary) const {
    const auto is_unknown = [](const ProblemSummary& each) { return !each.figures.best_known; };
    const auto unknown = std::ranges::count_if(summary.problems, is_unknown);
    if (!best_known_.empty() && unknown > 0) {
      log_warning("{}: has no cost for {} of the problems, such as {}", best_known_.string(),
                  unknown, std::ranges::find_if(summary.problems, is_unknown)->name);
    }
    if (!earlier_.empty() && summary.compared == 0)
      log_warning("--against: no problem has a plan of the same name on both sides");
  }

  std::vector<std::string> sources_;
  std::vector<std::string> earlier_;
  std::filesystem::path best_known_;
  std::string encoding_;
  std::vector<std::string> outputs_;
  bool json_ = false;
  RedisFlags redis_;
  OutputGuard guard_;
};

}  // namespace

std::unique_ptr<Command> summary_command() {
  return std::make_unique<Summarise>();
}

}  // namespace flexvrp::cli
