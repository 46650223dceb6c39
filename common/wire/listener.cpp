#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <optional>

#include "common/wire/channel.h"
#include "common/wire/resolve.h"
#include "common/wire/throttle.h"
#include "common/wire/zmq_support.h"

namespace flexvrp {
namespace {

/// ZMQ_ZAP_ENFORCE_DOMAIN, which the header declares only in draft builds.
constexpr int zap_enforce_domain = 93;
/// After a change of coordinators, every worker connects at once.
constexpr int connection_backlog = 4096;
/// So that a flood of handshakes cannot keep us from the workers that we have.
constexpr int handshakes_at_once = 200;

/// Each worker takes a file descriptor, and the usual soft limit is 1,024.
void allow_many_connections() {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

/// Answers ZeroMQ's authentication requests (ZAP, RFC 27).
class Doorman {
 public:
  explicit Doorman(zmq::context_t& context) : zap_(context, zmq::socket_type::router) {
    zap_.set(zmq::sockopt::linger, 0);
  }

  void guard(zmq::socket_t& router, const ListenerKeys& keys) {
    allow_list_ = keys.allowed;
    // Without a handler bound first, CURVE would admit whoever knows our public key.
    zap_.bind("inproc://zeromq.zap.01");
    router.set(zmq::sockopt::integral_option<zap_enforce_domain, int>{}, 1);
    router.set(zmq::sockopt::zap_domain, "flexvrp");
    router.set(zmq::sockopt::curve_server, true);
    router.set(zmq::sockopt::curve_secretkey, keys.own.secret_key);
  }

  [[nodiscard]] void* handle() { return zap_.handle(); }

  void answer_handshakes() {
    std::optional<AllowList> allowed;
    for (int answered = 0; answered < handshakes_at_once; ++answered) {
      // Sender, delimiter, version, request id, domain, address, routing id, mechanism, key.
      Frames request = receive_frames(zap_);
      if (request.empty()) return;
      request.resize(9);
      if (!allowed) allowed = read_allow_list(allow_list_);
      const std::string status = verdict(*allowed, request[8], request[5]);
      if (status.empty()) continue;
      const Frames reply{request[0], "", "1.0", request[3], status, "", "", ""};
      for (const std::string& frame : reply) {
        send_frame(zap_, zmq::message_t(frame), &frame != &reply.back());
      }
    }
  }

 private:
  /// A worker that is denied (400) gives up, and so does one that is cut off (300) again and again.
  /// So while the list cannot be read, there is no answer.
  std::string verdict(const AllowList& allowed, const std::string& raw_key,
                      const std::string& address) {
    std::array<char, 41> key{};
    if (raw_key.size() != 32) return "400";
    zmq_z85_encode(key.data(), reinterpret_cast<const std::uint8_t*>(raw_key.data()), 32);
    if (std::ranges::count(allowed.keys, std::string_view(key.data())) > 0) return "200";
    const std::string why = allowed.fault.empty()
                                ? fmt::format("its public key {} is not allowed", key.data())
                                : allowed.fault;
    denials_.warn(fmt::format("denied a worker at {}: {}", address, why));
    return allowed.fault.empty() ? "400" : "";
  }

  zmq::socket_t zap_;
  std::filesystem::path allow_list_;
  ThrottledLog denials_;
};

}  // namespace

ChannelError cannot_listen(const std::string& address, int fault) {
  const char* cause =
      fault == EADDRNOTAVAIL ? "this machine has no such address" : zmq_strerror(fault);
  // An address may yet come up, and a port come free. A permission will not be granted.
  return ChannelError(fmt::format("cannot listen on {}: {}", address, cause), fault != EACCES);
}

HostAndPort address_to_listen_at(const HostAndPort& name) {
  int fault = 0;
  try {
    for (const HostAndPort& address : resolve_local(name)) {
      fault = listening_fault(address);
      if (fault == 0 || fault == EADDRINUSE) return address;
      if (fault == EACCES) break;
    }
  } catch (const UnknownHost& error) {
    throw ChannelError(fmt::format("cannot listen on {}: {}", name.text(), error.what()), true);
  }
  throw cannot_listen(name.text(), fault);
}

struct Listener::State {
  /// ZeroMQ turns some peers away by itself, and tells neither who they were nor much of why.
  void log_closings() {
    // Those of the last turn, whose last messages have been read since.
    for (; unexplained_closings > 0; --unexplained_closings) {
      closings.warn(fmt::format(
          "a connection ended without a goodbye: its worker died or gave up, or was cut off for a "
          "message above {} MiB",
          max_frame_bytes >> 20U));
    }
    for (const std::uint16_t event : monitor.take_events()) {
      if (event == ZMQ_EVENT_DISCONNECTED) {
        ++unexplained_closings;
      } else if (event == ZMQ_EVENT_HANDSHAKE_FAILED_AUTH) {
        --unexplained_closings;
      } else if (event == ZMQ_EVENT_HANDSHAKE_FAILED_PROTOCOL ||
                 event == ZMQ_EVENT_HANDSHAKE_FAILED_NO_DETAIL) {
        --unexplained_closings;
        handshakes.warn(fmt::format("refused a connection: it {}, or is no worker", key_fault));
      } else if (event == ZMQ_EVENT_ACCEPT_FAILED) {
        handshakes.warn("cannot accept a connection; check the limit on open files");
      }
    }
  }

