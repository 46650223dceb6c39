#include <fmt/core.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <system_error>

#include "common/wire/channel.h"
#include "common/wire/resolve.h"
#include "common/wire/zmq_support.h"

namespace flexvrp {
namespace {

LinkState state_after(LinkState state, std::uint16_t event) {
  if (state != LinkState::connecting && state != LinkState::connected) return state;
  switch (event) {
    case ZMQ_EVENT_HANDSHAKE_SUCCEEDED:
      return LinkState::connected;
    case ZMQ_EVENT_CONNECT_RETRIED:
      return LinkState::unreachable;
    case ZMQ_EVENT_HANDSHAKE_FAILED_AUTH:
      return LinkState::key_denied;
    case ZMQ_EVENT_HANDSHAKE_FAILED_PROTOCOL:
    case ZMQ_EVENT_HANDSHAKE_FAILED_NO_DETAIL:
      return LinkState::mismatch;
    case ZMQ_EVENT_DISCONNECTED:
      return state == LinkState::connected ? LinkState::closed : LinkState::mismatch;
    default:
      return state;
  }
}

}  // namespace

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
  zmq::socket_t dealer{context, zmq::socket_type::dealer};
  SocketMonitor monitor{context, dealer};
  LinkState state = LinkState::connecting;
  std::string name_fault;
  std::optional<Endpoint> numeric;
};

Link::Link(const Endpoint& endpoint, const std::optional<LinkKeys>& keys, std::size_t misses)
    : sockets_(std::make_unique<Sockets>()) {
  zmq::socket_t& dealer = sockets_->dealer;
  Endpoint numeric = endpoint;
  try {
    const std::vector<HostAndPort> addresses = resolve(endpoint.address());
    numeric = Endpoint(addresses[misses % addresses.size()]);
  } catch (const UnknownHost& error) {
    sockets_->state = LinkState::unresolved;
    sockets_->name_fault = error.what();
  }
  set_common_options(dealer, numeric);
  if (sockets_->state == LinkState::unresolved) return;
  sockets_->numeric = numeric;
  dealer.set(zmq::sockopt::rcvhwm, 0);
  if (keys) {
    dealer.set(zmq::sockopt::curve_serverkey, keys->coordinator);
    dealer.set(zmq::sockopt::curve_publickey, keys->own.public_key);
    dealer.set(zmq::sockopt::curve_secretkey, keys->own.secret_key);
  }
  try {
    dealer.connect(numeric.text());
  } catch (const zmq::error_t& error) {
    throw ChannelError(fmt::format("cannot connect to {}: {}", endpoint.text(), error.what()));
  }
}

Link::~Link() = default;

const std::string& Link::name_fault() const {
  return sockets_->name_fault;
}

bool Link::is_greeted(double seconds) {
  if (!sockets_->numeric) return false;
  zmq::socket_t raw(sockets_->context, zmq::socket_type::stream);
  raw.set(zmq::sockopt::linger, 0);
  raw.set(zmq::sockopt::ipv6, sockets_->numeric->is_ipv6());
  raw.set(zmq::sockopt::stream_notify, false);
  raw.connect(sockets_->numeric->text());
  poll_sockets({{raw.handle(), 0, ZMQ_POLLIN, 0}}, seconds);
  const Frames frames = receive_frames(raw);
  return frames.size() == 2 && frames[1].starts_with('\xFF');  // RFC 23.
}

LinkState Link::wait(double seconds, const Doorbell& bell) {
  poll_sockets({{sockets_->dealer.handle(), 0, ZMQ_POLLIN, 0},
                {sockets_->monitor.handle(), 0, ZMQ_POLLIN, 0},
                {nullptr, bell.descriptor_, ZMQ_POLLIN, 0}},
               seconds);
  eventfd_t rings = 0;
  eventfd_read(bell.descriptor_, &rings);
  for (const std::uint16_t event : sockets_->monitor.take_events()) {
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
  send_frame(sockets_->dealer, zmq::message_t(bytes));
}

void Link::linger(double seconds) {
  sockets_->dealer.set(zmq::sockopt::linger, milliseconds(seconds));
}

}  // namespace flexvrp
