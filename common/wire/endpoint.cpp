#include "common/wire/endpoint.h"

#include <arpa/inet.h>
#include <fmt/core.h>

#include <algorithm>

#include "common/wire/url.h"
#include "core/model/input_error.h"

namespace flexvrp {

std::optional<HostAndPort> parse_host_and_port(std::string_view text, int default_port) {
  if (text.find_first_of("@/?#") != std::string_view::npos) return std::nullopt;
  // ZeroMQ's name for every interface is no host to libcurl.
  const bool is_any = text.starts_with("*:");
  const Url url(fmt::format("tcp://{}{}", is_any ? "any" : "", text.substr(is_any ? 1 : 0)));
  HostAndPort address{is_any ? "*" : url.host,
                      url.port.empty() ? default_port : std::stoi(url.port)};
  if (!url.fault.empty() || address.port < 1) return std::nullopt;
  if (url.host.starts_with('[')) address.host = url.host.substr(1, url.host.size() - 2);
  if (!url.zone.empty()) address.host += '%' + url.zone;
  return address;
}

Endpoint::Endpoint(std::string_view text) {
  constexpr std::string_view scheme = "tcp://";
  const auto address =
      text.starts_with(scheme) ? parse_host_and_port(text.substr(scheme.size()), 0) : std::nullopt;
  if (!address) {
    const bool is_ipv6 = std::ranges::count(text, ':') > 2;
    throw InputError(fmt::format("\"{}\": expected tcp://HOST:PORT{}", text,
                                 is_ipv6 ? ", with an IPv6 address in brackets" : ""));
  }
  address_ = *address;
  // Whatever the resolver says, both ends then mean the same address.
  if (address_.host == "localhost") address_.host = "127.0.0.1";
}

std::string HostAndPort::text() const {
  return is_ipv6() ? fmt::format("[{}]:{}", host, port) : fmt::format("{}:{}", host, port);
}

bool HostAndPort::is_loopback() const {
  in_addr ipv4{};
  if (inet_pton(AF_INET, host.c_str(), &ipv4) == 1)
    return ntohl(ipv4.s_addr) >> 24 == IN_LOOPBACKNET;
  return host == "::1" || host == "localhost";
}

}  // namespace flexvrp
