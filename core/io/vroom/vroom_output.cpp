#include "core/io/vroom/vroom_output.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/io/json/writer.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vroom/vroom_input.h"
#include "core/model/requests.h"

namespace flexvrp {
namespace {

using Amounts = std::vector<double>;
using Location = VroomInput::Location;

/// VROOM counts in hundredths of a second, and cuts them off when it prints.
double whole(double value) {
  constexpr double rounding_error = 1e-4;
  return std::floor(value + rounding_error);
}

void add(Amounts& sum, const Amounts& amounts, double sign = 1) {
  for (std::size_t at = 0; at < amounts.size(); ++at) sum[at] += sign * amounts[at];
}

/// Times are whole seconds. `duration` is the driving so far.
struct Step {
  std::string_view type;
  const VroomInput::Label* label = nullptr;
  Location location;
  double setup = 0;
  double service = 0;
  double waiting = 0;
  Amounts load;
  double arrival = 0;
  double duration = 0;
  double distance = 0;
};

/// What a route and the summary both report.
struct Sums {
  explicit Sums(std::size_t dimensions) : delivery(dimensions), pickup(dimensions) {}

  void operator+=(const Sums& other) {
    add(delivery, other.delivery);
    add(pickup, other.pickup);
    for (double Sums::* field : {&Sums::cost, &Sums::setup, &Sums::service, &Sums::duration,
                                 &Sums::waiting, &Sums::priority, &Sums::distance}) {
      this->*field += other.*field;
    }
  }

  Amounts delivery;
  Amounts pickup;
  double cost = 0;
  double setup = 0;
  double service = 0;
  double duration = 0;
  double waiting = 0;
  double priority = 0;
  double distance = 0;
};

/// What is the same for all routes.
struct Context {
  Context(const VroomInput& read, const Problem& planned)
      : input(&read), problem(&planned), shipments(planned), dimensions(planned.load_dimensions()) {
    has_distances = !read.has_matrices || std::ranges::any_of(read.drivers, [](const auto& each) {
      return !each.matrices.distances.empty();
    });
  }

  const VroomInput* input;
  const Problem* problem;
  RequestIndex shipments;
  std::size_t dimensions;
  bool has_distances = false;
};

/// One route's steps and sums.
class Steps {
 public:
  Steps(const Context& context, const TimedRoute& route)
      : sums(context.dimensions),
        context_(&context),
        route_(&route),
        vehicle_(&context.problem->vehicle(route.vehicle)),
        driver_(&context.input->drivers[route.vehicle.value]),
        load_(context.dimensions),
        free_from_(route.departure) {
    const auto task = [&](const Visit& visit) { return &context.input->tasks[visit.stop.value]; };
    for (const Visit& visit : route.visits) add(load_, context.problem->stop(visit.stop).demand);
    here_ = driver_->start;
    const Location& first = here_ ? here_ : task(route.visits.front())->location;
    add_step({.type = "start", .location = first}, route.departure, route.departure, 0);
    for (std::size_t at = 0; at < route.visits.size(); ++at) {
      const Visit& visit = route.visits[at];
      const VroomInput::Task& own = *task(visit);
      const double arrival = drive(at, visit.leg, own.location);
      serve(visit.stop);
      add_step(
          {.type = own.type, .label = &own.label, .location = own.location, .setup = visit.setup},
          arrival, visit.start, visit.service);
    }
    const Location last = here_;
    const double arrival =
        drive(route.visits.size(), route.last_leg, vehicle_->end ? driver_->end : Location{});
    add_step({.type = "end", .location = here_ ? here_ : last}, arrival, arrival, 0);
    sums.cost = whole(vehicle_->fixed_cost) + travel_cost();
  }

  std::vector<Step> steps;
  Sums sums;

