#include "core/io/read_routes.h"

#include <array>
#include <charconv>
#include <map>

#include "core/io/ids.h"
#include "core/io/json/field.h"
#include "core/io/names.h"
#include "core/io/plan_formats.h"
#include "core/io/sheet/sheet.h"
#include "core/io/text/decode.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/printable.h"

namespace flexvrp {
namespace {

constexpr std::array sheet_columns = {ColumnKind{"route", "route"},
                                      ColumnKind{"vehicle", "vehicle"}, ColumnKind{"stop", "stop"}};
constexpr SheetKind drivers_sheet_kind{.columns = sheet_columns, .flag_prefix = ""};

/// Turns the ids that any plan format gives into routes.
class RouteBuilder {
 public:
  RouteBuilder(const Problem& problem, UnknownIds unknown)
      : problem_(&problem),
        strict_(unknown == UnknownIds::refuse),
        places_(Ids::of_places(problem)),
        vehicles_(Ids::of_vehicles(problem)) {}

  /// Returns the new route's position. `vehicle` is empty if the plan names none.
  std::size_t add_route(std::string_view vehicle) {
    std::optional<std::size_t> type = vehicles_.find(vehicle);
    if (vehicle.empty() && problem_->vehicles.size() == 1) type = 0;
    if (!type && strict_) {
      if (vehicle.empty()) fail("names no vehicle, and the problem has several types");
      type = vehicles_.at(vehicle);
    }
    if (!type) unplaced_.push_back(loaded_.routes.size());
    loaded_.routes.push_back({.vehicle = VehicleIndex(type.value_or(0))});
    return loaded_.routes.size() - 1;
  }

  /// Depots are passed over at a route's ends, where many tools write them.
  void add_stop(std::size_t route, std::string_view id) {
    const std::optional<std::size_t> place = strict_ ? places_.at(id) : places_.find(id);
    const std::size_t depots = problem_->depots.size();
    std::vector<StopIndex>& stops = loaded_.routes[route].stops;
    if (!place) {
      dropped_.push_back(quote(id));
    } else if (*place < depots) {
      if (!stops.empty()) returned_[route] = id;
    } else if (strict_ && returned_.contains(route)) {
      fail("the depot {} is in the middle of a route", quote(returned_[route]));
    } else {
      stops.emplace_back(*place - depots);
    }
  }

  [[nodiscard]] LoadedRoutes finish(Notes notes) {
    if (const std::size_t count = dropped_.size(); count > 0) {
      constexpr std::size_t most_named = 10;
      if (count > most_named) {
        dropped_.resize(most_named);
        dropped_.emplace_back("...");
      }
      notes.push_back(fmt::format("dropped {} that the problem does not have: {}",
                                  counted(count, "stop"), join(dropped_, ", ")));
    }
    if (!unplaced_.empty()) {
      give_spare_vehicles();
      notes.push_back(counted(unplaced_.size(), "route") + " with no known vehicle got another");
    }
    loaded_.notes = std::move(notes);
    return std::move(loaded_);
  }

 private:
  void give_spare_vehicles() {
    std::vector<std::ptrdiff_t> spare;
    spare.reserve(problem_->vehicles.size());
    for (const Vehicle& vehicle : problem_->vehicles) spare.push_back(vehicle.count);
    for (const Route& route : loaded_.routes) --spare[route.vehicle.value];
    spare[0] += std::ssize(unplaced_);
    std::size_t type = 0;
    for (const std::size_t route : unplaced_) {
      while (type + 1 < spare.size() && spare[type] <= 0) ++type;
      --spare[type];
      loaded_.routes[route].vehicle = VehicleIndex(type);
    }
  }

