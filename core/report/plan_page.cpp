#include "core/report/plan_page.h"

#include "core/io/names.h"
#include "core/io/plan_formats.h"
#include "core/io/remarks.h"
#include "core/report/cheapest_windows.h"
#include "core/report/page.h"
#include "core/rules/rule_book.h"
#include "core/rules/windows/windows.h"

namespace flexvrp {

std::string_view plan_html();  // web/plan/plan.html, embedded by CMake.

namespace {

/// As [from, to, the cost at from, slope] for each piece.
void write_curve(JsonWriter& json, const Piecewise& curve) {
  json.key("curve").list();
  for (const Segment& piece : curve) {
    json.list().value(piece.from).value(piece.to);
    json.value(piece.at(piece.from)).value(piece.slope).close();
  }
  json.close();
}

/// Leaves the object open.
void write_place(JsonWriter& json, const std::string& id, const std::optional<Point>& position) {
  json.object().field("id", id);
  if (position) json.field("x", position->x).field("y", position->y);
}

void write_stop(JsonWriter& json, const Stop& stop) {
  write_place(json, stop.id, stop.position);
  json.field("demand", stop.demand).field("skills", stop.skills);
  if (!stop.pickup.empty()) json.field("pickup", stop.pickup);
  if (!stop.kind.empty()) json.field("kind", stop.kind);
  if (stop.split) json.field("split", *stop.split);
  if (stop.usual) json.field("usual", stop.usual->vehicles);
  json.field_unless("priority", stop.priority, 0).field_unless("release", stop.release, 0);
  json.field_if("skip_cost", stop.skip_cost).key("windows").list();
  const Piecewise curve = window_cost(stop, 0);
  for (const Window& window : stop.start_cost ? cheapest_windows(curve) : stop.windows) {
    json.list().value(window.open).value(window.close).close();
  }
  json.close();
  write_curve(json, curve);
  json.close();
}

void write_vehicle(JsonWriter& json, const Problem& problem, const Vehicle& vehicle) {
  json.object().field("id", vehicle.id).field("start", problem.depot(vehicle.start).id);
  if (vehicle.end) json.field("end", problem.depot(*vehicle.end).id);
  json.field("capacity", vehicle.capacity);
  if (!vehicle.odometer) json.field_unless("max_distance", vehicle.max_distance, infinity);
  json.field_unless("max_duration", vehicle.max_duration, infinity);
  json.field_unless("max_drive", vehicle.max_drive, infinity);
  if (vehicle.max_stops) json.field("max_stops", *vehicle.max_stops);
  if (vehicle.reloads.max) json.field("max_reloads", *vehicle.reloads.max);
  json.close();
}

void write_shipment(JsonWriter& json, const Problem& problem, const Shipment& shipment) {
  json.object().field("pickup", problem.stop(shipment.pickup).id);
  json.field("delivery", problem.stop(shipment.delivery).id).field("load", shipment.load);
  json.field_unless("max_ride", shipment.max_ride, infinity);
  json.field_if("skip_cost", shipment.skip_cost).close();
}

/// Leaves the object open.
void write_group(JsonWriter& json, const Problem& problem, const std::vector<StopIndex>& stops) {
  json.object().key("stops").list();
  for (const StopIndex stop : stops) json.value(problem.stop(stop).id);
  json.close();
}

void write_groups(JsonWriter& json, const Problem& problem) {
  json.key("alternatives").list();
  for (const Alternatives& all : problem.alternatives) {
    write_group(json, problem, all.stops);
    json.field_if("skip_cost", all.skip_cost).close();
  }
  json.close().key("relations").list();
  for (const Relation& relation : problem.relations) {
    write_group(json, problem, relation.stops);
    json.field("order", name_of(relation.order, relation_order_names))
        .field("vehicle", relation.vehicle);
    if (relation.at) json.field("at", name_of(*relation.at, route_end_names));
    json.close();
  }
  json.close();
}

void write_road(JsonWriter& json, const Line& road) {
  json.key("road").list();
  for (const Point point : road) json.list().value(point.x).value(point.y).close();
  json.close();
}

/// What the plan's JSON does not say about each leg of a route, the last one included.
void write_legs(JsonWriter& json, const Problem& problem, const RouteTerms& terms,
                const TimedRoute& timed, std::span<const Line> roads) {
  const std::vector<Remarks> remarks = route_remarks(problem, timed);
  json.list();
  for (std::size_t at = 0; at < remarks.size(); ++at) {
    json.object().field("remarks", remarks[at]);
    if (problem.vehicle(timed.vehicle).max_drive != infinity)
      json.field("nominal_drive", terms.legs[at].drive);
    Piecewise curve = terms.legs[at].cost;
    postpone(curve, -terms.legs[at].unhurried);
    write_curve(json, curve);
    if (at < roads.size()) write_road(json, roads[at]);
    json.close();
  }
  json.close();
}

}  // namespace

std::string plan_page(const Problem& problem, const Plan& plan, const DrivenRoads& roads) {
  JsonWriter json(Layout::one_line);
  json.object().key("plan").literal(plan_json(problem, plan, Layout::one_line));
  json.key("clock_times").boolean(problem.clock_times);
  json.key("sphere").boolean(problem.travel.geometry == Geometry::sphere);
  json.key("depots").list();
  for (const Depot& depot : problem.depots) {
    write_place(json, depot.id, depot.position);
    json.close();
  }
  json.close().key("stops").list();
  for (const Stop& stop : problem.stops) write_stop(json, stop);
  json.close().key("vehicles").list();
  for (const Vehicle& vehicle : problem.vehicles) write_vehicle(json, problem, vehicle);
  json.close().key("shipments").list();
  for (const Shipment& shipment : problem.shipments) write_shipment(json, problem, shipment);
  write_groups(json.close(), problem);
  json.key("legs").list();
  const RuleBook rules(problem);
  const Routes routes = plan.bare_routes();
  for (std::size_t at = 0; at < routes.size(); ++at) {
    write_legs(json, problem, rules.terms_of(routes[at]), plan.routes[at], legs_of(roads, at));
  }
  return page_with_data(plan_html(), json.close().close().finish());
}

}  // namespace flexvrp