 private:
  void add_step(Step step, double arrival, double start, double service) {
    step.arrival = whole(std::min(arrival, start));
    step.waiting = whole(start) - step.arrival;
    const double end = start + step.setup + service;
    step.setup = whole(start + step.setup) - whole(start);
    step.service = whole(end) - whole(start) - step.setup;
    sums.duration += std::max(0.0, step.arrival - whole(free_from_));
    sums.waiting += step.waiting;
    sums.setup += step.setup;
    sums.service += step.service;
    step.load = load_;
    step.duration = sums.duration;
    step.distance = std::round(sums.distance);
    steps.push_back(std::move(step));
    free_from_ = end;
  }

  [[nodiscard]] double entry(const Matrix& matrix, const Location& there) const {
    return matrix.empty() || !here_.index || !there.index ? 0 : matrix(*here_.index, *there.index);
  }

  /// Adds the breaks on the leg, and returns the arrival. The driving comes before any waiting.
  double drive(std::size_t position, const Leg& leg, const Location& there) {
    const double metres = context_->input->has_matrices ? entry(driver_->matrices.distances, there)
                                                        : std::round(leg.distance * metres_per_km);
    const double metres_before = sums.distance;
    double left = leg.drive;
    for (std::size_t at = 0; at < route_->breaks.size(); ++at) {
      const TimedBreak& rest = route_->breaks[at];
      if (rest.leg != position) continue;
      const double driven = std::clamp(rest.start - free_from_, 0.0, left);
      left -= driven;
      if (driven > 0) sums.distance += metres * driven / leg.drive;
      add_step({.type = "break", .label = &driver_->breaks[at]}, free_from_ + driven, rest.start,
               vehicle_->breaks[at].duration);
    }
    sums.distance = metres_before + metres;
    drive_ += leg.drive;
    listed_cost_ += entry(driver_->matrices.costs, there);
    here_ = there;
    return free_from_ + left;
  }

  void serve(StopIndex index) {
    const Stop& stop = context_->problem->stop(index);
    const Amounts* delivered = &stop.demand;
    const Amounts* collected = &stop.pickup;
    if (const Shipment* shipment = context_->shipments.of(index)) {
      (shipment->pickup == index ? collected : delivered) = &shipment->load;
    }
    add(load_, *collected);
    add(load_, *delivered, -1);
    add(sums.pickup, *collected);
    add(sums.delivery, *delivered);
    sums.priority += stop.priority;
  }

  [[nodiscard]] double travel_cost() const {
    if (!driver_->matrices.costs.empty()) return whole(listed_cost_);
    const double by_metre = sums.distance * driver_->per_km / metres_per_km;
    if (driver_->pays_printed_seconds) {
      return std::round((sums.duration * driver_->per_hour / seconds_per_hour) + by_metre);
    }
    return std::floor((drive_ / driver_->pace() * driver_->per_second()) + by_metre + 1e-6);
  }

  const Context* context_;
  const TimedRoute* route_;
  const Vehicle* vehicle_;
  const VroomInput::Driver* driver_;
  Amounts load_;
  Location here_;
  double free_from_;
  double drive_ = 0;
  double listed_cost_ = 0;  ///< By the matrix of costs.
};

class Writer {
 public:
  explicit Writer(const Context& context) : context_(&context), json_(Layout::one_line) {}

  std::string write(const Plan& plan) {
    // VROOM lists routes in the order of its vehicles.
    std::multimap<VehicleIndex, Steps> routes;
    Sums total(context_->dimensions);
    for (const TimedRoute& route : plan.routes) {
      total += routes.emplace(route.vehicle, Steps(*context_, route))->second.sums;
    }
    json_.object().field("code", 0).key("summary").object().field("cost", total.cost);
    json_.field("routes", static_cast<double>(routes.size()));
    json_.field("unassigned", static_cast<double>(plan.unserved.size()));
    write_sums(total);
    write_violations(plan.violations);
    constexpr double milliseconds = 1000;
    json_.key("computing_times").object().field("loading", 0);
    json_.field("solving", whole(plan.search.seconds * milliseconds)).field("routing", 0);
    json_.close().close().key("unassigned").list();
    for (const Unserved& each : plan.unserved) write_unassigned(each);
    json_.close().key("routes").list();
    for (const auto& [vehicle, route] : routes) write_route(vehicle, route);
    return json_.close().close().finish();
  }

