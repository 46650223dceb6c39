#include "cli/tradeoff/views.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/io/calls.h"
#include "core/io/json/writer.h"
#include "core/report/page.h"
#include "core/text/printable.h"
#include "core/text/text_table.h"

namespace flexvrp {

std::string_view tradeoff_html();  // core/report/web/tradeoff/tradeoff.html, embedded by CMake.

namespace cli {
namespace {

constexpr double longest_bar = 28;

/// Distances compare only where as many stops are served.
std::optional<double> distance_change(const Plan& plan, const Plan& hard) {
  if (plan.unserved.size() != hard.unserved.size() || hard.totals.distance <= 0)
    return std::nullopt;
  return (plan.totals.distance / hard.totals.distance) - 1;
}

std::string table(std::span<const Scenario> scenarios) {
  std::vector<TextRow> rows{{"Price", "Vehicles", "Distance", "Change", "Outside windows",
                             "Time saved", "Unserved", "Cost"}};
  for (const Scenario& scenario : scenarios) {
    const Plan& plan = scenario.plan;
    const std::optional<double> change = distance_change(plan, scenarios.front().plan);
    rows.push_back({scenario.label(), std::to_string(plan.totals.vehicles),
                    fmt::format("{:.2f}", plan.totals.distance),
                    change && rows.size() > 1 ? fmt::format("{:+.1f}%", 100 * *change) : "-",
                    fmt::format("{:.2f}", plan.totals.time_outside_windows),
                    fmt::format("{:.2f}", plan.totals.time_saved),
                    std::to_string(plan.unserved.size()), fmt::format("{:.2f}", plan.cost)});
  }
  return text_table(rows, Alignment::right);
}

std::string plot(std::span<const Scenario> scenarios) {
  double farthest = 0;
  double most_bent = 0;
  for (const Scenario& scenario : scenarios) {
    const Totals& totals = scenario.plan.totals;
    farthest = std::max(farthest, totals.distance);
    most_bent = std::max(most_bent, totals.time_outside_windows + totals.time_saved);
  }
  const auto bar = [](double value, double full, char sign) {
    return std::string(full > 0 ? std::lround(longest_bar * value / full) : 0, sign);
  };
  std::vector<TextRow> rows{{"Price", "Distance", "Outside windows (o) and saved (+)"}};
  for (const Scenario& scenario : scenarios) {
    const Totals& totals = scenario.plan.totals;
    rows.push_back({scenario.label(), '|' + bar(totals.distance, farthest, '#'),
                    '|' + bar(totals.time_outside_windows, most_bent, 'o') +
                        bar(totals.time_saved, most_bent, '+')});
  }
  return text_table(rows, Alignment::left);
}

void write_routes(JsonWriter& json, const Problem& problem, const Plan& plan) {
  json.key("routes").list();
  for (const TimedRoute& route : plan.routes) {
    json.object().field("vehicle", problem.vehicle(route.vehicle).id).key("visits").list();
    for (const Call& call : calls_of(problem, route)) {
      json.object().field("stop", problem.id(call.place));
      if (call.reload != nullptr) json.key("reload").boolean(true);
      json.field("start", call.start()).close();
    }
    json.close().close();
  }
  json.close();
}

}  // namespace

std::string tradeoff_text(std::span<const Scenario> scenarios) {
  const Problem& problem = *scenarios.front().problem;
  return fmt::format("{}: plans by the price of a {} outside a window or saved\n{}{}",
                     printable(problem.name), problem.clock_times ? "minute" : "time unit",
                     table(scenarios), plot(scenarios));
}

std::string tradeoff_csv(std::span<const Scenario> scenarios) {
  std::string text =
      "rules,price,vehicles,distance,time_outside_windows,time_saved,unserved,cost\n";
  for (const auto& [rules, price, problem, plan] : scenarios) {
    text +=
        fmt::format("{},{},{},{},{},{},{},{}\n", rules, price ? fmt::format("{}", *price) : "",
                    plan.totals.vehicles, plan.totals.distance, plan.totals.time_outside_windows,
                    plan.totals.time_saved, plan.unserved.size(), plan.cost);
  }
  return text;
}

std::string tradeoff_json(std::span<const Scenario> scenarios) {
  const Problem& first = *scenarios.front().problem;
  JsonWriter json(Layout::one_line);
  json.object().field("problem", first.name).key("clock_times").boolean(first.clock_times);
  json.key("rows").list();
  for (const auto& [rules, price, problem, plan] : scenarios) {
    json.object().field("rules", rules).field("price", price.value_or(infinity));
    json.field("vehicles", plan.totals.vehicles).field("distance", plan.totals.distance);
    json.field("distance_change", distance_change(plan, scenarios.front().plan).value_or(infinity));
    json.field("time_outside_windows", plan.totals.time_outside_windows);
    json.field("time_saved", plan.totals.time_saved);
    json.field("unserved", static_cast<double>(plan.unserved.size())).field("cost", plan.cost);
    write_routes(json, *problem, plan);
    json.close();
  }
  return json.close().close().finish();
}

std::string tradeoff_page(std::span<const Scenario> scenarios) {
  return page_with_data(tradeoff_html(), tradeoff_json(scenarios));
}

}  // namespace cli
}  // namespace flexvrp
