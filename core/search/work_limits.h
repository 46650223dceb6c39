// Bounds on the search's memory and delays. More would be better for the plan, so these are set by
// what a machine and a waiting user can bear, and not by tuning.

#pragma once

namespace flexvrp::work_limits {

/// In all stops' lists of neighbours together, unless that leaves each under a third of the usual.
inline constexpr int neighbour_entries = 3'200'000;

/// The stops on which both ways to start a large plan are tried.
inline constexpr int start_sample = 4000;
/// The pairs of stops that savings consider.
inline constexpr int most_savings = 3'000'000;

/// How many stops the routes for set partitioning may have in all, how many routes it considers,
/// and how many of their entries it may read.
inline constexpr int pooled_stops = 500'000;
inline constexpr int partition_columns = 4000;
inline constexpr int partition_work = 10'000'000;

/// Seconds, and seconds for each stop, by which completing a plan may overdraw the time.
inline constexpr double grace_seconds = 0.25;
inline constexpr double grace_per_stop = 5e-5;
/// For how long a run cools when it is told to stop.
inline constexpr double quench_seconds = 0.25;

/// The longest task in seconds, which is also the most work that a lost worker takes with it.
inline constexpr double longest_task = 2;
/// The first task in seconds; it brings a first plan and the speed of the search.
inline constexpr double first_task = 0.1;
/// The seconds, for each stop, that a coordinator takes to hand out a task and to check it. A round
/// lasts long enough for one to feed every slot, and this many more.
inline constexpr double handling_seconds = 2.5e-6;
inline constexpr double spare_handlings = 16;

}  // namespace flexvrp::work_limits
