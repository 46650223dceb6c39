#pragma once

#include <chrono>
#include <cstddef>

namespace flexvrp {

/// Bounds the work of finding reasons by counting it, so that they are the same on any machine. A
/// step is about one leg looked at. Only a run that has a time limit also reads the clock.
class StepBudget {
 public:
  StepBudget(std::size_t steps, double seconds) : most_(steps), seconds_(seconds) {}

  /// Takes the steps from those that are left, if there are enough.
  bool affords(std::size_t steps) {
    if (spent_ + steps > most_ || (spent_ + steps > sure_steps && is_late())) return false;
    spent_ += steps;
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// A few hundredths of a second: enough for a small problem, however little time is left.
  static constexpr std::size_t sure_steps = 1'000'000;

  [[nodiscard]] bool is_late() const {
    return std::chrono::duration<double>(Clock::now() - start_).count() >= seconds_;
  }

  std::size_t most_;
  std::size_t spent_ = 0;
  double seconds_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace flexvrp
