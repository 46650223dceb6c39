#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/cargo.h"

namespace flexvrp {

/// A departure, visit, reload, break or return, as a drivers' sheet or a workbook shows it.
struct DriverRow {
  std::optional<std::size_t> sequence;  ///< 0 at the departure; absent for a break.
  std::string stop;
  std::optional<double> arrival;
  std::optional<double> start;
  std::optional<double> leave;
  std::optional<double> waiting;
  std::optional<double> early;
  std::optional<double> late;
  std::optional<double> drive;
  std::optional<double> distance;
  std::vector<double> demand;
  std::string remarks;
  Handover goods;
  std::optional<std::size_t> parts;  ///< Of a split stop.
};

/// The remark of a break's row, which has no stop.
inline constexpr std::string_view break_remark = "break";

[[nodiscard]] std::vector<DriverRow> driver_rows(const Problem& problem, const Cargo& cargo,
                                                 const TimedRoute& route);

}  // namespace flexvrp
