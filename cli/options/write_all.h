#pragma once

#include <exception>
#include <functional>
#include <vector>

#include "common/process/log.h"

namespace flexvrp::cli {

/// Runs every writer even if some fail, so that no result of a long search is lost. Then throws
/// the first failure; the others are logged.
inline void write_all(const std::vector<std::function<void()>>& writers) {
  std::exception_ptr first_failure;
  for (const std::function<void()>& write : writers) {
    try {
      write();
    } catch (const std::exception& error) {
      if (first_failure) {
        write_log(LogLevel::error, error.what());
      } else {
        first_failure = std::current_exception();
      }
    }
  }
  if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace flexvrp::cli
