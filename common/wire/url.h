#pragma once

#include <string>
#include <string_view>

namespace flexvrp {

/// A URL of any scheme, as libcurl reads it. The parts keep their %XX escapes, and are empty where
/// it lacks them.
struct Url {
  explicit Url(const std::string& text);

  std::string fault;  ///< Why it is malformed, in words that repeat nothing of it; else empty.
  std::string scheme;
  std::string user;
  std::string password;
  std::string host;  ///< An IPv6 address has its brackets.
  std::string zone;  ///< Of an IPv6 address.
  std::string port;
  std::string path;
  std::string query;
  std::string fragment;
};

[[nodiscard]] std::string url_escaped(std::string_view text);
[[nodiscard]] std::string url_unescaped(std::string_view text);

}  // namespace flexvrp
