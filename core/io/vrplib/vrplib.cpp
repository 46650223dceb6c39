#include <algorithm>

#include "core/io/benchmark/pairs.h"
#include "core/io/benchmark/rows.h"
#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vrplib/vrplib_parts.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

using Row = VrplibFile::Row;

constexpr std::string_view known_types =
    "cvrp vrp acvrp dcvrp ovrp vrptw cvrptw pcvrp pcvrptw tsp atsp tsptw mdvrp mdvrptw sdvrptw "
    "hfvrp hfvrptw mtvrp mtvrptw mtvrptwr vrpb vrpbtw vrpspd vrpspdtw pdptw gvrp";

constexpr const char* groups_section = "MUTUALLY_EXCLUSIVE_GROUP_SECTION";

class VrplibReader {
 public:
  explicit VrplibReader(std::string_view text)
      : file_(text), type_(file_.word("TYPE", known_types)) {}

  void read(Draft& draft) {
    if (file_.keys.contains("NAME")) draft.problem.name = file_.keys.at("NAME").value;
    draft.pickups_last = type_.starts_with("vrpb");
    read_nodes();
    read_loads(draft.pickups_last);
    read_pairs();
    place_nodes(read_depots(), draft.problem);
    read_groups(draft.problem);
    read_vrplib_travel(file_, placed_, draft);
    require_sections_of_type();
    read_vrplib_fleet(file_, placed_, type_, draft);
  }

 private:
  /// A file that is cut short must not pass for an easier problem.
  void require_sections_of_type() const {
    if (contains(type_, "tw") && !placed_.has_windows) file_.require("TIME_WINDOW_SECTION");
    if (type_ == "gvrp") file_.require(groups_section);
    if (type_.starts_with("pc")) file_.require("PRIZE_SECTION");
    if (type_.starts_with("md")) file_.require("DEPOT_SECTION");
    if (type_.starts_with("sd")) file_.require("VEHICLES_ALLOWED_CLIENTS_SECTION");
    if (type_.starts_with("mt")) file_.require("VEHICLES_RELOAD_DEPOT_SECTION");
    if (type_.starts_with("pd")) file_.require("PICKUP_AND_DELIVERY_SECTION");
    if (type_.starts_with("vrpb") || contains(type_, "spd")) file_.require("BACKHAUL_SECTION");
    if (type_.ends_with("twr") && !file_.number("RELEASE_TIME")) {
      file_.require("RELEASE_TIME_SECTION");
    }
    const bool has_capacity = file_.number("CAPACITY") || file_.has("CAPACITY_SECTION");
    if (has_capacity && contains(type_, "vrp") && !file_.has("LINEHAUL_SECTION")) {
      file_.require("DEMAND_SECTION");
    }
  }

  template <class Fill>
  void for_each_node(const std::string& name, VrplibFile::Width width, const Fill& fill) {
    file_.for_each_row(name, placed_.numbering(), width,
                       [&](const Row& row) { fill(nodes_[row.index], row); });
  }

  void read_number(const std::string& name, std::string_view what, auto Stop::* field) {
    for_each_node(name, {1}, [&](Stop& node, const Row& row) {
      node.*field = non_negative(what, row.values[0]);
    });
  }

  void read_nodes() {
    const int size = file_.count("DIMENSION", limits::stops + 1).value_or(0);
    if (size == 0) fail("DIMENSION is missing or 0");
    placed_.places.resize(static_cast<std::size_t>(size));
    if (file_.word("NODE_COORD_TYPE", "twod_coords no_coords") == "twod_coords") {
      file_.require("NODE_COORD_SECTION");
    }
    const Stop usual{.service = file_.number("SERVICE_TIME").value_or(0),
                     .release = file_.number("RELEASE_TIME").value_or(0)};
    nodes_.assign(placed_.places.size(), usual);
    for (const char* name : {"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"}) {
      for_each_node(name, {2}, [](Stop& node, const Row& row) {
        node.position = Point{row.values[0], row.values[1]};
      });
    }
    read_number("SERVICE_TIME_SECTION", "time", &Stop::service);
    read_number("RELEASE_TIME_SECTION", "time", &Stop::release);
    read_number("PRIZE_SECTION", "prize", &Stop::skip_cost);
    for_each_node("TIME_WINDOW_SECTION", {2}, [](Stop& node, const Row& row) {
      node.windows = {ordered_window(row.values[0], row.values[1])};
    });
  }

