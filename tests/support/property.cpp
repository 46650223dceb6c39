#include "tests/support/property.h"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace flexvrp::testing {
namespace {

constexpr double slack = 1e-5;

}  // namespace

void for_all(int cases, const std::function<void()>& property) {
  // For a longer hunt, FLEXVRP_TEST_SEED picks other cases.
  const char* seed = std::getenv("FLEXVRP_TEST_SEED");
  rc::detail::TestParams parameters;
  parameters.seed = seed != nullptr ? std::stoull(seed) : 1;
  parameters.maxSuccess = cases;
  const auto result =
      rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters);
  if (result.is<rc::detail::SuccessResult>()) return;
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ADD_FAILURE() << message.str();
}

int draw(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

void require(bool condition, const std::string& what) {
  if (!condition) throw std::logic_error(what);
}

void require_equal(double actual, double expected, const std::string& what) {
  if (actual == expected || std::abs(actual - expected) <= slack) return;
  throw std::logic_error(fmt::format("{}: {}, expected {}", what, actual, expected));
}

void require_at_most(double bound, double exact, const std::string& what) {
  if (bound <= exact + slack) return;
  throw std::logic_error(fmt::format("{}: {} is above {}", what, bound, exact));
}

}  // namespace flexvrp::testing
