#include "cli/options/refusals.h"

#include <set>

#include "common/process/log.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {

void refuse_all(const std::vector<std::string>& messages, std::size_t problems) {
  if (messages.empty()) return;
  if (problems > 1) log_error("no plan is written for any of the {} problems, because:", problems);
  std::set<std::string_view> said = {messages.back()};
  for (const std::string& message : messages) {
    if (said.insert(message).second) write_log(LogLevel::error, message);
  }
  throw InputError(messages.back());
}

}  // namespace flexvrp::cli
