#include "core/rules/pairing/pairing.h"
#include "core/rules/pairing/walk.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool PairingRule::applies(const Problem& problem) {
  return !problem.shipments.empty();
}

std::vector<Pairing> Pairing::compile(const Problem& problem, const TimingTerms& terms) {
  if (!PairingRule::applies(problem)) return {};
  Pairing rule;
  rule.ends_.resize(terms.node_count());
  for (const Shipment& shipment : problem.shipments) {
    rule.ends_[terms.node(shipment.pickup)] = {1};
    rule.ends_[terms.node(shipment.delivery)] = {1, terms.node(shipment.pickup)};
  }
  return {rule};
}

}  // namespace flexvrp
