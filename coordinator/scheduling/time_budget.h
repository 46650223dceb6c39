#pragma once

#include <algorithm>

namespace flexvrp {

/// A problem's time, in seconds on its own clock. A deadline changes the pace of the part of the
/// search that is not handed out yet, and never cuts that part off. So a search always cools.
class TimeBudget {
 public:
  /// `most` may be infinite.
  TimeBudget(double most, double spent) : most_(most), seconds_(most), pace_(most) {
    commit_until(spent);
  }

  [[nodiscard]] double seconds() const { return seconds_; }
  /// Up to when tasks are handed out.
  [[nodiscard]] double committed() const { return committed_; }
  /// Of the whole search, from 0 to 1.
  [[nodiscard]] double share_left() const { return share_left_; }

  /// An earlier time than before takes tasks back.
  void commit_until(double time) {
    time = std::min(time, seconds_);
    if (pace_ > 0) share_left_ = std::clamp(share_left_ - ((time - committed_) / pace_), 0.0, 1.0);
    committed_ = time;
    if (committed_ == seconds_) share_left_ = 0;
  }

  /// What is left goes on as if the whole search were to take `whole` seconds.
  void set_pace(double whole) {
    if (share_left_ == 0) return;
    seconds_ = std::min(most_, committed_ + (share_left_ * whole));
    pace_ = (seconds_ - committed_) / share_left_;
  }

 private:
  double most_;
  double seconds_;
  double pace_;
  double committed_ = 0;
  double share_left_ = 1;
};

}  // namespace flexvrp
