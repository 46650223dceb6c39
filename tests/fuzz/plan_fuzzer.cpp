// Plans as JSON, .sol or a drivers' sheet: read, timed, written in every format and read again.
// "@@problem" gives the problem, and "@@drop" reads the plan as --initial does.
#include <algorithm>

#include "core/io/benchmark/numbered_fleet.h"
#include "core/io/json/field.h"
#include "core/io/read_routes.h"
#include "core/io/text/strings.h"
#include "core/io/write_plan.h"
#include "core/model/fail.h"
#include "core/report/plan_page.h"
#include "core/text/printable.h"
#include "tests/fuzz/bundle.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

const Problem& usual_problem() {
  static const Problem problem = parse_stored_problem(R"({
    "depots": [{"id": 0, "x": 0, "y": 0}, {"id": "yard", "x": 9, "y": 0}],
    "vehicles": [{"id": "van", "count": 2, "capacity": 9, "shift": ["0:00", "2:00"], "late_cost": 1},
                 {"id": "old bike", "start": "yard", "end": null, "max_distance": 30, "skills": "key"}],
    "stops": [{"id": 1, "x": 3, "y": 4, "demand": 5, "service": 4, "windows": [[0, 6], [50, 60]]},
              {"id": 2, "x": 6, "y": 8, "demand": 4, "windows": [[9, 12]], "late_cost": 2},
              {"id": 3, "x": 20, "y": 0, "skills": "key", "skip_cost": 7},
              {"id": "=a, \"b\"", "x": 1, "y": 1, "start_cost": [{"to": 40, "cost": 3}, {"from": 70}]}],
    "travel": {"hurry": [{"share": 0.2, "cost": 1}],
               "legs": [{"from": 1, "to": 2, "cost": [{"from": 4, "cost": 2}, {"from": 15}]}]}})",
                                                      "usual")
                                     .problem;
  return problem;
}

/// Only JSON can spell control characters, and a sheet's cells are trimmed.
bool has_plain_ids(const Problem& problem) {
  const auto is_plain = [](const auto& item) {
    return printable(item.id) == item.id && trim(item.id) == item.id;
  };
  return std::ranges::all_of(problem.depots, is_plain) &&
         std::ranges::all_of(problem.stops, is_plain) &&
         std::ranges::all_of(problem.vehicles, is_plain);
}

void test_round_trip(const Problem& problem, const Plan& plan, PlanFormat format) {
  const std::string text = write_plan(problem, plan, format);
  Routes read = parse_routes(text, "copy", problem, UnknownIds::refuse).routes;
  Routes written = plan.bare_routes();
  if (format == PlanFormat::sol && !numbered_runs(problem).empty()) {
    // There a route's position names its vehicle.
    const auto order = [](const Route& route) { return std::tie(route.vehicle, route.stops); };
    std::ranges::sort(read, {}, order);
    std::ranges::sort(written, {}, order);
  }
  require(read == written, "a plan reads back the same", text);
}

void test_map(const Problem& problem, const Plan& plan) {
  if (!accepts([&] { within(file_name, [&] { require_writable(problem, PlanFormat::geojson); }); }))
    return;
  const std::string map = write_plan(problem, plan, PlanFormat::geojson);
  require(Field(parse_json(map)).is(JsonKind::object), "GeoJSON is JSON", map);
}

void test_page(const Problem& problem, const Plan& plan) {
  constexpr std::string_view tag = R"(type="application/json">)";
  const std::string page = plan_page(problem, plan);
  const std::size_t start = page.find(tag) + tag.size();
  const std::string_view data = std::string_view(page).substr(start, page.find('<', start) - start);
  require(Field(parse_json(data)).is(JsonKind::object), "the page's data hold no markup", data);
}

void test_writers(const Problem& problem, const Plan& plan) {
  test_round_trip(problem, plan, PlanFormat::json);
  // Only JSON can say that a depot is a reload where none may be.
  const bool wrong_reloads = std::ranges::count(plan.violations, "reloads", &Violation::rule) > 0;
  if (has_plain_ids(problem) && !wrong_reloads) {
    test_round_trip(problem, plan, PlanFormat::sol);
    test_round_trip(problem, plan, PlanFormat::csv);
    test_round_trip(problem, plan, PlanFormat::xlsx);
  }
  const std::string summary = replace_all(write_plan(problem, plan, PlanFormat::summary), "\n", "");
  require(printable(summary) == summary, "the summary is printable", summary);
  test_map(problem, plan);
  test_page(problem, plan);
}

void test_plan(const Bundle& bundle, const Problem& problem) {
  const UnknownIds unknown = bundle.flag("drop") ? UnknownIds::drop : UnknownIds::refuse;
  LoadedRoutes loaded;
  if (!accepts([&] { loaded = parse_routes(bundle.text, file_name, problem, unknown); })) return;
  std::optional<Plan> plan = checked_plan(problem, loaded.routes);
  if (!plan) return;
  plan->search = loaded.search;
  test_writers(problem, *plan);
}

}  // namespace

void test_one(std::string_view input) {
  const Bundle bundle(input);
  const std::optional<std::string_view> text = bundle.flag("problem");
  Problem own;
  if (!text) {
    test_plan(bundle, usual_problem());
  } else if (accepts([&] { own = parse_stored_problem(*text, file_name).problem; })) {
    test_plan(bundle, own);
  }
}

}  // namespace flexvrp::fuzz
