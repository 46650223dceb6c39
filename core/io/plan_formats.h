#pragma once

#include <string>
#include <string_view>

#include "core/io/json/writer.h"
#include "core/io/read_routes.h"
#include "core/model/plan.h"
#include "core/model/problem.h"

// The formats behind write_plan() and read_routes(), one file each.

namespace flexvrp {

[[nodiscard]] std::string plan_summary(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string plan_json(const Problem& problem, const Plan& plan, Layout layout);
[[nodiscard]] std::string plan_geojson(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string drivers_sheet(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string plan_sol(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string plan_workbook(const Problem& problem, const Plan& plan);

class RouteBuilder;

/// Finishes the builder, and adds what the plan says of itself.
[[nodiscard]] LoadedRoutes read_plan_json(std::string_view text, RouteBuilder& builder);

[[nodiscard]] bool looks_like_sol(std::string_view text);
/// Finishes the builder, and adds the stated cost.
[[nodiscard]] LoadedRoutes read_sol(std::string_view text, RouteBuilder& builder);

[[nodiscard]] bool looks_like_drivers_sheet(std::string_view text);
void read_drivers_sheet(std::string_view text, RouteBuilder& builder);
/// Each visible sheet is a drivers' sheet, one route, or passed over.
void read_plan_workbook(std::string bytes, RouteBuilder& builder);

}  // namespace flexvrp
