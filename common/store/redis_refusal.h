#pragma once

#include <string_view>

#include "common/store/redis.h"

namespace flexvrp {

/// What an error reply means. `server` describes who gave it.
[[nodiscard]] RedisError refusal(std::string_view server, std::string_view reply);
/// What `refused` means if it was the answer to a script.
[[nodiscard]] RedisError script_refusal(std::string_view server, const RedisError& refused);
/// What a reply to AUTH means. Its own words could repeat the password.
[[nodiscard]] RedisError login_refusal(std::string_view server, std::string_view reply);

}  // namespace flexvrp
