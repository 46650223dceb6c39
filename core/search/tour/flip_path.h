#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace flexvrp {

/// The order of the numbers below a size, changed by reversing stretches. A flip that is only tried
/// moves nothing, and costs each later question one step.
class FlipPath {
 public:
  explicit FlipPath(int size) : order_(size), positions_(size) {
    std::iota(order_.begin(), order_.end(), 0);
    positions_ = order_;
  }

  [[nodiscard]] int size() const { return static_cast<int>(order_.size()); }

  [[nodiscard]] int position(int item) const {
    int position = positions_[item];
    for (const Flip& flip : tried_) position = flip.of(position);
    return position;
  }

  [[nodiscard]] int at(int position) const {
    for (std::size_t each = tried_.size(); each-- > 0;) position = tried_[each].of(position);
    return order_[position];
  }

  /// Both positions are part of the stretch.
  void try_flip(int first, int last) { tried_.push_back({first, last}); }
  void drop_last_tried() { tried_.pop_back(); }

  /// Makes the first `count` tried flips, and drops the others.
  void make_tried(std::size_t count) {
    for (std::size_t each = 0; each < count; ++each) flip(tried_[each].first, tried_[each].last);
    tried_.clear();
  }

  void flip(int first, int last) {
    made_.push_back({first, last});
    reverse(made_.back());
  }

  void commit() { made_.clear(); }
  void undo() {
    for (; !made_.empty(); made_.pop_back()) reverse(made_.back());
  }

 private:
  struct Flip {
    int first = 0;
    int last = 0;

    [[nodiscard]] int of(int position) const {
      const bool is_inside =
          static_cast<unsigned>(position - first) <= static_cast<unsigned>(last - first);
      return is_inside ? first + last - position : position;
    }
  };

  void reverse(Flip flip) {
    std::reverse(order_.begin() + flip.first, order_.begin() + flip.last + 1);
    for (int position = flip.first; position <= flip.last; ++position)
      positions_[order_[position]] = position;
  }

  std::vector<int> order_;
  std::vector<int> positions_;
  std::vector<Flip> tried_;
  std::vector<Flip> made_;  ///< Since the last commit.
};

}  // namespace flexvrp
