#include "core/io/write_plan.h"

#include "core/io/calls.h"
#include "core/io/plan_formats.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {

PlanFormat plan_format(const std::filesystem::path& file) {
  // In the order of the enum.
  constexpr std::string_view extensions = ".txt .json .jsonl .sol .csv .geojson .xlsx";
  const auto position = position_in(extensions, lower(file.extension().string()));
  if (!position) {
    fail("{}: the extension chooses the format, and must be one of {}", printable(file.string()),
         extensions);
  }
  return static_cast<PlanFormat>(*position);
}

void require_writable(const Problem& problem, PlanFormat format) {
  if (format == PlanFormat::sol && RulesInUse(problem).split)
    fail("a .sol file cannot hold the parts of a split stop; write .json or .csv");
  const auto require_one_line = [format](const std::string& id) {
    if (format != PlanFormat::sol || id.find_first_of("\n\r") == std::string::npos) return;
    fail("a .sol file cannot hold the line break in the id {}", quote(id));
  };
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    const std::string& id = problem.id(PlaceIndex(at));
    if (format == PlanFormat::geojson && !problem.position(PlaceIndex(at))) {
      fail("GeoJSON needs coordinates, and {} has none", quote(id));
    }
    require_one_line(id);
  }
  if (problem.vehicles.size() == 1) return;
  for (const Vehicle& vehicle : problem.vehicles) require_one_line(vehicle.id);
}

std::string write_plan(const Problem& problem, const Plan& plan, PlanFormat format) {
  require_writable(problem, format);
  switch (format) {
    case PlanFormat::json:
      return plan_json(problem, plan, Layout::lines);
    case PlanFormat::json_line:
      return plan_json(problem, plan, Layout::one_line);
    case PlanFormat::sol:
      return plan_sol(problem, plan);
    case PlanFormat::csv:
      return drivers_sheet(problem, plan);
    case PlanFormat::geojson:
      return plan_geojson(problem, plan);
    case PlanFormat::xlsx:
      return plan_workbook(problem, plan);
    case PlanFormat::summary:
      break;
  }
  return plan_summary(problem, plan);
}

}  // namespace flexvrp
