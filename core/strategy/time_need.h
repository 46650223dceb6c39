// How one budget is shared among problems of different sizes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace flexvrp {

/// A problem's weight. Equal time for each stop would bring all plans about equally near their
/// best, but a small one gets there sooner still.
[[nodiscard]] inline double need_of(std::size_t stops) {
  constexpr double usual_stops = 300;  // Which stand in for an unknown number.
  constexpr double growth = 1.25;
  return stops == 0 ? 1 : std::pow(static_cast<double>(stops) / usual_stops, growth);
}

/// For problems that are planned one after another. What one leaves over goes to the later ones.
class TimeShare {
 public:
  void expect(std::size_t stops) { need_left_ += need_of(stops); }

  /// The seconds for the next of those that were expected.
  [[nodiscard]] double take(std::size_t stops, double seconds_left) {
    const double need = need_of(stops);
    const double share = need / std::max(need, need_left_);
    need_left_ -= need;
    return share * std::max(0.0, seconds_left);
  }

 private:
  double need_left_ = 0;
};

}  // namespace flexvrp