  const Problem* problem_;
  bool strict_;
  Ids places_;
  Ids vehicles_;
  LoadedRoutes loaded_;
  std::vector<std::string> dropped_;
  std::vector<std::size_t> unplaced_;
  std::map<std::size_t, std::string> returned_;  ///< The depot that a route has reached.
};

/// Other programs may use the key for something else, so what is not our record counts as none.
SearchRecord read_search(const Field& search) {
  const auto count = [&search](std::string_view name) {
    const std::string& digits = search[name].text();
    std::uint64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  };
  try {
    SearchRecord record{.seed = count("seed"),
                        .iterations = count("iterations"),
                        .seconds = search["seconds"].number(),
                        .stopped_by = search["stopped_by"].text()};
    for (const Field& point : search["history"].items()) {
      const std::vector<Field> pair = point.items();
      if (pair.size() == 2) record.history.push_back({pair[0].number(), pair[1].number()});
    }
    return record;
  } catch (const InputError&) {
    return {};
  }
}

void read_plan_json(const Field& root, RouteBuilder& builder) {
  if (root["version"].number_or(format_version) != format_version) {
    root["version"].refuse(fmt::format("this program reads version {}", format_version));
  }
  if (!root["routes"]) root["routes"].refuse("is missing, so this is not a plan");
  for (const Field& route : root["routes"].items()) {
    const std::string vehicle = route["vehicle"] ? route["vehicle"].text() : "";
    const std::size_t at = within(route.place(), [&] { return builder.add_route(vehicle); });
    if (!route["visits"]) route["visits"].refuse("is missing");
    for (const Field& visit : route["visits"].items()) {
      const std::string stop = visit.is(JsonKind::object) ? visit["stop"].text() : visit.text();
      within(visit.place(), [&] { builder.add_stop(at, stop); });
    }
  }
}

void read_drivers_sheet(std::string_view text, RouteBuilder& builder) {
  std::map<std::string, std::size_t> routes;
  for (Sheet sheet(text, drivers_sheet_kind, {}); sheet.next();) {
    const std::string name = sheet.id("route");
    if (name.empty()) continue;  // An unserved stop.
    within(sheet.row().place(), [&] {
      if (!routes.contains(name)) routes[name] = builder.add_route(sheet.id("vehicle"));
      builder.add_stop(routes[name], sheet.id("stop"));
    });
  }
}

LoadedRoutes load(std::string bytes, const Problem& problem, UnknownIds unknown,
                  const std::string& encoding) {
  Notes notes;
  const std::string text = decode(std::move(bytes), encoding, notes);
  RouteBuilder builder(problem, unknown);
  if (looks_like_json(text)) {
    const Json document = parse_json(text);
    const Field root(document);
    read_plan_json(root, builder);
    LoadedRoutes loaded = builder.finish(std::move(notes));
    if (root["cost"].is(JsonKind::number)) loaded.stated_cost = root["cost"].number();
    loaded.search = read_search(root["search"]);
    return loaded;
  }
  if (looks_like_sol(text)) {
    for (const SolRoute& route : parse_sol(text)) {
      within(route.place, [&] {
        const std::size_t at = builder.add_route(route.vehicle);
        for (const std::string& stop : route.stops) builder.add_stop(at, stop);
      });
    }
  } else if (Columns::best_fit(CsvReader(text), drivers_sheet_kind, {}) == sheet_columns.size()) {
    read_drivers_sheet(text, builder);
  } else {
    fail("is not a plan: expected JSON, a drivers' sheet, or lines such as \"Route #1: 3 1 2\"");
  }
  return builder.finish(std::move(notes));
}

}  // namespace

LoadedRoutes read_routes(const std::filesystem::path& file, const Problem& problem,
                         UnknownIds unknown, const std::string& encoding) {
  return within(printable(file.string()),
                [&] { return load(read_bytes(file), problem, unknown, encoding); });
}

LoadedRoutes parse_routes(std::string_view text, std::string_view name, const Problem& problem,
                          UnknownIds unknown) {
  return within(printable(name), [&] { return load(std::string(text), problem, unknown, ""); });
}

}  // namespace flexvrp
