// What the dashboard answers, apart from how HTTP carries it.
#pragma once

#include <string>
#include <string_view>

#include "common/store/job_store.h"

namespace flexvrp {

struct HttpAnswer {
  int status = 200;
  std::string type = "text/plain; charset=utf-8";
  std::string body;
};

/// Whether the path is /healthz or /metrics.
[[nodiscard]] bool is_for_monitors(std::string_view path);

/// `path` is decoded, and `from` is the query parameter of that name. Failures become answers.
[[nodiscard]] HttpAnswer answer_for(JobStore& store, std::string_view path, std::string_view from);

}  // namespace flexvrp
