#pragma once

#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// weight * max(0, x - at). An infinite weight is a wall.
struct Hinge {
  double at = 0;
  double weight = 0;
};

/// Hinges in order, outwards from the minimum. Nothing follows a wall. Lists are short and are
/// rewritten all the time, so a writer makes room once and then fills it without further checks.
class Hinges {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Hinge* begin() const { return room_.data(); }
  [[nodiscard]] const Hinge* end() const { return begin() + size_; }
  [[nodiscard]] Hinge* begin() { return room_.data(); }
  [[nodiscard]] Hinge* end() { return begin() + size_; }
  [[nodiscard]] const Hinge& front() const { return room_.front(); }

  /// Returns begin(), with room for this many.
  Hinge* make_room(std::size_t hinges) {
    if (room_.size() < hinges) [[unlikely]] {
      grow(hinges);
    }
    return begin();
  }
  void end_at(const Hinge* last) { size_ = last - begin(); }
  void clear() { size_ = 0; }
  void push_back(Hinge hinge) {
    make_room(size_ + 1)[size_] = hinge;
    ++size_;
  }

 private:
  void grow(std::size_t hinges);

  std::vector<Hinge> room_;
  std::size_t size_ = 0;
};

/// least + (hinges of `late` in t) + (hinges of `early` in -t). Mirroring swaps the two lists.
/// Most work reads only their first entries, however long the route behind them is.
struct Convex {
  double least = 0;  ///< Infinite if no time is allowed.
  Hinges early;
  Hinges late;

  /// `function` must be convex.
  void assign(PiecewiseView function);
  /// Adds the hinges of another function; with `mirror`, of its mirror image.
  void add(const Convex& other, bool mirror);
  /// Becomes t -> function(t - delay).
  void postpone(double delay) {
    for (Hinge& hinge : early) hinge.at -= delay;
    for (Hinge& hinge : late) hinge.at += delay;
  }
};

/// The infimal convolution, without the hinges at which it is above `ceiling`.
void convolve(const Convex& first, const Convex& second, double ceiling, Convex& out);

/// The least of first(a) + second(b) + third(c) with a + b + c = 0.
[[nodiscard]] double least_with_zero_sum(const Convex& first, const Convex& second,
                                         const Convex& third);

}  // namespace flexvrp
