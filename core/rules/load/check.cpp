#include <algorithm>
#include <set>

#include "core/rules/load/load.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/route_report.h"
#include "core/schedule/terms/route_terms.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// An entry for each dimension.
using Load = std::vector<double>;

void add_to(Load& load, const Load& amounts, double factor = 1) {
  for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension) {
    load[dimension] += factor * amounts[dimension];
  }
}

/// The shipments that are picked up and not yet delivered.
class UnderWay {
 public:
  explicit UnderWay(std::size_t dimensions) : load_(dimensions) {}

  void serve(const Shipment& shipment, StopIndex stop) {
    if (stop == shipment.pickup && shipments_.insert(&shipment).second)
      add_to(load_, shipment.load);
    if (stop == shipment.delivery && shipments_.erase(&shipment) > 0)
      add_to(load_, shipment.load, -1);
    // Rounding leaves nothing behind.
    if (shipments_.empty()) std::ranges::fill(load_, 0);
  }
  [[nodiscard]] const Load& load() const { return load_; }

 private:
  std::set<const Shipment*> shipments_;
  Load load_;
};

/// The highest load of one trip in one dimension.
struct Overload {
  std::size_t trip = 0;
  std::size_t dimension = 0;
  double load = 0;
  std::optional<StopIndex> after;  ///< Absent: as the trip starts.
};

/// Calls start_trip(number, loaded, on board) and serve(demand served so far, on board) along the
/// route, and returns the highest loads that are above the capacity.
template <class TripVisitor, class StopVisitor>
std::vector<Overload> follow_loads(const Problem& problem, const RequestIndex& shipments,
                                   const CheckedRoute& checked, std::size_t dimensions,
                                   TripVisitor start_trip, StopVisitor serve) {
  const Load& capacity = checked.vehicle.capacity;
  std::vector<Overload> overloads;
  Load served(dimensions);
  Load on_board;
  UnderWay under_way(dimensions);
  for (std::size_t number = 0; const Trip& trip : checked.terms.trips) {
    Load loaded(dimensions);
    Load delivered(dimensions);
    Load collected(dimensions);
    const auto add_share = [&](Load& load, std::size_t visit, Load Stop::* kind) {
      const Stop& stop = problem.stop(checked.route.stops[visit]);
      add_to(load, stop.*kind, share_of(stop, checked.route.parts_at(visit)));
    };
    for (std::size_t at = trip.first; at < trip.first + trip.size; ++at)
      add_share(loaded, at, &Stop::demand);
    std::vector<Overload> highest(capacity.size(), {.load = -infinity});
    const auto weigh = [&](std::optional<StopIndex> after) {
      on_board = loaded;
      add_to(on_board, delivered, -1);
      add_to(on_board, collected);
      add_to(on_board, under_way.load());
      for (std::size_t each = 0; each < highest.size(); ++each) {
        if (on_board[each] > highest[each].load)
          highest[each] = {number, each, on_board[each], after};
      }
    };
    weigh(std::nullopt);
    start_trip(number, loaded, on_board);
    for (std::size_t at = trip.first; at < trip.first + trip.size; ++at) {
      const StopIndex index = checked.route.stops[at];
      add_share(served, at, &Stop::demand);
      add_share(delivered, at, &Stop::demand);
      add_share(collected, at, &Stop::pickup);
      if (const Shipment* shipment = shipments.of(index)) under_way.serve(*shipment, index);
      weigh(index);
      serve(served, on_board);
    }
    const double leeway = leeway_for_sums(trip.first + trip.size);
    for (const Overload& each : highest) {
      if (each.load > with_leeway(capacity[each.dimension], leeway) + tolerance)
        overloads.push_back(each);
    }
    ++number;
  }
  return overloads;
}

}  // namespace

std::string dimension_text(const Problem& problem, std::size_t dimension, std::size_t dimensions) {
  if (dimensions > 1 && dimension < problem.load_names.size()) {
    return " in " + quote(problem.load_names[dimension]);
  }
  return dimensions > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
}

void LoadRule::check(const CheckedRoute& checked, RouteReport& report) const {
  if (problem().weights.excess_load) return;
  const auto ignore = [](const auto&...) {};
  for (const Overload& overload :
       follow_loads(problem(), shipments_, checked, dimensions_, ignore, ignore)) {
    std::string where;
    if (overload.after) where = fmt::format(" after stop {}", problem().stop(*overload.after).id);
    if (!checked.route.reloads.empty()) {
      where +=
          fmt::format(" {} trip {}", overload.after ? "on" : "at the start of", overload.trip + 1);
    }
    report.add("capacity", "carries {}{}, above its capacity of {}{}", short_number(overload.load),
               where, short_number(checked.vehicle.capacity[overload.dimension]),
               dimension_text(problem(), overload.dimension, dimensions_));
  }
}

void LoadRule::describe(const CheckedRoute& checked, const Schedule& /*schedule*/,
                        TimedRoute& out) const {
  const auto start_trip = [&](std::size_t trip, const Load& loaded, const Load& on_board) {
    (trip == 0 ? out.loaded : out.reloads[trip - 1].loaded) = loaded;
    if (trip > 0) out.reloads[trip - 1].on_board = on_board;
  };
  auto visit = out.visits.begin();
  const auto serve = [&](const Load& served, const Load& on_board) {
    visit->load = served;
    (visit++)->on_board = on_board;
  };
  for (const Overload& overload :
       follow_loads(problem(), shipments_, checked, dimensions_, start_trip, serve)) {
    out.totals.excess_load += overload.load - checked.vehicle.capacity[overload.dimension];
  }
  out.costs.excess_load = problem().weights.excess_load.value_or(0) * out.totals.excess_load;
}

}  // namespace flexvrp
