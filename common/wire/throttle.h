#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "common/process/log.h"
#include "common/wire/process_info.h"

namespace flexvrp {

/// A token bucket, for whatever a stranger can make us do.
class Throttle {
 public:
  Throttle(double burst, double per_second)
      : burst_(burst), per_second_(per_second), tokens_(burst) {}

  [[nodiscard]] bool allows(double now) {
    tokens_ = std::min(burst_, tokens_ + ((now - std::exchange(last_, now)) * per_second_));
    if (tokens_ < 1) return false;
    --tokens_;
    return true;
  }

 private:
  double burst_;
  double per_second_;
  double tokens_;
  double last_ = 0;
};

/// Warnings of one kind, few enough that a peer which never gives up cannot fill the disk.
class ThrottledLog {
 public:
  void warn(std::string_view message) {
    if (!throttle_.allows(steady_time())) {
      ++left_out_;
    } else if (left_out_ == 0) {
      log_warning("{}", message);
    } else {
      log_warning("{} ({} lines of this kind were left out)", message, std::exchange(left_out_, 0));
    }
  }

 private:
  Throttle throttle_{20, 0.1};
  std::size_t left_out_ = 0;
};

}  // namespace flexvrp
