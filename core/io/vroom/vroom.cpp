#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vroom/vroom_input.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

using Location = VroomInput::Location;

constexpr std::string_view unsupported = "is not supported, and would change the answer";

std::vector<double> numbers(const Field& list) {
  std::vector<double> all;
  for (const Field& item : list.items()) all.push_back(item.number());
  return all;
}

/// VROOM passes over any further numbers, such as an altitude.
Point pair(const Field& field) {
  const std::vector<Field> items = field.items();
  if (items.size() < 2) field.refuse("expected two numbers");
  return {items[0].number(), items[1].number()};
}

Window window(const Field& field) {
  const Point ends = pair(field);
  if (ends.x < 0 || ends.y < ends.x) field.refuse("expected [open, close], in order and from 0");
  return {ends.x, as_bound(ends.y)};
}

std::vector<Window> windows(const Field& owner) {
  std::vector<Window> all;
  for (const Field& each : owner["time_windows"].items()) all.push_back(window(each));
  return all;
}

double amount(const Field& field, double usual) {
  const double value = field.number_or(usual);
  if (value < 0) field.refuse(fmt::format("{} is negative", value));
  return value;
}

VroomInput::Label label(const Field& field) {
  const Field description = field["description"];
  const bool has_text = description.is(JsonKind::string) || description.is(JsonKind::number);
  return {.id = field["id"].text(),
          .is_number = field["id"].is(JsonKind::number),
          .description = has_text ? description.text() : ""};
}

std::string optional_text(const Field& field) {
  return field ? field.text() : "";
}

Matrix optional_matrix(const Field& field, const Matrix& durations) {
  if (!field) return {};
  Matrix matrix = field.matrix();
  if (matrix.size() != durations.size()) field.refuse("differs in size from the durations");
  return matrix;
}

bool has_times(const Problem& problem) {
  const auto has_windows = [](const Stop& stop) { return !stop.windows.empty(); };
  const auto has_hours = [](const Vehicle& vehicle) {
    return vehicle.shift.close != infinity || !vehicle.breaks.empty();
  };
  return std::ranges::any_of(problem.stops, has_windows) ||
         std::ranges::any_of(problem.vehicles, has_hours);
}

class VroomReader {
 public:
  VroomReader(Field root, Draft& draft)
      : root_(std::move(root)), draft_(&draft), problem_(&draft.problem) {}

  void read() {
    note_unknown_keys(root_, "jobs shipments vehicles matrices matrix options description");
    input_.has_matrices =
        root_["matrix"] || (root_["matrices"] && !root_["matrices"].keys().empty());
    const std::vector<Field> vehicles = root_["vehicles"].items(limits::vehicle_types);
    if (vehicles.empty()) root_["vehicles"].refuse("at least one is needed");
    for (const Field& vehicle : vehicles) read_matrices(vehicle);
    for (const Field& vehicle : vehicles) read_vehicle(vehicle);
    for (const Field& job : root_["jobs"].items(limits::stops)) read_job(job);
    for (const Field& each : root_["shipments"].items(limits::stops / 2)) read_shipment(each);
    if (is_on_globe_) problem_->travel.geometry = Geometry::sphere;
    const bool is_timed = has_times(*problem_);
    for (VroomInput::Driver& driver : input_.drivers) driver.pays_printed_seconds = is_timed;
    const ReadOptions& options = draft_->options;
    if (!input_.has_matrices && options.roads && options.times.empty() &&
        options.distances.empty()) {
      within("--osrm", [&] { fetch_vroom_matrices(input_, *draft_); });
    }
    set_vroom_roads(input_, *draft_);
    if (!options.fleet.empty()) return;
    draft_->vroom = std::make_shared<const VroomInput>(std::move(input_));
  }

