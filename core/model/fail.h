#pragma once

#include <fmt/core.h>

#include <string_view>

#include "core/model/input_error.h"

namespace flexvrp {

[[noreturn]] void throw_input_error(fmt::string_view format, fmt::format_args arguments);

/// Throws an InputError with a formatted message.
template <class... Arguments>
[[noreturn]] void fail(fmt::format_string<const Arguments&...> format,
                       const Arguments&... arguments) {
  throw_input_error(format, fmt::make_format_args(arguments...));
}

/// Throws an InputError if there are more of something than one of the `limits` allows.
inline void check_count(std::string_view what, std::size_t count, std::size_t limit) {
  if (count > limit) fail("{}: {} is above the limit of {}", what, count, limit);
}

/// Runs `work`, and puts `place` in front of the message of any InputError that it throws.
template <class Work>
auto within(std::string_view place, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    fail("{}: {}", place, error.what());
  }
}

}  // namespace flexvrp
