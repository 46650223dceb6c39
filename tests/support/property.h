// RapidCheck behind a light header: properties draw their input, and a failing one is shrunk.
#pragma once

#include <functional>
#include <string>

namespace flexvrp::testing {

/// Checks `property` on this many cases, from a fixed seed, and fails the current test if one
/// throws.
void for_all(int cases, const std::function<void()>& property);

/// In [low, high]. Only inside a property.
int draw(int low, int high);
inline double amount(int low, int high) {
  return draw(low, high);
}
inline bool one_in(int times) {
  return draw(1, times) == times;
}

void require(bool condition, const std::string& what);
/// Equal within rounding, or both infinite.
void require_equal(double actual, double expected, const std::string& what);
void require_at_most(double bound, double exact, const std::string& what);

}  // namespace flexvrp::testing
