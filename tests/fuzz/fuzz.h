#pragma once

#include <string_view>

namespace flexvrp::fuzz {

/// Each NAME_fuzzer.cpp defines this. Any exception that leaves it is a finding.
void test_one(std::string_view input);

/// Prints the property and the evidence, and aborts, unless the property holds.
void require(bool holds, std::string_view property, std::string_view evidence = {});

}  // namespace flexvrp::fuzz