 private:
  /// VROOM passes over them, so programs built on it leave their own there.
  void note_unknown_keys(const Field& object, std::string_view vocabulary) {
    constexpr std::size_t most_notes = 10;
    for (const std::string_view key : object.keys()) {
      if (is_one_of(vocabulary, key) || unknown_keys_.size() == most_notes) continue;
      if (!unknown_keys_.insert(key).second) continue;
      draft_->notes.push_back(fmt::format(
          "{}: the key {} is passed over, as VROOM does; the nearest it knows is \"{}\"",
          object.place(), quote(key), nearest(key, split(vocabulary))));
    }
  }

  static std::string profile(const Field& vehicle) {
    const std::string name = optional_text(vehicle["profile"]);
    return name.empty() ? "car" : name;
  }

  void read_matrices(const Field& vehicle) {
    const std::string name = profile(vehicle);
    const auto [known, is_new] = matrices_.try_emplace(name);
    if (!is_new || !input_.has_matrices) return;
    check_count("vehicles: profiles", matrices_.size(), limits::profiles);
    const Field own = root_["matrices"][name];
    if (own) note_unknown_keys(own, "durations distances costs");
    const Field durations = root_["matrix"] && !own ? root_["matrix"] : own["durations"];
    if (!durations)
      vehicle.refuse(fmt::format("has no durations for its profile, {}", quote(name)));
    VroomInput::Matrices& read = known->second;
    read.durations = durations.matrix();
    read.distances = optional_matrix(own["distances"], read.durations);
    read.costs = optional_matrix(own["costs"], read.durations);
    rows_ = std::min(rows_, read.durations.size());
  }

  Location location(const Field& index, const Field& coordinates) {
    Location read;
    if (coordinates) {
      read.position = pair(coordinates);
      const bool fits = std::abs(read.position->x) <= 180 && std::abs(read.position->y) <= 90;
      if (!fits && !input_.has_matrices) coordinates.refuse("expected [longitude, latitude]");
      is_on_globe_ = is_on_globe_ && fits;
    }
    if (!input_.has_matrices) {
      if (!coordinates) coordinates.refuse("is missing, and so is matrices.car.durations");
      return read;
    }
    read.index = index.count(limits::matrix_rows);
    if (*read.index >= rows_) index.refuse("is outside the matrix");
    return read;
  }

  /// Nowhere, if the vehicle has neither key.
  Location route_end(const Field& index, const Field& coordinates) {
    return index || coordinates ? location(index, coordinates) : Location{};
  }

  DepotIndex depot(const Location& there) {
    const auto known = std::ranges::find_if(input_.depots, [&](const Location& each) {
      if (input_.has_matrices || !each || !there)
        return each.index == there.index && !each == !there;
      const Point one = each.position.value_or(Point{});
      const Point other = there.position.value_or(Point{});
      return one.x == other.x && one.y == other.y;
    });
    const DepotIndex found(static_cast<std::size_t>(known - input_.depots.begin()));
    if (known != input_.depots.end()) return found;
    check_count("vehicles: places to start or end", found.value + 1, limits::depots);
    input_.depots.push_back(there);
    problem_->depots.push_back(
        {.id = there ? fmt::format("depot-{}", there.index.value_or(found.value)) : "anywhere",
         .position = there.position});
    return found;
  }

  /// VROOM takes them in the order of their first windows.
  void read_breaks(const Field& list, Vehicle& vehicle, VroomInput::Driver& driver) {
    std::multimap<std::pair<double, double>, Field> in_order;
    for (const Field& field : list.items(limits::breaks)) {
      note_unknown_keys(field, "id description time_windows service max_load");
      if (field["max_load"]) field["max_load"].refuse(unsupported);
      const std::vector<Window> own = windows(field);
      const Window first = own.empty() ? Window{} : std::ranges::min(own, {}, &Window::open);
      in_order.emplace(std::pair(first.open, first.close), field);
    }
    double free_from = vehicle.shift.open;
    for (const auto& [first, field] : in_order) {
      vehicle.breaks.push_back(
          {.duration = amount(field["service"], 0), .windows = windows(field), .always = true});
      driver.breaks.push_back(label(field));
      free_from = earliest_start(vehicle.breaks.back(), free_from) + vehicle.breaks.back().duration;
      if (free_from == infinity || free_from > vehicle.shift.close) {
        field.refuse(
            "cannot be taken within the vehicle's time_window, after the breaks before it");
      }
    }
  }