 private:
  void write_id(std::string_view key, const VroomInput::Label& label) {
    json_.key(key);
    if (label.is_number) {
      json_.literal(label.id);  // It may have more digits than a double holds.
    } else {
      json_.value(label.id);
    }
  }

  void write_description(const VroomInput::Label& label) {
    if (!label.description.empty()) json_.field("description", label.description);
  }

  void write_location(const Location& location) {
    if (const auto& at = location.position) json_.field("location", Amounts{at->x, at->y});
    if (location.index && !context_->input->has_fetched_matrices) {
      json_.field("location_index", *location.index);
    }
  }

  void write_violations(const std::vector<Violation>& violations = {}) {
    constexpr std::string_view our_rules = "capacity max_stops max_drive breaks shipment time";
    constexpr std::string_view causes =
        "load max_tasks max_travel_time missing_break precedence delay";
    json_.key("violations").list();
    for (const Violation& each : violations) {
      if (each.rule == "unserved") continue;
      const std::optional<std::size_t> known = position_in(our_rules, each.rule);
      json_.object().field("cause", known ? split(causes)[*known] : std::string_view(each.rule));
      json_.field("description", each.message).close();
    }
    json_.close();
  }

  void write_sums(const Sums& sums) {
    if (context_->dimensions > 0) {
      json_.field("delivery", sums.delivery).field("amount", sums.delivery);
      json_.field("pickup", sums.pickup);
    }
    json_.field("setup", sums.setup)
        .field("service", sums.service)
        .field("duration", sums.duration);
    json_.field("waiting_time", sums.waiting).field("priority", sums.priority);
    if (context_->has_distances) json_.field("distance", std::round(sums.distance));
  }

  void write_unassigned(const Unserved& unserved) {
    const VroomInput::Task& task = context_->input->tasks[unserved.stop.value];
    json_.object();
    write_id("id", task.label);
    write_location(task.location);
    json_.field("type", task.type);
    write_description(task.label);
    json_.close();
  }

  void write_step(const Step& step) {
    json_.object().field("type", step.type);
    if (step.label != nullptr) write_description(*step.label);
    write_location(step.location);
    if (step.label != nullptr) write_id("id", *step.label);
    json_.field("setup", step.setup)
        .field("service", step.service)
        .field("waiting_time", step.waiting);
    if (step.label != nullptr && step.type != "break") write_id("job", *step.label);
    if (context_->dimensions > 0) json_.field("load", step.load);
    json_.field("arrival", step.arrival).field("duration", step.duration);
    write_violations();
    if (context_->has_distances) json_.field("distance", step.distance);
    json_.close();
  }

  void write_route(VehicleIndex vehicle, const Steps& route) {
    const VroomInput::Label& label = context_->input->drivers[vehicle.value].label;
    json_.object();
    write_id("vehicle", label);
    json_.field("cost", route.sums.cost);
    write_description(label);
    write_sums(route.sums);
    json_.key("steps").list();
    for (const Step& step : route.steps) write_step(step);
    json_.close();
    write_violations();
    json_.close();
  }

  const Context* context_;
  JsonWriter json_;
};

}  // namespace

std::string vroom_output(const VroomInput& input, const Problem& problem, const Plan& plan) {
  const Context context(input, problem);
  return Writer(context).write(plan);
}

std::string vroom_error(std::string_view message) {
  constexpr double input_error = 2;
  JsonWriter json(Layout::one_line);
  return json.object().field("code", input_error).field("error", message).close().finish();
}

}  // namespace flexvrp
