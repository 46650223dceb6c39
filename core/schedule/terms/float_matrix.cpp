#include "core/schedule/terms/float_matrix.h"

#include <algorithm>

namespace flexvrp {
namespace {

/// Visits the pairs of a square in tiles, so that rows and columns both stay in the cache.
template <class Visitor>
bool all_pairs(std::size_t size, Visitor holds) {
  constexpr std::size_t tile = 32;
  for (std::size_t top = 0; top < size; top += tile) {
    for (std::size_t left = 0; left < size; left += tile) {
      for (std::size_t row = top; row < std::min(size, top + tile); ++row) {
        for (std::size_t column = left; column < std::min(size, left + tile); ++column) {
          if (!holds(row, column)) return false;
        }
      }
    }
  }
  return true;
}

float lowered(double value) {
  return static_cast<float>(std::min<double>(value * (1 - float_margin), float_infinity));
}

}  // namespace

FloatMatrix::FloatMatrix(const Matrix& matrix) : columns_(matrix.size() + 1) {
  const bool is_symmetric = all_pairs(
      matrix.size(), [&](std::size_t a, std::size_t b) { return matrix(a, b) == matrix(b, a); });
  shift_ = is_symmetric ? 0 : 1;
  entries_.resize((matrix.size() * columns_) << shift_);
  all_pairs(matrix.size(), [&](std::size_t place, std::size_t other) {
    float* road = &entries_[((place * columns_) + other) << shift_];
    road[0] = lowered(matrix(other, place));
    road[shift_] = lowered(matrix(place, other));
    return true;
  });
  for (std::size_t place = 0; place < matrix.size(); ++place) clear(place, place);
}

}  // namespace flexvrp
