#include "common/wire/channel.h"

#include <sys/eventfd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <system_error>
#include <vector>
#include <zmq.hpp>

#include "common/process/log.h"
#include "common/wire/messages.h"

namespace flexvrp {
namespace {

using Frames = std::vector<std::string>;

constexpr const char* zap_address = "inproc://zeromq.zap.01";
constexpr const char* monitor_address = "inproc://monitor";
/// ZMQ_ZAP_ENFORCE_DOMAIN, which the header declares only in draft builds.
constexpr int zap_enforce_domain = 93;
/// These pings only clear away dead connections; leases rest on our own heartbeats.
constexpr int ping_every_ms = 10'000;
constexpr int ping_timeout_ms = 120'000;

int milliseconds(double seconds) {
  return static_cast<int>(std::ceil(std::max(seconds, 0.0) * 1000));
}

auto retry_interrupted(auto call) {
  while (true) {
    try {
      return call();
    } catch (const zmq::error_t& error) {
      if (error.num() != EINTR) throw;
    }
  }
}

void poll(std::vector<zmq::pollitem_t> items, double seconds) {
  retry_interrupted(
      [&] { return zmq::poll(items, std::chrono::milliseconds(milliseconds(seconds))); });
}

/// The next message, or no frames if none is waiting.
Frames receive_frames(zmq::socket_t& socket) {
  Frames frames;
  zmq::message_t frame;
  while (retry_interrupted([&] { return socket.recv(frame, zmq::recv_flags::dontwait); })) {
    frames.push_back(frame.to_string());
    if (!frame.more()) break;
  }
  return frames;
}

bool send_frame(zmq::socket_t& socket, std::string_view bytes, bool more = false) {
  const auto flags =
      zmq::send_flags::dontwait | (more ? zmq::send_flags::sndmore : zmq::send_flags::none);
  return retry_interrupted([&] { return socket.send(zmq::buffer(bytes), flags); }).has_value();
}

void set_common_options(zmq::socket_t& socket, const Endpoint& endpoint) {
  socket.set(zmq::sockopt::linger, 0);
  socket.set(zmq::sockopt::ipv6, endpoint.is_ipv6());
  socket.set(zmq::sockopt::maxmsgsize, static_cast<std::int64_t>(max_message_bytes));
  // The workers' credit bounds what is sent; a full queue would drop part of a problem.
  socket.set(zmq::sockopt::sndhwm, 0);
  socket.set(zmq::sockopt::heartbeat_ivl, ping_every_ms);
  socket.set(zmq::sockopt::heartbeat_timeout, ping_timeout_ms);
}

bool is_allowed(const std::string& raw_key, const std::string& address,
                const std::filesystem::path& allow_list) {
  std::array<char, 41> key{};
  if (raw_key.size() != 32) return false;
  zmq_z85_encode(key.data(), reinterpret_cast<const std::uint8_t*>(raw_key.data()), raw_key.size());
  try {
    const std::vector<std::string> allowed = read_public_keys(allow_list);
    if (std::ranges::find(allowed, std::string_view(key.data())) != allowed.end()) return true;
    log_warning("denied a worker at {}: its public key {} is not allowed", address, key.data());
  } catch (const std::exception& error) {
    log_error("denied a worker at {}: {}", address, error.what());
  }
  return false;
}

/// Answers ZeroMQ's authentication requests (ZAP, RFC 27).
void answer_handshakes(zmq::socket_t& zap, const std::filesystem::path& allow_list) {
  for (Frames request; !(request = receive_frames(zap)).empty();) {
    // Version, request id, domain, address, routing id, mechanism, key.
    request.resize(7);
    const bool allowed = request[5] == "CURVE" && is_allowed(request[6], request[3], allow_list);
    const Frames reply{"1.0", request[1], allowed ? "200" : "400", "", "", ""};
    for (const std::string& frame : reply) send_frame(zap, frame, &frame != &reply.back());
  }
}

LinkState state_after(LinkState state, std::uint16_t event) {
  if (state != LinkState::connecting && state != LinkState::connected) return state;
  switch (event) {
    case ZMQ_EVENT_HANDSHAKE_SUCCEEDED:
      return LinkState::connected;
    case ZMQ_EVENT_HANDSHAKE_FAILED_AUTH:
      return LinkState::key_denied;
    case ZMQ_EVENT_HANDSHAKE_FAILED_PROTOCOL:
    case ZMQ_EVENT_HANDSHAKE_FAILED_NO_DETAIL:
      return LinkState::mismatch;
    case ZMQ_EVENT_DISCONNECTED:
      return LinkState::closed;
    default:
      return state;
  }
}

}  // namespace

struct Listener::Sockets {
  zmq::context_t context;
  zmq::socket_t zap{context, zmq::socket_type::rep};
  zmq::socket_t router{context, zmq::socket_type::router};
  std::filesystem::path allow_list;
};

Listener::Listener(const Endpoint& endpoint, const std::optional<ListenerKeys>& keys)
    : sockets_(std::make_unique<Sockets>()) {
  zmq::socket_t& router = sockets_->router;
  set_common_options(router, endpoint);
  router.set(zmq::sockopt::router_mandatory, true);
  sockets_->zap.set(zmq::sockopt::linger, 0);
  try {
    if (keys) {
      sockets_->allow_list = keys->allowed;
      // Without a handler bound first, CURVE would admit whoever knows our public key.
      sockets_->zap.bind(zap_address);
      router.set(zmq::sockopt::integral_option<zap_enforce_domain, int>{}, 1);
      router.set(zmq::sockopt::zap_domain, "flexvrp");
      router.set(zmq::sockopt::curve_server, true);
      router.set(zmq::sockopt::curve_secretkey, keys->own.secret_key);
    }
    router.bind(endpoint.text());
  } catch (const zmq::error_t& error) {
    throw ChannelError(fmt::format("cannot listen on {}: {}", endpoint.text(), error.what()));
  }
}

Listener::~Listener() = default;

void Listener::wait(double seconds) {
  poll({{sockets_->router.handle(), 0, ZMQ_POLLIN, 0}, {sockets_->zap.handle(), 0, ZMQ_POLLIN, 0}},
       seconds);
  answer_handshakes(sockets_->zap, sockets_->allow_list);
}

std::optional<Envelope> Listener::receive() {
  Frames frames = receive_frames(sockets_->router);
  if (frames.size() < 2) return std::nullopt;
  return Envelope{std::move(frames[0]), std::move(frames[1])};
}

bool Listener::send(const Peer& peer, const std::string& bytes) {
  try {
    return send_frame(sockets_->router, peer, true) && send_frame(sockets_->router, bytes);
  } catch (const zmq::error_t& error) {
    if (error.num() != EHOSTUNREACH) throw;
    return false;
  }
}

Doorbell::Doorbell() : descriptor_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "eventfd");
}

