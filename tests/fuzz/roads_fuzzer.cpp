// A problem whose roads come from a server. "@@osrm" gives its URL, and each "@@reply" one answer:
// first for the tables, and then for the line of a route.
#include "common/roads/osrm_source.h"
#include "core/io/geojson/geojson.h"
#include "core/io/json/field.h"
#include "core/io/roads/driven_roads.h"
#include "core/model/fail.h"
#include "core/text/printable.h"
#include "tests/fuzz/bundle.h"
#include "tests/fuzz/canned_http.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

std::optional<ServerUrl> checked_url(std::string_view text) {
  ServerUrl url;
  if (!accepts([&] { url = within(file_name, [&] { return parse_server_url(text); }); })) {
    return std::nullopt;
  }
  const std::string shown = url.shown();
  const ServerUrl again = parse_server_url(shown);
  require(again.shown() == shown, "a URL reads back as it is shown", shown);
  require(again.user.empty() && again.password.empty() && again.query.empty(),
          "a URL is shown without its secrets", shown);
  return url;
}

void test_lines(RoadSource& source, const LoadedProblem& loaded) {
  const Problem& problem = loaded.problem;
  if (problem.travel.geometry != Geometry::sphere) return;
  const std::optional<Plan> plan = checked_plan(problem, {first_stops(problem)});
  if (!plan || plan->routes.empty()) return;
  const TimedRoute& route = plan->routes.front();
  const std::string profile = road_profiles(problem, loaded.vroom.get())[route.vehicle.value];
  std::string map;
  const auto draw = [&] {
    map = plan_geojson(problem, *plan, {fetch_legs(source, profile, problem, route)});
  };
  if (!accepts([&] { within(file_name, draw); })) return;
  require(Field(parse_json(map)).is(JsonKind::object), "GeoJSON is JSON", map);
}

}  // namespace

void test_one(std::string_view input) {
  const Bundle bundle(input);
  const std::optional<ServerUrl> url = checked_url(bundle.flag("osrm").value_or("roads.invalid"));
  constexpr std::size_t longest_url = 200;  // Errors repeat it, and must be short.
  if (!url || url->shown().size() > longest_url) return;
  std::vector<std::string_view> replies;
  for (const auto& [name, value] : bundle.flags) {
    if (name == "reply") replies.push_back(value);
  }
  can_replies(std::move(replies));

  const std::map<std::string, ServerUrl> urls{{bundle.flag("bike") ? "bike" : "", *url}};
  const auto source = std::make_shared<OsrmSource>(urls, OsrmSettings{});
  try {
    if (const auto loaded = test_problem(bundle, source)) test_lines(*source, *loaded);
  } catch (const std::runtime_error& error) {
    const std::string_view message = error.what();
    require(message.starts_with(url->shown() + ": "), "a failure names the server", message);
    require(printable(message) == message, "failures are printable", message);
  }
}

}  // namespace flexvrp::fuzz
