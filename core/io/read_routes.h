#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "core/io/read_problem.h"
#include "core/model/plan.h"
#include "core/model/routes.h"

namespace flexvrp {

/// What to do with a stop or vehicle that the problem does not have.
enum class UnknownIds : std::uint8_t {
  refuse,  ///< An error: the plan is being checked.
  drop,    ///< A note: the plan is only a start. An unknown vehicle's route goes to another.
};

/// A number as a file prints it.
struct PrintedNumber {
  double value = 0;
  double last_digit = 1;  ///< What that digit counts: 0.01 in "828.94".
};

struct LoadedRoutes {
  Routes routes;  ///< Indices are in range; stops may be missing or repeated.
  Notes notes;
  std::optional<double> stated_cost;  ///< What a plan's JSON says of itself, unchecked.
  SearchRecord search;                ///< The same.
  /// What a .sol file says that it costs, perhaps in tenths or another unit.
  std::optional<PrintedNumber> sol_cost;
};

/// Reads a plan's JSON, a drivers' sheet, a workbook, or a CVRPLIB or SINTEF solution, by content.
/// `encoding` is that of ReadOptions. Throws InputError, whose message starts with the file's name.
[[nodiscard]] LoadedRoutes read_routes(const std::filesystem::path& file, const Problem& problem,
                                       UnknownIds unknown, const std::string& encoding = {});

/// The same for text; `name` stands for the file's name in errors.
[[nodiscard]] LoadedRoutes parse_routes(std::string_view text, std::string_view name,
                                        const Problem& problem, UnknownIds unknown,
                                        const std::string& encoding = {});

}  // namespace flexvrp
