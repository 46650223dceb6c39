#include "core/strategy/search_options.h"

#include <fmt/chrono.h>

#include <cmath>

namespace flexvrp {

std::vector<std::string> search_words(const SearchOptions& options, int threads) {
  std::vector<std::string> words;
  const auto add = [&words](const char* flag, const auto& value) {
    words.push_back(fmt::format("--{}={}", flag, value));
  };
  if (options.iterations) add("iterations", *options.iterations);
  if (std::isfinite(options.seconds) && !options.may_converge) add("time", options.seconds);
  add("seed", options.seed);
  add("threads", threads);
  for (const ThreadChange& change : options.thread_changes) {
    add("threads-from", fmt::format("{}:{}", change.round, change.threads));
  }
  if (options.starts > 1) add("starts", options.starts);
  if (options.method == Method::ils) add("method", "ils");
  return words;
}

std::string utc_text(double time) {
  return fmt::format("{:%FT%TZ}", fmt::gmtime(static_cast<std::time_t>(time)));
}

std::string program_version() {
  return FLEXVRP_VERSION;
}

}  // namespace flexvrp
