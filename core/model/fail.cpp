#include "core/model/fail.h"

namespace flexvrp {

void throw_input_error(fmt::string_view format, fmt::format_args arguments) {
  throw InputError(fmt::vformat(format, arguments));
}

}  // namespace flexvrp
