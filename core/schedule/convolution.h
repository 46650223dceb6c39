#pragma once

#include <string_view>

#include "core/schedule/piecewise.h"

namespace flexvrp {

/// Throws the InputError for a route whose pieces have added up past the limit for one `scope`.
[[noreturn]] void refuse_long_route(std::size_t limit, std::string_view scope);

/// Infimal convolution of any two functions. Holds scratch space, so that reuse allocates nothing.
class Convolver {
 public:
  /// t -> the least over g of function(t - g) + gap_cost(g), valid until the next call.
  /// Throws InputError if that has more pieces than the `limits` allow.
  const Piecewise& operator()(PiecewiseView function, PiecewiseView gap_cost);

 private:
  void convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost);
  void lower_result_by(PiecewiseView run);

  Piecewise result_;
  Piecewise run_;
  Piecewise overlap_;
};

}  // namespace flexvrp
