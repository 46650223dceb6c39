#include "core/io/read_routes.h"

#include "core/io/json/document.h"
#include "core/io/plan_formats.h"
#include "core/io/reading/route_builder.h"
#include "core/io/text/decode.h"
#include "core/io/workbook/workbook.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

LoadedRoutes load(std::string bytes, const Problem& problem, UnknownIds unknown,
                  const std::string& encoding) {
  RouteBuilder builder(problem, unknown);
  if (looks_like_workbook(bytes)) {
    read_plan_workbook(std::move(bytes), builder);
    return builder.finish();
  }
  const std::string text = decode(std::move(bytes), encoding);
  if (looks_like_json(text)) return read_plan_json(text, builder);
  if (looks_like_sol(text)) return read_sol(text, builder);
  if (looks_like_drivers_sheet(text)) {
    read_drivers_sheet(text, builder);
  } else {
    fail("is not a plan: expected JSON, a drivers' sheet, or lines such as \"Route #1: 3 1 2\"");
  }
  return builder.finish();
}

}  // namespace

LoadedRoutes read_routes(const std::filesystem::path& file, const Problem& problem,
                         UnknownIds unknown, const std::string& encoding) {
  return within(printable(file.string()),
                [&] { return load(read_bytes(file), problem, unknown, encoding); });
}

LoadedRoutes parse_routes(std::string_view text, std::string_view name, const Problem& problem,
                          UnknownIds unknown, const std::string& encoding) {
  return within(printable(name),
                [&] { return load(std::string(text), problem, unknown, encoding); });
}

}  // namespace flexvrp
