#pragma once

#include "cli/framework/options.h"
#include "core/io/read_problem.h"

namespace flexvrp::cli {

/// The flags that say how a problem file is read.
void declare_read_flags(Options& options, ReadOptions& reading);

/// Tells the user how a file was understood.
void log_notes(const Notes& notes);

}  // namespace flexvrp::cli
