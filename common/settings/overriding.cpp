#include "common/settings/overriding.h"

#include <algorithm>
#include <array>

#include "common/roads/road_flags.h"
#include "core/io/sheet/header_row.h"
#include "core/io/text/strings.h"
#include "core/io/vocabulary/fleet_columns.h"
#include "core/io/vocabulary/order_columns.h"
#include "core/io/workbook/sheet_finder.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

/// Whether both values of --column are for one sheet, and `clash` there.
bool clash_in_a_sheet(const std::string& one, const std::string& other, const auto& clash) {
  return std::ranges::any_of(std::array{order_sheet, fleet_sheet}, [&](const SheetKind& sheet) {
    // Parsed together, two that clash would be refused.
    const std::vector<Override> first = parse_overrides({one}, sheet);
    const std::vector<Override> second = parse_overrides({other}, sheet);
    return !first.empty() && !second.empty() && clash(first[0], second[0], sheet);
  });
}

bool is_same_single_field(const Override& one, const Override& other, const SheetKind& sheet) {
  const auto kind = std::ranges::find(sheet.columns, one.field, &ColumnKind::field);
  return one.field == other.field && kind != sheet.columns.end() &&
         kind->several != Several::take_all && kind->several != Several::numbered;
}

}  // namespace

bool is_same_column(const std::string& one, const std::string& other) {
  return clash_in_a_sheet(one, other, [](const Override& first, const Override& second, auto) {
    return first.names(second.header);
  });
}

bool overrides(const Option& option, const std::string& typed, const std::string& saved) {
  if (!option.is_repeatable || typed == saved) return true;
  if (option.name() == "column") {
    return is_same_column(typed, saved) || clash_in_a_sheet(typed, saved, is_same_single_field);
  }
  if (option.name() == "sheet") {
    // A name without a role most often means the orders.
    return SheetChoice(typed).role.value_or(Role::orders) ==
           SheetChoice(saved).role.value_or(Role::orders);
  }
  if (option.name() != "osrm") return false;
  return within("--osrm",
                [&] { return ServerChoice(typed).profile == ServerChoice(saved).profile; });
}

}  // namespace flexvrp
