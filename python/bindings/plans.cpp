#include <mutex>

#include "common/process/files.h"
#include "common/roads/road_flags.h"
#include "core/check/evaluate.h"
#include "core/io/read_routes.h"
#include "core/report/plan_form.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {
namespace {

LoadedRoutes load(const PlanSource& source, const Problem& problem, UnknownIds unknown) {
  if (source.is_file) return read_routes(source.content, problem, unknown);
  return parse_routes(source.content, unknown == UnknownIds::drop ? "initial" : "plan", problem,
                      unknown);
}

HeldPlan check(const HeldProblem& owner, const PlanSource& source, bool keeps_record) {
  return without_gil([&] {
    LoadedRoutes given = load(source, owner.problem(), UnknownIds::refuse);
    HeldPlan held{owner, evaluate(owner.problem(), given.routes)};
    if (keeps_record) held.plan.search = std::move(given.search);
    return held;
  });
}

DrivenRoads driven_roads(const HeldPlan& held) {
  const HeldProblem& owner = held.owner;
  if (!owner.roads) return {};
  // A source has one connection, and several threads may write plans.
  static std::mutex turn;
  const std::scoped_lock lock(turn);
  return roads_to_draw(owner.roads.get(), road_profiles(owner.problem(), owner.loaded->vroom.get()),
                       owner.problem(), held.plan);
}

/// What a file of this name holds.
Bytes content(const HeldPlan& held, const Bytes& name) {
  return {without_gil([&] {
    const PlanForm form = PlanForm::of_file(name.text);
    return form.content(held.owner.problem(), held.plan,
                        form.is_map() ? driven_roads(held) : DrivenRoads{});
  })};
}

/// The positions in Problem.places() that each route passes.
std::vector<std::vector<std::size_t>> courses(const HeldPlan& held) {
  std::vector<std::vector<std::size_t>> all;
  for (const TimedRoute& route : held.plan.routes) {
    all.emplace_back();
    for (const PlaceIndex place : course_of(held.owner.problem(), route)) {
      all.back().push_back(place.value);
    }
  }
  return all;
}

}  // namespace

std::pair<Routes, Notes> PlanSource::start(const Problem& problem) const {
  LoadedRoutes given = load(*this, problem, UnknownIds::drop);
  return {std::move(given.routes), std::move(given.notes)};
}

void bind_plans(nb::module_& module) {
  nb::class_<PlanSource>(module, "PlanSource")
      .def("__init__", [](PlanSource* self, const Bytes& content, bool is_file) {
        new (self) PlanSource{content.text, is_file};
      });
  nb::class_<HeldPlan>(module, "Plan")
      .def("problem", [](const HeldPlan& held) { return held.owner; })
      .def("content", content)
      .def("courses", courses);
  module.def("check", check);
  module.def("write_file", [](const Bytes& file, const Bytes& bytes) {
    run_without_gil([&] { write_whole_file(file.text, bytes.text); });
  });
}

}  // namespace flexvrp::python