  void read_prices(const Field& field, VroomInput::Driver& driver) {
    const Field costs = field["costs"];
    if (costs) note_unknown_keys(costs, "fixed per_hour per_km per_task_hour");
    if (costs["per_task_hour"].number_or(0) != 0) costs["per_task_hour"].refuse(unsupported);
    driver.per_hour = amount(costs["per_hour"], seconds_per_hour);
    driver.per_km = amount(costs["per_km"], 0);
    driver.speed_factor = field["speed_factor"].number_or(1);
    constexpr double fastest = 100;  // Its pace is one hundredth.
    if (driver.speed_factor * limits::speed_factor < 1 || driver.speed_factor > fastest) {
      field["speed_factor"].refuse(
          fmt::format("is outside {} to {}", 1.0 / limits::speed_factor, fastest));
    }
    if (!input_.has_matrices) return;
    const VroomInput::Matrices& matrices = driver.matrices;
    if (!matrices.costs.empty() && (driver.per_hour != seconds_per_hour || driver.per_km != 0)) {
      costs.refuse("per_hour and per_km cannot be combined with a matrix of costs");
    }
    if (driver.per_km != 0 && matrices.distances.empty()) {
      costs["per_km"].refuse(
          fmt::format("needs distances among the matrices of {}", quote(driver.profile)));
    }
  }

  double max_distance(const Field& field, const VroomInput::Driver& driver) {
    const double limit = as_bound(amount(field, infinity));
    if (limit == infinity || !input_.has_matrices || !driver.matrices.distances.empty()) {
      return limit;
    }
    if (!std::exchange(has_idle_limit_, true)) {
      draft_->notes.push_back(field.place() + ": limits nothing without distances, as in VROOM");
    }
    return infinity;
  }

  void read_vehicle(const Field& field) {
    note_unknown_keys(
        field,
        "id description type profile start start_index end end_index capacity costs skills "
        "time_window breaks speed_factor max_tasks max_travel_time max_distance steps");
    if (!field["steps"].items().empty()) field["steps"].refuse(unsupported);
    if (field["type"].is(JsonKind::string)) vehicle_types_.insert(field["type"].text());
    VroomInput::Driver driver{.label = label(field),
                              .start = route_end(field["start_index"], field["start"]),
                              .end = route_end(field["end_index"], field["end"]),
                              .profile = profile(field),
                              .matrices = matrices_.at(profile(field))};
    read_prices(field, driver);
    Vehicle vehicle{.id = driver.label.id,
                    .start = depot(driver.start),
                    .end = driver.end ? std::optional(depot(driver.end)) : std::nullopt,
                    .capacity = numbers(field["capacity"]),
                    .shift = field["time_window"] ? window(field["time_window"]) : Window{},
                    .fixed_cost = amount(field["costs"]["fixed"], 0),
                    .max_distance = max_distance(field["max_distance"], driver),
                    .skills = field["skills"].texts(),
                    .max_drive = as_bound(amount(field["max_travel_time"], infinity))};
    if (amount(field["max_tasks"], infinity) < limits::stops) {
      vehicle.max_stops = field["max_tasks"].count(limits::stops);
    }
    read_breaks(field["breaks"], vehicle, driver);
    problem_->vehicles.push_back(std::move(vehicle));
    input_.drivers.push_back(std::move(driver));
  }

