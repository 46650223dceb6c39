#include "common/store/redis_address.h"

#include <fmt/core.h>
#include <sys/un.h>

#include <algorithm>
#include <charconv>

#include "common/wire/url.h"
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

/// Takes from `text` all up to the first `separator`, and that too.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::size_t at = text.find(separator);
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(at == absent ? text.size() : at + separator.size());
  return taken;
}

/// A list of hosts is beyond a URL library, and so is none at all. So the hosts are taken out.
struct RedisUrl {
  RedisUrl(std::string_view rest, std::string_view expected) : form(expected) {
    const std::size_t end = std::min(rest.find_first_of("/?#"), rest.size());
    const std::size_t start = rest.substr(0, end).rfind('@') + 1;
    hosts = rest.substr(start, end - start);
    const Url url(fmt::format("redis://{}host{}", rest.substr(0, start), rest.substr(end)));
    // Such a sign ends the login early, and the password's start would be shown as the port.
    const bool is_socket = form == socket_form && hosts.empty();
    if (!url.fault.empty() || (!is_socket && rest.find('@', end) != absent))
      refuse("is malformed; in a login, write @ / ? and # as %40 %2F %3F and %23", form);
    if (!url.fragment.empty() ||
        (!url.query.empty() && !(is_socket && url.query.starts_with("db="))))
      refuse("has an unknown option", form);
    address.user = url_unescaped(url.user);
    address.password = url_unescaped(url.password);
    path = url.path;
    query = url.query;
  }

  [[nodiscard]] HostAndPort read_host(std::string_view text, int port) const {
    const auto server = parse_host_and_port(text, port);
    if (!server) refuse("has a bad host or port", form);
    return *server;
  }

  [[nodiscard]] RedisAddress with_database(std::string_view text) {
    const auto [stop, error] =
        std::from_chars(text.data(), text.data() + text.size(), address.database);
    if (!text.empty() &&
        (error != std::errc() || stop != std::to_address(text.end()) || address.database < 0))
      refuse("has a bad database number", form);
    return address;
  }

  std::string_view form;
  std::string_view hosts;
  std::string path;  ///< Starts with a slash.
  std::string query;
  RedisAddress address;
};

RedisAddress read_server(RedisUrl url) {
  if (url.hosts.find(',') != absent) refuse("names several hosts", sentinel_form);
  url.address.server = url.read_host(url.hosts, default_port);
  return url.with_database(url.path.substr(1));
}

RedisAddress read_sentinels(RedisUrl url) {
  SentinelGroup& group = url.address.sentinels;
  while (!url.hosts.empty() || group.servers.empty()) {
    group.servers.push_back(url.read_host(take_until(url.hosts, ","), default_sentinel_port));
  }
  std::string_view path = std::string_view(url.path).substr(1);
  group.master = url_unescaped(take_until(path, "/"));
  if (group.master.empty()) refuse("lacks the master's name", sentinel_form);
  return url.with_database(path);
}

RedisAddress read_socket(RedisUrl url) {
  if (!url.hosts.empty() || url.path == "/") refuse("needs a path from the root", socket_form);
  url.address.socket = url_unescaped(url.path);
  if (url.address.socket.size() >= sizeof sockaddr_un::sun_path) {
    refuse("has a path that is too long for a socket", socket_form);
  }
  return url.with_database(url.query.substr(url.query.find('=') + 1));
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
  if (scheme == "unix") return read_socket({url, socket_form});
  std::string_view kind = scheme;
  const std::string_view server = take_until(kind, "+");
  const bool has_tls = server == "rediss" || server == "valkeys";
  if (!(has_tls || server == "redis" || server == "valkey") ||
      (scheme != server && kind != "sentinel")) {
    refuse("has an unknown scheme",
           "redis://, rediss://, valkey://, redis+sentinel://, rediss+sentinel:// or unix://");
  }
  RedisAddress address =
      kind.empty() ? read_server({url, server_form}) : read_sentinels({url, sentinel_form});
  if (has_tls) address.tls.emplace(TlsSettings());
  return address;
}

}  // namespace flexvrp
