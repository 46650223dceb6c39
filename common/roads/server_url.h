#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

/// Stands for a secret in a URL's login, path or query, so that the URL itself need not be one.
inline constexpr std::string_view key_placeholder = "{key}";

/// [http[s]://][USER:PASSWORD@]HOST[:PORT][/PATH][/table/v1/PROFILE][?QUERY]
/// The parts keep their %XX escapes.
struct ServerUrl {
  std::string scheme;
  std::string user;
  std::string password;
  std::string host;     ///< With the port.
  std::string path;     ///< Up to the service's name, without a final slash.
  std::string profile;  ///< Empty unless the URL names one.
  std::string query;    ///< For every request.
  std::string key;      ///< What the placeholder stands for.

  bool operator==(const ServerUrl&) const = default;

  /// Without the login, the query and the key, which may be secret.
  [[nodiscard]] std::string shown() const { return scheme + "://" + host + path; }
  /// The whole URL, with the placeholder in place of each secret.
  [[nodiscard]] std::string without_secrets() const;
  /// Each secret, with its escapes and without.
  [[nodiscard]] std::vector<std::string> secrets() const;
  [[nodiscard]] bool needs_key() const;
  /// What to fetch, login and key included. `target` is a path and a query.
  [[nodiscard]] std::string request(std::string_view target) const;
};

/// Throws InputError, which does not repeat the text.
[[nodiscard]] ServerUrl parse_server_url(std::string_view text);

}  // namespace flexvrp
