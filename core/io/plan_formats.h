#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/json/writer.h"
#include "core/model/plan.h"
#include "core/model/problem.h"

// The formats behind write_plan() and read_routes(), one file each.

namespace flexvrp {

[[nodiscard]] std::string plan_summary(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string plan_json(const Problem& problem, const Plan& plan, Layout layout);
[[nodiscard]] std::string plan_geojson(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string drivers_sheet(const Problem& problem, const Plan& plan);
[[nodiscard]] std::string plan_sol(const Problem& problem, const Plan& plan);

struct SolRoute {
  std::string place;
  std::string vehicle;  ///< Empty if the line names none.
  std::vector<std::string> stops;
};

[[nodiscard]] bool looks_like_sol(std::string_view text);
[[nodiscard]] std::vector<SolRoute> parse_sol(std::string_view text);

}  // namespace flexvrp
