#include "common/store/redis_address.h"

#include <fmt/core.h>
#include <sys/un.h>

#include <charconv>

#include "core/model/input_error.h"

namespace flexvrp {
namespace {

constexpr int default_port = 6379;
constexpr int default_sentinel_port = 26379;
constexpr auto absent = std::string_view::npos;

constexpr std::string_view server_form = "redis://[[USER][:PASSWORD]@]HOST[:PORT][/DATABASE]";
constexpr std::string_view sentinel_form =
    "redis+sentinel://[[USER][:PASSWORD]@]HOST[:PORT],.../MASTER[/DATABASE]";
constexpr std::string_view socket_form = "unix://[[USER][:PASSWORD]@]/PATH[?db=DATABASE]";

[[noreturn]] void refuse(std::string_view cause, std::string_view form) {
  throw InputError(fmt::format("the Redis URL {}; expected {}", cause, form));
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

/// Takes from `text` all up to the first `separator`, and that too.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::size_t at = text.find(separator);
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(at == absent ? text.size() : at + separator.size());
  return taken;
}

/// Takes from `text` the login that ends at the position `at`, if there is one.
RedisAddress take_login(std::string_view& text, std::size_t at) {
  RedisAddress address;
  if (at == absent) return address;
  std::string_view login = text.substr(0, at);
  text.remove_prefix(at + 1);
  address.user = unescape(take_until(login, ":"));
  address.password = unescape(login);
  return address;
}

int read_database(std::string_view text, std::string_view form) {
  int database = 0;
  if (!text.empty() && (!read_whole(text, database, 10) || database < 0)) {
    refuse("has a bad database number", form);
  }
  return database;
}

HostAndPort read_host(std::string_view text, int port, std::string_view form) {
  // Other clients take "?password=", which would become part of the host's name in messages.
  if (text.find('?') != absent) refuse("has an unknown option", form);
  const auto server = parse_host_and_port(text, port);
  if (!server) refuse("has a bad host or port", form);
  return *server;
}

RedisAddress read_server(std::string_view text) {
  RedisAddress address = take_login(text, text.rfind('@'));
  const std::string_view host = take_until(text, "/");
  if (host.find(',') != absent) refuse("names several hosts", sentinel_form);
  address.server = read_host(host, default_port, server_form);
  address.database = read_database(text, server_form);
  return address;
}

RedisAddress read_sentinels(std::string_view text) {
  RedisAddress address = take_login(text, text.rfind('@'));
  std::string_view hosts = take_until(text, "/");
  while (!hosts.empty() || address.sentinels.servers.empty()) {
    address.sentinels.servers.push_back(
        read_host(take_until(hosts, ","), default_sentinel_port, sentinel_form));
  }
  address.sentinels.master = unescape(take_until(text, "/"));
  if (address.sentinels.master.empty()) refuse("lacks the master's name", sentinel_form);
  address.database = read_database(text, sentinel_form);
  return address;
}

RedisAddress read_socket(std::string_view text) {
  RedisAddress address = take_login(text, text.starts_with('/') ? absent : text.rfind("@/"));
  address.socket = unescape(take_until(text, "?"));
  if (!address.socket.starts_with('/')) refuse("needs a path from the root", socket_form);
  if (address.socket.size() >= sizeof sockaddr_un::sun_path) {
    refuse("has a path that is too long for a socket", socket_form);
  }
  if (!text.empty() && take_until(text, "=") != "db") refuse("has an unknown option", socket_form);
  address.database = read_database(text, socket_form);
  return address;
}

}  // namespace

std::string RedisAddress::describe() const {
  if (!socket.empty()) return "Redis at " + socket;
  // Until the Sentinels have been asked, the master has only its name.
  if (server.host.empty()) return fmt::format("Redis master \"{}\"", sentinels.master);
  return "Redis at " + server.text();
}

RedisAddress parse_redis_url(std::string_view url) {
  if (url.find("://") == absent) refuse("has no scheme", server_form);
  const std::string_view scheme = take_until(url, "://");
  if (scheme == "redis" || scheme == "valkey") return read_server(url);
  if (scheme == "redis+sentinel" || scheme == "valkey+sentinel") return read_sentinels(url);
  if (scheme == "unix") return read_socket(url);
  if (scheme.starts_with("rediss") || scheme.starts_with("valkeys")) {
    refuse("asks for TLS, which needs a tunnel such as stunnel", server_form);
  }
  refuse("has an unknown scheme", "redis://, valkey://, redis+sentinel:// or unix://");
}

}  // namespace flexvrp
