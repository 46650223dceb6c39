// --settings is kept apart from the reading flags, since a job in the queue may set those, and no
// service may read a file that a job names.
#pragma once

#include <cstdint>
#include <string_view>

#include "common/flags/given_flags.h"

namespace flexvrp {

inline constexpr std::string_view settings_flag = "settings";
inline constexpr std::string_view save_settings_flag = "save-settings";

/// A file's `output` and `format` say where plans go. Another command would replace the plan.
enum class PlanFiles : std::uint8_t { taken, passed_over };

/// Only for the help and the parser: with_settings() does the work.
void declare_settings_flag(Options& options);

/// `typed`, after those flags of the settings file in it that `options` has and `typed` does
/// not override. Keys for other commands are passed over. Throws InputError for any other.
[[nodiscard]] GivenFlags with_settings(const GivenFlags& typed, const Options& options,
                                       PlanFiles plan_files);

}  // namespace flexvrp
