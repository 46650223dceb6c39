#pragma once

#include "core/io/reading/draft.h"

namespace flexvrp {

/// `--split`, `--split-all` and `--balance`, for a problem that is otherwise complete.
void apply_sharing_flags(Draft& draft);

}  // namespace flexvrp
