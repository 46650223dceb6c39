#include "core/io/cargo.h"

#include <algorithm>

#include "core/io/text/values.h"

namespace flexvrp {

std::vector<double> highest_load(const std::vector<Handover>& handovers) {
  std::vector<double> highest = handovers.front().on_board;
  for (const Handover& handover : handovers) {
    for (std::size_t at = 0; at < highest.size(); ++at) {
      highest[at] = std::max(highest[at], handover.on_board[at]);
    }
  }
  return highest;
}

std::vector<double> share_in(const Problem& problem, const Visit& visit,
                             std::vector<double> Stop::* kind) {
  const Stop& stop = problem.stop(visit.stop);
  std::vector<double> amounts = stop.*kind;
  for (double& amount : amounts) amount *= share_of(stop, visit.parts);
  return amounts;
}

bool any_amount(const std::vector<double>& amounts) {
  return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

std::vector<double> Cargo::in_full(std::vector<double> amounts) const {
  amounts.resize(dimensions_);
  return amounts;
}

Handover Cargo::at_stop(const Visit& visit) const {
  Handover here{.loaded = in_full(share_in(*problem_, visit, &Stop::pickup)),
                .unloaded = in_full(share_in(*problem_, visit, &Stop::demand)),
                .on_board = in_full(visit.on_board)};
  const Shipment* shipment = shipments_.of(visit.stop);
  if (shipment == nullptr) return here;
  const bool collects = shipment->pickup == visit.stop;
  for (std::size_t at = 0; at < shipment->load.size(); ++at) {
    (collects ? here.loaded : here.unloaded)[at] += shipment->load[at];
  }
  const std::string amount = any_amount(shipment->load) ? short_numbers(shipment->load) + ' ' : "";
  here.shipment = collects ? "collect " + amount + "for " + problem_->stop(shipment->delivery).id
                           : "deliver " + amount + "from " + problem_->stop(shipment->pickup).id;
  return here;
}

Handover Cargo::at_depot(const std::vector<double>& arriving, const std::vector<double>& loaded,
                         const std::vector<double>& leaving) const {
  Handover here{
      .loaded = in_full(loaded), .unloaded = in_full(arriving), .on_board = in_full(leaving)};
  for (std::size_t at = 0; at < dimensions_; ++at) {
    here.unloaded[at] = std::max(0.0, here.unloaded[at] + here.loaded[at] - here.on_board[at]);
  }
  return here;
}

std::vector<Handover> Cargo::handovers(const TimedRoute& route) const {
  std::vector<Handover> all{at_depot({}, route.loaded, route.loaded)};
  for (const Call& call : calls_of(*problem_, route)) {
    all.push_back(call.visit != nullptr
                      ? at_stop(*call.visit)
                      : at_depot(all.back().on_board, call.reload->loaded, call.on_board()));
  }
  all.push_back(at_depot(all.back().on_board, {}, {}));
  return all;
}

}  // namespace flexvrp
