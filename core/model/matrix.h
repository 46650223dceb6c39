#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace flexvrp {

/// An immutable square matrix. Copies share their entries.
class Matrix {
 public:
  Matrix() = default;
  /// `entries` holds size * size values, row by row. Infinity means no road.
  Matrix(std::size_t size, std::vector<double> entries)
      : size_(size), entries_(std::make_shared<const std::vector<double>>(std::move(entries))) {
    assert(entries_->size() == size * size);
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] double operator()(std::size_t from, std::size_t to) const {
    return (*entries_)[(from * size_) + to];
  }
  [[nodiscard]] std::span<const double> entries() const {
    return entries_ ? std::span<const double>(*entries_) : std::span<const double>();
  }

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const std::vector<double>> entries_;
};

}  // namespace flexvrp
