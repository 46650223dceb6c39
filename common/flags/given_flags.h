#pragma once

#include <string>
#include <vector>

#include "common/flags/options.h"

namespace flexvrp {

/// One value for an option, from a command line, from Python or from a settings file.
struct GivenFlag {
  std::string name;   ///< As Option::name() has it.
  std::string value;  ///< As it would be typed; "0" or "1" for a switch.
  std::string place;  ///< For errors, such as "--seed".
};

using GivenFlags = std::vector<GivenFlag>;

/// Sets each option to what is given for it, or else to its environment variable. Throws InputError
/// for a bad value, an unknown name, or two values for an option that takes one.
void set_options(const Options& options, const GivenFlags& given);

}  // namespace flexvrp
