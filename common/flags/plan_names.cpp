#include "common/flags/plan_names.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"
#include "core/text/shorten.h"

namespace flexvrp {
namespace {

/// File systems allow 255 bytes, and a number and an extension are still to come.
constexpr std::size_t longest_name = 200;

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

std::string PlanNames::next(std::string_view problem_name) {
  const std::string wanted = safe_plan_name(problem_name);
  std::string name = wanted;
  while (!uses_.try_emplace(lower(name), 1).second) {
    name = fmt::format("{}-{}", wanted, ++uses_[lower(wanted)]);
  }
  return name;
}

}  // namespace flexvrp
