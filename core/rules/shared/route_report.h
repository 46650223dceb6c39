#pragma once

#include <fmt/core.h>

#include <vector>

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp {

/// Takes down the rules that one route breaks.
class RouteReport {
 public:
  RouteReport(const Vehicle& vehicle, std::size_t number, std::vector<Violation>& out)
      : vehicle_(&vehicle), number_(number), out_(&out) {}

  /// The text goes on from "route 1 (van) ".
  template <class... Arguments>
  void add(const char* rule, fmt::format_string<const Arguments&...> text,
           const Arguments&... arguments) {
    out_->push_back({rule, fmt::format("route {} ({}) {}", number_, vehicle_->id,
                                       fmt::vformat(text, fmt::make_format_args(arguments...)))});
  }
  /// Grows with each `add`.
  [[nodiscard]] std::size_t count() const { return out_->size(); }

 private:
  const Vehicle* vehicle_;
  std::size_t number_;
  std::vector<Violation>* out_;
};

}  // namespace flexvrp
