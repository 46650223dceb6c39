#pragma once

#include <map>
#include <string_view>
#include <utility>

#include "core/rules/rule.h"

namespace flexvrp {

/// No route has two different kinds of one list.
class ApartRule final : public Rule {
 public:
  explicit ApartRule(const Problem& problem);
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  [[nodiscard]] Reason narrow(std::span<const StopIndex> request,
                              std::vector<VehicleIndex>& vehicles) const override;
  [[nodiscard]] Reason shortfall(std::span<const Stop* const> required) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;

 private:
  /// Calls visit(one, other) with the first two stops of different kinds in each list that has
  /// such.
  template <class Visitor>
  void for_each_clash(std::span<const StopIndex> stops, Visitor visit) const {
    std::map<std::size_t, const Stop*> firsts;  // By list; null once it has been visited.
    for (const StopIndex index : stops) {
      const Stop& stop = problem().stop(index);
      const auto lists = lists_.find(stop.kind);
      if (lists == lists_.end()) continue;
      for (const std::size_t list : lists->second) {
        const Stop*& first = firsts.try_emplace(list, &stop).first->second;
        if (first != nullptr && first->kind != stop.kind)
          visit(*std::exchange(first, nullptr), stop);
      }
    }
  }

  std::map<std::string_view, std::vector<std::size_t>> lists_;  ///< By kind: those that have it.
};

}  // namespace flexvrp
