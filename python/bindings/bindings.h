// The private module flexvrp._core. It passes text, and holds the objects that are too large for
// that. python/flexvrp/_core.pyi describes it.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "common/flags/given_flags.h"
#include "common/store/provenance.h"
#include "core/io/read_problem.h"
#include "core/model/plan.h"
#include "core/model/routes.h"

namespace flexvrp::python {

namespace nb = nanobind;

/// Text that need not be UTF-8, such as a file's name. Python passes it as bytes.
struct Bytes {
  std::string text;
};

/// Flags without their dashes, each with a value as it would be typed.
using Flags = std::vector<std::pair<std::string, Bytes>>;

[[nodiscard]] GivenFlags as_given(const Flags& flags);
/// Sets the flags, after those that the environment gives.
void set_flags(const Flags& flags, const Options& options);

/// Never changes, so any thread may read it.
struct HeldProblem {
  std::shared_ptr<const LoadedProblem> loaded;
  std::shared_ptr<RoadSource> roads;
  Provenance provenance;

  [[nodiscard]] const Problem& problem() const { return loaded->problem; }
};

/// The same.
struct HeldPlan {
  HeldProblem owner;
  Plan plan;
};

/// A plan's JSON, or the name of its file.
struct PlanSource {
  std::string content;
  bool is_file = false;

  /// The routes to start from, and notes on what was dropped from them.
  [[nodiscard]] std::pair<Routes, Notes> start(const Problem& problem) const;
};

/// Lets other Python threads run meanwhile. `work` must touch no Python object.
void run_without_gil(const std::function<void()>& work);

template <class Work>
auto without_gil(const Work& work) {
  if constexpr (std::is_void_v<decltype(work())>) {
    run_without_gil(work);
  } else {
    std::optional<decltype(work())> result;
    run_without_gil([&] { result.emplace(work()); });
    return *std::move(result);
  }
}

void bind_problems(nb::module_& module);
void bind_plans(nb::module_& module);
void bind_search(nb::module_& module);
void bind_cluster(nb::module_& module);
void bind_batches(nb::module_& module);

}  // namespace flexvrp::python

template <>
struct nanobind::detail::type_caster<flexvrp::python::Bytes> {
  NB_TYPE_CASTER(flexvrp::python::Bytes, const_name("bytes"))

  bool from_python(handle source, uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    if (!isinstance<bytes>(source)) return false;
    const auto given = borrow<bytes>(source);
    try {
      value.text.assign(given.c_str(), given.size());
    } catch (const std::bad_alloc&) {
      return false;
    }
    return true;
  }

  static handle from_cpp(const Value& given, rv_policy /*policy*/,
                         cleanup_list* /*cleanup*/) noexcept {
    return PyBytes_FromStringAndSize(given.text.data(), std::ssize(given.text));
  }
};
