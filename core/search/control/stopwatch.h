#pragma once

#include <chrono>

namespace flexvrp {

class Stopwatch {
 public:
  /// Seconds since it was made.
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace flexvrp
