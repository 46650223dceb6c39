#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <stop_token>
#include <utility>

#include "core/search/control/stopwatch.h"

namespace flexvrp {

/// Told now and then how many iterations are done.
using Report = std::function<void(std::uint64_t)>;

/// For a stage that begins after `done` iterations. `report` must outlive it.
[[nodiscard]] inline Report report_after(std::uint64_t done, const Report& report) {
  return [done, &report](std::uint64_t more) { report(done + more); };
}

/// How far a search is through its allowance. An iteration limit sets the pace if there is one, so
/// that the clock cannot change the result; the clock then only cuts it short.
class Pace {
 public:
  /// 0 is no limit, for either.
  Pace(double seconds, std::uint64_t iterations, std::stop_token stop)
      : seconds_(seconds),
        iterations_(iterations),
        follows_clock_(iterations == 0),
        stop_(std::move(stop)) {}

  [[nodiscard]] double elapsed() const { return stopwatch_.elapsed(); }
  /// The part of that in which the thread that made it was not frozen or kept waiting.
  [[nodiscard]] double worked() const { return thread_seconds() - worked_before_; }
  /// By how many seconds the time is overdrawn, or since the stop request was first seen; negative
  /// while the search may go on.
  [[nodiscard]] double seconds_over() const {
    const double now = elapsed();
    if (stop_.stop_requested() && (seconds_ == 0 || now < seconds_)) seconds_ = now;
    return seconds_ > 0 ? now - seconds_ : -1;
  }
  [[nodiscard]] bool interrupted() const { return seconds_over() >= 0; }

  /// From 0 to 1.
  [[nodiscard]] double progress(std::uint64_t done) const {
    const double by_count =
        iterations_ > 0 ? static_cast<double>(done) / static_cast<double>(iterations_) : 0;
    if (!follows_clock_ || seconds_ <= began_) return by_count;
    return std::max(by_count, std::min(1.0, (elapsed() - began_) / (seconds_ - began_)));
  }
  /// Reads the clock each time, since one iteration can be thousands of times slower than another.
  [[nodiscard]] bool finished(std::uint64_t done) const {
    return (iterations_ > 0 && done >= iterations_) || interrupted();
  }
  [[nodiscard]] bool stop_requested() const { return stop_.stop_requested(); }
  /// An allowance of `iterations` within what is left of this one after `done`. If the clock sets
  /// the pace and is ahead, it hurries to get through in time.
  [[nodiscard]] Pace part(std::uint64_t done, double iterations) const {
    Pace inner = *this;
    inner.began_ = elapsed();
    inner.iterations_ = std::max<std::uint64_t>(1, static_cast<std::uint64_t>(iterations));
    if (iterations_ > 0) inner.iterations_ = std::min(inner.iterations_, iterations_ - done);
    return inner;
  }
  /// The first of two stages, with this share of the time. If the second's iterations are
  /// `slowdown` times as slow, it has that many times fewer of them.
  [[nodiscard]] Pace first_stage(double share, double slowdown) const {
    Pace inner = *this;
    if (follows_clock_ && seconds_ > began_) inner.seconds_ = std::lerp(began_, seconds_, share);
    const double count =
        static_cast<double>(iterations_) * share / (share + ((1 - share) / slowdown));
    inner.iterations_ = std::min(iterations_, static_cast<std::uint64_t>(std::ceil(count)));
    return inner;
  }

  /// What is left after `done`, which must not have finished it.
  [[nodiscard]] Pace rest(std::uint64_t done) const {
    Pace inner = *this;
    inner.began_ = elapsed();
    if (iterations_ > 0) inner.iterations_ -= done;
    return inner;
  }

  /// An allowance for finishing touches: a share of the time again, if the clock sets the pace.
  [[nodiscard]] Pace extra(double share) const {
    return iterations_ > 0 ? *this : Pace(share * seconds_, 0, stop_);
  }

 private:
  Stopwatch stopwatch_;
  double worked_before_ = thread_seconds();
  mutable double seconds_;
  std::uint64_t iterations_;
  bool follows_clock_;
  double began_ = 0;
  std::stop_token stop_;
};

}  // namespace flexvrp
