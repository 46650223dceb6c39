// What passes between the strategy and whoever searches. These are plain values; a transport
// copies them through `fields`, so that it need not change when a field is added.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/model/routes.h"
#include "core/search/control/method.h"

namespace flexvrp {

enum class TaskKind : std::uint8_t {
  fresh,      ///< Build a plan from nothing.
  resume,     ///< Go on where an earlier task of the same run stopped.
  restart,    ///< Reheat an elite.
  recombine,  ///< Breed better plans from the elites.
  region,     ///< Improve some routes of a large plan, while other tasks have the rest.
  polish,     ///< Improve the first of some elites, with the others' legs and region by region.
};

[[nodiscard]] std::string_view name_of(TaskKind kind);

/// At most a few seconds of search.
struct Task {
  std::uint64_t id = 0;  ///< Unique within one Strategy object.
  TaskKind kind = TaskKind::fresh;
  Method method = Method::anneal;
  std::uint64_t seed = 0;
  double seconds = 0;            ///< Wall clock; 0 for no limit.
  std::uint64_t iterations = 0;  ///< 0 for no limit.
  double cooling_from = 0;  ///< The part of a run that this task covers: 0 is its start, 1 its end.
  double cooling_to = 1;
  double heat = 1;  ///< How hot the run starts, from 0 to 1.
  Routes start;
  Routes best;                          ///< In a resumed run, its best plan so far.
  Routes frozen;                        ///< Routes whose stops and vehicles belong to other tasks.
  std::vector<std::uint64_t> reserved;  ///< Unserved stops that belong to other tasks.
  std::vector<double> memory;           ///< What the previous task of its kind had learnt.
  std::vector<Routes> plans;            ///< The elites to recombine or polish.
  /// By how much they must differ when recombining begins. That falls to 0 along with the cooling.
  double spacing = 0;
  std::vector<std::uint64_t> parents;  ///< The tasks that found `start` or `plans`.
  /// The run starts from an elite and is to find another plan, even a worse one.
  bool diversifies = false;

  [[nodiscard]] double spacing_at(double cooling) const { return spacing * (1 - cooling); }

  template <class Self, class Visitor>
  static void fields(Self& self, Visitor visit) {
    visit("id", self.id);
    visit("kind", self.kind);
    visit("method", self.method);
    visit("seed", self.seed);
    visit("seconds", self.seconds);
    visit("iterations", self.iterations);
    visit("cooling_from", self.cooling_from);
    visit("cooling_to", self.cooling_to);
    visit("heat", self.heat);
    visit("start", self.start);
    visit("best", self.best);
    visit("frozen", self.frozen);
    visit("reserved", self.reserved);
    visit("memory", self.memory);
    visit("plans", self.plans);
    visit("spacing", self.spacing);
    visit("parents", self.parents);
    visit("diversifies", self.diversifies);
  }
};

struct TaskResult {
  static constexpr std::size_t trace_points = 32;

  std::uint64_t task = 0;
  Routes best;  ///< Breaks no hard rule.
  double cost = 0;
  Routes last;                ///< Where the search stood at the end. It may break priced rules.
  std::vector<Routes> plans;  ///< The other elites after recombining.
  std::vector<double> memory;
  std::uint64_t iterations = 0;
  double seconds = 0;
  bool is_approximate = false;  ///< Some route was too hard to time, so `cost` may be off.
  /// Seconds, iterations and best cost, about `trace_points` times. The cost is infinite until the
  /// plan serves as much as `best`, with as few vehicles if those count.
  std::vector<double> trace;
  /// For each of `plans` and last for `best`: a bit for each of the task's plans that it came from.
  std::vector<std::uint64_t> ancestry;

  template <class Self, class Visitor>
  static void fields(Self& self, Visitor visit) {
    visit("task", self.task);
    visit("best", self.best);
    visit("cost", self.cost);
    visit("last", self.last);
    visit("plans", self.plans);
    visit("memory", self.memory);
    visit("iterations", self.iterations);
    visit("seconds", self.seconds);
    visit("is_approximate", self.is_approximate);
    visit("trace", self.trace);
    visit("ancestry", self.ancestry);
  }
};

}  // namespace flexvrp