  /// A job, or one end of a shipment. `owner` has the skills and the priority.
  Stop& add_task(std::string_view type, const Field& field, const Field& owner) {
    for (const std::string_view key : {"setup", "service"}) {
      const Field by_type = field[fmt::format("{}_per_type", key)];
      if (!by_type || (by_type.is(JsonKind::list) && by_type.items().empty())) continue;
      for (const std::string_view each : by_type.keys(limits::vehicle_types)) {
        if (vehicle_types_.contains(each) && by_type[each].number() != field[key].number_or(0)) {
          by_type.refuse(unsupported);
        }
      }
    }
    const VroomInput::Task& task = input_.tasks.emplace_back(
        VroomInput::Task{.type = type,
                         .label = label(field),
                         .location = location(field["location_index"], field["location"])});
    // Jobs, pickups and deliveries are numbered apart.
    std::string id = type == "job" ? task.label.id : fmt::format("{}-{}", type, task.label.id);
    if (!stop_ids_.insert(id).second) field["id"].refuse(fmt::format("is a duplicate {} id", type));
    return problem_->stops.emplace_back(
        Stop{.id = std::move(id),
             .position = task.location.position,
             .service = amount(field["service"], 0),
             .windows = windows(field),
             .skills = owner["skills"].texts(),
             .priority = owner["priority"] ? owner["priority"].count(limits::priority) : 0,
             .setup = amount(field["setup"], draft_->options.setup.value_or(0))});
  }

  /// A list of amounts, with the size of every vehicle's capacity.
  [[nodiscard]] std::vector<double> load(const Field& field) const {
    std::vector<double> amounts;
    for (const Field& item : field.items(limits::load_dimensions)) {
      amounts.push_back(amount(item, item.number()));
    }
    const std::size_t dimensions = problem_->vehicles[0].capacity.size();
    const bool is_set_here = draft_->options.capacity.empty() && draft_->options.fleet.empty();
    if (std::ranges::all_of(amounts, [](double each) { return each == 0; })) return {};
    if (is_set_here && dimensions != 0 && amounts.size() != dimensions) {
      field.refuse(fmt::format("has {}, but the first vehicle's capacity has {}",
                               counted(amounts.size(), "number"), dimensions));
    }
    return amounts;
  }

  void read_job(const Field& field) {
    note_unknown_keys(
        field,
        "id description location location_index setup service setup_per_type service_per_type "
        "amount delivery pickup skills priority time_windows");
    Stop& stop = add_task("job", field, field);
    stop.demand = load(field[field["delivery"] || field["pickup"] ? "delivery" : "amount"]);
    stop.pickup = load(field["pickup"]);
  }

  /// Both ends get its priority, so that it counts twice, as in VROOM.
  void read_shipment(const Field& field) {
    note_unknown_keys(field, "pickup delivery amount skills priority");
    const StopIndex first(problem_->stops.size());
    for (const std::string_view type : {"pickup", "delivery"}) {
      note_unknown_keys(field[type],
                        "id description location location_index setup service setup_per_type "
                        "service_per_type time_windows");
      add_task(type, field[type], field);
    }
    problem_->shipments.push_back(
        {.pickup = first, .delivery = StopIndex(first.value + 1), .load = load(field["amount"])});
  }

  Field root_;
  Draft* draft_;
  Problem* problem_;
  VroomInput input_;
  std::map<std::string, VroomInput::Matrices> matrices_;  ///< Of the profiles in use.
  std::size_t rows_ = limits::matrix_rows;                ///< Of the smallest of them.
  std::set<std::string, std::less<>> vehicle_types_;
  std::set<std::string> stop_ids_;
  std::set<std::string_view> unknown_keys_;
  bool is_on_globe_ = true;
  bool has_idle_limit_ = false;
};

}  // namespace

bool looks_like_vroom(const Field& root) {
  return (root["jobs"] || (root["shipments"] && !root["stops"])) && !root["depots"];
}

void read_vroom(const Field& root, Draft& draft) {
  VroomReader(root, draft).read();
}

}  // namespace flexvrp
