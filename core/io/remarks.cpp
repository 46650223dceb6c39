#include "core/io/remarks.h"

#include <fmt/core.h>

#include "core/io/calls.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

/// Anything smaller is rounding error.
constexpr double noticeable = 1e-6;

class Remarker {
 public:
  explicit Remarker(const Problem& problem) : unit_(problem.clock_times ? " min" : "") {}

  void add_time(Remarks& remarks, const std::string& what, double time) const {
    if (time > noticeable) remarks.push_back(what + ' ' + short_number(time) + unit_);
  }

  void add_leg(Remarks& remarks, const Leg& leg, const std::string& from) const {
    add_time(remarks, "hurry from " + from + " by", leg.saved.leg);
    add_time(remarks, "hurry the drive from " + from + " by", leg.saved.drive);
    if (leg.pays_toll) {
      std::string toll = "pay the toll of " + short_number(leg.travel_time_cost) + " from " + from;
      if (leg.saved.toll > noticeable) toll += " to save " + short_number(leg.saved.toll) + unit_;
      remarks.push_back(toll);
    }
    add_time(remarks, "wait", leg.waiting);
  }

  void add_window(Remarks& remarks, double early, double late, double cost) const {
    add_time(remarks, "early by", early);
    add_time(remarks, "late by", late);
    if (cost > noticeable && early <= noticeable && late <= noticeable) {
      remarks.push_back("this time costs " + short_number(cost));
    }
  }

 private:
  std::string unit_;
};

}  // namespace

std::vector<Remarks> route_remarks(const Problem& problem, const TimedRoute& route) {
  const Remarker remarker(problem);
  std::vector<Remarks> all;
  std::string from = problem.depot(problem.vehicle(route.vehicle).start).id;
  const std::vector<Call> calls = calls_of(problem, route);
  for (std::size_t at = 0; at < calls.size(); ++at) {
    const Leg& onward = at + 1 < calls.size() ? calls[at + 1].leg() : route.last_leg;
    Remarks& remarks = all.emplace_back();
    if (calls[at].reload != nullptr) remarks.emplace_back("reload");
    remarker.add_leg(remarks, calls[at].leg(), from);
    if (const Visit* visit = calls[at].visit) {
      remarker.add_window(remarks, visit->early, visit->late, visit->window_cost);
      const Stop& stop = problem.stop(visit->stop);
      if (share_of(stop, visit->parts) != 1)
        remarks.push_back(fmt::format("{} of {} parts", visit->parts, stop.split.value_or(0)));
      if (stranger_cost(problem.vehicle(route.vehicle), stop) > 0)
        remarks.emplace_back("not the usual driver");
    }
    remarker.add_time(remarks, "hurry the service by", onward.saved.service);
    from = problem.id(calls[at].place);
  }
  remarker.add_leg(all.emplace_back(), route.last_leg, from);
  remarker.add_window(all.back(), 0, route.return_late, route.return_cost);
  remarker.add_time(all.back(), "overtime", route.totals.overtime);
  if (route.approximate_times) all.back().emplace_back("other times for this route may be cheaper");
  return all;
}

}  // namespace flexvrp
