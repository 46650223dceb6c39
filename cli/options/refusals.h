#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace flexvrp::cli {

/// Throws InputError if there is a message. All are reported, each once, so that one run shows
/// everything that is wrong with a batch of so many `problems`.
void refuse_all(const std::vector<std::string>& messages, std::size_t problems);

}  // namespace flexvrp::cli
