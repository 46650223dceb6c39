#include "common/flags/plan_names.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"
#include "core/text/shorten.h"

namespace flexvrp {
namespace {

/// File systems allow 255 bytes, and a number and an extension are still to come.
constexpr std::size_t longest_name = 200;
constexpr std::string_view seed_mark = ".seed-";

}  // namespace

std::string safe_plan_name(std::string_view problem_name) {
  constexpr std::string_view reserved = R"(/\:*?"<>|)";
  std::string name = shorten(problem_name, longest_name);
  for (char& letter : name) {
    if (reserved.find(letter) != std::string_view::npos) letter = '_';
  }
  if (name.starts_with('.') || name.starts_with('-')) name.front() = '_';
  return name.empty() ? "plan" : name;
}

std::string run_name(const std::string& plan_name, std::uint64_t seed) {
  return fmt::format("{}{}{}", plan_name, seed_mark, seed);
}

std::string problem_of_run(const std::string& run) {
  const std::size_t mark = run.rfind(seed_mark);
  const bool has_seed =
      mark != std::string::npos && all_digits(run.substr(mark + seed_mark.size()));
  return has_seed ? run.substr(0, mark) : run;
}

std::string PlanNames::next(std::string_view problem_name) {
  const std::string wanted = safe_plan_name(problem_name);
  std::string name = wanted;
  while (!uses_.try_emplace(lower(name), 1).second) {
    name = fmt::format("{}-{}", wanted, ++uses_[lower(wanted)]);
  }
  return name;
}

}  // namespace flexvrp
