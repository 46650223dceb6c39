#pragma once

#include <cstdint>

namespace flexvrp {

enum class Method : std::uint8_t {
  anneal,  ///< Ruin and recreate under annealing; the default.
  ils,     ///< The paper's iterated local search.
};

}  // namespace flexvrp