  zmq::context_t context;
  Doorman doorman{context};
  zmq::socket_t router{context, zmq::socket_type::router};
  SocketMonitor monitor{context, router};
  std::string_view key_fault;
  int unexplained_closings = 0;
  ThrottledLog closings;
  ThrottledLog handshakes;
};

Listener::Listener(const Endpoint& endpoint, const std::optional<ListenerKeys>& keys)
    : state_(std::make_unique<State>()) {
  allow_many_connections();
  state_->key_fault =
      keys ? "has no key or the wrong --coordinator-key" : "has a key while we have none";
  zmq::socket_t& router = state_->router;
  set_common_options(router, endpoint);
  router.set(zmq::sockopt::router_mandatory, true);
  router.set(zmq::sockopt::backlog, connection_backlog);
  try {
    if (keys) state_->doorman.guard(router, *keys);
    router.bind(endpoint.text());
  } catch (const zmq::error_t& error) {
    throw cannot_listen(endpoint.text(), error.num());
  }
}

Listener::~Listener() = default;

void Listener::wait(double seconds) {
  poll_sockets(
      {{state_->router.handle(), 0, ZMQ_POLLIN, 0}, {state_->doorman.handle(), 0, ZMQ_POLLIN, 0}},
      seconds);
  state_->doorman.answer_handshakes();
  state_->log_closings();
}

std::optional<Envelope> Listener::receive() {
  Frames frames = receive_frames(state_->router);
  if (frames.empty()) return std::nullopt;
  return Envelope{std::move(frames[0]), frames.size() == 2 ? std::move(frames[1]) : ""};
}

void Listener::expect_closing() {
  --state_->unexplained_closings;
}

bool Listener::send(const Peer& peer, SharedBytes bytes) {
  // The frame keeps the bytes alive, and ZeroMQ's thread lets go of them once they are sent.
  auto* owner = new SharedBytes(std::move(bytes));
  const auto release = [](void*, void* hint) { delete static_cast<SharedBytes*>(hint); };
  zmq::message_t frame(const_cast<char*>((*owner)->data()), (*owner)->size(), release, owner);
  try {
    return send_frame(state_->router, zmq::message_t(peer), true) &&
           send_frame(state_->router, std::move(frame));
  } catch (const zmq::error_t& error) {
    if (error.num() != EHOSTUNREACH) throw;
    return false;
  }
}

}  // namespace flexvrp
