#include <mutex>

#include "common/flags/job_flags.h"
#include "common/flags/plan_names.h"
#include "common/flags/redis_flags.h"
#include "common/store/input_files.h"
#include "common/store/status_json.h"
#include "core/io/write_problem.h"
#include "core/model/fail.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {
namespace {

using Entry = std::pair<HeldProblem, std::optional<PlanSource>>;

/// A problem's name, why it failed if it did, whether that was its own fault, and its best plan.
using Outcome = std::tuple<std::string, std::optional<Bytes>, bool, std::optional<HeldPlan>>;

SubmittedProblem to_submit(const Entry& entry, PlanNames& names, Notes& notes) {
  const auto& [held, initial] = entry;
  SubmittedProblem submitted{.name = names.next(held.problem().name),
                             .json = problem_json(held.problem()),
                             .file = pack_input_files(held.loaded->files)};
  if (initial) {
    auto [routes, dropped] = initial->start(held.problem());
    submitted.initial = std::move(routes);
    notes.insert(notes.end(), dropped.begin(), dropped.end());
  }
  return submitted;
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

/// One connection to Redis, on which threads take turns.
class Connection {
 public:
  explicit Connection(const Flags& given) {
    Options options;
    redis_.declare(options);
    set_flags(given, options);
    std::ignore = redis_.address();  // A bad address is refused at once.
  }

  /// Runs `work` on the store.
  template <class Work>
  auto use(const Work& work) {
    return without_gil([&] {
      const std::scoped_lock lock(mutex_);
      JobStore store = redis_.store();
      return work(store);
    });
  }

 private:
  std::mutex mutex_;
  RedisFlags redis_;
};

std::pair<JobId, Notes> submit(Connection& connection, const std::vector<Entry>& entries,
                               const Flags& given, const std::string& holder) {
  check_count("problems", entries.size(), max_job_problems);
  Options options;
  JobFlags flags;
  flags.declare(options, unix_time());
  set_flags(given, options);
  return connection.use([&](JobStore& store) {
    Submission submission{.options = flags.options()};
    submission.holder = holder;
    PlanNames names;
    Notes notes;
    for (const Entry& entry : entries)
      submission.problems.push_back(to_submit(entry, names, notes));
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
      .def("submit", submit)
      .def("outcomes", outcomes)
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
