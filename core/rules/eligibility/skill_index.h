#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// Finds vehicle types by their skills, without trying each. The problem must outlive it.
class SkillIndex {
 public:
  explicit SkillIndex(const Problem& problem);

  /// The types that have all the stop's skills, in order.
  [[nodiscard]] std::vector<VehicleIndex> fit_for(const Stop& stop) const;

 private:
  std::vector<VehicleIndex> all_;
  std::map<std::string_view, std::vector<VehicleIndex>> by_skill_;
};

}  // namespace flexvrp
