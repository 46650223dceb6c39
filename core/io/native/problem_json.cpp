#include "core/io/native/problem_keys.h"
#include "core/io/write_problem.h"

namespace flexvrp {

void read_json_problem(const Field& root, Draft& draft) {
  if (root["version"].number_or(format_version) != format_version) {
    root["version"].refuse(fmt::format("this program reads version {}", format_version));
  }
  forms::Reading reading{.draft = &draft};
  forms::problem_file.read(root, draft.problem, reading);
  if (draft.options.setup && root["stops"].is(JsonKind::list)) {
    auto stop = draft.problem.stops.begin();
    for (const Field& each : root["stops"].items())
      (stop++)->setup = each["setup"].number_or(*draft.options.setup);
  }
  // What the file says outright overrules what its times suggest.
  if (root["clock_times"]) draft.problem.clock_times = root["clock_times"].boolean();
}

std::string problem_json(const Problem& problem) {
  JsonWriter json;
  forms::problem_file.write(json, problem, problem);
  return json.finish();
}

}  // namespace flexvrp
