#pragma once

#include <cstddef>
#include <vector>

#include "core/model/matrix.h"

namespace flexvrp {

/// Stands for infinity in single precision, where a product with 0 must stay 0.
inline constexpr float float_infinity = 1e30F;

/// The share by which single-precision values are moved to the safe side. It outweighs the rounding
/// errors of one scan, so that the scan's results are true lower bounds.
inline constexpr double float_margin = 1e-6;

/// The roads between one row and all others. Those of row `r` are at index `r << shift`.
struct FloatRow {
  const float* in = nullptr;
  const float* out = nullptr;
  int shift = 0;
};

/// A matrix in single precision, a little too low, with both directions of a road side by side in
/// one cache line. Its diagonal is 0, and one more column, of zeros, is the end of an open route.
class FloatMatrix {
 public:
  FloatMatrix() = default;
  explicit FloatMatrix(const Matrix& matrix);

  /// Sets one road to 0.
  void clear(std::size_t from, std::size_t to) {
    entries_[(((from * columns_) + to) << shift_) + shift_] = 0;
    entries_[((to * columns_) + from) << shift_] = 0;
  }

  /// Null pointers if there is no matrix.
  [[nodiscard]] FloatRow row(std::size_t place) const {
    if (entries_.empty()) return {};
    const float* first = &entries_[(place * columns_) << shift_];
    return {first, first + shift_, static_cast<int>(shift_)};
  }

 private:
  std::size_t columns_ = 0;
  unsigned shift_ = 0;  ///< 0 for a symmetric matrix, which needs one entry a road.
  std::vector<float> entries_;
};

}  // namespace flexvrp
