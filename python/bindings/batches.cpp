#include "common/flags/batch_flags.h"
#include "common/flags/plan_names.h"
#include "common/flags/problem_list.h"
#include "common/summary/summary_forms.h"
#include "core/io/write_plan.h"
#include "core/strategy/time_need.h"
#include "python/bindings/connection.h"

namespace flexvrp::python {
namespace {

/// A file, a name, a best-known cost, flags, and the place in the list.
using Row = std::tuple<Bytes, std::string, std::optional<double>, Flags, std::string>;

std::vector<Row> read_list(const Bytes& file, const std::string& encoding) {
  std::vector<Row> rows;
  for (const ListedProblem& row :
       without_gil([&] { return read_problem_list(file.text, encoding); })) {
    Flags flags;
    for (const GivenFlag& flag : row.flags) flags.emplace_back(flag.name, Bytes{flag.value});
    rows.emplace_back(Bytes{row.file.native()}, row.name, row.best_known, flags, row.place);
  }
  return rows;
}

/// The batch's flags, and the names of its runs.
class Batch {
 public:
  explicit Batch(const Flags& given) {
    Options options;
    flags_.declare(options);
    set_flags(given, options);
  }

  [[nodiscard]] const BatchFlags& flags() const { return flags_; }
  [[nodiscard]] std::string name(const Bytes& problem) { return names_.next(problem.text); }

  [[nodiscard]] std::vector<std::pair<std::string, std::uint64_t>> runs(
      const std::string& name, const Flags& search_flags) const {
    Options options;
    SearchFlags search;
    search.declare(options, "");
    set_flags(search_flags, options);
    std::vector<std::pair<std::string, std::uint64_t>> all;
    for (const SeededRun& run : flags_.runs_of(name, search.search_options().seed))
      all.emplace_back(run.name, run.seed);
    return all;
  }

 private:
  BatchFlags flags_;
  PlanNames names_;
};

void add_source(Results& results, const Bytes& source, Connection& connection) {
  connection.use([&](JobStore& store) { results.add(source.text, [&store] { return store; }); });
}

void add_plan(Results& results, const std::string& name, const HeldPlan& held) {
  results.add_plan(name, write_plan(held.owner.problem(), held.plan, PlanFormat::json_line));
}

Summary summarise(const Results& results, const std::optional<Bytes>& best_known,
                  const std::string& encoding, const Results& earlier) {
  return without_gil([&] {
    return Summary(results, best_known ? BestKnown(best_known->text, encoding) : BestKnown(),
                   earlier);
  });
}

}  // namespace

void bind_batches(nb::module_& module) {
  module.def("read_list", read_list);
  nb::class_<Batch>(module, "Batch")
      .def(nb::init<const Flags&>())
      .def("list_file", [](const Batch& batch) { return Bytes{batch.flags().list().native()}; })
      .def("total_seconds", [](const Batch& batch) { return batch.flags().total_seconds(); })
      .def("keeps_going", [](const Batch& batch) { return batch.flags().keeps_going(); })
      .def("check_size",
           [](const Batch& batch, std::size_t count) { batch.flags().check_size(count); })
      .def("name", &Batch::name)
      .def("runs", &Batch::runs);
  nb::class_<TimeShare>(module, "TimeShare")
      .def(nb::init<>())
      .def("expect", &TimeShare::expect)
      .def("take", &TimeShare::take);
  nb::class_<Results>(module, "Results")
      .def(nb::init<>())
      .def("add", add_source)
      .def("add_plan", add_plan)
      .def("add_failure", [](Results& results, const std::string& name, const Bytes& reason) {
        results.runs.push_back({name, JobState::failed, reason.text});
      });
  nb::class_<Summary>(module, "Summary")
      .def("exit_status", &Summary::exit_status)
      .def("content", [](const Summary& summary, const Bytes& extension) {
        return Bytes{without_gil([&] { return summary_as(extension.text, summary); })};
      });
  module.def("summarise", summarise, nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
}

}  // namespace flexvrp::python
