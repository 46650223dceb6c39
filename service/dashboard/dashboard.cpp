#include "service/dashboard/dashboard.h"

#include <arpa/inet.h>
#include <httplib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <thread>

#include "common/process/log.h"
#include "common/process/signals.h"
#include "core/io/text/strings.h"
#include "service/dashboard/routes.h"

namespace flexvrp {
namespace {

constexpr double redis_timeout_seconds = 3;

bool is_numeric_address(const std::string& host) {
  in6_addr parsed{};
  return inet_pton(AF_INET, host.c_str(), &parsed) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &parsed) == 1;
}

/// Any web site can point its own name at 127.0.0.1, and would then read the plans through a
/// visitor's browser. So a private dashboard answers only to names that it knows.
bool answers_to(const DashboardSettings& settings, const std::string& host_header) {
  if (!settings.address.is_loopback() && settings.allowed_hosts.empty()) return true;
  const std::optional<HostAndPort> asked = parse_host_and_port(lower(host_header), 1);
  if (!asked) return host_header.empty();
  const auto is_asked = [&asked](const std::string& name) { return lower(name) == asked->host; };
  return is_numeric_address(asked->host) || is_asked("localhost") ||
         std::ranges::any_of(settings.allowed_hosts, is_asked);
}

HttpAnswer answer(const DashboardSettings& settings, const httplib::Request& request) {
  if (request.method != "GET" && request.method != "HEAD") {
    return {.status = 405, .body = "the dashboard is read-only\n"};
  }
  if (!is_for_monitors(request.path) && !answers_to(settings, request.get_header_value("Host"))) {
    return {.status = 403,
            .body = "unknown host name; start the dashboard with --allow-host NAME\n"};
  }
  Redis redis(settings.redis, redis_timeout_seconds);
  JobStore store(redis);
  return answer_for(store, request.path, request.get_param_value("from"));
}

void respond(const DashboardSettings& settings, const httplib::Request& request,
             httplib::Response& response) {
  HttpAnswer given = answer(settings, request);
  log_debug("{} {}: {}", request.method, request.path, given.status);
  response.status = given.status;
  response.body = std::move(given.body);
  response.set_header("Content-Type", given.type);
  response.set_header("Cache-Control", "no-store");
  response.set_header("X-Content-Type-Options", "nosniff");
  response.set_header("Allow", "GET, HEAD");

  // The library has no switch for these: Brotli at its slowest, which takes seconds for a large
  // plan, and ranges, which mean nothing for a changing answer. The request itself is not const.
  auto& plain = const_cast<httplib::Request&>(request);
  plain.headers.erase("Accept-Encoding");
  plain.ranges.clear();
}

}  // namespace

void run_dashboard(const DashboardSettings& settings, const std::stop_token& stop) {
  httplib::Server server;
  // An idle connection would hold one of the few threads.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(2);
  // The default, SO_REUSEPORT, would let two dashboards share a port unnoticed.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_pre_routing_handler([&settings](const auto& request, auto& response) {
    respond(settings, request, response);
    return httplib::Server::HandlerResponse::Handled;
  });

  const HostAndPort& address = settings.address;
  errno = 0;
  if (!server.bind_to_port(address.host, address.port)) {
    throw std::runtime_error(fmt::format("cannot listen on {}: {}", address.text(),
                                         errno == 0 ? "unknown host" : std::strerror(errno)));
  }
  log_info("the dashboard is at http://{}/", address.text());
  if (!address.is_loopback()) log_warning("anyone who can reach this port can read every plan");

  // Stopping does nothing until the server runs, which rules out a plain stop callback.
  const std::jthread stopper([&](const std::stop_token& has_ended) {
    while (sleep_unless_stopped(std::chrono::milliseconds(100), has_ended)) {
      if (!stop.stop_requested() || !server.is_running()) continue;
      server.stop();
      break;
    }
  });
  server.listen_after_bind();
  if (!stop.stop_requested()) throw std::runtime_error("cannot accept connections any more");
}

}  // namespace flexvrp
