#include "coordinator/store/stored_problem.h"

#include <utility>

#include "common/wire/codec.h"
#include "core/io/read_problem.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

ProblemData parse(const ProblemRef& ref, StoredStart start) {
  return {.problem =
              std::make_shared<const Problem>(parse_stored_problem(start.json, ref.name).problem),
          .encoded = std::make_shared<const std::vector<std::string>>(
              encode_problem(ref.hash, start.json)),
          .initial = std::move(start.initial),
          .checkpoint = std::move(start.checkpoint)};
}

}  // namespace

ProblemData read_stored_problem(JobStore store, const JobId& job, const ProblemRef& ref,
                                bool resumes) {
  ProblemData data = parse(ref, {.json = store.problem_json(ref.hash),
                                 .initial = store.initial(job, ref.name),
                                 .checkpoint = store.checkpoint(job, ref.name)});
  if (resumes && data.checkpoint.elites.empty()) data.checkpoint.elites = store.elites(ref.hash);
  return data;
}

std::vector<std::optional<ProblemData>> read_small_problems(
    JobStore store, const JobId& job, const std::vector<ProblemRef>& problems) {
  std::vector<std::pair<std::string, std::string>> wanted;
  wanted.reserve(problems.size());
  for (const ProblemRef& ref : problems) wanted.emplace_back(ref.name, ref.hash);
  std::vector<std::optional<StoredStart>> starts = store.small_starts(job, wanted);
  std::vector<std::optional<ProblemData>> all(starts.size());
  for (std::size_t at = 0; at < all.size(); ++at) {
    try {
      if (starts[at]) all[at] = parse(problems[at], std::move(*starts[at]));
    } catch (const InputError&) {
      continue;
    }
  }
  return all;
}

}  // namespace flexvrp
