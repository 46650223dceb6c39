#include "cli/commands/commands.h"
#include "cli/options/extension.h"
#include "cli/options/output_guard.h"
#include "common/flags/read_flags.h"
#include "common/process/files.h"
#include "common/roads/road_flags.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

class Convert : public ReadingCommand {
 public:
  void declare(Options& options) override {
    options.text("FILE", "", file_, "A problem in any format that solve reads").required();
    options.text("-o,--output", "FILE.json", output_, "Write here, not to standard output");
    declare_read_flags(options, reading_);
    road_flags_.declare(options);
  }

  ExitCode run() override {
    if (output_.has_extension() && extension_of(output_, ".json") != ".json") {
      throw InputError(output_.string() + ": convert writes JSON, so the name must end in .json");
    }
    reading_.roads = road_flags_.source();
    const LoadedProblem loaded = read_problem(file_, reading_);
    log_notes(loaded.notes);
    settings().note(loaded);
    if (output_.empty()) {
      write_standard_output(problem_json(loaded.problem));
      return ExitCode::done;
    }
    OutputGuard guard;
    for (const std::filesystem::path& input : loaded.files) guard.protect(input);
    guard.check(output_);
    write_whole_file(output_, problem_json(loaded.problem));
    return ExitCode::done;
  }

 private:
  std::filesystem::path file_;
  std::filesystem::path output_;
  ReadOptions reading_;
  RoadFlags road_flags_;
};

}  // namespace

std::unique_ptr<Command> convert_command() {
  return std::make_unique<Convert>();
}

}  // namespace flexvrp::cli