Doorbell::~Doorbell() {
  close(descriptor_);
}

void Doorbell::ring() const {
  eventfd_write(descriptor_, 1);
}

struct Link::Sockets {
  zmq::context_t context;
  zmq::socket_t monitor{context, zmq::socket_type::pair};
  zmq::socket_t dealer{context, zmq::socket_type::dealer};
  LinkState state = LinkState::connecting;
};

Link::Link(const Endpoint& endpoint, const std::optional<LinkKeys>& keys)
    : sockets_(std::make_unique<Sockets>()) {
  zmq::socket_t& dealer = sockets_->dealer;
  set_common_options(dealer, endpoint);
  dealer.set(zmq::sockopt::rcvhwm, 0);
  if (keys) {
    dealer.set(zmq::sockopt::curve_serverkey, keys->coordinator);
    dealer.set(zmq::sockopt::curve_publickey, keys->own.public_key);
    dealer.set(zmq::sockopt::curve_secretkey, keys->own.secret_key);
  }
  try {
    if (zmq_socket_monitor(dealer.handle(), monitor_address, ZMQ_EVENT_ALL) != 0) {
      throw zmq::error_t();
    }
    sockets_->monitor.set(zmq::sockopt::linger, 0);
    sockets_->monitor.connect(monitor_address);
    dealer.connect(endpoint.text());
  } catch (const zmq::error_t& error) {
    throw ChannelError(fmt::format("cannot connect to {}: {}", endpoint.text(), error.what()));
  }
}

Link::~Link() {
  // An event for a monitor that is gone would block ZeroMQ's thread.
  zmq_socket_monitor(sockets_->dealer.handle(), nullptr, 0);
}

LinkState Link::wait(double seconds, const Doorbell& bell) {
  poll({{sockets_->dealer.handle(), 0, ZMQ_POLLIN, 0},
        {sockets_->monitor.handle(), 0, ZMQ_POLLIN, 0},
        {nullptr, bell.descriptor_, ZMQ_POLLIN, 0}},
       seconds);
  eventfd_t rings = 0;
  eventfd_read(bell.descriptor_, &rings);
  for (Frames frames; !(frames = receive_frames(sockets_->monitor)).empty();) {
    std::uint16_t event = 0;
    std::memcpy(&event, frames[0].data(), sizeof event);
    sockets_->state = state_after(sockets_->state, event);
  }
  return sockets_->state;
}

std::optional<std::string> Link::receive() {
  Frames frames = receive_frames(sockets_->dealer);
  if (frames.empty()) return std::nullopt;
  return std::move(frames[0]);
}

void Link::send(const std::string& bytes) {
  send_frame(sockets_->dealer, bytes);
}

void Link::linger(double seconds) {
  sockets_->dealer.set(zmq::sockopt::linger, milliseconds(seconds));
}

}  // namespace flexvrp
