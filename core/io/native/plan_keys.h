#pragma once

#include <functional>
#include <tuple>

#include "core/io/calls.h"
#include "core/io/names.h"

// The plan file. Each key has one line here, in the order in which it is written. The writer and
// the JSON schema both follow it.

namespace flexvrp::plan_keys {

/// `get` is a member of the object, or a function of it and perhaps of the problem. The key is
/// there only `when` the problem has that rule, or the object passes that test.
template <class Get, class When = std::nullptr_t>
struct Key {
  template <class Object>
  [[nodiscard]] decltype(auto) value(const Object& object, const Problem& problem) const {
    if constexpr (std::is_invocable_v<Get, const Object&>) {
      return std::invoke(get, object);
    } else {
      return get(object, problem);
    }
  }

  [[nodiscard]] bool is_in(const auto& object, const RulesInUse& rules) const {
    if constexpr (std::is_same_v<When, bool RulesInUse::*>) {
      return rules.*when;
    } else if constexpr (std::is_null_pointer_v<When>) {
      return true;
    } else {
      return static_cast<bool>(std::invoke(when, object));
    }
  }

  std::string_view name;
  Get get;
  When when{};
};

/// To a route's end, with what the return costs.
struct LastLeg {
  const TimedRoute* route;
  [[nodiscard]] const Leg& leg() const { return route->last_leg; }
};

struct TakenBreak : TimedBreak {
  double duration = 0;
};

inline std::vector<TakenBreak> breaks_of(const TimedRoute& route, const Problem& problem) {
  std::vector<TakenBreak> all;
  all.reserve(route.breaks.size());
  for (const TimedBreak& each : route.breaks) {
    all.push_back({each, problem.vehicle(route.vehicle).breaks[all.size()].duration});
  }
  return all;
}

constexpr auto of_leg(auto member) {
  return [member](const auto& call) { return call.leg().*member; };
}

constexpr auto of_visit(std::string_view name, auto member) {
  return Key{name, [member](const Call& call) { return call.visit->*member; }, &Call::visit};
}

inline constexpr std::tuple leg{
    Key{"arrival", of_leg(&Leg::arrival)},
    Key{"waiting", of_leg(&Leg::waiting)},
    Key{"drive", of_leg(&Leg::drive)},
    Key{"distance", of_leg(&Leg::distance)},
    Key{"saved", of_leg(&Leg::saved)},
    Key{"pays_toll", of_leg(&Leg::pays_toll)},
    Key{"travel_time_cost", of_leg(&Leg::travel_time_cost)},
    Key{"rest", of_leg(&Leg::rest), &RulesInUse::breaks},
};

template <class Object>
inline constexpr std::nullptr_t of = nullptr;

template <>
inline constexpr auto of<TimeSaved> = std::tuple{
    Key{"leg", &TimeSaved::leg},
    Key{"drive", &TimeSaved::drive},
    Key{"service", &TimeSaved::service},
    Key{"toll", &TimeSaved::toll},
};

template <>
inline constexpr auto of<Totals> = std::tuple{
    Key{"vehicles", &Totals::vehicles},
    Key{"distance", &Totals::distance},
    Key{"duration", &Totals::duration},
    Key{"waiting", &Totals::waiting},
    Key{"window_cost", &Totals::window_cost},
    Key{"travel_time_cost", &Totals::travel_time_cost},
    Key{"excess_load", &Totals::excess_load},
    Key{"time_outside_windows", &Totals::time_outside_windows},
    Key{"time_saved", &Totals::time_saved},
    Key{"overtime", &Totals::overtime, &RulesInUse::overtime},
    Key{"rest", &Totals::rest, &RulesInUse::breaks},
};

template <>
inline constexpr auto of<Costs> = std::tuple{
    Key{"fixed", &Costs::fixed},
    Key{"distance", &Costs::distance},
    Key{"duration", &Costs::duration},
    Key{"window", &Costs::window},
    Key{"travel_time", &Costs::travel_time},
    Key{"excess_load", &Costs::excess_load},
    Key{"skipped", &Costs::skipped},
    Key{"overtime", &Costs::overtime, &RulesInUse::overtime},
    Key{"usual", &Costs::usual, &RulesInUse::usual},
    Key{"balance", &Costs::balance, &RulesInUse::balance},
};

template <>
inline constexpr auto of<Call> = std::tuple_cat(
    std::tuple{
        Key{"stop", [](const Call& call, const Problem& in) { return in.id(call.place); }},
        Key{"reload", [](const Call&) { return true; }, &Call::reload},
        Key{"parts", &Call::parts, &Call::parts},
        Key{"start", &Call::start},
        Key{"setup", &Call::setup, &RulesInUse::setup},
        Key{"service", &Call::service},
        of_visit("early", &Visit::early),
        of_visit("late", &Visit::late),
        of_visit("window_cost", &Visit::window_cost),
        of_visit("load", &Visit::load),
        Key{"loaded", [](const Call& call) { return call.reload->loaded; }, &Call::reload},
        Key{"on_board", &Call::on_board, &RulesInUse::goods},
    },
    leg);

template <>
inline constexpr auto of<LastLeg> = std::tuple_cat(
    leg, std::tuple{
             Key{"late", [](LastLeg last) { return last.route->return_late; }},
             Key{"window_cost", [](LastLeg last) { return last.route->return_cost; }},
         });

template <>
inline constexpr auto of<TakenBreak> = std::tuple{
    Key{"start", &TakenBreak::start},
    Key{"leg", &TakenBreak::leg},
    Key{"duration", &TakenBreak::duration},
};

template <>
inline constexpr auto of<TimedRoute> = std::tuple{
    Key{"vehicle",
        [](const auto& route, const Problem& in) { return in.vehicle(route.vehicle).id; }},
    Key{"departure", &TimedRoute::departure},
    Key{"return", &TimedRoute::return_time},
    Key{"cost", [](const TimedRoute& route) { return route.costs.total(); }},
    Key{"approximate_times", &TimedRoute::approximate_times, &TimedRoute::approximate_times},
    Key{"loaded", &TimedRoute::loaded, &RulesInUse::goods},
    Key{"visits", [](const auto& route, const Problem& in) { return calls_of(in, route); }},
    Key{"last_leg", [](const TimedRoute& route) { return LastLeg{&route}; }},
    Key{"breaks", breaks_of, &RulesInUse::breaks},
    Key{"totals", &TimedRoute::totals},
    Key{"costs", &TimedRoute::costs},
};

template <>
inline constexpr auto of<Unserved> = std::tuple{
    Key{"stop", [](const Unserved& left, const Problem& in) { return in.stop(left.stop).id; }},
    Key{"reason", &Unserved::reason},
};

template <>
inline constexpr auto of<Violation> = std::tuple{
    Key{"rule", &Violation::rule},
    Key{"message", &Violation::message},
};

inline std::vector<std::uint64_t> history_iterations(const SearchRecord& search) {
  std::vector<std::uint64_t> counts;
  counts.reserve(search.history.size());
  for (const CostAtTime& point : search.history) counts.push_back(point.iterations);
  return counts;
}

inline bool has_version(const SearchRecord& search) {
  return !search.version.empty();
}

template <>
inline constexpr auto of<SearchRecord> = std::tuple{
    Key{"seed", &SearchRecord::seed},
    Key{"iterations", &SearchRecord::iterations},
    Key{"seconds", &SearchRecord::seconds},
    Key{"stopped_by", &SearchRecord::stopped_by},
    Key{"version", &SearchRecord::version, has_version},
    Key{"threads", &SearchRecord::threads, has_version},
    Key{"options", &SearchRecord::options, has_version},
    Key{"repeatable", &SearchRecord::repeatable, has_version},
    Key{"finished", &SearchRecord::finished, has_version},
    Key{"job", &SearchRecord::job, [](const SearchRecord& search) { return !search.job.empty(); }},
    Key{"best_known", [](const SearchRecord& search) { return search.best_known.value_or(0); },
        &SearchRecord::best_known},
    Key{"history", &SearchRecord::history},
    Key{"history_iterations", history_iterations, has_version},
};

template <>
inline constexpr auto of<Plan> = std::tuple{
    Key{"version", [](const Plan&) { return format_version; }},
    Key{"problem", [](const Plan&, const Problem& in) { return in.name; }},
    Key{"feasible", &Plan::feasible},
    Key{"cost", &Plan::cost},
    Key{"round",
        [](auto&, const Problem& in) { return name_of(in.travel.rounding, rounding_names); }},
    Key{"objective",
        [](auto&, const Problem& in) { return name_of(in.objective, objective_names); }},
    Key{"totals", &Plan::totals},
    Key{"costs", &Plan::costs},
    Key{"routes", &Plan::routes},
    Key{"unserved", &Plan::unserved},
    Key{"violations", &Plan::violations},
    Key{"search", &Plan::search, [](const Plan& plan) { return !plan.search.stopped_by.empty(); }},
};

/// Whether each of its keys has a line.
template <class Object>
inline constexpr bool is_tall = std::is_same_v<Object, Plan> || std::is_same_v<Object, TimedRoute>;

/// As an item of a list.
template <class Object>
inline constexpr bool has_a_line =
    !std::is_same_v<Object, TakenBreak> && !std::is_same_v<Object, CostAtTime> &&
    !std::is_integral_v<Object>;

}  // namespace flexvrp::plan_keys
