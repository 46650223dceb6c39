#pragma once

#include <optional>
#include <string>

namespace flexvrp {

/// The whole file, which may be a pipe. Throws InputError with the cause.
[[nodiscard]] std::string read_bytes(const std::string& file);

/// Any bytes are text in this encoding, which serves where only their ASCII matters.
inline constexpr const char* any_code_page = "ISO-8859-1";

/// UTF-8 with "\n" line ends. The bytes are in the encoding of their byte-order mark, or in UTF-8,
/// or else in the one that `--encoding` names. That is absent where the flag does not apply.
[[nodiscard]] std::string decode(std::string bytes, const std::optional<std::string>& encoding);

}  // namespace flexvrp
