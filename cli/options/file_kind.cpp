#include "cli/options/file_kind.h"

#include <algorithm>
#include <cctype>
#include <fstream>
#include <functional>

#include "core/io/json/field.h"
#include "core/io/spreadsheet/drivers_sheet.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/io/workbook/table.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

/// Enough to tell most files apart, so that a large problem is not read one more time.
std::string opening_of(const fs::path& file) {
  constexpr std::size_t most_bytes = 8192;
  std::string opening(most_bytes, '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.read(opening.data(), std::ssize(opening));
  opening.resize(static_cast<std::size_t>(stream.gcount()));
  return opening;
}

/// Lower-case ASCII without blanks, which also evens out byte-order marks and UTF-16.
std::string folded(std::string_view text) {
  std::string letters;
  for (const char each : text) {
    const auto letter = static_cast<unsigned char>(each);
    if (std::isgraph(letter) != 0) letters += static_cast<char>(std::tolower(letter));
  }
  return letters;
}

std::string text_of(const fs::path& file) {
  return decode(read_bytes(file), any_code_page);
}

/// Hands the top of each sheet that is not empty to `visit`.
void sample_sheets(const fs::path& file,
                   const std::function<void(const Worksheet&, std::string_view)>& visit) {
  constexpr std::size_t most_rows = 30;
  const Workbook workbook(read_bytes(file));
  for (const Worksheet& sheet : workbook.sheets()) {
    Grid grid = read_grid(workbook, sheet, most_rows);
    if (!grid.rows.empty()) visit(sheet, Table(std::move(grid)).text());
  }
}

bool opens_as_batch_summary(std::string_view opening) {
  return opening.starts_with(R"({"totals":{"problems":)") ||
         (opening.starts_with("planned") && contains(opening, "problemstate")) ||
         replace_all(opening, "\"", "").starts_with("name,state,runs,cost,");
}

/// A plan to which somebody has added a sheet of their own is more than a plan.
FileKind kind_of_workbook(const fs::path& file) {
  bool has_plan = false;
  bool has_more = false;
  bool is_summary = false;
  sample_sheets(file, [&](const Worksheet&, std::string_view top) {
    is_summary = is_summary || opens_as_batch_summary(folded(top));
    (looks_like_plan_summary(top) || looks_like_written_route(top) ? has_plan : has_more) = true;
  });
  if (is_summary) return FileKind::by_product;
  return has_plan && !has_more ? FileKind::plan : FileKind::other;
}

FileKind kind_of_json(const fs::path& file, std::string_view opening) {
  const auto has = [&](std::string_view text) { return contains(opening, text); };
  if (has(R"("type":"featurecollection")") && has(R"("properties":{"kind":"depot")")) {
    return FileKind::plan;
  }
  if (!has(R"("routes":)") && !has(R"("feasible":)") && !has(R"("code":)") && !has(R"("rows":)")) {
    return FileKind::other;
  }
  const Json document = parse_json(text_of(file));
  const Field root(document);
  if (root["stops"] || root["jobs"] || root["shipments"] || root["depots"]) return FileKind::other;
  if (root["code"] && (root["durations"] || root["distances"] || root["routes"])) {
    return FileKind::by_product;
  }
  if (root["rows"] && root["clock_times"]) return FileKind::by_product;
  const auto has_visits = [](const Field& route) { return route["visits"].is(JsonKind::list); };
  const bool is_plan = root["routes"] && std::ranges::all_of(root["routes"].items(), has_visits);
  return is_plan ? FileKind::plan : FileKind::other;
}

/// "Route #1: ...", and not the header "Route #,Stop".
bool opens_as_solution(std::string_view opening) {
  if (opening.starts_with("instancename:")) return true;
  if (opening.starts_with("cost"))
    return opening.find_first_not_of("0123456789.e+", 4) == std::string_view::npos;
  if (!opening.starts_with("route")) return false;
  const std::size_t after = opening.find_first_not_of("#0123456789", 5);
  return after != std::string_view::npos && is_digit(opening[after - 1]) &&
         contains(":(", opening.substr(after, 1));
}

bool opens_as_summary(std::string_view opening) {
  return (opening.starts_with("route1,") && contains(opening, ":leaves")) ||
         opening.starts_with("unserved:") || contains(opening, ",0vehicles,distance0,0of");
}

FileKind kind_of_text(const fs::path& file, std::string_view opening) {
  if (opens_as_batch_summary(opening)) return FileKind::by_product;
  if (opening.starts_with('{')) return kind_of_json(file, opening);
  if (opening.starts_with("rules,price,vehicles,distance,time_outside_windows,") ||
      contains(opening, "outsideawindoworsavedpricevehicles")) {
    return FileKind::by_product;
  }
  const bool is_page = opening.starts_with("<!doctypehtml>") &&
                       contains(opening, R"(img-srcdata:"><title>plan</title>)");
  const bool is_plan = is_page || opens_as_solution(opening) || opens_as_summary(opening) ||
                       (contains(opening, "sequence") && looks_like_written_route(text_of(file)));
  return is_plan ? FileKind::plan : FileKind::other;
}

}  // namespace

FileKind kind_of(const fs::path& file) {
  const std::string opening = opening_of(file);
  try {
    return looks_like_workbook(opening) ? kind_of_workbook(file)
                                        : kind_of_text(file, folded(opening));
  } catch (const InputError&) {
    return FileKind::other;
  }
}

std::size_t filled_sheets(const fs::path& file) {
  if (!looks_like_workbook(opening_of(file))) return 0;
  std::size_t count = 0;
  try {
    sample_sheets(file, [&](const Worksheet& sheet, std::string_view) {
      if (!sheet.is_hidden) ++count;
    });
  } catch (const InputError&) {
    return 0;
  }
  return count;
}

}  // namespace flexvrp::cli
