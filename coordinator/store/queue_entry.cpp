#include "coordinator/store/queue_entry.h"

#include <map>
#include <set>
#include <string_view>

#include "common/flags/job_flags.h"
#include "common/flags/job_plans.h"
#include "common/flags/plan_names.h"
#include "common/process/secrets.h"
#include "core/io/read_routes.h"
#include "core/io/text/strings.h"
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

/// An entry's problems with their names and initial plans, which pair off in order.
struct EntryTexts {
  std::vector<std::string_view> problems;
  std::vector<std::string_view> names;
  std::vector<std::string_view> plans;
};

EntryTexts sort_fields(const QueueEntry& entry, const Options& options) {
  EntryTexts texts;
  const std::map<std::string_view, std::vector<std::string_view>*> lists{
      {"problem", &texts.problems}, {"name", &texts.names}, {"initial", &texts.plans}};
  std::set<std::string_view> seen;
  for (const auto& [name, value] : entry.fields) {
    if (const auto list = lists.find(name); list != lists.end()) {
      list->second->push_back(value);
      continue;
    }
    const Option& option = option_named(options, name);
    if (!seen.insert(name).second && !option.is_repeatable)
      fail("the field {} is given more than once", quote(name));
    within(name, [&option, &typed = value] { option.set_or_switch(typed); });
  }
  if (texts.problems.empty()) throw InputError("the field \"problem\" is missing");
  return texts;
}

void require_one_each(std::string_view field, std::size_t count, std::size_t problems) {
  if (count == 0 || count == problems) return;
  if (problems == 1) fail("the field {} is given more than once", quote(field));
  fail("the field {} is given {} times for {} problems; give it once for each, or not at all",
       quote(field), count, problems);
}

/// A plan's text has several lines, or is JSON, or is one route of a solution.
bool names_job(const std::vector<std::string_view>& plans) {
  if (plans.size() != 1) return false;
  const std::string_view text = plans.front();
  return !text.empty() && text.find_first_of("\n{") == std::string_view::npos &&
         !lower(text).starts_with("route ");
}

}  // namespace

Submission read_queue_entry(const QueueEntry& entry, JobStore store) {
  Options options;
  JobFlags flags;
  flags.declare(options, std::stod(entry.id) / 1000);  // An id starts with milliseconds.
  EntryTexts texts = sort_fields(entry, options);
  const std::size_t count = texts.problems.size();
  std::optional<JobPlans> earlier;
  if (names_job(texts.plans)) {
    within("initial",
           [&] { earlier.emplace(store, store.find(std::string(texts.plans.front()))); });
    texts.plans.clear();
  }
  require_one_each("name", texts.names.size(), count);
  require_one_each("initial", texts.plans.size(), count);
  flags.batch().check_size(count);

  Submission submission{.options = flags.options()};
  const ReadOptions& reading = flags.run().reading;
  PlanNames names;
  std::vector<std::string> faults;
  for (std::size_t at = 0; at < count; ++at) {
    const std::string place = count == 1 ? "problem" : fmt::format("problem-{}", at + 1);
    const std::string given_name = texts.names.empty() ? "" : printable(texts.names[at]);
    std::string name;
    try {
      Problem problem = parse_problem(texts.problems[at], place, reading).problem;
      if (!texts.names.empty()) problem.name = given_name;
      name = names.next(problem.name);
      const auto start = [&](const std::string& run, Provenance&) -> std::optional<Routes> {
        Notes notes;
        if (earlier) return earlier->start_for(run, problem, notes);
        if (texts.plans.empty() || (count > 1 && texts.plans[at].empty())) return std::nullopt;
        return parse_routes(texts.plans[at], "initial", problem, UnknownIds::drop, reading.encoding)
            .routes;
      };
      std::ranges::move(flags.runs_of(problem, name, flags.run(), {reading.typed}, start),
                        std::back_inserter(submission.problems));
    } catch (const InputError& error) {
      faults.push_back(without_secrets(error.what()));
      if (name.empty()) name = names.next(given_name.empty() ? place : given_name);
      submission.problems.push_back({.name = name, .failure = faults.back()});
    }
  }
  if (!faults.empty() && !flags.batch().keeps_going()) throw InputError(join(faults, "\n"));
  return submission;
}

}  // namespace flexvrp