  void read_loads(bool pickups_last) {
    if (file_.has("DEMAND_SECTION") && file_.has("LINEHAUL_SECTION")) {
      fail("{}: means the same as DEMAND_SECTION; give one or the other",
           file_.sections.at("LINEHAUL_SECTION").place);
    }
    // The first row sets the number of load dimensions, unless there is one CAPACITY for all.
    VrplibFile::Width width{1, file_.number("CAPACITY") ? 1 : limits::load_dimensions};
    const auto load = [&](const Row& row, std::string_view what) {
      if (width.most != width.least) width = {row.values.size()};
      if (row.values.size() != width.most) {
        fail("expected {} numbers, found {}", width.most + 1, row.values.size() + 1);
      }
      return row.amounts(what);
    };
    for (const char* name : {"DEMAND_SECTION", "LINEHAUL_SECTION"}) {
      for_each_node(name, width,
                    [&](Stop& node, const Row& row) { node.demand = load(row, "demand"); });
    }
    for_each_node("BACKHAUL_SECTION", width, [&](Stop& node, const Row& row) {
      const std::vector<double> pickup = load(row, "backhaul");
      if (std::ranges::max(pickup) == 0) return;
      if (pickups_last && has_demand(node)) {
        fail("node {} has a demand too, which needs the TYPE VRPSPD", row.index + 1);
      }
      node.pickup = pickup;
    });
  }

  /// Li and Lim's columns after the coordinates.
  void read_pairs() {
    const std::string name = "PICKUP_AND_DELIVERY_SECTION";
    if (!file_.has(name)) return;
    if (type_ != "pdptw" && !type_.empty()) {
      fail("{}: is supported only with the TYPE PDPTW", file_.sections.at(name).place);
    }
    pairs_.resize(nodes_.size());
    for_each_node(name, {6}, [&](Stop& node, const Row& row) {
      node.windows = {ordered_window(row.values[1], row.values[2])};
      node.service = non_negative("time", row.values[3]);
      pairs_[row.index] = {.place = std::string(row.place),
                           .number = std::to_string(row.index + 1),
                           .amount = row.values[0],
                           .pickup = numbered_id(row.values[4]),
                           .delivery = numbered_id(row.values[5])};
    });
  }

  [[nodiscard]] std::vector<std::size_t> read_depots() const {
    if (!file_.has("DEPOT_SECTION")) return {0};
    const VrplibFile::Section& section = file_.sections.at("DEPOT_SECTION");
    std::vector<std::size_t> depots;
    bool ended = false;
    section.for_each_line([&](std::size_t number, std::string_view line) {
      within(fmt::format("line {}, DEPOT_SECTION", number), [&] {
        for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
          if (ended) fail("there is more after the closing -1");
          ended = benchmark_number(word) == -1;
          if (ended) continue;
          const std::size_t node = placed_.numbering().index(benchmark_number(word));
          if (std::ranges::count(depots, node) > 0) fail("node {} is given twice", node + 1);
          depots.push_back(node);
          check_count("depots", depots.size(), limits::depots);
        }
      });
    });
    if (depots.empty()) fail("{}: lists no depot", section.place);
    return depots;
  }

  void place_nodes(const std::vector<std::size_t>& depots, Problem& problem) {
    placed_.has_windows = !nodes_[0].windows.empty();
    std::vector<bool> is_depot(nodes_.size());
    for (const std::size_t node : depots) {
      const Stop& depot = nodes_[node];
      if (has_demand(depot)) fail("DEMAND_SECTION: the depot has one, at node {}", node + 1);
      if (!depot.pickup.empty()) fail("BACKHAUL_SECTION: the depot has one, at node {}", node + 1);
      if (depot.service != 0 && file_.has("SERVICE_TIME_SECTION")) {
        fail("SERVICE_TIME_SECTION: a service time at the depot is not supported");
      }
      is_depot[node] = true;
      placed_.places[node] = PlaceIndex(problem.depots.size());
      placed_.depot_hours.push_back(placed_.has_windows ? depot.windows[0] : Window{});
      problem.depots.push_back({.id = std::to_string(node), .position = depot.position});
    }
    std::vector<PairedRow> pairs;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (is_depot[node]) continue;
      placed_.places[node] = PlaceIndex(problem.place_count());
      problem.stops.emplace_back(std::move(nodes_[node])).id = std::to_string(node);
      if (!pairs_.empty()) pairs.push_back(std::move(pairs_[node]));
    }
    problem.shipments = paired_shipments(pairs);
  }

  /// One node of each group is served.
  void read_groups(Problem& problem) const {
    if (!file_.has(groups_section)) return;
    const VrplibFile::Numbering groups{"group", "number of rows",
                                       file_.sections.at(groups_section).count_rows()};
    file_.for_each_row(groups_section, groups, {1, limits::group_stops}, [&](const Row& row) {
      Alternatives all;
      for (const double node : row.values) {
        const std::size_t place = placed_.places[placed_.numbering().index(node)].value;
        if (place < problem.depots.size()) fail("node {} is a depot", node);
        all.stops.emplace_back(place - problem.depots.size());
      }
      if (all.stops.size() > 1) problem.alternatives.push_back(std::move(all));
    });
  }

  VrplibFile file_;
  std::string type_;
  std::vector<Stop> nodes_;
  std::vector<PairedRow> pairs_;  ///< By node, if the file has shipments.
  VrplibNodes placed_;
};

}  // namespace

void read_vrplib(std::string_view text, Draft& draft) {
  VrplibReader(text).read(draft);
}

}  // namespace flexvrp
