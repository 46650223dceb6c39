#include <charconv>

#include "core/io/calls.h"
#include "core/io/json/field.h"
#include "core/io/names.h"
#include "core/io/plan_formats.h"
#include "core/io/reading/route_builder.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

void write_totals(JsonWriter& json, const Totals& totals, const RulesInUse& rules) {
  json.key("totals").object().field("vehicles", totals.vehicles).field("distance", totals.distance);
  json.field("duration", totals.duration).field("waiting", totals.waiting);
  json.field("window_cost", totals.window_cost).field("travel_time_cost", totals.travel_time_cost);
  json.field("excess_load", totals.excess_load);
  json.field("time_outside_windows", totals.time_outside_windows);
  json.field("time_saved", totals.time_saved);
  if (rules.overtime) json.field("overtime", totals.overtime);
  if (rules.breaks) json.field("rest", totals.rest);
  json.close();
}

void write_costs(JsonWriter& json, const Costs& costs, const RulesInUse& rules) {
  json.key("costs").object().field("fixed", costs.fixed).field("distance", costs.distance);
  json.field("duration", costs.duration).field("window", costs.window);
  json.field("travel_time", costs.travel_time).field("excess_load", costs.excess_load);
  json.field("skipped", costs.skipped);
  if (rules.overtime) json.field("overtime", costs.overtime);
  json.close();
}

void write_leg(JsonWriter& json, const Leg& leg, const RulesInUse& rules) {
  json.field("arrival", leg.arrival).field("waiting", leg.waiting);
  json.field("drive", leg.drive).field("distance", leg.distance);
  json.key("saved").object().field("leg", leg.saved.leg).field("drive", leg.saved.drive);
  json.field("service", leg.saved.service).field("toll", leg.saved.toll).close();
  json.key("pays_toll").boolean(leg.pays_toll).field("travel_time_cost", leg.travel_time_cost);
  if (rules.breaks) json.field("rest", leg.rest);
}

void write_call(JsonWriter& json, const Problem& problem, const Call& call,
                const RulesInUse& rules) {
  json.object().field("stop", problem.id(call.place));
  if (call.reload != nullptr) json.key("reload").boolean(true);
  json.field("start", call.start()).field("service", call.service());
  if (const Visit* visit = call.visit) {
    json.field("early", visit->early).field("late", visit->late);
    json.field("window_cost", visit->window_cost).field("load", visit->load);
  } else {
    json.field("loaded", call.reload->loaded);
  }
  if (rules.goods) json.field("on_board", call.on_board());
  write_leg(json, call.leg(), rules);
  json.close();
}

void write_breaks(JsonWriter& json, const Vehicle& vehicle, const TimedRoute& route) {
  json.key("breaks").list();
  for (std::size_t at = 0; at < route.breaks.size(); ++at) {
    const TimedBreak& rest = route.breaks[at];
    json.object().field("start", rest.start);
    json.key("leg").literal(rest.leg ? std::to_string(*rest.leg) : "null");
    json.field("duration", vehicle.breaks[at].duration).close();
  }
  json.close();
}

void write_route(JsonWriter& json, const Problem& problem, const TimedRoute& route,
                 const RulesInUse& rules) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  json.object(Layout::lines).field("vehicle", vehicle.id);
  json.field("departure", route.departure).field("return", route.return_time);
  json.field("cost", route.costs.total());
  if (route.approximate_times) json.key("approximate_times").boolean(true);
  if (rules.goods) json.field("loaded", route.loaded);
  json.key("visits").list(Layout::lines);
  for (const Call& call : calls_of(problem, route)) write_call(json, problem, call, rules);
  json.close().key("last_leg").object();
  write_leg(json, route.last_leg, rules);
  json.field("late", route.return_late).field("window_cost", route.return_cost).close();
  if (rules.breaks) write_breaks(json, vehicle, route);
  write_totals(json, route.totals, rules);
  write_costs(json, route.costs, rules);
  json.close();
}

void write_search(JsonWriter& json, const SearchRecord& search) {
  json.key("search").object().key("seed").literal(std::to_string(search.seed));
  json.key("iterations").literal(std::to_string(search.iterations));
  json.field("seconds", search.seconds).field("stopped_by", search.stopped_by);
  json.key("history").list();
  for (const CostAtTime& point : search.history) {
    json.list().value(point.seconds).value(point.cost).close();
  }
  json.close().close();
}

/// Other programs may use the key for something else, so what is not our record counts as none.
SearchRecord read_search(const Field& search) {
  const auto count = [&search](std::string_view name) {
    const std::string digits = search[name].text();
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

}  // namespace

std::string plan_json(const Problem& problem, const Plan& plan, Layout layout) {
  const RulesInUse rules(problem);
  JsonWriter json(layout);
  json.object(Layout::lines).field("version", format_version).field("problem", problem.name);
  json.key("feasible").boolean(plan.feasible).field("cost", plan.cost);
  json.field("round", name_of(problem.travel.rounding, rounding_names));
  json.field("objective", name_of(problem.objective, objective_names));
  write_totals(json, plan.totals, rules);
  write_costs(json, plan.costs, rules);
  json.key("routes").list(Layout::lines);
  for (const TimedRoute& route : plan.routes) write_route(json, problem, route, rules);
  json.close().key("unserved").list(Layout::lines);
  for (const Unserved& entry : plan.unserved) {
    json.object().field("stop", problem.stop(entry.stop).id).field("reason", entry.reason).close();
  }
  json.close().key("violations").list(Layout::lines);
  for (const Violation& violation : plan.violations) {
    json.object().field("rule", violation.rule).field("message", violation.message).close();
  }
  json.close();
  if (!plan.search.stopped_by.empty()) write_search(json, plan.search);
  return json.close().finish();
}

LoadedRoutes read_plan_json(std::string_view text, RouteBuilder& builder, Notes notes) {
  const Json document = parse_json(text);
  const Field root(document);
  if (root["version"].number_or(format_version) != format_version) {
    root["version"].refuse(fmt::format("this program reads version {}", format_version));
  }
  if (!root["routes"]) root["routes"].refuse("is missing, so this is not a plan");
  for (const Field& route : root["routes"].items()) {
    const std::string vehicle = route["vehicle"] ? route["vehicle"].text() : "";
    const std::size_t at = within(route.place(), [&] { return builder.add_route(vehicle); });
    if (!route["visits"]) route["visits"].refuse("is missing");
    for (const Field& visit : route["visits"].items()) {
      const bool in_full = visit.is(JsonKind::object);
      const std::string stop = in_full ? visit["stop"].text() : visit.text();
      const bool reload = in_full && visit["reload"] && visit["reload"].boolean();
      within(visit.place(),
             [&] { reload ? builder.add_reload(at, stop) : builder.add_stop(at, stop); });
    }
  }
  LoadedRoutes loaded = builder.finish(std::move(notes));
  if (root["cost"].is(JsonKind::number)) loaded.stated_cost = root["cost"].number();
  loaded.search = read_search(root["search"]);
  return loaded;
}

}  // namespace flexvrp
