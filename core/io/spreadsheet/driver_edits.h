// People edit a drivers' sheet by moving rows and by changing routes, and leave the other cells as
// they were. Those cells show what was done: an edit that can mean one thing is followed, and any
// other is refused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flexvrp {

class RouteBuilder;

/// A row with a place, as it was read. What is empty or unreadable is absent.
struct EditedRow {
  enum class Role : std::uint8_t { stop, depot, departure, homecoming };

  std::size_t line = 0;
  std::string route;
  std::string vehicle;
  std::string stop;
  Role role = Role::stop;
  std::optional<double> sequence;
  std::optional<double> arrival;
  std::optional<double> leave;
  std::optional<double> drive;
  double rest_before = 0;  ///< The breaks in the rows just above.
  int parts = 0;
};

/// Adds the routes of a sheet's rows, whose roles are `stop` or `depot`. Throws InputError, with
/// the line.
void add_edited_routes(std::vector<EditedRow> rows, RouteBuilder& builder);

}  // namespace flexvrp
