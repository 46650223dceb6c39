#pragma once

#include <string>
#include <vector>

#include "core/io/calls.h"
#include "core/model/requests.h"

namespace flexvrp {

/// What changes hands at one place of a route. Amounts have an entry for each load dimension.
struct Handover {
  std::vector<double> loaded;
  std::vector<double> unloaded;
  std::vector<double> on_board;  ///< Afterwards.
  std::string shipment;          ///< Such as "collect 3 for b", at a shipment's stop.
};

/// Follows the goods along the routes of a problem, which must outlive it.
class Cargo {
 public:
  explicit Cargo(const Problem& problem)
      : problem_(&problem), shipments_(problem), dimensions_(problem.load_dimensions()) {}

  /// One for the departure, one for each call, and one for the return.
  [[nodiscard]] std::vector<Handover> handovers(const TimedRoute& route) const;

 private:
  [[nodiscard]] Handover at_stop(const Visit& visit) const;
  [[nodiscard]] Handover at_depot(const std::vector<double>& arriving,
                                  const std::vector<double>& loaded,
                                  const std::vector<double>& leaving) const;
  [[nodiscard]] std::vector<double> in_full(std::vector<double> amounts) const;

  const Problem* problem_;
  RequestIndex shipments_;
  std::size_t dimensions_;
};

/// In each dimension. Where goods are only delivered, in one trip, that is the route's demand.
[[nodiscard]] std::vector<double> highest_load(const std::vector<Handover>& handovers);
/// A visit's share of its stop's demand or pickup.
[[nodiscard]] std::vector<double> share_in(const Problem& problem, const Visit& visit,
                                           std::vector<double> Stop::* kind);
[[nodiscard]] bool any_amount(const std::vector<double>& amounts);

}  // namespace flexvrp
