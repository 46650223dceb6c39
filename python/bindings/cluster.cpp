#include "common/flags/job_flags.h"
#include "common/flags/job_plans.h"
#include "common/flags/plan_names.h"
#include "common/store/elite_notes.h"
#include "common/store/input_files.h"
#include "common/store/status_json.h"
#include "core/model/fail.h"
#include "core/text/printable.h"
#include "python/bindings/connection.h"

namespace flexvrp::python {
namespace {

/// A problem, its initial plan and its own search flags; or else the name of one that could not be
/// read, and why.
using Entry =
    std::tuple<std::optional<HeldProblem>, std::optional<PlanSource>, Flags, Bytes, Bytes>;

/// A problem's name, why it failed if it did, whether that was its own fault, and its best plan.
using Outcome = std::tuple<std::string, std::optional<Bytes>, bool, std::optional<HeldPlan>>;

std::vector<SubmittedProblem> to_submit(const Entry& entry, const JobFlags& flags,
                                        std::optional<JobPlans>& earlier, PlanNames& names,
                                        Notes& notes) {
  const auto& [held, initial, own_flags, name, failure] = entry;
  if (!held) return {{.name = names.next(name.text), .failure = failure.text}};
  const Problem& problem = held->problem();
  const auto start = [&, &plan = initial](const std::string& run,
                                          Provenance&) -> std::optional<Routes> {
    if (!plan) return earlier ? earlier->start_for(run, problem, notes) : std::nullopt;
    auto [routes, dropped] = plan->start(problem);
    notes.insert(notes.end(), dropped.begin(), dropped.end());
    return routes;
  };
  std::vector<SubmittedProblem> runs =
      flags.runs_of(problem, names.next(problem.name), flags.run().with(as_given(own_flags)),
                    held->provenance, start);
  for (SubmittedProblem& run : runs) run.file = pack_input_files(held->loaded->files);
  return runs;
}

Outcome outcome_of(JobStore& store, const JobStatus& job, const ProblemStatus& status) {
  std::optional<Bytes> failure;
  if (status.state == JobState::failed) failure = Bytes{status.failure(job)};
  if (!status.best) return {status.name, failure, status.bad_input, std::nullopt};
  const HeldProblem owner{std::make_shared<const LoadedProblem>(
      LoadedProblem{.problem = store.problem(status), .files = unpack_input_files(status.file)})};
  Plan plan = store.plan(job, status, owner.problem());
  return {status.name, failure, status.bad_input, HeldPlan{owner, std::move(plan)}};
}

std::pair<JobId, Notes> submit(Connection& connection, const std::vector<Entry>& entries,
                               const Flags& given, const std::string& holder,
                               const std::optional<Bytes>& initial_job) {
  check_count("problems", entries.size(), max_job_problems);
  Options options;
  JobFlags flags;
  flags.declare(options, unix_time());
  set_flags(given, options);
  flags.batch().check_size(entries.size());
  return connection.use([&](JobStore& store) {
    Submission submission{.options = flags.options()};
    submission.holder = holder;
    PlanNames names;
    Notes notes;
    std::optional<JobPlans> earlier;
    if (initial_job) earlier.emplace(store, store.find(initial_job->text));
    for (const Entry& entry : entries)
      std::ranges::move(to_submit(entry, flags, earlier, names, notes),
                        std::back_inserter(submission.problems));
    if (std::string warning = resume_warning(store, submission); !warning.empty())
      notes.push_back(std::move(warning));
    return std::pair(queue_job(store, submission), notes);
  });
}

std::vector<Outcome> outcomes(Connection& connection, const Bytes& id) {
  return connection.use([&](JobStore& store) {
    const JobStatus job = store.job(id.text);
    std::vector<Outcome> all;
    for (const ProblemStatus& status : store.problems(job.id)) {
      all.push_back(outcome_of(store, job, status));
    }
    return all;
  });
}

Bytes pool(Connection& connection, const Bytes& id, const Bytes& name) {
  return {connection.use([&](JobStore& store) {
    for (const ProblemStatus& status : store.problems(id.text)) {
      if (status.name == name.text) return pool_json(noted_checkpoint(store, id.text, status));
    }
    fail("job {} has no problem {}", id.text, quote(name.text));
  })};
}

Bytes job_json(Connection& connection, const Bytes& id, bool with_problems) {
  return {connection.use([&](JobStore& store) {
    const JobStatus job = store.job(id.text);
    return job_as_json(job, with_problems ? store.problems(job.id) : std::vector<ProblemStatus>());
  })};
}

}  // namespace

void bind_cluster(nb::module_& module) {
  nb::class_<Connection>(module, "Connection")
      .def(nb::init<const Flags&>())
      .def("submit", submit, nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("outcomes", outcomes)
      .def("pool", pool)
      .def("job_json", job_json)
      .def("cluster_json",
           [](Connection& connection, int latest) {
             return Bytes{connection.use(
                 [&](JobStore& store) { return cluster_as_json(store.cluster(latest)); })};
           })
      .def("hold",
           [](Connection& connection, const Bytes& id, const std::string& holder) {
             connection.use([&](JobStore& store) { store.hold(id.text, holder); });
           })
      .def("let_go",
           [](Connection& connection, const Bytes& id, const std::string& holder) {
             connection.use([&](JobStore& store) { store.let_go(id.text, holder); });
           })
      .def("with_key",
           [](Connection& connection, const Bytes& key) {
             return connection.use([&](JobStore& store) { return store.with_key(key.text); });
           })
      .def("cancel",
           [](Connection& connection, const Bytes& id) {
             return connection.use([&](JobStore& store) { return name_of(store.cancel(id.text)); });
           })
      .def("remove", [](Connection& connection, const Bytes& id) {
        return connection.use([&](JobStore& store) { return name_of(store.remove(id.text)); });
      });
}

}  // namespace flexvrp::python
