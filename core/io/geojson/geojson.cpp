#include "core/io/geojson/geojson.h"

#include <algorithm>
#include <array>

#include "core/io/calls.h"
#include "core/io/geojson/antimeridian.h"
#include "core/io/plan_formats.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
constexpr std::array<std::string_view, 7> route_colours = {
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"};

std::string_view colour(std::size_t route) {
  return route_colours.at(route % route_colours.size());
}

void write_coordinates(JsonWriter& json, const Problem& problem, PlaceIndex place) {
  const Point position = problem.position(place).value_or(Point{});
  json.list().value(position.x).value(position.y).close();
}

/// Leaves the feature and its properties open.
void open_point(JsonWriter& json, const Problem& problem, PlaceIndex place, std::string_view kind) {
  json.object().field("type", "Feature").key("geometry").object().field("type", "Point");
  write_coordinates(json.key("coordinates"), problem, place);
  json.close().key("properties").object().field("kind", kind).field("id", problem.id(place));
}

void write_time(JsonWriter& json, std::string_view key, const Problem& problem, double time) {
  if (problem.clock_times) {
    json.field(key, short_time(problem, time));
  } else {
    json.field(key, time);
  }
}

/// Through every place of the route, and between them along `legs` if there are any.
Line line_of(const Problem& problem, const TimedRoute& route, std::span<const Line> legs) {
  const std::vector<PlaceIndex> course = course_of(problem, route);
  Line line;
  for (std::size_t at = 0; at < course.size(); ++at) {
    line.push_back(problem.position(course[at]).value_or(Point{}));
    if (at < legs.size()) line.insert(line.end(), legs[at].begin(), legs[at].end());
  }
  if (legs.empty()) return line;
  const auto is_same = [](Point one, Point other) { return one.x == other.x && one.y == other.y; };
  line.erase(std::ranges::unique(line, is_same).begin(), line.end());
  if (line.size() == 1) line.push_back(line.front());  // A LineString needs two.
  return line;
}

void write_geometry(JsonWriter& json, const Line& line, Geometry geometry) {
  const std::vector<Line> parts =
      geometry == Geometry::sphere ? cut_at_antimeridian(line) : std::vector<Line>{line};
  const bool is_cut = parts.size() > 1;
  json.object().field("type", is_cut ? "MultiLineString" : "LineString").key("coordinates");
  if (is_cut) json.list();
  for (const Line& part : parts) {
    json.list();
    for (const Point point : part) json.list().value(point.x).value(point.y).close();
    json.close();
  }
  if (is_cut) json.close();
  json.close();
}

void write_route(JsonWriter& json, const Problem& problem, const TimedRoute& route,
                 std::size_t position, std::span<const Line> legs) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  const auto number = static_cast<double>(position + 1);
  json.object().field("type", "Feature").key("geometry");
  write_geometry(json, line_of(problem, route, legs), problem.travel.geometry);
  json.key("properties").object().field("kind", "route").field("route", number);
  json.field("vehicle", vehicle.id);
  write_time(json, "departure", problem, route.departure);
  write_time(json, "return", problem, route.return_time);
  json.field("distance", route.totals.distance).field("cost", route.costs.total());
  json.field("stroke", colour(position)).close().close();

  int sequence = 0;
  for (const Call& call : calls_of(problem, route)) {
    ++sequence;  // As in the drivers' sheet, where a reload counts.
    if (call.visit == nullptr) continue;
    open_point(json, problem, call.place, "stop");
    json.field("route", number).field("sequence", sequence).field("vehicle", vehicle.id);
    write_time(json, "start", problem, call.start());
    json.field_unless("parts", call.parts(), 0);
    json.field("early", call.visit->early).field("late", call.visit->late);
    json.field("marker-color", colour(position)).close().close();
  }
}

}  // namespace

std::string geojson_doubt(const Problem& problem) {
  if (problem.travel.geometry == Geometry::sphere) return "";
  return "the coordinates are x and y, but a map will read them as longitude and latitude";
}

std::string plan_geojson(const Problem& problem, const Plan& plan) {
  return plan_geojson(problem, plan, {});
}

std::string plan_geojson(const Problem& problem, const Plan& plan, const DrivenRoads& roads) {
  JsonWriter json;
  json.object(Layout::lines).field("type", "FeatureCollection").field("name", problem.name);
  json.key("features").list(Layout::lines);
  for (std::size_t depot = 0; depot < problem.depots.size(); ++depot) {
    open_point(json, problem, PlaceIndex(depot), "depot");
    json.field("marker-color", "#000000").close().close();
  }
  for (std::size_t at = 0; at < plan.routes.size(); ++at) {
    write_route(json, problem, plan.routes[at], at, legs_of(roads, at));
  }
  for (const Unserved& entry : plan.unserved) {
    open_point(json, problem, problem.place(entry.stop), "unserved");
    json.field("reason", entry.reason).field("marker-color", "#999999").close().close();
  }
  return json.close().close().finish();
}

}  // namespace flexvrp
