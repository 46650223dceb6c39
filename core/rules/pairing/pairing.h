#pragma once

#include "core/model/requests.h"
#include "core/rules/rule.h"

namespace flexvrp {

/// One vehicle serves both stops of a shipment, the pickup first.
class PairingRule final : public Rule {
 public:
  explicit PairingRule(const Problem& problem) : Rule(problem), shipments_(problem) {}
  [[nodiscard]] static bool applies(const Problem& problem);

  void check(const CheckedRoute& checked, RouteReport& report) const override;

 private:
  RequestIndex shipments_;
};

}  // namespace flexvrp
