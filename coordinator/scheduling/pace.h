// How a large cluster spares its coordinator, whose one thread hands out and checks every task.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/search/work_limits.h"

namespace flexvrp {

/// About how long that thread takes for one task on each slot, if its plans have so many stops.
[[nodiscard]] inline double seconds_to_serve(int slots, std::size_t stops) {
  constexpr double seconds_a_task = 3e-4;
  constexpr double seconds_a_stop = 1.2e-6;
  return slots * (seconds_a_task + (seconds_a_stop * static_cast<double>(stops)));
}

/// For Strategy::set_stretch. Tasks are to take only a share of the thread, and leave the rest for
/// the waves in which problems start and end.
[[nodiscard]] inline double task_stretch(int slots, std::size_t stops) {
  constexpr double share_of_thread = 0.25;
  constexpr double longest = 8;  // Also the most that an urgent job waits for a slot.
  const double seconds = std::min(longest, seconds_to_serve(slots, stops) / share_of_thread);
  return std::max(1.0, seconds / work_limits::longest_task);
}

/// Between two updates of each of so many problems, of `stops` on average. Storing one costs far
/// more than a task does. But the longer the pause, the more search a dying coordinator loses.
[[nodiscard]] inline double pause_for(int problems, double stops) {
  constexpr double stops_worth_an_update = 100;
  constexpr double stops_a_second = 20'000;
  constexpr double longest = 30;
  return std::min(longest, problems * (stops_worth_an_update + stops) / stops_a_second);
}

}  // namespace flexvrp
