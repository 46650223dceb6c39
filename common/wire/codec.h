#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/wire/checkpoint.h"
#include "common/wire/messages.h"

namespace flexvrp {

/// The bytes are malformed, or of another protocol version.
class DecodeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[nodiscard]] std::string encode(const Message& message);
/// The ProblemChunk messages that make up a problem.
[[nodiscard]] std::vector<std::string> encode_problem(const std::string& hash,
                                                      std::string_view json);
[[nodiscard]] std::string encode(const Checkpoint& checkpoint);
[[nodiscard]] std::string encode(const Routes& routes);

// These throw DecodeError, and never allocate by a size that the bytes merely declare.
[[nodiscard]] Message decode_message(std::string_view bytes);
[[nodiscard]] Checkpoint decode_checkpoint(std::string_view bytes);
[[nodiscard]] Routes decode_routes(std::string_view bytes);

}  // namespace flexvrp
