#include "common/flags/given_flags.h"

#include <cstdlib>

#include "core/model/fail.h"

namespace flexvrp {
namespace {

void set_from_environment(const Option& option) {
  const char* value = option.variable.empty() ? nullptr : std::getenv(option.variable.c_str());
  if (value == nullptr || *value == '\0') return;
  within(option.variable, [&] { option.set_or_switch(value); });
}

}  // namespace

void set_options(const Options& options, const GivenFlags& given) {
  for (const GivenFlag& flag : given) {
    if (options.named(flag.name) == nullptr) fail("{}: is unknown", flag.place);
  }
  for (const Option& option : options.declared()) {
    const GivenFlag* earlier = nullptr;
    for (const GivenFlag& flag : given) {
      if (flag.name != option.name()) continue;
      if (earlier == nullptr || option.is_repeatable) {
        within(flag.place, [&] { option.set_or_switch(flag.value); });
      } else if (flag.value != earlier->value) {
        fail("{}: is given more than once, with different values; keep one", flag.place);
      }
      earlier = &flag;
    }
    if (earlier == nullptr) set_from_environment(option);
  }
}

}  // namespace flexvrp
