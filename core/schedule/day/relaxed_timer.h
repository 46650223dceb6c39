#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/schedule/day/pause_placer.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

/// Calls visit(position, time) for each trip of the route, with the position of its departure or
/// reload and the latest of its stops' openings. The problem must have those.
template <class Visitor>
void for_each_trip_opening(const TimingTerms& terms, std::span<const Node> nodes, Visitor visit) {
  double opening = -infinity;
  for (std::size_t position = nodes.size() - 1; position-- > 0;) {
    opening = std::max(opening, terms.trip_openings[nodes[position]]);
    if (position > 0 && !terms.is_reload(nodes[position])) continue;
    visit(position, opening);
    opening = -infinity;
  }
}

/// Writes a route's relaxed windows, with its trips' openings. `drives` has the relaxed one that
/// leaves each position.
void write_timed_calls(const TimingTerms& terms, RouteView route, std::span<const double> drives,
                       std::vector<TimedCall>& out);

/// A route's least duration under single hard windows, after Vidal, Crainic, Gendreau and Prins.
/// It is the work in it, or else the time from its latest departure to its earliest return.
struct DaySpan {
  double latest_departure = 0;
  double earliest_return = 0;

  /// From the tail that starts at the first stop, and the head that ends at the last.
  DaySpan(const RelaxedShift& shift, double first_drive, Warp tail, Warp head, double last_drive)
      : latest_departure(tail.after(first_drive, shift.departure).time),
        earliest_return(head.then(last_drive, shift.back).time) {}

  /// `busy` is the sum of the gaps.
  [[nodiscard]] double duration(double busy, double warp) const {
    return std::max(busy, earliest_return + warp - latest_departure);
  }
};

/// A route's times in the relaxation.
struct RelaxedDay {
  double busy = 0;  ///< The sum of the gaps.
  double warp = 0;
  double late_by_pauses = 0;  ///< On top of that.
  double duration = 0;        ///< The least; 0 in a problem where it does not matter.
  double paused = 0;          ///< The part of it that is pauses.
  double beyond_ties = 0;     ///< By how much the work between tied positions is too long.
  double late_by_ties = 0;    ///< What keeping them otherwise adds to the worst lateness.

  /// All that is late or too long, but for the span.
  [[nodiscard]] double lateness() const {
    return warp + late_by_pauses + beyond_ties + late_by_ties;
  }
};

/// Times whole routes in the relaxation, with all that joining two Warps leaves out: the trips'
/// openings, the windows behind lead-ins, the pauses, the ties and the span. It serves one thread.
class RelaxedTimer {
 public:
  explicit RelaxedTimer(const TimingTerms& terms) : terms_(&terms) {}

  [[nodiscard]] RelaxedDay time(RouteView route, std::span<const double> drives);
  /// The same in two steps. After the first, a day with pauses has only its work and its warp.
  [[nodiscard]] RelaxedDay time_without_pauses(RouteView route, std::span<const double> drives);
  void place_pauses(const DayTerms& day, RelaxedDay& found);

  /// For a route whose work and warp are known: it has pauses, and no opening or lead-in.
  void add_pauses(RouteView route, std::span<const double> drives, RelaxedDay& known);

 private:
  void move_lead_ins(RouteView route);
  void keep_ties(const DayTerms& day, RelaxedDay& found);

  const TimingTerms* terms_;
  std::vector<TimedCall> calls_;
  PausePlacer pauses_;
  std::vector<Tie> ties_;
  // By position.
  std::vector<double> elapsed_;   ///< The work before it.
  std::vector<double> earliest_;  ///< Less that work and the warp so far, as the next.
  std::vector<double> latest_;
};

}  // namespace flexvrp
