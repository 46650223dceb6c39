#include "common/store/redis_address.h"

#include <fmt/core.h>

#include <charconv>

#include "core/model/input_error.h"

namespace flexvrp {
namespace {

constexpr int default_port = 6379;
constexpr auto absent = std::string_view::npos;

[[noreturn]] void refuse(std::string_view cause) {
  throw InputError(fmt::format(
      "the Redis URL {}; expected redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]", cause));
}

bool read_whole(std::string_view text, auto& number, int base) {
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && stop == text.data() + text.size();
}

std::string unescape(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    if (text[i] == '%' && i + 2 < text.size() && read_whole(text.substr(i + 1, 2), byte, 16)) {
      plain += static_cast<char>(byte);
      i += 2;
    } else {
      plain += text[i];
    }
  }
  return plain;
}

}  // namespace

std::string RedisAddress::describe() const {
  return "Redis at " + server.text();
}

RedisAddress parse_redis_url(std::string_view url) {
  constexpr std::string_view scheme = "redis://";
  if (url.starts_with("rediss://")) refuse("asks for TLS, which needs a tunnel such as stunnel");
  if (!url.starts_with(scheme)) refuse("has no scheme");
  url.remove_prefix(scheme.size());

  RedisAddress address;
  if (const std::size_t at = url.rfind('@'); at != absent) {
    const std::string_view login = url.substr(0, at);
    const std::size_t colon = login.find(':');
    if (colon != absent) address.user = unescape(login.substr(0, colon));
    address.password = unescape(colon == absent ? login : login.substr(colon + 1));
    url.remove_prefix(at + 1);
  }
  if (const std::size_t slash = url.find('/'); slash != absent) {
    const std::string_view number = url.substr(slash + 1);
    if (!number.empty() && (!read_whole(number, address.database, 10) || address.database < 0)) {
      refuse("has a bad database number");
    }
    url = url.substr(0, slash);
  }
  const auto server = parse_host_and_port(url, default_port);
  if (!server) refuse("has a bad host or port");
  address.server = *server;
  return address;
}

}  // namespace flexvrp
