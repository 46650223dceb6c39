// The rows of a matrix take a path of their own, and must agree with another JSON library.
#include <gtest/gtest.h>

#include <array>
#include <nlohmann/json.hpp>
#include <random>

#include "core/io/json/field.h"
#include "core/io/text/values.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

using Entries = std::optional<std::vector<double>>;

Entries by_our_parser(const std::string& text) try {
  const Json document = parse_json(text);
  const Matrix matrix = Field(document)["time"].matrix();
  return std::vector(matrix.entries().begin(), matrix.entries().end());
} catch (const InputError&) {
  return std::nullopt;
}

Entries by_another_library(const std::string& text) {
  const auto document =
      nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false, /*ignore_comments=*/true);
  if (document.is_discarded()) return std::nullopt;
  std::vector<double> entries;
  for (const nlohmann::json& row : document["time"]) {
    if (row.size() != document["time"].size()) return std::nullopt;
    for (const nlohmann::json& entry : row) {
      entries.push_back(entry.is_null() ? infinity : as_bound(entry.get<double>()));
    }
  }
  return entries;
}

std::string random_entry(std::mt19937& random) {
  constexpr std::array usual = {"0", "7", "12.5", "0.001", "3e2", "null", " 40", "\n5"};
  constexpr std::array pieces = {
      "0",  "00", "1",    "9", ".",    "e",     "E",     "+",   "-",     " ",
      "\r", ",",  "/**/", "x", "null", "9e400", "e-400", "inf", "e-320", "18446744073709551617"};
  if (random() % 3 != 0) return usual.at(random() % usual.size());
  std::string entry;
  for (auto left = random() % 5; left > 0; --left) entry += pieces.at(random() % pieces.size());
  return entry;
}

TEST(JsonRows, AreReadAsAnotherLibraryReadsThem) {
  constexpr int trials = 20'000;
  std::mt19937 random(16);
  int accepted = 0;
  for (int trial = 0; trial < trials; ++trial) {
    std::string text = R"({"time": [[)";
    for (const char* after : {",", ",", "], [1, 2, 3], [4, 5, 6]]}"}) {
      text += random_entry(random) + after;
    }
    const Entries expected = by_another_library(text);
    ASSERT_EQ(by_our_parser(text), expected) << text;
    accepted += expected ? 1 : 0;
  }
  EXPECT_GT(accepted, trials / 5);
  EXPECT_LT(accepted, trials * 4 / 5);
}

}  // namespace
}  // namespace flexvrp
