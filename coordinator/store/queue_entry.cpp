#include "coordinator/store/queue_entry.h"

#include <map>
#include <string_view>

#include "common/flags/job_flags.h"
#include "common/flags/plan_names.h"
#include "core/io/read_routes.h"
#include "core/io/write_problem.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

const Option& option_named(const Options& options, const std::string& name) {
  const Option* option = options.find("--" + name);
  if (option == nullptr) fail("the field {} is unknown", quote(name));
  within(name, [&] {
    if (option->value_name == "FILE") fail("a job in the queue cannot name a file");
    if (name == "replicas") fail("only the client can wait for replicas; send WAIT after XADD");
  });
  return *option;
}

}  // namespace

Submission read_queue_entry(const QueueEntry& entry) {
  Options options;
  JobFlags flags;
  flags.declare(options, std::stod(entry.id) / 1000);  // An id starts with milliseconds.
  std::map<std::string_view, std::string_view> fields;
  for (const auto& [name, value] : entry.fields) {
    const bool is_option = name != "problem" && name != "name" && name != "initial";
    const Option* option = is_option ? &option_named(options, name) : nullptr;
    if (!fields.emplace(name, value).second && !(is_option && option->is_repeatable)) {
      fail("the field {} is given more than once{}", quote(name),
           name == "problem" ? "; add an entry for each problem" : "");
    }
    if (is_option) within(name, [option, &typed = value] { option->set_or_switch(typed); });
  }
  if (!fields.contains("problem")) throw InputError("the field \"problem\" is missing");

  Problem problem = parse_problem(fields.at("problem"), "problem", flags.reading()).problem;
  if (fields.contains("name")) problem.name = printable(fields.at("name"));
  SubmittedProblem submitted{.name = PlanNames().next(problem.name), .json = problem_json(problem)};
  if (fields.contains("initial")) {
    submitted.initial = parse_routes(fields.at("initial"), "initial", problem, UnknownIds::drop,
                                     flags.reading().encoding)
                            .routes;
  }
  return {.options = flags.options(), .problems = {std::move(submitted)}};
}

}  // namespace flexvrp
