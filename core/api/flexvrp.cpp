#include "core/api/flexvrp.h"

#include <cmath>
#include <memory>

#include "core/check/evaluate.h"
#include "core/io/read_problem.h"
#include "core/io/write_plan.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/validate.h"
#include "core/strategy/solve.h"

namespace flexvrp {
namespace {

template <class Number>
void require_between(std::string_view field, Number value, Number least, Number most) {
  if (std::isnan(value) || value < least || value > most) {
    fail("{}: {} is outside {} to {}", field, value, least, most);
  }
}

/// A reload that breaks a rule is for `check` to name. These could not even be driven.
void require_drivable_reloads(const std::string& place, const Route& route,
                              const Problem& problem) {
  std::size_t earliest = 0;
  for (std::size_t at = 0; at < route.reloads.size(); ++at) {
    const Reload& reload = route.reloads[at];
    if (reload.depot.value >= problem.depots.size()) {
      fail("{}: reloads[{}]: the problem has no depots[{}]", place, at, reload.depot.value);
    }
    require_between<std::size_t>(fmt::format("{}: reloads[{}]: after", place, at), reload.after,
                                 earliest, route.stops.size());
    earliest = reload.after;
  }
}

void require_in_range(std::string_view field, const Routes& routes, const Problem& problem) {
  check_count(field, routes.size(), limits::routes);
  std::size_t visits = 0;
  for (const Route& route : routes) visits += route.stops.size() + route.reloads.size();
  check_count(fmt::format("{}: visits", field), visits, limits::visits);
  for (std::size_t at = 0; at < routes.size(); ++at) {
    if (routes[at].vehicle.value >= problem.vehicles.size()) {
      fail("{}[{}]: the problem has no vehicles[{}]", field, at, routes[at].vehicle.value);
    }
    for (const StopIndex stop : routes[at].stops) {
      if (stop.value >= problem.stops.size()) {
        fail("{}[{}]: the problem has no stops[{}]", field, at, stop.value);
      }
    }
    if (!routes[at].parts.empty() && routes[at].parts.size() != routes[at].stops.size()) {
      fail("{}[{}]: has {} parts for {} stops; give one for each, or none", field, at,
           routes[at].parts.size(), routes[at].stops.size());
    }
    require_drivable_reloads(fmt::format("{}[{}]", field, at), routes[at], problem);
  }
}

SearchOptions search_options(const SolveOptions& options, const Problem& problem) {
  SearchOptions search;
  search.seed = options.seed;
  search.may_converge = !options.seconds && !options.iterations;
  if (options.iterations) {
    require_between<std::uint64_t>("iterations", *options.iterations, 1, limits::iterations);
    search.iterations = options.iterations;
    search.seconds = infinity;
  }
  if (options.seconds) {
    require_between<double>("seconds", *options.seconds, 0, limits::seconds);
    search.seconds = *options.seconds;
  }
  if (options.initial) {
    require_in_range("initial", *options.initial, problem);
    search.initial = options.initial;
  }
  return search;
}

std::string write_own_plan(const Problem& problem, const Plan& plan, PlanFormat format) {
  validate(problem);
  require_in_range("routes", plan.bare_routes(), problem);
  for (std::size_t at = 0; at < plan.routes.size(); ++at) {
    const TimedRoute& route = plan.routes[at];
    if (route.breaks.size() > problem.vehicle(route.vehicle).breaks.size()) {
      fail("routes[{}]: has more breaks than its vehicle", at);
    }
  }
  for (const Unserved& each : plan.unserved) {
    if (each.stop.value >= problem.stops.size()) {
      fail("unserved: the problem has no stops[{}]", each.stop.value);
    }
  }
  return write_plan(problem, plan, format);
}

}  // namespace

Plan solve(const Problem& problem, const SolveOptions& options, const std::stop_token& stop,
           const std::function<void(const SolveProgress&)>& on_progress) {
  validate(problem);
  require_between<int>("threads", options.threads, 1, limits::threads);
  const auto pass_on = [&on_progress](const Progress& progress) {
    if (!on_progress) return;
    on_progress({.seconds = progress.seconds,
                 .cost = progress.best.cost,
                 .vehicles = progress.vehicles,
                 .unserved = progress.best.unserved});
  };
  return solve(std::make_shared<const Problem>(problem), search_options(options, problem),
               options.threads, stop, pass_on);
}

Plan check(const Problem& problem, const Routes& routes) {
  validate(problem);
  require_in_range("routes", routes, problem);
  return evaluate(problem, routes);
}

Problem load_problem(const std::filesystem::path& file, const std::vector<std::string>& accept,
                     const std::string& encoding) {
  return read_problem(file, {.encoding = encoding, .accept = accept}).problem;
}

Problem problem_from_text(std::string_view text, const std::vector<std::string>& accept,
                          const std::string& encoding) {
  return parse_problem(text, "problem", {.encoding = encoding, .accept = accept}).problem;
}

std::string plan_to_json(const Problem& problem, const Plan& plan) {
  return write_own_plan(problem, plan, PlanFormat::json);
}

std::string plan_to_text(const Problem& problem, const Plan& plan) {
  return write_own_plan(problem, plan, PlanFormat::summary);
}

}  // namespace flexvrp
