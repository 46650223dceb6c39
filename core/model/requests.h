#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// A stop that a plan leaves out.
struct Omission {
  StopIndex stop;
  double cost = 0;
  bool is_missed = false;  ///< It is required, and no other stop of the list counts for it.
  int priority = 0;        ///< Of one that is missed.
};

/// The problem's stops, with each list of alternatives as one.
[[nodiscard]] std::size_t stops_to_serve(const Problem& problem);

/// Finds the shipment or the alternatives that a stop belongs to. The problem must be valid, and
/// outlive it.
class RequestIndex {
 public:
  explicit RequestIndex(const Problem& problem);

  /// Null if the stop is in no shipment.
  [[nodiscard]] const Shipment* of(StopIndex stop) const {
    return shipments_.empty() ? nullptr : shipments_[stop.value];
  }
  /// Null if it has none.
  [[nodiscard]] const Alternatives* alternatives_of(StopIndex stop) const {
    return alternatives_.empty() ? nullptr : alternatives_[stop.value];
  }
  /// The first of its alternatives, which stands for them all, or else the stop itself.
  [[nodiscard]] StopIndex first_choice(StopIndex stop) const {
    const Alternatives* all = alternatives_of(stop);
    return all != nullptr ? all->stops.front() : stop;
  }
  /// What leaving the stop out costs; absent if it is required. A shipment's skip cost is charged
  /// at its pickup, and that of alternatives at the first.
  [[nodiscard]] std::optional<double> skip_cost(StopIndex stop) const;
  /// Where neither the stop nor an alternative is served.
  [[nodiscard]] Omission omission(StopIndex stop) const;
  /// `is_served` has an entry for each stop.
  [[nodiscard]] std::vector<Omission> omissions(const std::vector<bool>& is_served) const;

 private:
  const Problem* problem_;
  // By stop, or empty if the problem has none.
  std::vector<const Shipment*> shipments_;
  std::vector<const Alternatives*> alternatives_;
};

}  // namespace flexvrp
