#include "core/search/parameters.h"

#ifdef FLEXVRP_TUNABLE
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <string>
#include <type_traits>
#endif

namespace flexvrp {
namespace {

#ifdef FLEXVRP_TUNABLE
Parameters parameters_from_environment() {
  Parameters parameters;
  const char* changes = std::getenv("FLEXVRP_TUNING");
  std::istringstream words(changes != nullptr ? changes : "");
  std::string name;
  for (double value = 0; std::getline(words >> std::ws, name, '=') && words >> value;) {
    const auto set = [&]<class Value>(const char* known, Value& field) {
      if (name == known)
        field = static_cast<Value>(std::is_integral_v<Value> ? std::round(value) : value);
    };
#include <set_parameters.inc>
  }
  return parameters;
}
#else
Parameters parameters_from_environment() {
  return {};
}
#endif

}  // namespace

const Parameters& tuned_parameters() {
  static const Parameters parameters = parameters_from_environment();
  return parameters;
}

}  // namespace flexvrp
