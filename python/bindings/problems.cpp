#include <nanobind/ndarray.h>

#include "common/flags/read_flags.h"
#include "common/roads/road_flags.h"
#include "core/io/attachments.h"
#include "core/io/text/values.h"
#include "core/io/write_problem.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "python/bindings/bindings.h"

namespace flexvrp::python {
namespace {

using Entries = nb::ndarray<nb::numpy, double, nb::ndim<2>>;

/// The solver's own storage, which NumPy fills: that converts any type and layout in one copy.
class OpenMatrix {
 public:
  explicit OpenMatrix(std::size_t size) : size_(size) {
    check_count("rows", size, limits::matrix_rows);
    std::vector<double> entries(size * size);
    entries_ = entries;
    matrix_ = Matrix(size, std::move(entries));
  }

  [[nodiscard]] Entries entries() const { return {entries_.data(), {size_, size_}}; }

  /// Does what the readers would, for which they would need a copy.
  [[nodiscard]] Matrix close() const {
    for (double& entry : entries_) entry = as_bound(entry);
    for (std::size_t at = 0; at < entries_.size(); at += size_ + 1) {
      if (!(entries_[at] < 0)) entries_[at] = 0;
    }
    return matrix_;
  }

 private:
  std::size_t size_;
  std::span<double> entries_;
  Matrix matrix_;
};

/// With a `name`, the source is the problem's text, and otherwise its file.
HeldProblem read(const Bytes& source, const std::optional<std::string>& name, const Flags& flags,
                 const std::map<std::string, Bytes>& sheets,
                 const std::map<std::string, OpenMatrix>& matrices) {
  Options options;
  ReadOptions reading;
  RoadFlags roads;
  declare_read_flags(options, reading);
  roads.declare(options);
  set_flags(flags, options);
  reading.roads = roads.source();
  Provenance provenance{reading.typed};
  provenance.flags.insert(provenance.flags.end(), roads.typed().begin(), roads.typed().end());
  return without_gil([&] {
    const auto attached = std::make_shared<Attachments>();
    for (const auto& [label, sheet] : sheets) attached->sheets[label] = sheet.text;
    for (const auto& [label, matrix] : matrices) attached->matrices[label] = matrix.close();
    reading.attachments = attached;
    LoadedProblem loaded =
        name ? read_problem_text(source.text, *name, reading) : read_problem(source.text, reading);
    return HeldProblem{std::make_shared<const LoadedProblem>(std::move(loaded)), reading.roads,
                       provenance};
  });
}

/// The JSON has all but the names of the load dimensions.
HeldProblem restore(const Bytes& json, const std::string& name,
                    const std::vector<std::string>& load_names) {
  return without_gil([&] {
    LoadedProblem loaded = parse_stored_problem(json.text, name);
    loaded.problem.load_names = load_names;
    return HeldProblem{std::make_shared<const LoadedProblem>(std::move(loaded))};
  });
}

/// As a row of a list has it. An empty name leaves the problem's own.
HeldProblem as_listed(HeldProblem held, const std::string& name, std::optional<double> best_known) {
  held.provenance.best_known = best_known;
  if (name.empty()) return held;
  LoadedProblem renamed = *held.loaded;
  renamed.problem.name = name;
  held.loaded = std::make_shared<const LoadedProblem>(std::move(renamed));
  return held;
}

std::vector<Bytes> files(const HeldProblem& held) {
  std::vector<Bytes> names;
  names.reserve(held.loaded->files.size());
  for (const std::filesystem::path& file : held.loaded->files) names.push_back({file.native()});
  return names;
}

/// Each depot and then each stop, with its x and y, or longitude and latitude, if it has them.
auto places(const HeldProblem& held) {
  std::vector<std::pair<std::string, std::optional<std::pair<double, double>>>> all;
  for (std::size_t at = 0; at < held.problem().place_count(); ++at) {
    all.emplace_back(held.problem().id(PlaceIndex(at)), std::nullopt);
    if (const auto point = held.problem().position(PlaceIndex(at))) {
      all.back().second = {point->x, point->y};
    }
  }
  return all;
}

}  // namespace

void bind_problems(nb::module_& module) {
  nb::class_<OpenMatrix>(module, "Matrix")
      .def(nb::init<std::size_t>())
      .def("entries", &OpenMatrix::entries, nb::rv_policy::reference_internal);

  using Held = const HeldProblem&;
  nb::class_<HeldProblem>(module, "Problem")
      .def("name", [](Held held) { return Bytes{held.problem().name}; })
      .def("notes", [](Held held) { return held.loaded->notes; })
      .def("files", files)
      .def("as_listed", as_listed, nb::arg(), nb::arg().none())
      .def("load_names", [](Held held) { return held.problem().load_names; })
      .def("depot_count", [](Held held) { return held.problem().depots.size(); })
      .def("stop_count", [](Held held) { return held.problem().stops.size(); })
      .def("is_on_earth",
           [](Held held) { return held.problem().travel.geometry == Geometry::sphere; })
      .def("places", places)
      .def("json", [](Held held) {
        return without_gil([&] { return Bytes{problem_json(held.problem())}; });
      });
  module.def("read", read, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg());
  module.def("restore_problem", restore);
}

}  // namespace flexvrp::python
